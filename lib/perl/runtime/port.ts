// A port: a package written in TypeScript, as a description with no effect until it is installed.

import { type AliasingFunction, Code, makeConstant, NativeBody } from '../values/code.ts';
import { nativeBody, type NativeFunction } from '../values/code.ts';
import { newArray } from '../values/array.ts';
import { type Item, mortal } from '../values/counting.ts';
import { constantScalar } from '../values/scalar.ts';
import type { Stash } from '../values/stash.ts';
import type { Value } from '../values/value.ts';
import { requireModule } from './calls.ts';
import { deferSubs } from './deferred-subs.ts';
import { interpreter } from './interpreter.ts';
import { ensureGlob, ensureStash, globIn } from './symbols.ts';

export { importDeferredSubs } from './deferred-subs.ts';

const NOTHING_HELD: Item[] = [];

export interface NativeSub {
  prototype: string | undefined;
  body: NativeBody;
}

/** A sub with a prototype. One without can be written as a bare function. */
export function sub(prototype: string | undefined, run: NativeFunction): NativeSub {
  return { prototype, body: nativeBody(run) };
}

/** A sub that gets Items, in order to change its arguments or to look at the variables. */
export function aliasingSub(prototype: string | undefined, run: AliasingFunction): NativeSub {
  return { prototype, body: new NativeBody(run) };
}

export interface Port {
  package: string;
  version?: string;
  /** Modules to load first. */
  requires?: string[];
  /** Parent classes. They are not loaded unless `requires` names them. */
  isa?: string[];
  /** With any of these three, the package inherits from Exporter. */
  export?: string[];
  exportOk?: string[];
  exportTags?: Record<string, string[]>;
  subs?: Record<string, NativeFunction | NativeSub>;
  constants?: Record<string, Value>;
  /** First values of package scalars, by name without the sigil. */
  scalars?: Record<string, Value>;
  /** As for `use overload`; each handler gets the two operands and whether they were swapped. */
  overload?: Record<string, NativeFunction>;
  fallback?: boolean;
  /** Anything else, run last. */
  setup?(stash: Stash): void;
}

/** A port file's default export is one of these, or a list of them for several packages. */
export function definePort(port: Port): Port {
  return port;
}

function setNativeBody(code: Code, native: NativeFunction | NativeSub): void {
  const isBare = typeof native === 'function';
  code.prototype = isBare ? undefined : native.prototype;
  code.body = isBare ? nativeBody(native, NOTHING_HELD) : native.body;
}

/** Defines or replaces a sub. `name` may be qualified. */
export function defineSub(stash: Stash, name: string, native: NativeFunction | NativeSub): Code {
  const glob = name.includes('::') ? ensureGlob(name) : globIn(stash, name);
  const code =
    glob.code && !glob.code.body ? glob.code : glob.setCode(new Code(glob.stash, glob.name));
  setNativeBody(code, native);
  glob.mentions = 2;
  return code;
}

/** `defineSub` for many at once. Each is asked of `subNamed` only when the program wants it. */
export function defineSubs(
  stash: Stash,
  names: string[],
  subNamed: (name: string) => NativeFunction | NativeSub,
): void {
  const isOrdinary = (name: string): boolean => name[0] !== '(' && !name.includes('::');
  const define = (code: Code): void => setNativeBody(code, subNamed(code.name));
  const taken = deferSubs(stash, names.filter(isOrdinary), define);
  for (const name of taken.concat(names.filter((it) => !isOrdinary(it))))
    defineSub(stash, name, subNamed(name));
}

/** A mortal anonymous sub. `held` lists the referents that `run` closes over. */
export function newCode(run: NativeFunction, held?: Item[]): Code {
  const code = mortal(new Code(interpreter.statement.stash, '__ANON__'));
  code.body = nativeBody(run, held);
  return code;
}

/** As `defineSubs`, for constants. */
export function defineConstants(
  stash: Stash,
  names: string[],
  valueNamed: (name: string) => Value,
): void {
  const define = (code: Code, name = code.name): Code =>
    makeConstant(code, constantScalar(valueNamed(name)));
  for (const name of deferSubs(stash, names, define))
    define(globIn(stash, name).ensureCode(), name);
}

function installExports(stash: Stash, port: Port): void {
  if (port.export) globIn(stash, 'EXPORT').array.pushAll(port.export);
  if (port.exportOk) globIn(stash, 'EXPORT_OK').array.pushAll(port.exportOk);
  for (const tag in port.exportTags) {
    globIn(stash, 'EXPORT_TAGS').hash.set(tag, newArray([...port.exportTags[tag]]));
  }
  requireModule('Exporter');
  globIn(stash, 'ISA').array.push('Exporter');
}

export function installPort(port: Port): void {
  port.requires?.forEach(requireModule);
  const stash = ensureStash(port.package);
  const scalars = port.version ? { VERSION: port.version, ...port.scalars } : port.scalars;
  for (const name in scalars) {
    const glob = globIn(stash, name);
    glob.mentions = 2;
    // As with `$Foo::Bar //= ...`, a setting made before the module was loaded stands.
    if (name === 'VERSION' || glob.scalar.get() === undefined) glob.scalar.set(scalars[name]);
  }
  if (port.isa) globIn(stash, 'ISA').array.assign([...port.isa]);
  if (port.export || port.exportOk || port.exportTags) installExports(stash, port);
  const { subs, constants } = port;
  if (subs) defineSubs(stash, Object.keys(subs), (name) => subs[name]);
  if (constants) defineConstants(stash, Object.keys(constants), (name) => constants[name]);
  for (const key in port.overload) defineSub(stash, `(${key}`, port.overload[key]);
  if (port.overload) defineSub(stash, '((', () => []);
  if (port.fallback !== undefined) {
    defineSub(stash, '()', () => []);
    globIn(stash, '()').scalar.set(port.fallback);
  }
  port.setup?.(stash);
}
