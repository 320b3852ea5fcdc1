// Calling subs and methods, with AUTOLOAD.

import { Code, Context, NativeBody, type Result } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import { type Item, mortal } from '../values/counting.ts';
import { Glob, GlobValue } from '../values/glob.ts';
import { type Scalar, ScalarRef, valueOf } from '../values/scalar.ts';
import type { Autoload, Stash } from '../values/stash.ts';
import { Referent, stringOf, type Value } from '../values/value.ts';
import { loadCompanion, loadCompanions } from './companions.ts';
import { die } from './errors.ts';
import { interpreter, mainStash, runtimeHooks } from './interpreter.ts';
import { classCache, findMethod, findSuperMethod } from './mro.ts';
import { ensureStash, findGlob, findStash, globIn, symbolRoot } from './symbols.ts';

/** `args` must be a fresh list. Pass a Scalar for an argument that the sub may change. */
export function callCode(code: Code, args: Item[], context: Context): Result {
  const { body } = code;
  return body !== undefined
    ? body.call(code, args, context)
    : callCode(resolveStub(code), args, context);
}

export function callScalar(code: Code, args: Item[]): Value {
  return callCode(code, args, Context.Scalar) as Value;
}

export function callList(code: Code, args: Item[]): Value[] {
  return listOf(callCode(code, args, Context.List));
}

export function listOf(result: Result): Value[] {
  return Array.isArray(result) ? result : [result];
}

/** What to run in place of a sub with no body. */
export function resolveStub(code: Code): Code {
  const { home, name } = code;
  if (code.isLexical) die(`Undefined subroutine &${name} called`);
  if (!home || name === '__ANON__') die('Undefined subroutine called');
  const current = home.symbols.get(name)?.code;
  return current?.body ? current : autoloadFunction(home, name);
}

/** What calling a glob with no sub runs. */
export function autoloadFunction(stash: Stash | undefined, name: string): Code {
  if (!stash) die(`Undefined subroutine &__ANON__::${name} called`);
  const known = (classCache(stash).autoloads ??= new Map<string, Autoload>());
  let autoload = known.get(name);
  if (autoload === undefined) {
    const loaded =
      !findMethod(stash, 'AUTOLOAD') && loadCompanion(stash.displayName)
        ? stash.symbols.get(name)?.code
        : undefined;
    if (loaded?.body) return loaded;
    known.set(name, (autoload = findFunctionAutoload(stash, name)));
  }
  autoload.variable.scalar.set(autoload.fullName);
  return autoload.code;
}

function findFunctionAutoload(stash: Stash, name: string): Autoload {
  const fullName = `${stash.displayName}::${name}`;
  const code = findMethod(stash, 'AUTOLOAD');
  if (!code?.body) die(`Undefined subroutine &${fullName} called`);
  if (stash.symbols.get('AUTOLOAD')?.code !== code) {
    die(`Use of inherited AUTOLOAD for non-method ${fullName}() is no longer allowed`);
  }
  return { code, variable: globIn(code.home ?? stash, 'AUTOLOAD'), fullName: stringOf(fullName) };
}

export function prepareAutoload(autoload: Code, fullName: string): Code {
  if (autoload.home) globIn(autoload.home, 'AUTOLOAD').scalar.set(stringOf(fullName));
  return autoload;
}

/** The method, or AUTOLOAD made ready to stand in for it. */
export function findMethodOrAutoload(stash: Stash, name: string): Code | undefined {
  return withAutoload(findMethod(stash, name), stash, name, false);
}

function withAutoload(
  method: Code | undefined,
  stash: Stash,
  name: string,
  isSuper: boolean,
): Code | undefined {
  if (method?.body) return method;
  // A declared method is autoloaded by the class that declared it.
  if (method?.home) {
    const current = method.home.symbols.get(method.name)?.code;
    const autoload = findMethod(method.home, 'AUTOLOAD');
    if (current?.body) return current;
    return autoload?.body ? prepareAutoload(autoload, method.fullName) : method;
  }
  if (name === 'import' || name === 'unimport') return undefined;
  const autoload = (isSuper ? findSuperMethod : findMethod)(stash, 'AUTOLOAD');
  if (!autoload?.body) return method;
  return prepareAutoload(autoload, `${stash.displayName}${isSuper ? '::SUPER' : ''}::${name}`);
}

/** The class that a method is looked for in, or its name if there is no such package. */
function classOf(args: Item[], invocant: Value, name: string): Stash | string {
  if (invocant instanceof Referent && invocant.blessed) return invocant.blessed;
  if (invocant === undefined) die(`Can't call method "${name}" on an undefined value`);
  const held = invocant instanceof ScalarRef ? invocant.target.value : invocant;
  let handle = held instanceof GlobValue ? held.glob : held instanceof Glob ? held : undefined;
  if (!handle && !(invocant instanceof Referent)) {
    const text = toText(invocant);
    if (text === '') die(`Can't call method "${name}" without a package or object reference`);
    const stash = findStash(text);
    handle = findGlob(text);
    if (!handle?.slots.io) return stash ?? text;
  }
  const stash = handle?.slots.io?.blessed;
  if (!stash) {
    const fault = invocant instanceof Referent ? 'on unblessed' : 'without a package or object';
    die(`Can't call method "${name}" ${fault} reference`);
  }
  if (!(invocant instanceof Referent)) args[0] = mortal(handle);
  return stash;
}

/** The sub that `$invocant->name` runs. `args[0]` is the invocant, and may be replaced. */
export function resolveMethod(args: Item[], invocant: Value, written: string): Code {
  const stash = invocant instanceof Referent ? invocant.blessed : undefined;
  const known = stash && classCache(stash).methods.get(written);
  return known?.body ? known : lookUpMethod(args, invocant, written);
}

function lookUpMethod(args: Item[], invocant: Value, written: string): Code {
  const qualified = written.includes("'") ? written.replaceAll("'", '::') : written;
  const cut = qualified.includes(':') ? qualified.lastIndexOf('::') : -1;
  const name = cut < 0 ? written : qualified.slice(cut + 2);
  let start = classOf(args, invocant, name);
  const qualifier = cut < 0 ? '' : qualified.slice(0, cut);
  const isSuper = qualifier === 'SUPER' || qualifier.endsWith('::SUPER');
  if (qualifier === 'SUPER') {
    start = interpreter.statement.stash;
  } else if (cut >= 0) {
    const packageName = isSuper ? qualifier.slice(0, -7) : qualifier;
    start = findStash(packageName) ?? packageName;
  }
  const method =
    typeof start === 'string'
      ? universalMethod(start, name)
      : withAutoload((isSuper ? findSuperMethod : findMethod)(start, name), start, name, isSuper);
  if (method) return method;
  const isOptional = name === 'import' || name === 'unimport';
  if (!isOptional && loadCompanions(start)) return lookUpMethod(args, invocant, written);
  return missingMethod(start, name);
}

/** What a class with no package can still do. */
function universalMethod(className: string, name: string): Code | undefined {
  const universal = ensureStash('UNIVERSAL');
  const method = findMethod(universal, name);
  if (method || name === 'import' || name === 'unimport') return method;
  const autoload = findMethod(universal, 'AUTOLOAD');
  return autoload?.body && prepareAutoload(autoload, `${className}::${name}`);
}

function missingMethod(start: Stash | string, name: string): Code {
  if (name === 'import' || name === 'unimport') {
    const ignore = new Code(undefined, name);
    ignore.body = new NativeBody(() => []);
    return ignore;
  }
  if (typeof start !== 'string' && start.name === undefined) {
    die("Can't use anonymous symbol table for method lookup");
  }
  const className = typeof start === 'string' ? start : start.displayName;
  if (className === 'IO::File' && typeof start !== 'string' && symbolRoot.stash === mainStash) {
    runtimeHooks.requireFile('IO/File.pm');
    const method = findMethod(start, name);
    if (method) return method;
  }
  const hint = typeof start === 'string' ? ` (perhaps you forgot to load "${start}"?)` : '';
  die(`Can't locate object method "${name}" via package "${className}"${hint}`);
}

/** `$invocant->name(@args)`. */
export function invokeMethod(invocant: Item, name: string, args: Item[], context: Context): Result {
  return callMethodOn([invocant, ...args], name, context);
}

/** The same with the invocant first in `all`, which must be a fresh list. */
export function callMethodOn(all: Item[], name: string, context: Context): Result {
  const { op } = interpreter;
  const result = callCode(resolveMethod(all, valueOf(all[0]), name), all, context);
  interpreter.op = op;
  return result;
}

/** In scalar context. */
export function callMethod(invocant: Value | Scalar, name: string, args: Item[] = []): Value {
  return invokeMethod(invocant, name, args, Context.Scalar) as Value;
}

export function callMethodList(invocant: Value | Scalar, name: string, args: Item[] = []): Value[] {
  return listOf(invokeMethod(invocant, name, args, Context.List));
}

/** `require Some::Module`. */
export function requireModule(name: string): Value {
  return runtimeHooks.requireFile(`${name.replaceAll('::', '/')}.pm`);
}
