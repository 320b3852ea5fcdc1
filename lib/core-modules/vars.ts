// vars: declares package variables for `strict vars`.

import {
  definePort,
  die,
  ensureGlob,
  hasHint,
  Hint,
  Imported,
  interpreter,
  toText,
} from '../perl/api/index.ts';
import { registerOwnCategory, warnInCategory } from './_pragmas/own-category.ts';

const SLOTS: Record<string, Imported | undefined> = {
  $: Imported.Scalar,
  '@': Imported.Array,
  '%': Imported.Hash,
  '&': Imported.Code,
  '*': Imported.All,
};

function declareVariable(written: string): void {
  const slot = SLOTS[written[0]] ?? die(`'${written}' is not a valid variable name`);
  const name = written.slice(1);
  if (/[^\w\x80-\uffff]/.test(name)) {
    if (/^\w+[[{].*[\]}]$/.test(name)) die("Can't declare individual elements of hash or array");
    if (name.length === 1) warnInCategory('vars', 'No need to declare built-in vars');
    else if (hasHint(Hint.StrictVars) && !/^\w+(?:::\w+)+$/.test(name)) {
      die(`'${written}' is not a valid variable name under strict vars`);
    }
  }
  const { displayName } = interpreter.statement.stash;
  const glob = ensureGlob(name.includes('::') ? name : `${displayName}::${name}`);
  // Naming the slot makes it, as `*name{ARRAY}` can tell.
  if (slot === Imported.Array) void glob.array;
  if (slot === Imported.Hash) void glob.hash;
  if (slot === Imported.Code) glob.ensureCode();
  glob.imported |= slot;
  glob.mentions = 2;
}

export default definePort({
  package: 'vars',
  version: '1.05',
  subs: { import: ([, ...names]) => names.map(toText).forEach(declareVariable) },
  setup: () => registerOwnCategory('vars'),
});
