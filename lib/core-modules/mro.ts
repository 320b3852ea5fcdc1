// mro: chooses a class's method resolution order. The mro:: functions are built in.

import { callScalar, definePort, ensureGlob, interpreter, stringOf } from '../perl/api/index.ts';

export default definePort({
  package: 'mro',
  version: '1.26',
  subs: {
    import: ([, order]) => {
      const className = stringOf(interpreter.statement.stash.displayName);
      callScalar(ensureGlob('mro::set_mro').ensureCode(), [className, order || 'dfs']);
    },
  },
});
