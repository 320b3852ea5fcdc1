// DynaLoader: would load a module's C half.

import { definePort, die, toText, type Value } from '../perl/api/index.ts';
import { failToLoad } from './_pragmas/shared-objects.ts';

function bootstrap([module]: Value[]): never {
  failToLoad(toText(module ?? die('Usage: DynaLoader::bootstrap(module)')));
}

export default definePort({
  package: 'DynaLoader',
  version: '1.52',
  subs: {
    bootstrap,
    bootstrap_inherit: bootstrap,
    dl_load_flags: () => 0,
    dl_load_file: () => undefined,
    dl_unload_file: () => 0,
    dl_find_symbol: () => undefined,
    dl_error: () => 'This perl cannot load shared objects',
  },
});
