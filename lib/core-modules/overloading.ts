// overloading: turns overloaded operators off, and on again, in a scope.

import {
  compiling,
  definePort,
  die,
  getHint,
  Hint,
  OVERLOAD_KEYS,
  setHint,
  toText,
  type Value,
} from '../perl/api/index.ts';

/** `$^H{overloading}` has a bit for each operation that is off. Without it, all are. */
function setDisabled(operators: Value[], disabled: boolean): void {
  const mask = [...toText(getHint('overloading') ?? '')].map((byte) => byte.charCodeAt(0));
  for (const key of operators.map(toText)) {
    const bit = OVERLOAD_KEYS.indexOf(key);
    if (bit < 1) die(`'${key}' is not a valid overload arg`);
    if (disabled) mask[bit >> 3] |= 1 << (bit & 7);
    else mask[bit >> 3] &= ~(1 << (bit & 7));
  }
  const wasTotal = (compiling.hints & Hint.NoOverloading) !== 0 && !getHint('overloading');
  const isPartial = operators.length > 0 && !(disabled && wasTotal) && mask.some(Boolean);
  setHint('overloading', isPartial ? String.fromCharCode(...mask) : undefined);
  if (isPartial || disabled) compiling.hints |= Hint.NoOverloading;
  else compiling.hints &= ~Hint.NoOverloading;
}

export default definePort({
  package: 'overloading',
  version: '0.02',
  subs: {
    import: ([, ...operators]) => setDisabled(operators, false),
    unimport: ([, ...operators]) => setDisabled(operators, true),
  },
});
