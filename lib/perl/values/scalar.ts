// A scalar variable. A plain one has no flags, and reading or writing it tests one word; all that
// is unusual (tie, special variables, read-only, weak, `pos`, the buffer form) sets a flag.

import { ByteBuffer, type ByteStore } from './byte-buffer.ts';
import { type Item, mortal, release, retain } from './counting.ts';
import type { Glob } from './glob.ts';
import { hooks } from './hooks.ts';
import { LONG_LIST, sizedList } from './lists.ts';
import type { Stash } from './stash.ts';
import { Referent, VString, type ReferentExtra, type Value } from './value.ts';

export const enum ScalarFlag {
  Magic = 1,
  Buffer = 2,
  ReadOnly = 4,
  Weak = 8,
  Pos = 16,
  /** It has a ScalarRef. */
  Referenced = 32,
  SlowGet = Magic | Buffer,
  SlowSet = Magic | Buffer | ReadOnly | Weak | Pos,
}

/** What stands behind a tied or special variable, or an lvalue such as `substr(...)`. */
export interface ScalarMagic {
  /** `scalar.value` is the magic's to use, through `setPlain`. */
  get(scalar: Scalar): Value;
  set(scalar: Scalar, value: Value): void;
  /** Called when the scalar is freed or the magic removed. */
  free?(): void;
  /** For an element that was passed before it existed: the real one, if it exists by now. */
  standsFor?(create: boolean): Scalar | undefined;
  /** The glob that the scalar stands for, as `$$globref` does. */
  glob?: Glob;
  /** What `reftype` gives, if not SCALAR. */
  type?: string;
  /** Lets `substr`, `index`, `vec`, `length` and patterns work without reading the whole. */
  bytes?: ByteStore;
  /** Stands in for `local`, and returns what undoes it. By default the value is saved and reset. */
  localize?(scalar: Scalar): () => void;
}

class ScalarExtra {
  magic: ScalarMagic | undefined = undefined;
  buffer: ByteBuffer | undefined = undefined;
  reference: ScalarRef | undefined = undefined;
  pos = -1;
  posAfterEmptyMatch = false;
}

export const READ_ONLY_MESSAGE = 'Modification of a read-only value attempted';

export class Scalar {
  /** Use `get` and `set`. */
  value: Value;
  refs = 1;
  flags = 0;
  extra: ScalarExtra | undefined = undefined;

  /** Takes over a count on `value`, and starts with one count, which is its creator's. */
  constructor(value: Value) {
    this.value = value;
  }

  get(): Value {
    return (this.flags & ScalarFlag.SlowGet) === 0 ? this.value : this.getSlowly();
  }

  private getSlowly(): Value {
    const { magic, buffer } = this.extra as ScalarExtra;
    if (magic !== undefined) return magic.get(this);
    return buffer && (buffer.whole ??= buffer.read(0, buffer.length));
  }

  set(value: Value): void {
    if ((this.flags & ScalarFlag.SlowSet) !== 0) return this.setSlowly(value);
    const old = this.value;
    if (typeof value === 'object') value.refs++;
    this.value = value;
    if (typeof old === 'object' && --old.refs === 0) old.free();
  }

  private setSlowly(value: Value): void {
    if (this.flags & ScalarFlag.ReadOnly) hooks.die(READ_ONLY_MESSAGE);
    const extra = this.extra;
    if (extra !== undefined) {
      extra.pos = -1;
      extra.buffer = undefined;
      this.flags &= ~(ScalarFlag.Pos | ScalarFlag.Buffer);
      if (extra.magic !== undefined) return extra.magic.set(this, value);
    }
    this.setPlain(value);
  }

  /** Stores past any magic. */
  setPlain(value: Value): void {
    const old = this.value;
    this.value = retain(value);
    if ((this.flags & ScalarFlag.Weak) === 0) return release(old);
    this.flags &= ~ScalarFlag.Weak;
    (old as Referent).extra?.weakHolders?.delete(this);
  }

  private ensureExtra(): ScalarExtra {
    return (this.extra ??= new ScalarExtra());
  }

  get readOnly(): boolean {
    return (this.flags & ScalarFlag.ReadOnly) !== 0;
  }

  set readOnly(on: boolean) {
    this.flags = on ? this.flags | ScalarFlag.ReadOnly : this.flags & ~ScalarFlag.ReadOnly;
  }

  get magic(): ScalarMagic | undefined {
    return this.extra?.magic;
  }

  setMagic(magic: ScalarMagic | undefined): this {
    this.leaveBufferForm();
    const extra = this.ensureExtra();
    const old = extra.magic;
    extra.magic = magic;
    this.flags = magic ? this.flags | ScalarFlag.Magic : this.flags & ~ScalarFlag.Magic;
    old?.free?.();
    return this;
  }

  /** `pos` as an offset into the text, or -1. Assigning to the scalar resets it. */
  getPos(): number {
    return this.extra === undefined ? -1 : this.extra.pos;
  }

  get posAfterEmptyMatch(): boolean {
    return this.extra !== undefined && this.extra.pos >= 0 && this.extra.posAfterEmptyMatch;
  }

  setPos(offset: number, afterEmptyMatch: boolean): void {
    if (offset < 0 && this.extra === undefined) return;
    const extra = this.ensureExtra();
    extra.pos = offset;
    extra.posAfterEmptyMatch = afterEmptyMatch;
    this.flags |= ScalarFlag.Pos;
  }

  /** The bytes, if the scalar is in buffer form or its magic has them. */
  get byteStore(): ByteStore | undefined {
    if ((this.flags & ScalarFlag.SlowGet) === 0) return undefined;
    const extra = this.extra as ScalarExtra;
    return extra.buffer ?? extra.magic?.bytes;
  }

  /** Switches a writable byte string to buffer form, which lasts until the next `set`. */
  enterBufferForm(): ByteStore | undefined {
    if (this.flags & ScalarFlag.ReadOnly) return undefined;
    if (this.flags & ScalarFlag.Pos) this.setPos(-1, false);
    if (this.flags & ScalarFlag.SlowGet || typeof this.value !== 'string') return this.byteStore;
    const buffer = (this.ensureExtra().buffer = new ByteBuffer(this.value));
    this.value = undefined;
    this.flags |= ScalarFlag.Buffer;
    return buffer;
  }

  leaveBufferForm(): void {
    if ((this.flags & ScalarFlag.Buffer) === 0) return;
    this.value = this.get();
    this.flags &= ~ScalarFlag.Buffer;
    this.ensureExtra().buffer = undefined;
  }

  get isWeak(): boolean {
    return (this.flags & ScalarFlag.Weak) !== 0;
  }

  /** The scalar must hold a strong reference. */
  weaken(): void {
    const target = this.value as Referent;
    this.flags |= ScalarFlag.Weak;
    (target.ensureExtra().weakHolders ??= new Set()).add(this);
    release(target);
  }

  unweaken(): void {
    if (this.isWeak) this.setPlain(this.value);
  }

  loseWeakTarget(): void {
    this.flags &= ~ScalarFlag.Weak;
    this.value = undefined;
  }

  /** The value of `\$scalar`. */
  get reference(): ScalarRef {
    this.flags |= ScalarFlag.Referenced;
    return (this.ensureExtra().reference ??= new ScalarRef(this));
  }

  free(): void {
    if (this.flags !== 0) return this.freeFlagged();
    const { value } = this;
    if (value instanceof Referent) this.value = undefined;
    release(value);
  }

  private freeFlagged(): void {
    const reference = this.extra?.reference;
    if (reference === undefined) this.dispose();
    else if (reference.refs === 0) reference.free();
  }

  dispose(): void {
    if (this.flags & ScalarFlag.Magic) this.setMagic(undefined);
    if (typeof this.value === 'object') this.setPlain(undefined);
  }
}

/** A reference to a scalar. The two are one referent, which lives while either has a count. */
export class ScalarRef extends Referent {
  refs = 0;
  blessed: Stash | undefined = undefined;
  extra: ReferentExtra | undefined = undefined;

  constructor(readonly target: Scalar) {
    super();
  }

  get type(): string {
    const { value, magic } = this.target;
    if (magic?.type) return magic.type;
    if (value instanceof Referent) return 'REF';
    if (value instanceof VString) return 'VSTRING';
    if (typeof value === 'object' && 'regex' in value) return 'REGEXP';
    return typeof value === 'object' && 'glob' in value ? 'GLOB' : 'SCALAR';
  }

  override toScalarVariable(): Scalar {
    return this.target;
  }

  /** A mortal reference to a copy of the scalar, in the same class. */
  copy(): ScalarRef {
    const copy = mortal(newScalar(this.target.get()).reference);
    copy.blessed = this.blessed;
    return copy;
  }

  override isAlive(): boolean {
    return this.refs > 0 || this.target.refs > 0;
  }

  override free(): void {
    if (this.target.refs <= 0) super.free();
  }

  dispose(): void {
    this.target.dispose();
  }
}

/** A scalar with one count, which the caller must store somewhere or release. */
export function ownedScalar(value: Value): Scalar {
  return new Scalar(retain(value));
}

/** A scalar that lasts until the end of the statement, unless something else takes hold of it. */
export function newScalar(value?: Value): Scalar {
  const scalar = ownedScalar(value);
  scalar.refs = 0;
  return mortal(scalar);
}

const IMMORTAL_REFS = 1 << 29;

/** A read-only scalar that is never freed: a literal, or a constant. */
export function constantScalar(value: Value): Scalar {
  const scalar = ownedScalar(value);
  scalar.refs = IMMORTAL_REFS;
  scalar.flags = ScalarFlag.ReadOnly;
  return scalar;
}

export const UNDEF = constantScalar(undefined);
export const YES = constantScalar(true);
export const NO = constantScalar(false);
/** Marks an element that does not exist. It reads as undef like any other scalar. */
export const HOLE = constantScalar(undefined);

/** The value of an item. */
export function valueOf(item: Item): Value {
  if (!(item instanceof Scalar)) return item;
  return (item.flags & ScalarFlag.SlowGet) === 0 ? item.value : item.get();
}

/** A fresh list of the values, from the index `first` on. */
export function valuesOf(items: Item[], first = 0): Value[] {
  const length = items.length - first;
  if (length < LONG_LIST) {
    const values = sizedList<Value>(length > 0 ? length : 0);
    for (let i = 0; i < length; i++) values[i] = valueOf(items[first + i]);
    return values;
  }
  const values = items.slice(first);
  for (let i = 0; i < length; i++) {
    const item = values[i];
    if (item instanceof Scalar) values[i] = item.get();
  }
  return values as Value[];
}

/** The item's own scalar, or a temporary one around a bare value. */
export function scalarOf(item: Item): Scalar {
  if (item instanceof Scalar) return item;
  return typeof item === 'object' ? newScalar(item) : new Scalar(item);
}
