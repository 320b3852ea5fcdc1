// `PerlIO::get_layers` is there without this module.

import { attempt, definePort, requireModule, toText, warnWith } from '../perl/api/index.ts';

export default definePort({
  package: 'PerlIO',
  version: '1.12',
  constants: { F_UTF8: 0x8000 },
  subs: {
    import([, ...layers]) {
      for (const layer of layers) {
        const error = attempt(() => requireModule(`PerlIO::${toText(layer)}`));
        if (error) warnWith(error.value);
      }
    },
  },
});
