// How an `import` method puts a sub into the scope being compiled, as `use builtin` does.

import type { Code } from '../values/code.ts';

export const lexicalImport = {
  /** The parser's: declares `my sub NAME` as `code`. Gives false if nothing is being compiled. */
  declareSub: (_name: string, _code: Code): boolean => false,
};
