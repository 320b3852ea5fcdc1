// The value model.
//
// A Value is what an expression gives and a variable holds. It never changes:
//   undefined        undef
//   boolean          perl's true and false
//   number, bigint   see numbers.ts
//   string           a byte string: no UTF-8 flag, and no unit above 255
//   Utf8String ...   the rarer kinds of string and number, below
//   a Referent       a reference to that array, hash, sub or glob. There is no wrapper.
//
// A Scalar is a variable, not a value. Arrays, hashes and `@_` hold Items: a bare value until
// something needs an alias to the element, and from then on a Scalar. counting.ts tells who counts.

import { hooks } from './hooks.ts';
import { formatFloat, type Numeric, parseNumber } from './numbers.ts';
import type { Scalar } from './scalar.ts';
import type { Stash } from './stash.ts';
import { countCharacters, hasMultiUnit, hasWide, previousOffset, widthAt } from './text.ts';

export type Value = undefined | boolean | number | bigint | string | Boxed;
export type StringValue = string | Utf8String;

/** Every value that is an object. All are counted, so that a store need not ask which kind it is. */
export abstract class Boxed {
  /**
   * Each class sets this itself, since V8 skips a base class that has no constructor, and the common
   * ones set it first, so that V8 finds it in the same place in all.
   */
  abstract refs: number;
  abstract toStringValue(): StringValue;
  abstract toNumeric(): Numeric;

  toBoolean(): boolean {
    const text = textOf(this.toStringValue());
    return text !== '' && text !== '0';
  }

  /** Called when the count falls to zero. */
  free(): void {}
}

/** `instanceof`, for where it nearly always holds. The build makes that quicker (class-tags.ts). */
export function isLikely<T>(
  value: unknown,
  kind: abstract new (...args: never[]) => T,
): value is T {
  return value instanceof kind;
}

export function textOf(string: StringValue): string {
  return typeof string === 'string' ? string : string.text;
}

/** A string value from text, flagged if asked or if it has to be. */
export function stringOf(text: string, utf8 = false): StringValue {
  return utf8 || hasWide(text) ? new Utf8String(text) : text;
}

/** A string with the UTF-8 flag. Positions count characters; offsets count units of `text`. */
export class Utf8String extends Boxed {
  refs = 0;
  readonly text: string;
  /** The length in characters, or -1 until it is needed. */
  knownLength: number;
  // The last position looked up, so that a walk along the string is linear.
  private lastPosition = 0;
  private lastOffset = 0;

  constructor(text: string, knownLength = -1) {
    super();
    this.text = text;
    this.knownLength = knownLength;
  }

  get length(): number {
    if (this.knownLength >= 0) return this.knownLength;
    const { text } = this;
    const needsCount = text.length < 64 || hasMultiUnit(text);
    this.knownLength = needsCount ? countCharacters(text, 0, text.length) : text.length;
    return this.knownLength;
  }

  /** `position` lies from 0 to `length`. */
  offsetOf(position: number): number {
    const { text, length } = this;
    if (length === text.length) return position;
    if (position >= length) return text.length;
    let at = this.lastPosition;
    let offset = this.lastOffset;
    if (position < at - position) at = offset = 0;
    for (; at < position; at++) offset += widthAt(text, offset);
    for (; at > position; at--) offset = previousOffset(text, offset);
    this.lastPosition = at;
    return (this.lastOffset = offset);
  }

  positionOf(offset: number): number {
    const { text, lastOffset } = this;
    if (this.length === text.length) return offset;
    this.lastPosition +=
      offset >= lastOffset
        ? countCharacters(text, lastOffset, offset)
        : -countCharacters(text, offset, lastOffset);
    this.lastOffset = offset;
    return this.lastPosition;
  }

  toStringValue(): StringValue {
    return this;
  }

  toNumeric(): Numeric {
    return parseNumber(this.text, this);
  }
}

/** A number and a string at once, as `$!` is. */
export class Dualvar extends Boxed {
  refs = 0;

  constructor(
    readonly numeric: Numeric,
    readonly string: StringValue,
  ) {
    super();
  }

  toStringValue(): StringValue {
    return this.string;
  }

  toNumeric(): Numeric {
    return this.numeric;
  }
}

/** A float from 1e15 to 2**53, which as a bare number would print like an integer. */
export class WholeFloat extends Boxed {
  refs = 0;

  constructor(readonly numeric: number) {
    super();
  }

  toStringValue(): StringValue {
    return formatFloat(this.numeric);
  }

  toNumeric(): Numeric {
    return this.numeric;
  }
}

/** The value of a floating-point result. */
export function floatOf(float: number): number | WholeFloat {
  if (float < 1e15 && float > -1e15) return float;
  return Number.isSafeInteger(float) ? new WholeFloat(float) : float;
}

/** `v1.2.3`: a string that remembers its literal. */
export class VString extends Boxed {
  refs = 0;

  constructor(
    readonly string: StringValue,
    readonly literal: string,
  ) {
    super();
  }

  toStringValue(): StringValue {
    return this.string;
  }

  toNumeric(): Numeric {
    return parseNumber(textOf(this.string), this.string);
  }
}

/** What few referents need, kept apart so that the rest stay small. */
export class ReferentExtra {
  address = 0;
  weakHolders: Set<Scalar> | undefined = undefined;
  /** Where `each` has got to. */
  iterator = 0;
}

// Addresses are handed out on first use, in order, so that a replayed run sees the same ones.
let lastAddress = 0x55d000000000;

const digit = (bits: number): number => (bits & 15) + ((bits & 15) < 10 ? 48 : 87);

/** The twelve digits of an address. V8's `toString(16)` is slow past 31 bits. */
function hexadecimal(address: number): string {
  const high = (address / 2 ** 24) | 0;
  // prettier-ignore
  return String.fromCharCode(
    digit(high >> 20), digit(high >> 16), digit(high >> 12),
    digit(high >> 8), digit(high >> 4), digit(high),
    digit(address >> 20), digit(address >> 16), digit(address >> 12),
    digit(address >> 8), digit(address >> 4), digit(address),
  );
}

/** What a reference points to, and what can be blessed. */
export abstract class Referent extends Boxed {
  abstract blessed: Stash | undefined;
  abstract extra: ReferentExtra | undefined;

  /** What `reftype` gives. */
  abstract get type(): string;

  /** Releases all that it holds. */
  abstract dispose(): void;

  /** What `$$reference` is. */
  toScalarVariable(): Scalar {
    hooks.die('Not a SCALAR reference');
  }

  ensureExtra(): ReferentExtra {
    return (this.extra ??= new ReferentExtra());
  }

  get address(): number {
    return (this.ensureExtra().address ||= lastAddress += 24);
  }

  /** The string form with no overloading. */
  toPlainString(): StringValue {
    const plain = `${this.type}(0x${hexadecimal(this.address)})`;
    const name = this.blessed?.nameValue;
    if (name === undefined) return plain;
    return typeof name === 'string' ? `${name}=${plain}` : new Utf8String(`${name.text}=${plain}`);
  }

  toStringValue(): StringValue {
    return this.blessed ? hooks.objectToString(this) : this.toPlainString();
  }

  toNumeric(): Numeric {
    return this.blessed ? hooks.objectToNumeric(this) : this.address;
  }

  override toBoolean(): boolean {
    return this.blessed === undefined || hooks.objectToBoolean(this);
  }

  override free(): void {
    if (this.blessed !== undefined) {
      hooks.destroy(this);
      // DESTROY may have stored the object somewhere.
      if (this.isAlive()) return;
    }
    if (this.extra !== undefined) this.clearWeakReferences();
    if (freeing.depth > MAX_FREE_DEPTH) {
      freeing.postponed.push(this);
      return;
    }
    freeing.depth++;
    this.dispose();
    if (freeing.depth === 1)
      while (freeing.postponed.length > 0) freeing.postponed.pop()?.dispose();
    freeing.depth--;
  }

  isAlive(): boolean {
    return this.refs > 0;
  }

  clearWeakReferences(): void {
    const holders = this.extra?.weakHolders;
    if (!holders || !this.extra) return;
    this.extra.weakHolders = undefined;
    for (const holder of holders) holder.loseWeakTarget();
  }
}

// A long chain is freed in stretches, so that its length never shows on the stack.
const MAX_FREE_DEPTH = 200;
export const freeing = { depth: 0, postponed: [] as Referent[] };
