import { compiling, definePort, die, Hint, type Value } from '../perl/api/index.ts';

function choose([, subpragma]: Value[], on: boolean): void {
  if (subpragma !== 'access') die("filetest: the only implemented subpragma is 'access'.\n");
  compiling.hints = (compiling.hints & ~Hint.FiletestAccess) | (on ? Hint.FiletestAccess : 0);
}

export default definePort({
  package: 'filetest',
  version: '1.03',
  scalars: { hint_bits: Hint.FiletestAccess },
  subs: { import: (args) => choose(args, true), unimport: (args) => choose(args, false) },
});
