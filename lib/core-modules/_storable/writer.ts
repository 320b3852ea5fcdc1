// Writes a structure as a Storable image. Every item is numbered in the order that it is written,
// and one that is met again is written as that number, its "tag".

import * as perl from '../../perl/api/index.ts';
import { Code, die, type Item, PerlArray, PerlHash, Referent } from '../../perl/api/index.ts';
import { Scalar, ScalarRef, type Stash, type Value } from '../../perl/api/index.ts';
import { isRestricted, placeholderKeys } from '../../perl/api/packages.ts';
import { regexValueOf } from '../../perl/api/regex.ts';
import { Output } from './bytes.ts';
import { BYTE_ORDER, failTooDeep, HookFlag, KeyFlag, Kind, MAJOR, MINOR } from './format.ts';
import { depthLimit, NATIVE_SIZES, RESTRICTED_HASH, setting } from './format.ts';

function identityOf(referent: Referent): Referent | Scalar {
  return referent instanceof ScalarRef ? referent.target : referent;
}

function tieOf(target: Referent | Scalar): Scalar | undefined {
  const tieable =
    target instanceof Scalar || target instanceof PerlArray || target instanceof PerlHash;
  return tieable && target.magic ? perl.tiedObject(target) : undefined;
}

export class Writer {
  private readonly out: Output;
  private readonly tags = new Map<Referent | Scalar, number>();
  private nextTag = 0;
  private readonly classes = new Map<string, number>();
  /** Classes whose hook has declined, which is not asked again. */
  private readonly declined = new Set<Stash>();
  private readonly canonical = perl.toBoolean(setting('canonical'));
  private readonly arrayLimit = depthLimit('recursion_limit');
  private readonly hashLimit = depthLimit('recursion_limit_hash');
  private depth = 0;

  constructor(
    networkOrder: boolean,
    private readonly cloning: boolean,
  ) {
    this.out = new Output(networkOrder);
  }

  image(root: Referent): string {
    const { out } = this;
    out.byte(MAJOR * 2 + Number(out.networkOrder));
    out.byte(MINOR);
    if (!out.networkOrder) {
      out.byte(BYTE_ORDER.length);
      out.bytes(BYTE_ORDER);
      for (const [, , size] of NATIVE_SIZES) out.byte(size);
    }
    this.referent(root);
    return out.toString();
  }

  /** Writes the tag of something met before, or else numbers it and gives false. */
  private repeated(target: Referent | Scalar): boolean {
    const tag = this.tags.get(target);
    if (tag === undefined || target === perl.UNDEF) {
      this.tags.set(target, this.nextTag++);
      return false;
    }
    this.out.byte(Kind.Seen);
    this.out.word(tag, true);
    return true;
  }

  private item(item: Item): void {
    if (item instanceof Scalar && (item.flags !== 0 || item.refs > 1)) {
      if (!this.repeated(item)) this.variable(item, item.extra?.reference);
    } else {
      this.nextTag++;
      this.value(perl.valueOf(item), false);
    }
  }

  private referent(referent: Referent): void {
    const target = identityOf(referent);
    if (!this.repeated(target)) this.variable(target, referent);
  }

  private variable(target: Referent | Scalar, referent: Referent | undefined): void {
    if (referent?.blessed) {
      if (this.hooked(referent, referent.blessed)) return;
      this.className(referent.blessed.displayName);
    }
    const tie = tieOf(target);
    if (tie) {
      const kind = target instanceof PerlArray ? Kind.TiedArray : Kind.TiedHash;
      this.out.byte(target instanceof Scalar ? Kind.TiedScalar : kind);
      this.item(tie);
    } else if (target instanceof Scalar) {
      this.scalar(target);
    } else if (target instanceof PerlArray) {
      this.array(target);
    } else if (target instanceof PerlHash) {
      this.hash(target);
    } else if (target instanceof Code && perl.toBoolean(setting('Deparse'))) {
      this.code(target);
    } else {
      this.unstorable(target);
    }
  }

  private className(name: string): void {
    const { out } = this;
    const index = this.classes.get(name);
    const bytes = perl.internalBytes(perl.stringOf(name));
    const number = index ?? bytes.length;
    out.byte(index === undefined ? Kind.Blessed : Kind.BlessedByIndex);
    if (number > 127) out.byte(0x80);
    out.length(number, number > 127);
    if (index !== undefined) return;
    out.bytes(bytes);
    this.classes.set(name, this.classes.size);
  }

  private scalar(scalar: Scalar): void {
    if (scalar === perl.UNDEF) return this.out.byte(Kind.PerlUndef);
    if (scalar === perl.YES) return this.out.byte(Kind.PerlYes);
    if (scalar === perl.NO) return this.out.byte(Kind.PerlNo);
    this.value(scalar.get(), scalar.isWeak);
  }

  private value(value: Value, weak: boolean): void {
    if (typeof value === 'string') return this.string(value);
    if (typeof value === 'number' || typeof value === 'bigint') return this.number(value);
    if (value === undefined) return this.out.byte(Kind.Undefined);
    if (value instanceof Referent) {
      const strong = perl.overloadsOf(value) ? Kind.Overloaded : Kind.Reference;
      const weakened = strong === Kind.Overloaded ? Kind.WeakOverloaded : Kind.Weak;
      this.out.byte(weak ? weakened : strong);
      return this.referent(value);
    }
    if (value instanceof perl.GlobValue) return this.unstorable(value.glob);
    if (value instanceof perl.WholeFloat || value instanceof perl.WideInteger)
      return this.number(value.toNumeric());
    if (value instanceof perl.VString) this.counted(value.literal, Kind.VString, Kind.LongVString);
    const pattern = regexValueOf(value);
    if (!pattern) return this.string(perl.toStringValue(value));
    const { source, utf8 } = pattern.regex;
    this.out.byte(Kind.Regexp);
    this.counted(utf8 ? perl.encodeUtf8(source) : source, 0, 1);
    this.out.byte(pattern.modifiers.length);
    this.out.bytes(pattern.modifiers);
  }

  /** Bytes after one of two kinds, by whether their length fits in a byte. */
  private counted(bytes: string, short: number, long: number): void {
    const { out } = this;
    out.byte(bytes.length > 255 ? long : short);
    out.length(bytes.length, bytes.length > 255);
    out.bytes(bytes);
  }

  private string(string: perl.StringValue): void {
    if (typeof string === 'string') this.counted(string, Kind.String, Kind.LongString);
    else this.counted(perl.encodeUtf8(string.text), Kind.Utf8String, Kind.LongUtf8String);
  }

  private number(numeric: perl.Numeric): void {
    const { out } = this;
    const isInteger = typeof numeric === 'bigint' || Number.isSafeInteger(numeric);
    if (isInteger && numeric >= -128 && numeric <= 127) {
      out.byte(Kind.Byte);
      out.byte(Number(numeric) + 128);
    } else if (out.networkOrder && typeof numeric === 'number' && (numeric | 0) === numeric) {
      out.byte(Kind.NetworkInteger);
      out.word(numeric);
    } else if (out.networkOrder || (isInteger && numeric > perl.IV_MAX)) {
      this.string(perl.formatNumber(numeric));
    } else {
      out.byte(isInteger ? Kind.Integer : Kind.Double);
      if (isInteger) out.integer(BigInt(numeric));
      else out.double(Number(numeric));
    }
  }

  private marker(kind: Kind): void {
    this.nextTag++;
    this.out.byte(kind);
  }

  private array(array: PerlArray): void {
    const { length } = array;
    if (++this.depth > this.arrayLimit) failTooDeep();
    this.out.byte(Kind.Array);
    this.out.word(length);
    for (let i = 0; i < length; i++) {
      const item = array.magic ? array.get(i) : array.items[array.head + i];
      if (item === perl.HOLE) this.marker(Kind.PerlUndef);
      else if (item === perl.UNDEF) this.marker(Kind.PerlUndefElement);
      else this.item(item);
    }
    this.depth--;
  }

  private hash(hash: PerlHash): void {
    const { out } = this;
    const restricted = isRestricted(hash);
    const contents = restricted ? hash.behindMagic : hash;
    const keys = contents.keys().concat(placeholderKeys(hash)).map(perl.toStringValue);
    const flagged = restricted || keys.some((key) => typeof key !== 'string');
    if (this.canonical) keys.sort(perl.compareStrings);
    if (++this.depth > this.hashLimit) failTooDeep();
    out.byte(flagged ? Kind.FlaggedHash : Kind.Hash);
    if (flagged) out.byte(restricted ? RESTRICTED_HASH : 0);
    out.word(keys.length);
    for (const key of keys) {
      const text = perl.textOf(key);
      const slot = contents.shape.index.get(text);
      const item = slot === undefined ? contents.get(key) : contents.slots[slot];
      let flags = typeof key === 'string' ? 0 : perl.hasWide(text) ? KeyFlag.Utf8 : KeyFlag.WasUtf8;
      if (restricted && slot === undefined) {
        flags |= KeyFlag.Placeholder | KeyFlag.Locked;
        this.marker(Kind.PerlUndef);
      } else {
        if (restricted && item instanceof Scalar && item.readOnly) flags |= KeyFlag.Locked;
        this.item(item);
      }
      const bytes = flags & KeyFlag.Utf8 ? perl.encodeUtf8(text) : text;
      if (flagged) out.byte(flags);
      out.word(bytes.length);
      out.bytes(bytes);
    }
    this.depth--;
  }

  private code(code: Code): void {
    perl.requireModule('B::Deparse');
    const source = perl.callMethod(perl.callMethod('B::Deparse', 'new'), 'coderef2text', [code]);
    if (/^(?:\(.*\) ?)?;$/.test(perl.toText(source))) {
      die(
        "The result of B::Deparse::coderef2text was empty - maybe you're trying to serialize an XS function?\n",
      );
    }
    this.marker(Kind.Code);
    this.string(perl.toStringValue(source));
  }

  private unstorable(referent: Referent): void {
    const forgiveness = setting('forgive_me');
    if (!perl.toBoolean(forgiveness)) die(`Can't store ${referent.type} items`);
    const name = `${referent.type}(0x${referent.address.toString(16)})`;
    perl.warn(`Can't store item ${name}`);
    this.string(`You lost ${name}`);
  }

  /** Writes an object through its STORABLE_freeze. Gives false if it has none, or that declines. */
  private hooked(object: Referent, stash: Stash): boolean {
    const hook = perl.findMethod(stash, 'STORABLE_freeze');
    if (!hook || this.declined.has(stash)) return false;
    const name = stash.displayName;
    const [frozen, ...extras] = perl.callList(hook, [object, this.cloning]).map(perl.mortal);
    if (frozen === undefined && extras.length === 0) {
      const when = this.cloning ? 'cloning' : 'storing';
      if (this.classes.has(name)) die(`Too late to ignore hooks for ${when} class "${name}"`);
      this.declined.add(stash);
      return false;
    }
    if (extras.length > 0 && perl.findMethod(stash, 'STORABLE_attach')) {
      die(`Freeze cannot return references if ${name} class is using STORABLE_attach`);
    }
    const references = extras.map((extra, i) =>
      extra instanceof Referent
        ? extra
        : die(`Item #${i + 1} returned by STORABLE_freeze for ${name} is not a reference`),
    );
    this.hookRecord(
      identityOf(object),
      name,
      perl.internalBytes(perl.toStringValue(frozen)),
      references,
    );
    return true;
  }

  private hookRecord(
    target: Referent | Scalar,
    name: string,
    frozen: string,
    references: Referent[],
  ): void {
    const { out } = this;
    const tie = tieOf(target);
    const shape = [Scalar, PerlArray, PerlHash].findIndex((kind) => target instanceof kind);
    if (shape < 0) die(`Unexpected object type (${(target as Referent).type}) in store_hook`);
    let started = false;
    const writeFlags = (flags: number): void => {
      if (!started) out.byte(Kind.Hook);
      out.byte(flags | (tie ? HookFlag.Tied : shape));
      if (!started && tie) out.byte(shape + 4);
      started = true;
    };
    for (const reference of references) {
      if (this.tags.has(identityOf(reference))) continue;
      writeFlags(HookFlag.ItemFollows);
      this.referent(reference);
    }
    const index = this.classes.get(name);
    const classNumber = index ?? name.length;
    writeFlags(
      (classNumber > 255 ? HookFlag.LongClass : 0) |
        (frozen.length > 255 ? HookFlag.LongString : 0) |
        (references.length > 255 ? HookFlag.LongList : 0) |
        (index === undefined ? 0 : HookFlag.ClassByIndex) |
        (references.length > 0 ? HookFlag.HasList : 0),
    );
    out.length(classNumber, classNumber > 255);
    if (index === undefined) {
      out.bytes(name);
      this.classes.set(name, this.classes.size);
    }
    out.length(frozen.length, frozen.length > 255);
    out.bytes(frozen);
    if (references.length > 0) out.length(references.length, references.length > 255);
    for (const reference of references)
      out.word(this.tags.get(identityOf(reference)) as number, true);
    if (tie) this.item(tie);
  }
}
