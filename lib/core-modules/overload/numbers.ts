// overload::numbers: the number of each overloadable operation.

import { definePort, globIn, OVERLOAD_KEYS } from '../../perl/api/index.ts';

export default definePort({
  package: 'overload::numbers',
  setup(stash) {
    const names = OVERLOAD_KEYS.map((key) => (key === '()' ? key : `(${key}`));
    const glob = globIn(stash, 'names');
    glob.array.assign(names);
    glob.hash.assign(names.flatMap((name, index) => [name, index]));
  },
});
