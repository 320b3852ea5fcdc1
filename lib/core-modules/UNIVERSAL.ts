// UNIVERSAL: its methods are built in. Loading it only forbids importing them.

import { definePort, die } from '../perl/api/index.ts';

export default definePort({
  package: 'UNIVERSAL',
  version: '1.14',
  subs: {
    import: ([module, ...names]) => {
      if (module === 'UNIVERSAL' && names.length > 0) die('UNIVERSAL does not export anything');
    },
  },
});
