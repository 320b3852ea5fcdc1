// warnings::register: gives a package a warning category of its own, and any subcategories.

import {
  callScalar,
  definePort,
  ensureGlob,
  interpreter,
  stringOf,
  toText,
} from '../../perl/api/index.ts';

export default definePort({
  package: 'warnings::register',
  version: '1.04',
  requires: ['warnings'],
  subs: {
    import: ([, ...names]) => {
      const own = interpreter.statement.stash.displayName;
      const categories = [own, ...names.map((name) => `${own}::${toText(name)}`)];
      const register = ensureGlob('warnings::register_categories').ensureCode();
      callScalar(
        register,
        categories.map((category) => stringOf(category)),
      );
    },
  },
});
