// lib: adds folders to the front of @INC, or takes them out.

import {
  definePort,
  ensureGlob,
  globIn,
  Referent,
  stringOf,
  toText,
  type Value,
  warn,
} from '../perl/api/index.ts';
import { failed, stat } from '../perl/api/packages.ts';
import { architectureName } from './_pragmas/architecture.ts';

const S_IFMT = 0o170000;
const S_IFDIR = 0o040000;

/** Undefined if there is nothing of that name. */
function isFolder(path: string): boolean | undefined {
  const status = stat(path);
  return failed(status) ? undefined : (status.mode & S_IFMT) === S_IFDIR;
}

/** The entry, after those of its subfolders that hold modules for this version or machine. */
function withSubfolders(entry: Value): Value[] {
  if (entry instanceof Referent) return [entry];
  const [folder, arch] = [toText(entry), architectureName()];
  const found = [`${folder}/5.36.0/${arch}`, `${folder}/5.36.0`].filter(isFolder);
  if (isFolder(`${folder}/${arch}/auto`)) found.push(`${folder}/${arch}`);
  return [...found.map((path) => stringOf(path)), entry];
}

const identityOf = (entry: Value): Value =>
  entry instanceof Referent ? entry : toText(entry ?? '');

function addFolders([, ...entries]: Value[]): void {
  for (const path of entries.map(identityOf)) {
    if (path === '') warn('Empty compile time value given to use lib');
    else if (typeof path === 'string' && !/\.par$/i.test(path) && isFolder(path) === false) {
      warn('Parameter to use lib must be directory, not file');
    }
  }
  const search = ensureGlob('INC').array;
  const seen = new Set<Value>();
  const isNew = (entry: Value): boolean => seen.size < seen.add(identityOf(entry)).size;
  search.assign([...entries.flatMap(withSubfolders), ...search.values()].filter(isNew));
}

function removeFolders([, ...entries]: Value[]): void {
  const unwanted = new Set(entries.flatMap(withSubfolders).map(identityOf));
  const search = ensureGlob('INC').array;
  search.assign(search.values().filter((entry) => !unwanted.has(identityOf(entry))));
}

export default definePort({
  package: 'lib',
  version: '0.65',
  subs: { import: addFolders, unimport: removeFolders },
  setup: (stash) => globIn(stash, 'ORIG_INC').array.assign(ensureGlob('INC').array.values()),
});
