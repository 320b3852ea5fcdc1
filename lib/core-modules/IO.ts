import { definePort, requireModule, toText, warnIf } from '../perl/api/index.ts';

const DEFAULT_MODULES = ['Handle', 'Seekable', 'File', 'Pipe', 'Socket', 'Dir'];

export default definePort({
  package: 'IO',
  version: '1.50',
  subs: {
    import([, ...names]) {
      if (names.length === 0) warnIf('deprecated', 'Parameterless "use IO" deprecated');
      for (const name of names.length > 0 ? names : DEFAULT_MODULES) {
        requireModule(`IO::${toText(name)}`);
      }
    },
  },
});
