import { bless, definePort, newScalar, toScalar, toText } from '../perl/api/index.ts';
import { checkUsage, runBuiltin } from './_io/support.ts';

export default definePort({
  package: 'SelectSaver',
  version: '1.02',
  subs: {
    new(args) {
      checkUsage(args, 1, 2, 'SelectSaver->new( [FILEHANDLE] )');
      return bless(newScalar(runBuiltin('select', args.slice(1))).reference, toText(args[0]));
    },
    DESTROY: ([self]) => runBuiltin('select', [toScalar(self).get()]),
  },
});
