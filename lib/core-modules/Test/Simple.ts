import { callMethod, definePort, globIn } from '../../perl/api/index.ts';
import { framedSubs, VERSION } from './_frames.ts';

export default definePort({
  package: 'Test::Simple',
  version: VERSION,
  requires: ['Test::Builder::Module'],
  isa: ['Test::Builder::Module'],
  subs: framedSubs('Test::Simple', {
    ok: ['$;$', (args) => callMethod(callMethod('Test::Simple', 'builder'), 'ok', args)],
  }),
  setup: (stash) => globIn(stash, 'EXPORT').array.push('ok'),
});
