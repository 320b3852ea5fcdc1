// Host names and their addresses: /etc/hosts first, and then the name service switch.

import { AF_INET, AF_INET6, formatIp, parseIpv4, parseIpv6, parseLooseIpv4 } from './addresses.ts';
import { directoryRows, localRows } from './databases.ts';

export interface HostEntry {
  name: string;
  aliases: string[];
  /** Byte strings of 4 or 16. */
  addresses: string[];
}

function parseIp(text: string): string {
  return parseIpv4(text) ?? parseIpv6(text) ?? '';
}

function isInFamily(address: string, family: number): boolean {
  if (address === '') return false;
  return family === AF_INET ? address.length === 4 : family !== AF_INET6 || address.length === 16;
}

export function hostEntries(rows = localRows('hosts')): HostEntry[] {
  return rows.map(([ip, name = '', ...aliases]) => ({ name, aliases, addresses: [parseIp(ip)] }));
}

/** `family` may be AF_UNSPEC. A numeric name is its own answer. */
export function hostByName(name: string, family: number): HostEntry | undefined {
  const literal = parseLooseIpv4(name) ?? parseIpv6(name);
  if (literal)
    return isInFamily(literal, family) ? { name, aliases: [], addresses: [literal] } : undefined;
  if (/^[\d.]*$/.test(name)) return undefined;
  const isSought = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
  const local = hostEntries().filter(
    (entry) =>
      isInFamily(entry.addresses[0], family) && [entry.name, ...entry.aliases].some(isSought),
  );
  if (local.length > 0)
    return { ...local[0], addresses: local.flatMap((entry) => entry.addresses) };
  const rows = directoryRows(family === AF_INET ? 'ahostsv4' : 'ahosts', name);
  const addresses = [...new Set(rows.map(([ip]) => parseIp(ip)))].filter((ip) =>
    isInFamily(ip, family),
  );
  if (addresses.length === 0) return undefined;
  const canonical = rows[0][2] ?? name;
  return { name: canonical, aliases: isSought(canonical) ? [] : [name], addresses };
}

export function hostByAddress(address: string): HostEntry | undefined {
  if (address.length !== 4 && address.length !== 16) return undefined;
  const local = hostEntries().find((entry) => entry.addresses[0] === address);
  return local ?? hostEntries(directoryRows('hosts', formatIp(address)))[0];
}
