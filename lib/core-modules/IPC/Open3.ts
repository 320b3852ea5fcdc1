import { aliasingSub, definePort, die, toText, valuesOf } from '../../perl/api/index.ts';
import { open3 } from './_open3.ts';

export default definePort({
  package: 'IPC::Open3',
  version: '1.22',
  requires: ['IO::Handle', 'Symbol'],
  export: ['open3'],
  // Whether this is a system without fork, where `-` is no command. Other modules ask.
  constants: { DO_SPAWN: false },
  subs: {
    open3: aliasingSub(undefined, (items) => {
      if (items.length < 4)
        die(`open3(${valuesOf(items).map(toText).join(', ')}): not enough arguments`);
      return open3('open3', items);
    }),
  },
});
