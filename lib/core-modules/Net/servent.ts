import { isDecimal, recordPort } from '../_system/records.ts';

export default recordPort({
  package: 'Net::servent',
  version: '1.02',
  prefix: 's',
  fields: 'name @aliases port proto',
  lookups: { getservbyname: ['$;$', 'tcp'], getservbyport: ['$;$', 'tcp'], getservent: [''] },
  general: ['getserv', '$;$', (key) => [isDecimal(key) ? 'getservbyport' : 'getservbyname', key]],
});
