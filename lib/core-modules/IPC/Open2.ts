import { aliasingSub, definePort, die } from '../../perl/api/index.ts';
import { open3 } from './_open3.ts';

export default definePort({
  package: 'IPC::Open2',
  version: '1.06',
  requires: ['IPC::Open3'],
  export: ['open2'],
  subs: {
    open2: aliasingSub(undefined, ([fromChild, toChild, ...command]) => {
      if (command.length === 0) die('open2: not enough arguments');
      return open3('open2', [toChild, fromChild, '>&STDERR', ...command]);
    }),
  },
});
