import { definePort, type Port, sub, type Value } from '../perl/api/index.ts';
import { declare, missingMacro, withUsage } from './_system/interface.ts';
import { addressSubs } from './Socket/_addresses.ts';
import { ADDRINFO, EXPORTABLE, EXPORTED } from './Socket/_constants.ts';
import { getaddrinfo, getnameinfo } from './Socket/_name-service.ts';

const lineEnds = { CR: '\r', LF: '\n', CRLF: '\r\n' };
const crlf = Object.keys(lineEnds).flatMap((name) => [name, `$${name}`]);

const constants: Record<string, Value> = {
  ...lineEnds,
  INADDR_ANY: '\0\0\0\0',
  INADDR_BROADCAST: '\xff\xff\xff\xff',
  INADDR_LOOPBACK: '\x7f\0\0\x01',
  INADDR_NONE: '\xff\xff\xff\xff',
  IN6ADDR_ANY: '\0'.repeat(16),
  IN6ADDR_LOOPBACK: '\x01'.padStart(16, '\0'),
};
const exported = declare(EXPORTED, constants);
const addrinfo = declare(ADDRINFO, constants);
const exportable = [...declare(EXPORTABLE, constants), ...addrinfo];

const subs: NonNullable<Port['subs']> = {
  ...withUsage('Socket', addressSubs),
  getaddrinfo,
  getnameinfo,
};
for (const name of [...exported, ...exportable]) {
  if (!(name in constants || name in subs)) subs[name] = sub('', missingMacro('Socket', name));
}

export default definePort({
  package: 'Socket',
  version: '2.033',
  export: exported,
  exportOk: [...crlf, ...exportable],
  exportTags: { crlf, addrinfo, all: [...exported, ...crlf, ...exportable] },
  subs,
  constants,
  scalars: lineEnds,
});
