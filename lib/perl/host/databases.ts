// The system's databases of users, groups, hosts and the rest, as rows of fields.

import { readFileSync } from 'node:fs';
import { record } from './journal.ts';
import { attempt, failed } from './result.ts';
import { runUtility } from './utilities.ts';

export type Database =
  'passwd' | 'shadow' | 'group' | 'hosts' | 'networks' | 'protocols' | 'services';

/** getent's names for the addresses of a host: of any family, or of IPv4. */
type Resolver = 'ahosts' | 'ahostsv4';

function rowsOf(database: Database | Resolver, text: string): string[][] {
  const hasColons = database === 'passwd' || database === 'shadow' || database === 'group';
  const lines = text.split('\n').map((line) => line.replace(hasColons ? /^#.*/ : /#.*/, '').trim());
  return lines.filter(Boolean).map((line) => line.split(hasColons ? ':' : /[ \t]+/));
}

const parsed = new Map<Database, { text: string; rows: string[][] }>();

/** The rows of the file in /etc. They are shared for as long as it is unchanged. */
export function localRows(database: Database): readonly string[][] {
  const text = record('localRows', () => attempt(() => readFileSync(`/etc/${database}`, 'latin1')));
  if (failed(text)) return [];
  let known = parsed.get(database);
  if (known?.text !== text) parsed.set(database, (known = { text, rows: rowsOf(database, text) }));
  return known.rows;
}

/** Asks the name service switch, which also knows DNS and directory servers. */
export function directoryRows(database: Database | Resolver, key: string): string[][] {
  const text = record('directoryRows', () => {
    const outcome = /^[!-~]+$/.test(key) ? runUtility('getent', ['--', database, key]) : -1;
    return failed(outcome) ? '' : outcome.output;
  });
  return rowsOf(database, text);
}
