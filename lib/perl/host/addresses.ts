// Internet addresses and `struct sockaddr`, in text and as byte strings.

export const AF_UNSPEC = 0;
export const AF_UNIX = 1;
export const AF_INET = 2;
export const AF_INET6 = 10;

export const UNIX_PATH_BYTES = 108;

function bigEndian(value: number, bytes: number): string {
  let packed = '';
  while (bytes-- > 0) packed += String.fromCharCode((value >>> (bytes * 8)) & 255);
  return packed;
}

function codesOf(packed: string): number[] {
  return [...packed].map((byte) => byte.charCodeAt(0));
}

/** inet_pton(3): four decimal parts, exactly. */
export function parseIpv4(text: string): string | undefined {
  const parts = /^(?:(?:0|[1-9]\d{0,2})(?:\.(?!$)|$)){4}$/.test(text) ? text.split('.') : [];
  if (parts.length !== 4 || parts.some((part) => Number(part) > 255)) return undefined;
  return String.fromCharCode(...parts.map(Number));
}

/** inet_aton(3): one to four parts in any C base, the last filling what remains. */
export function parseLooseIpv4(text: string): string | undefined {
  const parts = text.split('.');
  if (parts.length > 4) return undefined;
  let packed = '';
  for (const [index, part] of parts.entries()) {
    if (!/^(?:0x[\da-f]+|0[0-7]*|[1-9]\d*)$/i.test(part)) return undefined;
    const value = /^0\d/.test(part) ? parseInt(part, 8) : Number(part);
    const bytes = index === parts.length - 1 ? 4 - index : 1;
    if (value >= 256 ** bytes) return undefined;
    packed += bigEndian(value, bytes);
  }
  return packed;
}

function parseGroups(text: string, mayEndInIpv4: boolean): string | undefined {
  const groups = text === '' ? [] : text.split(':');
  const packed = groups.map((group, index) => {
    if (/^[\da-f]{1,4}$/i.test(group)) return bigEndian(parseInt(group, 16), 2);
    return mayEndInIpv4 && index === groups.length - 1 ? parseIpv4(group) : undefined;
  });
  return packed.includes(undefined) ? undefined : packed.join('');
}

export function parseIpv6(text: string): string | undefined {
  const halves = text.split('::');
  const head = parseGroups(halves[0], halves.length === 1);
  if (halves.length === 1) return head?.length === 16 ? head : undefined;
  const tail = halves.length === 2 ? parseGroups(halves[1], true) : undefined;
  if (head === undefined || tail === undefined || head.length + tail.length > 14) return undefined;
  return head.padEnd(16 - tail.length, '\0') + tail;
}

/** inet_ntop(3), for an address of 4 or 16 bytes. */
export function formatIp(packed: string): string {
  const codes = codesOf(packed);
  if (codes.length === 4) return codes.join('.');
  const groups = Array.from({ length: 8 }, (_, at) => codes[at * 2] * 256 + codes[at * 2 + 1]);
  const zeros = groups.map((group) => (group ? '-' : '0')).join('');
  if (zeros.startsWith('000000-')) return `::${formatIp(packed.slice(12))}`;
  if (zeros.startsWith('00000') && groups[5] === 0xffff)
    return `::ffff:${formatIp(packed.slice(12))}`;
  const words = groups.map((group) => group.toString(16));
  const longest = zeros.split('-').reduce((best, run) => (run.length > best.length ? run : best));
  if (longest.length < 2) return words.join(':');
  const start = zeros.indexOf(longest);
  return `${words.slice(0, start).join(':')}::${words.slice(start + longest.length).join(':')}`;
}

export interface InternetAddress {
  port: number;
  /** 4 or 16 bytes. */
  ip: string;
  scope?: number;
  flow?: number;
}

export function familyOf(sockaddr: string): number {
  return sockaddr.charCodeAt(0) + sockaddr.charCodeAt(1) * 256;
}

export function packInternetAddress({ port, ip, scope = 0, flow = 0 }: InternetAddress): string {
  if (ip.length === 4) return `\x02\0${bigEndian(port, 2)}${ip}`.padEnd(16, '\0');
  const nativeScope = [...bigEndian(scope, 4)].reverse().join('');
  return `\x0a\0${bigEndian(port, 2)}${bigEndian(flow, 4)}${ip}${nativeScope}`;
}

/** Undefined if it is too short for its family, or of another. */
export function unpackInternetAddress(sockaddr: string): InternetAddress | undefined {
  const bytes = Buffer.from(sockaddr, 'latin1');
  const family = familyOf(sockaddr);
  if (family === AF_INET && bytes.length >= 16) {
    return { port: bytes.readUInt16BE(2), ip: sockaddr.slice(4, 8) };
  }
  if (family !== AF_INET6 || bytes.length < 28) return undefined;
  const [flow, scope] = [bytes.readUInt32BE(4), bytes.readUInt32LE(24)];
  return { port: bytes.readUInt16BE(2), ip: sockaddr.slice(8, 24), flow, scope };
}

/** The path in a Unix address. An abstract name starts with a NUL and keeps all its bytes. */
export function unixPathOf(sockaddr: string): string {
  const path = sockaddr.slice(2);
  return path.startsWith('\0') ? path : path.split('\0')[0];
}
