import { isDecimal, recordPort } from '../_system/records.ts';

export default recordPort({
  package: 'Net::protoent',
  version: '1.01',
  prefix: 'p',
  fields: 'name @aliases proto',
  lookups: { getprotobyname: ['$'], getprotobynumber: ['$'], getprotoent: [''] },
  general: [
    'getproto',
    '$;$',
    (key) => [isDecimal(key) ? 'getprotobynumber' : 'getprotobyname', key],
  ],
});
