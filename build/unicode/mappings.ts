// The tables that map characters to others (case, decomposition) and to their names.

import type { StoredMapping } from '../../lib/perl/regex/unicode/tables.ts';
import { type Database, fromHex } from './database.ts';

type SpecialCasing = Record<`${string}Sequence`, string[]> & {
  codepoint: string;
  conditions?: string;
};

/** A later row for a character replaces an earlier one. Rows that change nothing are dropped. */
function toMapping(rows: string[][]): StoredMapping {
  const byCharacter = new Map(rows.map((row) => [row[0], row.map(fromHex)]));
  return [...byCharacter.values()]
    .filter(([from, ...to]) => to.length > 1 || to[0] !== from)
    .sort((left, right) => left[0] - right[0]);
}

export function mappingTables(database: Database): Map<string, unknown> {
  const tables = new Map<string, unknown>();
  const add = (name: string, rows: string[][]): unknown =>
    tables.set(`map-${name}`, toMapping(rows));
  const characters = database.read('UnicodeData');
  const special = database.read<SpecialCasing>('SpecialCasing').filter((row) => !row.conditions);
  for (const kind of ['lower', 'upper', 'title']) {
    const simple = characters.filter((row) => row[kind]).map((row) => [row.codepoint, row[kind]]);
    add(`simple-${kind}`, simple);
    add(kind, [...simple, ...special.map((row) => [row.codepoint, ...row[`${kind}Sequence`]])]);
  }

  const folds = (statuses: string): string[][] =>
    database
      .read('CaseFolding')
      .filter((row) => statuses.includes(row.status))
      .map((row) => [row.codepoint, ...row.mapping.split(' ')]);
  add('fold', folds('CF'));
  add('simple-fold', folds('CS'));

  const decompositions = characters
    .filter((row) => row.characterDecompositionMapping)
    .map((row) => [row.codepoint, ...row.characterDecompositionMapping.split(' ')]);
  const isTag = (field: string): boolean => field.startsWith('<');
  add(
    'canonical',
    decompositions.filter((row) => !isTag(row[1])),
  );
  add(
    'compatible',
    decompositions.map((row) => row.filter((field) => !isTag(field))),
  );
  return tables;
}

/** The lines of names.txt, with each character's preferred name before its others. */
export function nameTable(database: Database): string {
  const aliases = (...types: string[]): string[] =>
    database
      .read('NameAliases')
      .filter((row) => types.includes(row.type))
      .map((row) => `${row.alias};${row.codepoint}`);
  const characters = database.read('UnicodeData');
  const sequences = database.read<{ name: string; codepointSequence: string[] }>('NamedSequences');
  const lines = [
    ...aliases('correction').reverse(),
    ...characters.filter((row) => row.name[0] !== '<').map((row) => `${row.name};${row.codepoint}`),
    ...aliases('control', 'figment'),
    ...aliases('alternate', 'abbreviation'),
    // Perl also knows controls by their old names, such as "LINE FEED (LF)".
    ...characters
      .filter((row) => row.name === '<control>' && row['unicode1.0Name']?.includes('('))
      .map((row) => `${row['unicode1.0Name']};${row.codepoint}`),
    ...sequences.map((row) => `${row.name};${row.codepointSequence.join(' ')}`),
  ];
  return `\n${lines.join('\n')}\n`;
}
