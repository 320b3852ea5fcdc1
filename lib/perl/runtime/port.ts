// A port: a package written in TypeScript, as a description with no effect until it is installed.

import { PerlArray } from '../values/array.ts';
import { type AliasingFunction, Code, makeConstant, NativeBody } from '../values/code.ts';
import { nativeBody, type NativeFunction } from '../values/code.ts';
import { type Item, mortal } from '../values/counting.ts';
import type { Glob } from '../values/glob.ts';
import { constantScalar, Scalar } from '../values/scalar.ts';
import type { Stash } from '../values/stash.ts';
import type { Value } from '../values/value.ts';
import { requireModule } from './calls.ts';
import { deferSubs } from './deferred-subs.ts';
import { interpreter, mainStash } from './interpreter.ts';
import { ensureGlob, ensureStash, globIn, symbolRoot } from './symbols.ts';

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

/**
 * Defines many subs at once. Each is asked of `subNamed` only when the program wants it, and a
 * scalar stands for a constant.
 */
export function defineSubs(
  stash: Stash,
  names: string[],
  subNamed: (name: string) => NativeFunction | NativeSub | Scalar,
): void {
  const define = (code: Code, native = subNamed(code.name)): unknown =>
    native instanceof Scalar ? makeConstant(code, native) : setNativeBody(code, native);
  for (const name of deferSubs(stash, names, define)) {
    const native = subNamed(name);
    if (native instanceof Scalar) define(globIn(stash, name).ensureCode(), native);
    else defineSub(stash, name, native);
  }
}

/** A mortal anonymous sub. `held` lists the referents that `run` closes over. */
export function newCode(run: NativeFunction, held?: Item[]): Code {
  const code = mortal(new Code(interpreter.statement.stash, '__ANON__'));
  code.body = nativeBody(run, held);
  return code;
}

/** Has `fill` set up a variable once something looks for it. */
function whenWanted(stash: Stash, name: string, fill: (glob: Glob) => void): void {
  const make = (): void => fill(globIn(stash, name));
  if (!stash.symbols.defer(name, { make })) make();
}

function installSubs(stash: Stash, subs: NonNullable<Port['subs']>): void {
  const ordinary: string[] = [];
  for (const name in subs) {
    if (name[0] === '(' || name.includes('::')) defineSub(stash, name, subs[name]);
    else ordinary.push(name);
  }
  defineSubs(stash, ordinary, (name) => subs[name]);
}

function installExports(stash: Stash, { export: defaults, exportOk, exportTags }: Port): void {
  if (defaults) globIn(stash, 'EXPORT').array.pushAll(defaults);
  if (exportOk) whenWanted(stash, 'EXPORT_OK', ({ array }) => array.pushAll(exportOk));
  if (exportTags) {
    whenWanted(stash, 'EXPORT_TAGS', ({ hash }) => {
      for (const tag in exportTags) hash.set(tag, new PerlArray(exportTags[tag].slice()));
    });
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
  if (subs) installSubs(stash, subs);
  if (constants)
    defineSubs(stash, Object.keys(constants), (name) => constantScalar(constants[name]));
  for (const key in port.overload) defineSub(stash, `(${key}`, port.overload[key]);
  if (port.overload) defineSub(stash, '((', () => []);
  if (port.fallback !== undefined) {
    defineSub(stash, '()', () => []);
    globIn(stash, '()').scalar.set(port.fallback);
  }
  port.setup?.(stash);
}

/** Installs a top-level package that perl has from the start, once something looks for it. */
export function installWhenWanted(name: string, describe: () => Port): void {
  const make = (): void => {
    const { stash } = symbolRoot;
    symbolRoot.stash = mainStash;
    installPort(describe());
    symbolRoot.stash = stash;
  };
  if (!mainStash.symbols.defer(`${name}::`, { make })) make();
}
