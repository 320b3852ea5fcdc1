// strict: refuses symbolic references, undeclared variables and barewords.

import { compiling, definePort, die, Hint, toText, type Value } from '../perl/api/index.ts';

/** By tag: its bit, and the bit which says that the program chose, so `use VERSION` must not. */
const TAGS = new Map([
  ['refs', [Hint.StrictRefs, Hint.ExplicitStrictRefs]],
  ['subs', [Hint.StrictSubs, Hint.ExplicitStrictSubs]],
  ['vars', [Hint.StrictVars, Hint.ExplicitStrictVars]],
]);

function bitsOf(tags: Value[], kind: 0 | 1): number {
  const names = tags.map(toText);
  const unknown = names.filter((name) => !TAGS.has(name));
  if (unknown.length > 0) die(`Unknown 'strict' tag(s) '${unknown.join(' ')}'`);
  return names.reduce((bits, name) => bits | (TAGS.get(name)?.[kind] ?? 0), 0);
}

function setStrictures([, ...given]: Value[], on: boolean): number {
  const tags = given.length > 0 ? given : [...TAGS.keys()];
  const bits = bitsOf(tags, 0);
  const hints = compiling.hints | bitsOf(tags, 1);
  return (compiling.hints = on ? hints | bits : hints & ~bits);
}

export default definePort({
  package: 'strict',
  version: '1.12',
  subs: {
    import: (args) => setStrictures(args, true),
    unimport: (args) => setStrictures(args, false),
    bits: (tags) => bitsOf(tags, 0),
    all_bits: () => bitsOf([...TAGS.keys()], 0),
    all_explicit_bits: () => bitsOf([...TAGS.keys()], 1),
  },
});
