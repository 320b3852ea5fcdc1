// base: loads classes if it can, inherits from them, and takes on their `fields`.

import {
  attempt,
  callScalar,
  definePort,
  die,
  dieWith,
  ensureGlob,
  ensureStash,
  findStash,
  globIn,
  interpreter,
  isDerivedFrom,
  located,
  onScopeExit,
  PerlError,
  Referent,
  requireModule,
  type Stash,
  stringOf,
  toText,
  type Value,
  warn,
} from '../perl/api/index.ts';
import { failed, stat } from '../perl/api/packages.ts';

/** Keeps the program's `$SIG{__DIE__}` from seeing a failure that is expected. */
function tryToLoad(name: string): Value {
  const { dieHook } = interpreter;
  return attempt(() => {
    interpreter.dieHook = undefined;
    // A hook that the module itself sets stays.
    onScopeExit(() => (interpreter.dieHook ??= dieHook));
    requireModule(name);
  })?.value;
}

/** Dies without calling `$SIG{__DIE__}`, as perl's does for a missing class. */
function dieUnseen(message: string): never {
  throw new PerlError(located(stringOf(message)));
}

/** Whether `require` would get the file from a "." at the end of `@INC`. */
function isOnlyInCurrentFolder(path: string): boolean {
  const { array, hash } = ensureGlob('INC');
  const folders = array.values();
  if (folders.pop() !== '.' || hash.exists(path) || failed(stat(path))) return false;
  return folders.every(
    (folder) => folder instanceof Referent || failed(stat(`${toText(folder)}/${path}`)),
  );
}

function loadBase(name: string): void {
  const path = `${name.replace(/::|'/g, '/')}.pm`;
  const search = ensureGlob('INC').array;
  const isDefined = (): boolean => (findStash(name)?.symbols.size ?? 0) > 0;
  // A class that already exists needs no file, so one in the current folder must not be run.
  if (isDefined() && isOnlyInCurrentFolder(path)) {
    die(
      `Base class package "${name}" is not empty but "${path}" exists in the current directory.\n` +
        '    It has not been loaded, in case someone else put it there.\n' +
        `    To load it, say "use lib '.';" first.\n `,
    );
  }
  const error = tryToLoad(name.replaceAll("'", '::'));
  if (error !== undefined) {
    const text = toText(error);
    const isMissing = text.startsWith(`Can't locate ${path} in @INC`);
    if (!isMissing || text.includes('Compilation failed in require')) dieWith(error);
  }
  if (isDefined()) return;
  dieUnseen(
    `Base class package "${name}" is empty.\n` +
      "    (Perhaps you need to 'use' the module which defines that package first,\n" +
      `    or make that module available in @INC (@INC contains: ${search.values().map(toText).join(' ')}).\n `,
  );
}

function hasFields(stash: Stash): boolean {
  const flags = findStash('fields')?.symbols.get('attr')?.slots.hash;
  if (flags?.exists(stringOf(stash.displayName))) return true;
  return (stash.symbols.get('FIELDS')?.slots.hash?.size ?? 0) > 0;
}

function inherit([, ...names]: Value[]): void {
  const heir = interpreter.statement.stash;
  const bases: Stash[] = [];
  for (const name of names.map(toText)) {
    if (name === heir.name) warn(`Class '${name}' tried to inherit from itself\n`);
    if ([heir, ...bases].some((stash) => isDerivedFrom(stash, name))) continue;
    loadBase(name);
    bases.push(ensureStash(name));
  }
  const withFields = bases.filter(hasFields).map((base) => stringOf(base.displayName));
  if (withFields.length > 1) die("Can't multiply inherit fields");
  globIn(heir, 'ISA').array.pushAll(bases.map((base) => stringOf(base.displayName)));
  if (withFields.length === 0) return;
  requireModule('fields');
  callScalar(ensureGlob('fields::inherit').ensureCode(), [
    stringOf(heir.displayName),
    withFields[0],
  ]);
}

export default definePort({ package: 'base', version: '2.27', subs: { import: inherit } });
