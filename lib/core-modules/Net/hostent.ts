import { AF_INET, parseLooseIpv4 } from '../../perl/api/host.ts';
import { toArray } from '../../perl/api/index.ts';
import { recordPort } from '../_system/records.ts';

export default recordPort(
  {
    package: 'Net::hostent',
    version: '1.03',
    prefix: 'h',
    fields: 'name @aliases addrtype length @addr_list...',
    lookups: { gethostbyname: ['$'], gethostbyaddr: ['$;$', AF_INET] },
    general: [
      'gethost',
      '$',
      (key) =>
        /^[\d.]+$/.test(key) ? ['gethostbyaddr', parseLooseIpv4(key)] : ['gethostbyname', key],
    ],
  },
  { subs: { addr: ([self]) => toArray(toArray(self).get(4)).get(0) } },
);
