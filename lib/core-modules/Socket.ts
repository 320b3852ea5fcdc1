import { definePort, sub, type Value } from '../perl/api/index.ts';
import { declare, missingMacro, newTable, withUsage } from './_system/interface.ts';
import { addressSubs } from './Socket/_addresses.ts';
import { ADDRINFO, EXPORTABLE, EXPORTED } from './Socket/_constants.ts';
import { getaddrinfo, getnameinfo } from './Socket/_name-service.ts';

const lineEnds = { CR: '\r', LF: '\n', CRLF: '\r\n' };
const crlf = Object.keys(lineEnds).flatMap((name) => [name, `$${name}`]);

const constants = Object.assign(newTable<Value>(), lineEnds, {
  INADDR_ANY: '\0\0\0\0',
  INADDR_BROADCAST: '\xff\xff\xff\xff',
  INADDR_LOOPBACK: '\x7f\0\0\x01',
  INADDR_NONE: '\xff\xff\xff\xff',
  IN6ADDR_ANY: '\0'.repeat(16),
  IN6ADDR_LOOPBACK: '\x01'.padStart(16, '\0'),
}) as Record<string, Value>;
const exported = declare(EXPORTED, constants);
const addrinfo = declare(ADDRINFO, constants);
const exportable = [...declare(EXPORTABLE, constants), ...addrinfo];

const subs = withUsage('Socket', addressSubs);
Object.assign(subs, { getaddrinfo, getnameinfo });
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
