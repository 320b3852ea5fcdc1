// `tie`, `tied` and `untie`. Tied handles are served by the io layer, from `IoReferent.tied`.

import { type ArrayMagic, PerlArray } from '../values/array.ts';
import { Context } from '../values/code.ts';
import { toBoolean, toInteger, toText } from '../values/convert.ts';
import { type Item, mortal, release, retain } from '../values/counting.ts';
import { Glob, GlobValue } from '../values/glob.ts';
import { type HashMagic, PerlHash } from '../values/hash.ts';
import { ownedScalar, READ_ONLY_MESSAGE, Scalar, ScalarFlag } from '../values/scalar.ts';
import { type ScalarMagic, ScalarRef } from '../values/scalar.ts';
import type { Stash } from '../values/stash.ts';
import { Referent, type Value } from '../values/value.ts';
import { callCode, callMethod, callMethodOn, findMethodOrAutoload, invokeMethod } from './calls.ts';
import { loadCompanions } from './companions.ts';
import { die } from './errors.ts';
import { runtimeHooks } from './interpreter.ts';
import { findMethod } from './mro.ts';
import { onScopeExit, restoreTo, saveStack } from './save-stack.ts';
import { findStash } from './symbols.ts';
import { warnIf } from './warnings.ts';

export type Tieable = Scalar | PerlArray | PerlHash | Glob;

abstract class Tie {
  constructor(readonly object: Scalar) {}

  call(method: string): Value {
    return callMethodOn([this.object], method, Context.Scalar) as Value;
  }

  callWith(method: string, argument: Value): Value {
    return callMethodOn([this.object, mortal(argument)], method, Context.Scalar) as Value;
  }

  store(key: Value, value: Value): void {
    callMethodOn([this.object, mortal(key), mortal(value)], 'STORE', Context.Scalar);
  }

  fetch(key: Value): Value {
    return this.callWith('FETCH', key);
  }

  exists(key: Value): boolean {
    return toBoolean(this.callWith('EXISTS', key));
  }

  delete(key: Value): Value {
    return this.callWith('DELETE', key);
  }

  get stash(): Stash | undefined {
    const object = this.object.get();
    return object instanceof Referent ? object.blessed : undefined;
  }

  can(method: string): boolean {
    return this.stash !== undefined && findMethodOrAutoload(this.stash, method) !== undefined;
  }

  canDelete(): boolean {
    return this.can('EXISTS') && this.can('DELETE');
  }

  free(): void {
    release(this.object);
  }
}

class TiedScalar extends Tie implements ScalarMagic {
  get(scalar: Scalar): Value {
    const value = this.callPlainly(scalar, 'FETCH', [this.object]);
    scalar.setPlain(value);
    return value;
  }

  set(scalar: Scalar, value: Value): void {
    scalar.setPlain(value);
    this.callPlainly(scalar, 'STORE', [this.object, mortal(value)]);
  }

  /** Inside its own FETCH or STORE, the variable is an ordinary one. */
  private callPlainly(scalar: Scalar, method: string, args: Item[]): Value {
    const mark = saveStack.length;
    scalar.flags &= ~ScalarFlag.Magic;
    onScopeExit(() => {
      if (scalar.magic) scalar.flags |= ScalarFlag.Magic;
    });
    const value = callMethodOn(args, method, Context.Scalar) as Value;
    restoreTo(mark);
    return value;
  }
}

export class TiedArray extends Tie implements ArrayMagic {
  size(): number {
    const size = toInteger(this.call('FETCHSIZE'));
    return size < 0 ? die('FETCHSIZE returned a negative value') : size;
  }

  resize = (size: number): void => void this.callWith('STORESIZE', size);
  push = (values: Value[]): void => void callMethod(this.object, 'PUSH', values);
  unshift = (values: Value[]): void => void callMethod(this.object, 'UNSHIFT', values);
  pop = (): Value => this.call('POP');
  shift = (): Value => this.call('SHIFT');

  assign(values: Value[]): void {
    values.forEach(mortal);
    // CLEAR may free the array, and this with it.
    mortal(this.object);
    this.call('CLEAR');
    if (values.length > 0) this.callWith('EXTEND', values.length);
    values.forEach((value, index) => this.store(index, value));
  }

  negativeIndices(): boolean {
    return toBoolean(this.stash?.symbols.get('NEGATIVE_INDICES')?.scalar.get());
  }
}

class TiedHash extends Tie implements HashMagic {
  private lastKey: Value = undefined;

  clear(): void {
    this.rewind();
    this.call('CLEAR');
  }

  rewind(): void {
    release(this.lastKey);
    this.lastKey = undefined;
  }

  nextKey(): Value {
    const key =
      this.lastKey === undefined ? this.call('FIRSTKEY') : this.callWith('NEXTKEY', this.lastKey);
    this.rewind();
    return (this.lastKey = retain(key));
  }

  scalar(): Value {
    if (this.stash && findMethod(this.stash, 'SCALAR')) return this.call('SCALAR');
    return this.lastKey !== undefined || this.call('FIRSTKEY') !== undefined ? 1 : 0;
  }
}

function constructorName(variable: Tieable): string {
  if (variable instanceof Scalar) return 'TIESCALAR';
  return variable instanceof Glob ? 'TIEHANDLE' : `TIE${variable.type}`;
}

function construct(method: string, [invocant, ...args]: Item[]): Value {
  const name = invocant instanceof Scalar ? invocant.get() : invocant;
  if (name instanceof Referent && name.blessed) return callMethod(name, method, args);
  const text =
    name instanceof GlobValue
      ? name.glob.fullName.replace(/^main::/, '')
      : toText(name ?? '') || 'main';
  const stash = findStash(text);
  const code = stash && findMethodOrAutoload(stash, method);
  if (code) return callCode(code, [name, ...args], Context.Scalar) as Value;
  if (loadCompanions(stash ?? text)) return construct(method, [name, ...args]);
  const isHandle = name instanceof GlobValue;
  const hint =
    stash || isHandle || name instanceof Referent ? '' : ` (perhaps you forgot to load "${text}"?)`;
  die(`Can't locate object method "${method}" via package "${text}"${hint}`);
}

/** A scalar that is an alias of a glob, as in `for my $handle (*STDIN)`, stands for the handle. */
function tieTarget(written: Tieable): Tieable {
  if (written instanceof PerlHash && written.magic?.passesKeysOn) return written.behindMagic;
  const held = written instanceof Scalar && written.magic?.type === 'GLOB' && written.get();
  return held instanceof GlobValue ? held.glob : written;
}

/** `args` starts with the class. */
export function tie(written: Tieable, args: Item[]): Value {
  const variable = tieTarget(written);
  const object = construct(constructorName(variable), args);
  if (object instanceof Referent && object.blessed) tieTo(variable, object);
  return object;
}

export function tieTo(variable: Tieable, object: Referent): void {
  if (object === variable && !(variable instanceof Glob)) {
    die('Self-ties of arrays and hashes are not supported');
  }
  const holder = ownedScalar(object);
  const held = variable instanceof Glob ? variable.slots.io : undefined;
  // `\do { local *FH }` is a scalar that holds the glob.
  const copy = object instanceof ScalarRef ? object.target.value : undefined;
  const behind = copy instanceof GlobValue ? copy.glob : object;
  const isSelfTie =
    (object instanceof ScalarRef && object.target === variable) ||
    behind === variable ||
    object === held ||
    (behind instanceof Glob && !!held && behind.slots.io === held);
  if (variable instanceof Scalar) {
    if (variable.readOnly) die(READ_ONLY_MESSAGE);
    variable.setMagic(new TiedScalar(holder));
  } else if (variable instanceof PerlArray) {
    variable.setMagic(new TiedArray(holder));
  } else if (variable instanceof PerlHash) {
    variable.setMagic(new TiedHash(holder));
    variable.rewind();
  } else {
    if (!variable.slots.io) variable.setIo(runtimeHooks.newIo());
    setHandleTie(variable, holder);
  }
  if (isSelfTie) holder.weaken();
}

function setHandleTie(glob: Glob, holder: Scalar | undefined): void {
  const { io } = glob.slots;
  if (!io) return;
  const old = io.tied;
  io.tied = holder;
  release(old);
}

/** The scalar that holds the object which a variable is tied to. */
export function tiedObject(written: Tieable): Scalar | undefined {
  const variable = tieTarget(written);
  if (variable instanceof Glob) return variable.slots.io?.tied;
  return variable.magic instanceof Tie ? variable.magic.object : undefined;
}

export function untie(written: Tieable): void {
  const variable = tieTarget(written);
  const holder = tiedObject(variable);
  if (!holder) return;
  const object = holder.get();
  if (object instanceof Referent && object.blessed) {
    // A glob that is its own object is also held by the operand.
    const others = object.refs - (object === variable ? 2 : 1);
    if (findMethod(object.blessed, 'UNTIE')) {
      invokeMethod(holder, 'UNTIE', others > 0 ? [others] : [], Context.Void);
    } else if (others > 0) {
      warnIf('untie', `untie attempted while ${others} inner references still exist`);
    }
  }
  if (variable instanceof PerlHash) variable.rewind();
  if (variable instanceof Glob) setHandleTie(variable, undefined);
  else variable.setMagic(undefined);
}
