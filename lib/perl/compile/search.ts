// Finding a file in `@INC`: in a folder, as Perl source or a built port, or from a hook.

import * as host from '../host/index.ts';
import { readLineFrom } from '../io/index.ts';
import { callCode, callList, callMethodList, listOf } from '../runtime/calls.ts';
import { globBehind, toCode } from '../runtime/dereference.ts';
import { interpreter, mainStash } from '../runtime/interpreter.ts';
import { aliasLocally } from '../runtime/local.ts';
import { restoreTo, saveStack } from '../runtime/save-stack.ts';
import { specialGlob } from '../runtime/special-variables.ts';
import { globIn, underscore } from '../runtime/symbols.ts';
import { PerlArray } from '../values/array.ts';
import { Code, Context } from '../values/code.ts';
import { toNumber, toStringValue, toText } from '../values/convert.ts';
import { mortal } from '../values/counting.ts';
import { GlobValue } from '../values/glob.ts';
import { ownedScalar, ScalarRef } from '../values/scalar.ts';
import { internalBytes } from '../values/utf8.ts';
import { Referent, type Value } from '../values/value.ts';
import { localizeScalar } from '../runtime/local.ts';

export interface FoundFile {
  /** The name that the code knows itself by. */
  path: string;
  source: string;
  isPort?: boolean;
  /** The hook that supplied it. */
  hook?: Value;
  readLine?(): string | undefined;
}

export function searchPathArray(): PerlArray {
  return globIn(mainStash, 'INC').array;
}

function readSource(path: string): FoundFile | undefined {
  const source = host.readFile(path);
  if (typeof source === 'string') return { path, source };
  interpreter.errno = -source;
  return undefined;
}

/** In a folder, `File/stat.pmc` comes before `File/stat.pm`, and that before the built port `File/stat.js`. */
function readModule(path: string): FoundFile | undefined {
  const compiled = path.endsWith('.pm') ? readSource(`${path}c`) : undefined;
  const found = compiled ? { ...compiled, path } : readSource(path);
  if (found || interpreter.errno !== host.ENOENT || !path.endsWith('.pm')) return found;
  const port = readSource(`${path.slice(0, -3)}.js`);
  if (port && isBuiltPort(port.source)) return { ...port, isPort: true };
  interpreter.errno = host.ENOENT;
  return undefined;
}

function isBuiltPort(source: string): boolean {
  return source.slice(0, 200).includes('perl-ts');
}

function askHook(hook: Referent, name: Value): Value[] {
  const target = hook instanceof PerlArray && !hook.blessed ? hook.get(0) : hook;
  if (target instanceof Referent && target.blessed) return callMethodList(hook, 'INC', [name]);
  return callList(toCode(target), [hook, name]);
}

function isHandle(value: Value): boolean {
  return (
    value instanceof GlobValue || (value instanceof Referent && globBehind(value) !== undefined)
  );
}

/** One line from the handle, if any, passed through the filter, if any. */
function lineReader(
  handle: Value,
  filter: Code | undefined,
  state: Value[],
): () => string | undefined {
  let ended = false;
  return () => {
    if (ended) return undefined;
    const mark = saveStack.length;
    localizeScalar(specialGlob('/'), true).set('\n');
    const line = handle === undefined ? undefined : readLineFrom(handle);
    const topic = aliasLocally(underscore, ownedScalar(line ?? ''));
    const status = filter && listOf(callCode(filter, [0, ...state], Context.Scalar))[0];
    const text = internalBytes(toStringValue(topic.get() ?? ''));
    restoreTo(mark);
    ended = line === undefined && !(toNumber(status ?? 0) > 0);
    return ended && text === '' ? undefined : text;
  };
}

/** A hook gives any of: a reference to leading text, a handle, a filter, and state for the filter. */
function fromHook(hook: Referent, name: string, asked: Value): FoundFile | undefined {
  const answer = askHook(hook, asked).map(mortal);
  const prefix =
    answer[0] instanceof ScalarRef && !isHandle(answer[0])
      ? (answer.shift() as ScalarRef)
      : undefined;
  const handle = isHandle(answer[0]) ? answer.shift() : undefined;
  const filter = answer[0] instanceof Code ? (answer.shift() as Code) : undefined;
  if (!prefix && !handle && !filter) return undefined;
  return {
    path: `/loader/0x${hook.address.toString(16)}/${name}`,
    source: internalBytes(toStringValue(prefix?.target.get() ?? '')),
    hook,
    readLine: handle || filter ? lineReader(handle, filter, answer.slice(0, 1)) : undefined,
  };
}

export function isSearched(name: string): boolean {
  return !/^\.{0,2}\//.test(name);
}

/** On failure, `denied` is a file that is there but may not be read, which ends the search. */
export function findFile(name: string, asked: Value = name): FoundFile | { denied?: string } {
  const searched = isSearched(name);
  if (!searched) {
    const found = readModule(name);
    if (found || isDenied()) return found ?? { denied: name };
  }
  const folders = searchPathArray();
  for (let index = 0; index < folders.length; index++) {
    const entry = mortal(folders.get(index));
    // Hooks are asked even about a name that says where it is.
    if (!searched && !(entry instanceof Referent)) continue;
    const path = entry instanceof Referent ? '' : pathIn(toText(entry), name);
    const found = entry instanceof Referent ? fromHook(entry, name, asked) : readModule(path);
    if (found) return found;
    if (path !== '' && isDenied()) return { denied: path };
  }
  return {};
}

function isDenied(): boolean {
  return interpreter.errno === host.EACCES || interpreter.errno === host.EMFILE;
}

function pathIn(folder: string, name: string): string {
  return `${folder}${folder.endsWith('/') ? '' : '/'}${name}`.replace(/^\.\/+/, '');
}
