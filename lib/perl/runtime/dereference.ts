// From a value to the variable that it refers to or, without `strict refs`, names.

import { PerlArray } from '../values/array.ts';
import { Code } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import { mortal, retain } from '../values/counting.ts';
import { Glob, GlobValue, IoReferent } from '../values/glob.ts';
import { PerlHash } from '../values/hash.ts';
import { hooks } from '../values/hooks.ts';
import { type Scalar, ScalarRef, UNDEF } from '../values/scalar.ts';
import { Referent, type Value } from '../values/value.ts';
import { autoloadFunction } from './calls.ts';
import { die } from './errors.ts';
import { hasHint, interpreter, type OpSite } from './interpreter.ts';
import { overloadDereference } from './overload.ts';
import { Hint } from './statement.ts';
import { ensureGlob, findGlob, symbolHooks } from './symbols.ts';

function resolve(key: string, value: Referent): Referent {
  return value.blessed && symbolHooks.dereferenceOverloaded
    ? overloadDereference(key, value)
    : value;
}

/** The glob that a defined value which is no reference is, or names. */
function namedGlob(value: Value, what: string): Glob {
  if (value instanceof GlobValue) return value.glob;
  if (value === undefined) die(`Can't use an undefined value as ${what} reference`);
  const name = toText(value);
  if (hasHint(Hint.StrictRefs)) {
    const shown = `"${name.slice(0, 32)}"${name.length > 32 ? '...' : ''}`;
    die(`Can't use string (${shown}) as ${what} ref while "strict refs" in use`);
  }
  return ensureGlob(name);
}

/** Whether undef may stand for an empty variable, as it may when reading without `strict refs`. */
function readsAsEmpty(value: Value, reading: OpSite | undefined): boolean {
  if (value !== undefined || reading === undefined || hasHint(Hint.StrictRefs)) return false;
  interpreter.op = reading;
  hooks.warnUninitialized();
  return true;
}

/** `@$value`. `reading` is given where it is only read. */
export function toArray(value: Value, reading?: OpSite): PerlArray {
  if (readsAsEmpty(value, reading)) return new PerlArray([]);
  if (!(value instanceof Referent)) return namedGlob(value, 'an ARRAY').array;
  const target = resolve('@{}', value);
  if (target instanceof PerlArray) return target;
  return globBehind(target)?.array ?? die('Not an ARRAY reference');
}

export function toHash(value: Value, reading?: OpSite): PerlHash {
  if (readsAsEmpty(value, reading)) return new PerlHash();
  if (!(value instanceof Referent)) return namedGlob(value, 'a HASH').hash;
  const target = resolve('%{}', value);
  if (target instanceof PerlHash) return target;
  return globBehind(target)?.hash ?? die('Not a HASH reference');
}

export function toScalar(value: Value, reading?: OpSite): Scalar {
  if (readsAsEmpty(value, reading)) return UNDEF;
  if (!(value instanceof Referent)) return namedGlob(value, 'a SCALAR').scalar;
  return resolve('${}', value).toScalarVariable();
}

/** The glob that a reference points to, directly or in a scalar. */
export function globBehind(referent: Referent): Glob | undefined {
  if (referent instanceof Glob) return referent;
  const held = referent instanceof ScalarRef ? referent.target.get() : undefined;
  return held instanceof GlobValue ? held.glob : undefined;
}

/** `*$value`. */
export function toGlob(value: Value): Glob {
  if (!(value instanceof Referent)) return namedGlob(value, 'a symbol');
  const target = resolve('*{}', value);
  if (!(target instanceof IoReferent)) return globBehind(target) ?? die('Not a GLOB reference');
  return globAround(target);
}

/** A mortal glob, for an IO object that is used as a handle. */
export function globAround(io: IoReferent): Glob {
  const glob = new Glob(undefined, '__ANONIO__');
  glob.slots.io = retain(io);
  return mortal(glob);
}

function codeOrGlob(value: Value, strict: boolean): Code | Glob {
  if (!(value instanceof Referent)) {
    const named = !strict && !(value instanceof GlobValue);
    return named ? ensureGlob(toText(value)) : namedGlob(value, 'a subroutine');
  }
  const target = resolve('&{}', value);
  if (target instanceof Code && !target.isFormat) return target;
  return globBehind(target) ?? die('Not a CODE reference');
}

/** The sub that `$value->()` calls. */
export function toCode(value: Value): Code {
  const found = codeOrGlob(value, true);
  return found instanceof Code ? found : calledCode(found);
}

export function calledCode(glob: Glob): Code {
  return glob.slots.code ?? autoloadFunction(glob.stash, glob.name);
}

/** `\&$value`, which `strict refs` allows and which declares the sub. */
export function toDeclaredCode(value: Value): Code {
  const found = codeOrGlob(value, false);
  return found instanceof Code ? found : found.ensureCode();
}

/** The sub that `defined &$value` looks at. */
export function toExistingCode(value: Value): Code | undefined {
  if (typeof value === 'string') return findGlob(value)?.code;
  const found = codeOrGlob(value, false);
  return found instanceof Code ? found : found.code;
}
