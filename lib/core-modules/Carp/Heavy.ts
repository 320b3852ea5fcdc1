// Carp::Heavy: old programs load it for what is now in Carp itself.

import { definePort, die, ensureGlob, requireModule, toText } from '../../perl/api/index.ts';

const VERSION = '1.52';

export default definePort({
  package: 'Carp::Heavy',
  version: VERSION,
  setup() {
    requireModule('Carp');
    const loaded = toText(ensureGlob('Carp::VERSION').scalar.get() ?? 'undef');
    if (loaded === VERSION) return;
    const [carp, heavy] = ['Carp.pm', 'Carp/Heavy.pm'].map((file) =>
      toText(ensureGlob('INC').hash.get(file) ?? ''),
    );
    die(
      `Version mismatch between Carp ${loaded} (${carp}) and Carp::Heavy ${VERSION} (${heavy}).  ` +
        'Did you alter @INC after Carp was loaded?\n',
    );
  },
});
