// subs: declares subs, so that they need no parentheses and may override built-in functions.

import { definePort, ensureGlob, Imported, interpreter, toText } from '../perl/api/index.ts';

export default definePort({
  package: 'subs',
  version: '1.04',
  subs: {
    import: ([, ...names]) => {
      for (const name of names) {
        const glob = ensureGlob(`${interpreter.statement.stash.displayName}::${toText(name)}`);
        glob.ensureCode();
        glob.imported |= Imported.Code;
        glob.mentions = 2;
      }
    },
  },
});
