// Packing and unpacking addresses.

import * as host from '../../perl/api/host.ts';
import {
  Context,
  die,
  type Result,
  toInteger,
  toText,
  type Value,
  warn,
} from '../../perl/api/index.ts';
import { byteString } from '../../perl/api/system.ts';
import type { Subs } from '../_system/interface.ts';

const UNIX_ADDRESS_BYTES = 2 + host.UNIX_PATH_BYTES;

/** An operand that must be exactly so many bytes. */
function sized(value: Value, length: number, name: string): string {
  if (value === undefined) die(`Undefined address for Socket::${name}`);
  const bytes = byteString(value, `Socket::${name}`);
  if (bytes.length === length) return bytes;
  return die(`Bad arg length for Socket::${name}, length is ${bytes.length}, should be ${length}`);
}

function checkFamily(sockaddr: string, wanted: number, name: string): void {
  const family = host.familyOf(sockaddr);
  if (family !== wanted)
    die(`Bad address family for Socket::${name}, got ${family}, should be ${wanted}`);
}

function portOf(value: Value, name: string): number {
  const port = toInteger(value ?? 0);
  if (port > 0xffff)
    warn(`Port number above 0xFFFF, will be truncated to ${port & 0xffff} for Socket::${name}`);
  return port & 0xffff;
}

function packInet([port, ip]: Value[]): Value {
  const name = 'pack_sockaddr_in';
  return host.packInternetAddress({ port: portOf(port, name), ip: sized(ip, 4, name) });
}

function packInet6([port, ip, scope = 0, flow = 0]: Value[]): Value {
  const name = 'pack_sockaddr_in6';
  const extras = { scope: toInteger(scope), flow: toInteger(flow) };
  return host.packInternetAddress({ port: portOf(port, name), ip: sized(ip, 16, name), ...extras });
}

function unpackInternet(value: Value, context: Context, family: number): Result {
  const isV4 = family === host.AF_INET;
  const name = isV4 ? 'unpack_sockaddr_in' : 'unpack_sockaddr_in6';
  const sockaddr = sized(value, isV4 ? 16 : 28, name);
  checkFamily(sockaddr, family, name);
  const { port, ip, scope, flow } = host.unpackInternetAddress(sockaddr) as host.InternetAddress;
  if (context !== Context.List) return ip;
  return isV4 ? [port, ip] : [port, ip, scope, flow];
}

function packUnix([value]: Value[]): Value {
  if (value === undefined) die('Undefined path for Socket::pack_sockaddr_un');
  const path = byteString(value, 'Socket::pack_sockaddr_un');
  if (path.length > host.UNIX_PATH_BYTES) {
    warn(
      `Path length (${path.length}) is longer than maximum supported length (${host.UNIX_PATH_BYTES}) and will be truncated`,
    );
  }
  return `\x01\0${path}`.slice(0, UNIX_ADDRESS_BYTES).padEnd(UNIX_ADDRESS_BYTES, '\0');
}

function unpackUnix([value]: Value[]): Value {
  if (value === undefined) die('Undefined address for Socket::unpack_sockaddr_un');
  const sockaddr = byteString(value, 'Socket::unpack_sockaddr_un').padEnd(UNIX_ADDRESS_BYTES, '\0');
  checkFamily(sockaddr, host.AF_UNIX, 'unpack_sockaddr_un');
  return host.unixPathOf(sockaddr);
}

function sockaddrFamily([value]: Value[]): Value {
  const sockaddr = byteString(value, 'Socket::sockaddr_family');
  if (sockaddr.length >= 2) return host.familyOf(sockaddr);
  return die(
    `Bad arg length for Socket::sockaddr_family, length is ${sockaddr.length}, should be at least 2`,
  );
}

/** The older names pack or unpack according to their context. */
function sockaddrIn(args: Value[], context: Context): Result {
  if (context === Context.List) {
    if (args.length !== 1) die('usage:   (port,iaddr) = sockaddr_in(sin_sv)');
    return unpackInternet(args[0], context, host.AF_INET);
  }
  return args.length === 2 ? packInet(args) : die('usage:   sin_sv = sockaddr_in(port,iaddr))');
}

function sockaddrIn6(args: Value[], context: Context): Result {
  if (context === Context.List) {
    if (args.length !== 1) die('usage:   (port,in6addr,scope_id,flowinfo) = sockaddr_in6(sin6_sv)');
    return unpackInternet(args[0], context, host.AF_INET6);
  }
  if (args.length >= 2 && args.length <= 4) return packInet6(args);
  return die('usage:   sin6_sv = sockaddr_in6(port,in6addr,[scope_id,[flowinfo]])');
}

function ipLength(family: Value, name: string): number {
  const number = toInteger(family);
  if (number === host.AF_INET || number === host.AF_INET6) return number === host.AF_INET ? 4 : 16;
  return die(
    `Bad address family for Socket::${name}, got ${number}, should be either AF_INET or AF_INET6`,
  );
}

function inetNtop([family, value]: Value[]): Value {
  const [length, ip] = [ipLength(family, 'inet_ntop'), byteString(value, 'Socket::inet_ntop')];
  if (ip.length === length) return host.formatIp(ip);
  return die(
    `Bad address length for Socket::inet_ntop on IPv${length === 4 ? 4 : 6}; got ${ip.length}, should be ${length}`,
  );
}

/** A multicast request: addresses, the last of which is an interface that defaults to any. */
function packRequest(args: Value[], count: number, name: string): Value {
  const addresses = Array.from(
    { length: count },
    (_, at) => args[at] ?? (at === count - 1 ? '\0\0\0\0' : undefined),
  );
  const [group, ...others] = addresses.map((address) => sized(address, 4, name));
  return group + others.reverse().join('');
}

function unpackRequest(value: Value, count: number, name: string): Value[] {
  const [group, ...others] = sized(value, count * 4, name).match(/.{4}/gs) ?? [];
  return [group, ...others.reverse()];
}

function packIpv6Request([group, index]: Value[]): Value {
  return (
    sized(group, 16, 'pack_ipv6_mreq') +
    Buffer.from(Uint32Array.of(toInteger(index)).buffer).toString('latin1')
  );
}

function unpackIpv6Request([value]: Value[]): Value[] {
  const bytes = sized(value, 20, 'unpack_ipv6_mreq');
  return [bytes.slice(0, 16), Buffer.from(bytes, 'latin1').readUInt32LE(16)];
}

export const addressSubs: Subs = {
  'inet_aton(host)': ([name]) => host.hostByName(toText(name), host.AF_INET)?.addresses[0],
  'inet_ntoa(ip_address_sv)': ([ip]) => host.formatIp(sized(ip ?? '', 4, 'inet_ntoa')),
  'inet_pton(af, host)': ([family, text]) =>
    (ipLength(family, 'inet_pton') === 4 ? host.parseIpv4 : host.parseIpv6)(toText(text)),
  'inet_ntop(af, ip_address_sv)': inetNtop,
  'sockaddr_family(sockaddr)': sockaddrFamily,
  'pack_sockaddr_in(port_sv, ip_address_sv)': packInet,
  'unpack_sockaddr_in(sin_sv)': ([value], context) => unpackInternet(value, context, host.AF_INET),
  'sockaddr_in(...)': sockaddrIn,
  'pack_sockaddr_in6(port_sv, sin6_addr, scope_id=0, flowinfo=0)': packInet6,
  'unpack_sockaddr_in6(sin6_sv)': ([value], context) =>
    unpackInternet(value, context, host.AF_INET6),
  'sockaddr_in6(...)': sockaddrIn6,
  'pack_sockaddr_un(pathname)': packUnix,
  'unpack_sockaddr_un(sun_sv)': unpackUnix,
  'sockaddr_un(sun_sv)': (args, context) =>
    (context === Context.List ? unpackUnix : packUnix)(args),
  'pack_ip_mreq(multiaddr, interface=undef)': (args) => packRequest(args, 2, 'pack_ip_mreq'),
  'unpack_ip_mreq(mreq_sv)': ([value]) => unpackRequest(value, 2, 'unpack_ip_mreq'),
  'pack_ip_mreq_source(multiaddr, source, interface=undef)': (args) =>
    packRequest(args, 3, 'pack_ip_mreq_source'),
  'unpack_ip_mreq_source(mreq_sv)': ([value]) => unpackRequest(value, 3, 'unpack_ip_mreq_source'),
  'pack_ipv6_mreq(multiaddr, ifindex)': packIpv6Request,
  'unpack_ipv6_mreq(mreq_sv)': unpackIpv6Request,
};
