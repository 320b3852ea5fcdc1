// Generates the Unicode 14 tables that lib/perl/regex/unicode reads, so that perl-ts means the
// same whichever version of Unicode its Node knows.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Database } from './unicode/database.ts';
import { mappingTables, nameTable } from './unicode/mappings.ts';
import { propertyTables } from './unicode/properties.ts';

/** Change this along with the tables' contents or format, so that older ones are rebuilt. */
const EDITION = '14.0.0 edition 2';

export function buildUnicodeTables(root: string): void {
  const outDir = join(root, 'dist', 'unicode');
  const stamp = join(outDir, 'edition.txt');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === EDITION) return;
  const database = new Database(resolve(stamp));
  mkdirSync(outDir, { recursive: true });
  for (const [name, table] of [...propertyTables(database), ...mappingTables(database)]) {
    writeFileSync(join(outDir, `${name}.json`), JSON.stringify(table));
  }
  writeFileSync(join(outDir, 'names.txt'), nameTable(database));
  writeFileSync(stamp, EDITION);
}
