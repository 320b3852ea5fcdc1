import { AF_INET, parseLooseIpv4 } from '../../perl/api/host.ts';
import { recordPort } from '../_system/records.ts';

function networkNumber(dotted: string): number {
  return Buffer.from(parseLooseIpv4(dotted) ?? '\xff\xff\xff\xff', 'latin1').readUInt32BE();
}

export default recordPort({
  package: 'Net::netent',
  version: '1.01',
  prefix: 'n',
  fields: 'name @aliases addrtype net',
  lookups: { getnetbyname: ['$'], getnetbyaddr: ['$;$', AF_INET] },
  general: [
    'getnet',
    '$',
    (key) => (/^[\d.]+$/.test(key) ? ['getnetbyaddr', networkNumber(key)] : ['getnetbyname', key]),
  ],
});
