// getaddrinfo and getnameinfo. Each gives an error first: a number and its message in one.

import * as host from '../../perl/api/host.ts';
import {
  die,
  Dualvar,
  newHash,
  PerlHash,
  toInteger,
  toText,
  type Value,
} from '../../perl/api/index.ts';
import { byteString } from '../../perl/api/system.ts';

const [AI_PASSIVE, AI_CANONNAME, AI_NUMERICHOST, AI_V4MAPPED, AI_NUMERICSERV] = [1, 2, 4, 8, 1024];
const [NI_NUMERICHOST, NI_NUMERICSERV, NI_NAMEREQD, NI_DGRAM] = [1, 2, 8, 16];
const [NIX_NOHOST, NIX_NOSERV] = [1, 2];

const ERRORS = {
  none: [0, ''],
  name: [-2, 'Name or service not known'],
  family: [-6, 'ai_family not supported'],
  socketType: [-7, 'ai_socktype not supported'],
  service: [-8, 'Servname not supported for ai_socktype'],
  addressFamily: [-9, 'Address family for hostname not supported'],
} as const;

const TRANSPORTS = [
  { type: 1, protocol: 6, name: 'tcp' },
  { type: 2, protocol: 17, name: 'udp' },
  { type: 3, protocol: 0, name: 'raw' },
];

function outcome(error: keyof typeof ERRORS, ...results: Value[]): Value[] {
  const [number, message] = ERRORS[error];
  return [new Dualvar(number, message), ...results];
}

function portFor(service: string, transport: string): number | undefined {
  if (/^\d*$/.test(service)) return Number(service) & 0xffff;
  const isIt = ([name, port = '', ...aliases]: string[]): boolean =>
    port.endsWith(`/${transport}`) && (name === service || aliases.includes(service));
  const row = host.localRows('services').find(isIt);
  return row && parseInt(row[1], 10);
}

/** With no name: the wildcard addresses to listen on, or the loopback ones to connect to. */
function unnamedHost(family: number, isPassive: boolean): host.HostEntry {
  const names = isPassive ? ['0.0.0.0', '::'] : ['::1', '127.0.0.1'];
  const addresses = names.flatMap((name) => host.hostByName(name, family)?.addresses ?? []);
  return { name: '', aliases: [], addresses };
}

function findHost(
  name: string,
  family: number,
  flags: number,
): host.HostEntry | keyof typeof ERRORS {
  if (name === '') return unnamedHost(family, (flags & AI_PASSIVE) !== 0);
  const isLiteral = (host.parseLooseIpv4(name) ?? host.parseIpv6(name)) !== undefined;
  if (flags & AI_NUMERICHOST && !isLiteral) return 'name';
  const entry = host.hostByName(name, family);
  if (entry) return entry;
  const older =
    family === host.AF_INET6 && flags & AI_V4MAPPED
      ? host.hostByName(name, host.AF_INET)
      : undefined;
  if (!older) return isLiteral ? 'addressFamily' : 'name';
  return { ...older, addresses: older.addresses.map((ip) => `\xff\xff${ip}`.padStart(16, '\0')) };
}

export function getaddrinfo([hostName, serviceName, hints]: Value[]): Value[] {
  if (hints !== undefined && !(hints instanceof PerlHash)) die('hints is not a HASH reference');
  const [name, service] = [hostName, serviceName].map((value) => toText(value ?? ''));
  const [flags, family, type, protocol] = ['flags', 'family', 'socktype', 'protocol'].map((key) =>
    toInteger(hints?.get(key) ?? 0),
  );
  if (name === '' && service === '') return outcome('name');
  if (![host.AF_UNSPEC, host.AF_INET, host.AF_INET6].includes(family)) return outcome('family');
  if (flags & AI_NUMERICSERV && !/^\d*$/.test(service)) return outcome('name');
  const transports = TRANSPORTS.filter(
    (at) => (!type || at.type === type) && (!protocol || at.protocol === protocol),
  );
  if (transports.length === 0) return outcome('socketType');
  const offered = transports.filter((transport) => portFor(service, transport.name) !== undefined);
  if (offered.length === 0) return outcome('service');
  const entry = findHost(name, family, flags);
  if (typeof entry === 'string') return outcome(entry);
  const results = entry.addresses.flatMap((ip) => offered.map((transport) => ({ ip, transport })));
  const hashes = results.map(({ ip, transport }, index) => {
    const fields = {
      family: ip.length === 4 ? host.AF_INET : host.AF_INET6,
      socktype: transport.type,
      protocol: transport.protocol,
      addr: host.packInternetAddress({ ip, port: portFor(service, transport.name) ?? 0 }),
      canonname: index === 0 && flags & AI_CANONNAME ? entry.name : undefined,
    };
    return newHash(Object.entries(fields).flat());
  });
  return outcome('none', ...hashes);
}

export function getnameinfo(args: Value[]): Value[] {
  if (args.length < 1 || args.length > 3) die('Too few or many arguments');
  if (args[0] === undefined) die('addr is not a string');
  const address = host.unpackInternetAddress(byteString(args[0], 'Socket::getnameinfo'));
  const [flags, omissions] = [args[1], args[2]].map((value) => toInteger(value ?? 0));
  if (!address) return outcome('family');
  const wantsName = !(omissions & NIX_NOHOST) && !(flags & NI_NUMERICHOST);
  const name = wantsName ? host.hostByAddress(address.ip)?.name : undefined;
  if (wantsName && name === undefined && flags & NI_NAMEREQD) return outcome('name');
  const port = `${address.port}/${flags & NI_DGRAM ? 'udp' : 'tcp'}`;
  const service =
    flags & NI_NUMERICSERV
      ? undefined
      : host.localRows('services').find((row) => row[1] === port)?.[0];
  return outcome(
    'none',
    omissions & NIX_NOHOST ? undefined : (name ?? host.formatIp(address.ip)),
    omissions & NIX_NOSERV ? undefined : (service ?? String(address.port)),
  );
}
