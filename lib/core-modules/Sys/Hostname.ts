import { uname } from '../../perl/api/host.ts';
import { definePort, die } from '../../perl/api/index.ts';

export default definePort({
  package: 'Sys::Hostname',
  version: '1.24',
  requires: ['Carp'],
  export: ['hostname'],
  subs: {
    hostname(args) {
      if (args.length > 0)
        die('hostname() does not accepts arguments (it used to silently discard any provided)');
      return uname()[1];
    },
  },
});
