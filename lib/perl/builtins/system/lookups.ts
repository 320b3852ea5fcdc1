// The get*, set* and end* functions for users, groups, hosts, networks, protocols and services.

import * as host from '../../host/index.ts';
import type { Builtin, BuiltinTable } from '../../runtime/builtin.ts';
import { toInteger } from '../../values/convert.ts';
import { tainted } from '../../values/taint.ts';
import type { Value } from '../../values/value.ts';
import { byteString, systemString } from './operands.ts';

/** The list that Perl gives. It always starts with the name. */
type Entry = Value[];
type Row = string[];

interface Database {
  name: host.Database;
  toEntry(row: Row): Entry;
  /** Where in the entry is the number that a lookup by name gives in scalar context. */
  numberAt: number;
  /** The rows that `get*ent` has yet to give. */
  remaining?: Row[];
}

function userEntry([name, password, uid, gid, gecos = '', home = '', shell = '']: Row): Entry {
  const shadow =
    password === 'x' ? host.localRows('shadow').find((row) => row[0] === name) : undefined;
  const secret = tainted(shadow?.[1] ?? password);
  return [name, secret, Number(uid), Number(gid), '', '', tainted(gecos), home, tainted(shell)];
}

function groupEntry([name, password, gid, members = '']: Row): Entry {
  return [name, password, Number(gid), members.replaceAll(',', ' ')];
}

function networkEntry([name, address = '', ...aliases]: Row): Entry {
  const parts = [...address.split('.'), '0', '0', '0'].slice(0, 4);
  const number = parts.reduce((sum, part) => sum * 256 + Number(part), 0);
  return [name, aliases.join(' '), host.AF_INET, number];
}

function serviceEntry([name, portAndProtocol = '', ...aliases]: Row): Entry {
  const [port, protocol] = portAndProtocol.split('/');
  return [name, aliases.join(' '), Number(port), protocol];
}

function hostEntry({ name, aliases, addresses }: host.HostEntry): Entry {
  const { length } = addresses[0];
  return [
    name,
    aliases.join(' '),
    length === 4 ? host.AF_INET : host.AF_INET6,
    length,
    ...addresses,
  ];
}

const users: Database = { name: 'passwd', toEntry: userEntry, numberAt: 2 };
const groups: Database = { name: 'group', toEntry: groupEntry, numberAt: 2 };
const networks: Database = { name: 'networks', toEntry: networkEntry, numberAt: 3 };
const services: Database = { name: 'services', toEntry: serviceEntry, numberAt: 2 };
const protocols: Database = {
  name: 'protocols',
  toEntry: ([name, number, ...aliases]) => [name, aliases.join(' '), Number(number)],
  numberAt: 2,
};
const hosts: Database = {
  name: 'hosts',
  toEntry: (row) => hostEntry(host.hostEntries([row])[0]),
  numberAt: 4,
};

/** Users and groups may come from a directory server too. */
function findAccount(database: Database, field: number, key: string): Entry | undefined {
  const matches = (row: Row): boolean => row[field] === key;
  const row =
    host.localRows(database.name).find(matches) ??
    host.directoryRows(database.name, key).find(matches);
  return row && database.toEntry(row);
}

function accountByName(database: Database): (name: Value) => Entry | undefined {
  return (name) => findAccount(database, 0, systemString(name).split('\0')[0]);
}

function accountById(database: Database): (id: Value) => Entry | undefined {
  return (id) => findAccount(database, 2, String(toInteger(id) >>> 0));
}

/** Only services have a protocol; an empty one matches any. */
function findEntry(
  database: Database,
  protocol: Value,
  matches: (entry: Entry) => boolean,
): Entry | undefined {
  const wanted = systemString(protocol ?? '');
  const entries = host.localRows(database.name).map(database.toEntry);
  return entries.find((entry) => matches(entry) && (wanted === '' || entry[3] === wanted));
}

function entryByName(database: Database): (name: Value, protocol?: Value) => Entry | undefined {
  return (name, protocol) => {
    const sought = ` ${systemString(name)} `;
    const hasName = ([official, aliases]: Entry): boolean =>
      ` ${official} ${aliases} `.includes(sought);
    return /^ \S+ $/.test(sought) ? findEntry(database, protocol, hasName) : undefined;
  };
}

function entryByNumber(database: Database, number: Value, protocol?: Value): Entry | undefined {
  const sought = toInteger(number);
  return findEntry(database, protocol, (entry) => entry[database.numberAt] === sought);
}

function hostByName(name: Value): Entry | undefined {
  const entry = host.hostByName(byteString(name, 'gethostbyname'), host.AF_INET);
  return entry && hostEntry(entry);
}

function hostByAddress(address: Value): Entry | undefined {
  const entry = host.hostByAddress(byteString(address, 'gethostbyaddr'));
  return entry && hostEntry(entry);
}

function lookup(
  prototype: string,
  scalarAt: number,
  find: (...keys: Value[]) => Entry | undefined,
): Builtin {
  return {
    prototype,
    scalar: (...keys: Value[]) => find(...keys)?.[scalarAt],
    list: (...keys: Value[]) => find(...keys) ?? [],
  };
}

function nextEntry(database: Database): Builtin {
  return lookup('', 0, () => {
    const row = (database.remaining ??= [...host.localRows(database.name)]).shift();
    return row && database.toEntry(row);
  });
}

function rewind(database: Database, prototype = ''): Builtin {
  return {
    prototype,
    scalar() {
      database.remaining = undefined;
      return true;
    },
  };
}

function getlogin(): Value {
  const uid = host.loginUid();
  return uid === undefined ? undefined : accountById(users)(uid)?.[0];
}

export function lookupBuiltins(): BuiltinTable {
  return {
    getlogin: { prototype: '', scalar: getlogin },
    getpwnam: lookup('$', users.numberAt, accountByName(users)),
    getpwuid: lookup('$', 0, accountById(users)),
    getpwent: nextEntry(users),
    setpwent: rewind(users),
    endpwent: rewind(users),
    getgrnam: lookup('$', groups.numberAt, accountByName(groups)),
    getgrgid: lookup('$', 0, accountById(groups)),
    getgrent: nextEntry(groups),
    setgrent: rewind(groups),
    endgrent: rewind(groups),
    gethostbyname: lookup('$', hosts.numberAt, hostByName),
    gethostbyaddr: lookup('$$', 0, hostByAddress),
    gethostent: nextEntry(hosts),
    sethostent: rewind(hosts, '$'),
    endhostent: rewind(hosts),
    getnetbyname: lookup('$', networks.numberAt, entryByName(networks)),
    getnetbyaddr: lookup('$$', 0, (address) => entryByNumber(networks, address)),
    getnetent: nextEntry(networks),
    setnetent: rewind(networks, '$'),
    endnetent: rewind(networks),
    getprotobyname: lookup('$', protocols.numberAt, entryByName(protocols)),
    getprotobynumber: lookup('$;', 0, (number) => entryByNumber(protocols, number)),
    getprotoent: nextEntry(protocols),
    setprotoent: rewind(protocols, '$'),
    endprotoent: rewind(protocols),
    getservbyname: lookup('$$', services.numberAt, entryByName(services)),
    getservbyport: lookup('$$', 0, (port, protocol) => entryByNumber(services, port, protocol)),
    getservent: nextEntry(services),
    setservent: rewind(services, '$'),
    endservent: rewind(services),
  };
}
