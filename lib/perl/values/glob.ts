// A typeglob: a name, and a set of slots that several globs may share.

import { ArrayFlag, PerlArray } from './array.ts';
import { Code } from './code.ts';
import { mortal, release, retain } from './counting.ts';
import { symbolTables } from './generation.ts';
import { PerlHash } from './hash.ts';
import { hooks } from './hooks.ts';
import { type Numeric, parseNumber } from './numbers.ts';
import { newScalar, Scalar } from './scalar.ts';
import type { Stash } from './stash.ts';
import {
  Boxed,
  Referent,
  stringOf,
  textOf,
  type ReferentExtra,
  type StringValue,
  type Value,
} from './value.ts';

let subChanges = 0;

/** Empties the method caches, but leaves what is known of packages and their parents. */
export function noteSubChange(stash: Stash | undefined): void {
  symbolTables.generation++;
  subChanges++;
  if (stash) stash.revision++;
}

/** Moves on with every change to the symbol tables except those that only concern subs. */
export function hierarchyGeneration(): number {
  return symbolTables.generation - subChanges;
}

/** What the IO slot holds. The io layer has the concrete class. */
export abstract class IoReferent extends Referent {
  refs = 0;
  blessed: Stash | undefined = undefined;
  extra: ReferentExtra | undefined = undefined;
  /** Holds the object that the handle is tied to. Release it in `dispose`. */
  tied: Scalar | undefined = undefined;

  get type(): string {
    return 'IO';
  }
}

export class GlobSlots {
  refs = 1;
  scalar = new Scalar(undefined);
  array: PerlArray | undefined = undefined;
  hash: PerlHash | undefined = undefined;
  code: Code | undefined = undefined;
  io: IoReferent | undefined = undefined;
  format: Code | undefined = undefined;
  /** Whether the program has named the scalar. Until then perl has none, which shows through B. */
  isScalarNamed = false;

  /** `owner` is the glob that they were made for, whose name an alias prints. */
  constructor(readonly owner: Glob) {}

  release(): void {
    if (--this.refs > 0) return;
    const held = [this.scalar, this.array, this.hash, this.io, this.code, this.format];
    if (this.code !== undefined) noteSubChange(undefined);
    this.scalar = new Scalar(undefined);
    this.array = this.hash = this.io = this.code = this.format = undefined;
    held.forEach(release);
  }

  /** Whether one glob has them, and has put nothing but a handle in them. */
  get holdOnlyIo(): boolean {
    const { scalar } = this;
    if (this.refs > 1 || scalar.refs > 1 || scalar.flags !== 0) return false;
    return (scalar.value ?? this.array ?? this.hash ?? this.code ?? this.format) === undefined;
  }
}

/** The slots that were assigned from another package, which `strict` and overriding look at. */
export const enum Imported {
  Scalar = 1,
  Array = 2,
  Hash = 4,
  Code = 8,
  All = 15,
}

export class Glob extends Referent {
  refs = 0;
  blessed: Stash | undefined = undefined;
  extra: ReferentExtra | undefined = undefined;
  slots: GlobSlots;
  imported = 0;
  /** For "used only once": 0 until the parser meets it, and 2 once it needs no warning. */
  mentions = 0;
  /** Whether compiled code names it: see `bindGlob`. */
  bound = false;
  /** Set from `local *name` until the assignment that goes with it. */
  isIntroduced = false;
  /** What its stash shows instead, where perl would not have made a glob yet: stash-entries.ts. */
  shorthand: Value = undefined;

  constructor(
    public stash: Stash | undefined,
    public name: string,
    slots?: GlobSlots,
  ) {
    super();
    this.slots = slots ?? new GlobSlots(this);
  }

  get type(): string {
    return 'GLOB';
  }

  get fullName(): string {
    return `${this.stash?.displayName ?? '__ANON__'}::${this.name}`;
  }

  get scalar(): Scalar {
    return this.slots.scalar;
  }

  /** Made on first use, as is `hash`. To look without making one, see `existingArray` and `slots`. */
  get array(): PerlArray {
    return this.existingArray() ?? this.setArray(new PerlArray([]));
  }

  /** `slots.array`, for a glob that may be `*_`, which gets a call's array only when it is wanted. */
  existingArray(): PerlArray | undefined {
    return this.slots.array ?? hooks.pendingArray(this.slots);
  }

  get hash(): PerlHash {
    return this.slots.hash ?? this.setHash(new PerlHash());
  }

  get code(): Code | undefined {
    return this.slots.code;
  }

  /** The sub, which is declared if need be, as `\&name` does. */
  ensureCode(): Code {
    return this.slots.code ?? this.setCode(new Code(this.stash, this.name));
  }

  private replace<
    Slot extends Exclude<
      keyof GlobSlots,
      'refs' | 'owner' | 'release' | 'isScalarNamed' | 'holdOnlyIo'
    >,
  >(slot: Slot, referent: GlobSlots[Slot]): void {
    const old = this.slots[slot];
    this.slots[slot] = retain(referent);
    release(old);
  }

  setScalar(scalar: Scalar): Scalar {
    this.replace('scalar', scalar);
    return scalar;
  }

  setArray(array: PerlArray): PerlArray {
    if (this.name === 'ISA' || this.slots.owner.name === 'ISA') {
      array.flags |= ArrayFlag.Inheritance;
      symbolTables.generation++;
    }
    // A call's pending arguments must become its array before that can be replaced.
    this.existingArray();
    this.replace('array', array);
    return array;
  }

  setHash(hash: PerlHash): PerlHash {
    if (this.name.endsWith(':')) symbolTables.generation++;
    this.replace('hash', hash);
    return hash;
  }

  setCode<T extends Code | undefined>(code: T): T {
    noteSubChange(this.stash);
    this.shorthand = undefined;
    this.replace('code', code);
    return code;
  }

  setIo(io: IoReferent | undefined): void {
    // A handle hides the class of the same name.
    if (!this.slots.io && this.stash?.symbols.get(this.name) === this) noteSubChange(undefined);
    this.replace('io', io);
  }

  setFormat(format: Code | undefined): void {
    this.replace('format', format);
  }

  /** Takes over a count on `slots`, and gives up the old ones to the caller. */
  swapSlots(slots: GlobSlots): GlobSlots {
    this.existingArray();
    const old = this.slots;
    this.slots = slots;
    if (this.name === 'ISA' || this.name.endsWith(':')) {
      symbolTables.generation++;
      if (this.name === 'ISA') this.array.flags |= ArrayFlag.Inheritance;
    } else if (old.code || slots.code) {
      noteSubChange(this.stash);
    }
    return old;
  }

  /** `*glob` as a value. It is fresh, so make it mortal or store it. */
  toValue(): GlobValue {
    const { owner } = this.slots;
    this.slots.refs++;
    return new GlobValue(retain(new Glob(owner.stash, owner.name, this.slots)));
  }

  override toScalarVariable(): Scalar {
    return newScalar().setMagic({
      get: () => mortal(this.toValue()),
      set: (_, value) => hooks.assignGlob(this, value),
      type: 'GLOB',
      glob: this,
    });
  }

  dispose(): void {
    const { code, owner, io } = this.slots;
    if (this.slots.holdOnlyIo) {
      this.slots.io = undefined;
      return release(io);
    }
    const namesCode = owner === this && code?.name === this.name && code.home === this.stash;
    // A sub in `main` keeps its name, because perl gives it no glob until one is needed.
    if (namesCode && this.stash?.name !== 'main') code.name = '__ANON__';
    // No stash lists it any more, so no cache depends on it.
    const { slots } = this;
    this.slots = new GlobSlots(this);
    slots.release();
  }
}

/** A glob held in a scalar: `$handle = *STDOUT`. `glob` is a copy that shares the slots. */
export class GlobValue extends Boxed {
  refs = 0;

  constructor(readonly glob: Glob) {
    super();
  }

  toStringValue(): StringValue {
    return stringOf(`*${this.glob.fullName}`);
  }

  toNumeric(): Numeric {
    const string = this.toStringValue();
    return parseNumber(textOf(string), string);
  }

  override free(): void {
    release(this.glob);
  }
}
