// perlfunc "pack".
//
// The result is built as the bytes that perl would hold. Once it has the UTF-8 flag there are two
// modes: in character mode (`C0`) each byte packed is a character, and so is encoded; in `U0` mode
// it is a byte of the encoding.

import { die } from '../../runtime/errors.ts';
import { warnIf } from '../../runtime/warnings.ts';
import { toInteger, toNumeric, toText } from '../../values/convert.ts';
import { castToUv, formatFloat, type Numeric } from '../../values/numbers.ts';
import { codePointsOf } from '../../values/text.ts';
import { decodeUtf8, encodeUtf8, internalBytes } from '../../values/utf8.ts';
import { type StringValue, textOf, Utf8String, type Value } from '../../values/value.ts';
import { checkedCharacter, stringOperand } from '../characters.ts';
import { addressOf, compressInteger, packDigits, uuencode } from './encodings.ts';
import { encodeNumber, lowWord, type NumberFormat, POINTER } from './numbers.ts';
import { packPlainly } from './plain.ts';
import { charactersBetween, skipCharacters } from './positions.ts';
import { type Field, invalidType, Repeat, templateOf } from './template.ts';

const MAX_RESULT = 2 ** 31;

function finite(value: Value, code: string): Numeric {
  const numeric = toNumeric(value);
  if (typeof numeric === 'bigint' || Number.isFinite(numeric)) return numeric;
  const word = formatFloat(numeric);
  die(code === 'w' ? `Cannot compress ${word} in pack` : `Cannot pack ${word} with '${code}'`);
}

/** Characters that have to be bytes. */
function wrapped(text: string, code: string): string {
  const bytes = codePointsOf(text).map((codePoint) => {
    if (codePoint > 255) warnIf('pack', `Character in '${code}' format wrapped in pack`);
    return codePoint % 256;
  });
  return Buffer.from(bytes).toString('latin1');
}

function compressed(value: Value): string {
  const numeric = finite(value, 'w');
  if (numeric < 0) die('Cannot compress negative numbers in pack');
  const isString = typeof value === 'string' || typeof value === 'object';
  if (numeric < 2 ** 64 || !isString) {
    return compressInteger(BigInt(typeof numeric === 'number' ? Math.floor(numeric) : numeric));
  }
  const digits = /^[ +]*(\d+)(?:\.|$)/.exec(toText(value))?.[1];
  if (digits === undefined) die('Can only compress unsigned integers in pack');
  return compressInteger(BigInt(digits));
}

class Packer {
  bytes = '';
  flagged = false;
  private characterMode = false;
  private next = 0;
  /** The count that a field before `/` packs in place of an argument. */
  private pendingCount = -1;
  /** The offsets at which the open groups began, outermost first. */
  private starts: number[] | undefined = undefined;

  constructor(private readonly args: Value[]) {}

  private take(): Value {
    if (this.pendingCount >= 0) return this.pendingCount;
    return this.next < this.args.length ? this.args[this.next++] : false;
  }

  private put(text: string): void {
    this.bytes += this.characterMode ? encodeUtf8(text) : text;
  }

  upgrade(): void {
    if (this.flagged) return;
    const { bytes } = this;
    this.starts = this.starts?.map((start) => encodeUtf8(bytes.slice(0, start)).length);
    this.bytes = encodeUtf8(bytes);
    this.flagged = true;
  }

  /** Whether characters above 255 can be packed, which they cannot in `U0` mode. */
  private allowWide(): boolean {
    if (!this.flagged) {
      this.upgrade();
      this.characterMode = true;
    }
    return this.characterMode;
  }

  /** The count of a field that comes after `/`. */
  private countFor(field: Field | undefined): number {
    if (field === undefined) die("Code missing after '/' in pack");
    const left = this.args.length - this.next;
    if (!'aAZ'.includes(field.code)) {
      return field.repeat === Repeat.Number ? Math.min(field.count, left) : left;
    }
    if (field.repeat === Repeat.Number) return field.count;
    const length = left > 0 ? stringOperand(this.args[this.next] ?? '').length : 0;
    return field.code === 'Z' ? length + 1 : length;
  }

  run(fields: Field[]): void {
    let counted = -1;
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      const star = counted < 0 && field.repeat === Repeat.Star;
      const count = star ? this.args.length - this.next : counted < 0 ? field.count : counted;
      counted = this.pendingCount = field.counts ? this.countFor(fields[i + 1]) : -1;
      if (field.number !== undefined) this.numbers(field.code, field.number, count);
      else this.field(field, count, star);
    }
  }

  private numbers(code: string, format: NumberFormat, count: number): void {
    if (count === 0 && code === 'C') this.characterMode = this.flagged;
    if (count * format.size > MAX_RESULT) die('Out of memory in pack');
    for (let i = 0; i < count; i++) {
      const numeric = format.float ? toNumeric(this.take()) : finite(this.take(), code);
      const least = code === 'c' ? -128 : 0;
      if (format.size === 1 && (numeric <= least - 1 || numeric >= least + 256)) {
        warnIf('pack', `Character in '${code}' format wrapped in pack`);
      }
      this.put(encodeNumber(format, numeric));
    }
  }

  private field(field: Field, count: number, star: boolean): void {
    const { code } = field;
    if (count > MAX_RESULT && !'X.u('.includes(code)) die('Out of memory in pack');
    if (code === 'a' || code === 'A' || code === 'Z') return this.string(code, count, star);
    if (field.group) return this.group(field.group, count, star);
    if ('xX@.'.includes(code)) return this.move(field, star ? 0 : count, star);
    if ('bBhH'.includes(code)) {
      const text = textOf(stringOperand(this.take()));
      return this.put(packDigits(code, text, star ? text.length : count));
    }
    if (code === 'u') return this.uuencoded(star ? 0 : count);
    if (code === 'U' && count === 0) return this.enterByteMode();
    if (code === '%') die("'%' may not be used in pack");
    if (!'UWwpP'.includes(code)) invalidType(code, 'pack');
    for (let i = code === 'P' ? 1 : count; i > 0; i--) this.single(field, this.take());
  }

  private enterByteMode(): void {
    this.upgrade();
    this.characterMode = false;
  }

  private single({ code, order }: Field, value: Value): void {
    if (code === 'w') return this.put(compressed(value));
    if (code === 'p' || code === 'P') {
      const address = value === undefined ? 0 : addressOf(internalBytes(stringOperand(value)));
      return this.put(encodeNumber({ ...POINTER, bigEndian: order === '>' }, address));
    }
    const codePoint = castToUv(finite(value, code));
    if (code === 'U') return this.put(encodeUtf8(checkedCharacter(codePoint)));
    if (codePoint < 256 || this.allowWide()) return this.put(checkedCharacter(codePoint));
    warnIf('pack', "Character in 'W' format wrapped in pack");
    this.put(String.fromCharCode(lowWord(codePoint) & 255));
  }

  private string(code: string, count: number, star: boolean): void {
    let string: StringValue = stringOperand(this.take());
    if (typeof string !== 'string' && !this.allowWide()) string = wrapped(string.text, code);
    const terminator = code === 'Z' ? 1 : 0;
    const size = star ? string.length + terminator : count;
    const kept = Math.max(0, Math.min(string.length, size - terminator));
    const text = textOf(string).slice(0, typeof string === 'string' ? kept : string.offsetOf(kept));
    this.put(kept === size ? text : text + (code === 'A' ? ' ' : '\0').repeat(size - kept));
  }

  private uuencoded(count: number): void {
    if (count > 65) warnIf('pack', "Field too wide in 'u' format in pack");
    const string = stringOperand(this.take());
    const bytes = typeof string === 'string' ? string : wrapped(string.text, 'u');
    this.put(uuencode(bytes, count <= 2 ? 45 : Math.min(count - (count % 3), 63)));
  }

  private group(fields: Field[], count: number, star: boolean): void {
    const { characterMode, flagged } = this;
    let mode = characterMode;
    for (let i = 0; i < count; i++) {
      (this.starts ??= []).push(this.bytes.length);
      this.run(fields);
      this.starts.pop();
      // A mode lasts to the end of its group, but an upgrade is for good.
      if (this.flagged && !flagged) mode = true;
      this.characterMode = mode;
      if (star && this.next >= this.args.length) break;
    }
  }

  /** `x`, `X`, `@` and `.`. */
  private move({ code, native }: Field, count: number, star: boolean): void {
    const { bytes, starts = [] } = this;
    const inCharacters = this.characterMode && !(native && (code === '@' || code === '.'));
    const lengthFrom = (start: number): number =>
      inCharacters ? charactersBetween(bytes, start, bytes.length) : bytes.length - start;
    let distance = code === 'x' ? count : -count;
    if (code === '@') {
      distance = count - lengthFrom(starts.at(-1) ?? 0);
    } else if (code === '.') {
      const origin = star ? 0 : count === 0 ? bytes.length : (starts.at(-count) ?? 0);
      distance = toInteger(finite(this.take(), code)) - lengthFrom(origin);
    } else if (native) {
      const excess = count === 0 ? 0 : lengthFrom(0) % count;
      distance = code === 'X' ? -excess : excess && count - excess;
    }
    if (distance > MAX_RESULT) die('Out of memory in pack');
    if (distance >= 0) return this.put('\0'.repeat(distance));
    const end = inCharacters
      ? skipCharacters(bytes, bytes.length, distance)
      : bytes.length + distance;
    if (end < 0) die(`'${code === '.' ? '.' : 'X'}' outside of string in pack`);
    this.bytes = bytes.slice(0, end);
    this.starts &&= starts.map((start) => Math.min(start, end));
  }
}

export function pack(template: Value, args: Value[]): StringValue {
  const { fields, isPlain } = templateOf(toText(template), 'pack');
  return (isPlain ? packPlainly(fields, args) : undefined) ?? packInGeneral(fields, args);
}

function packInGeneral(fields: Field[], args: Value[]): StringValue {
  const packer = new Packer(args);
  if (fields.length > 0 && fields[0].code === 'U') packer.upgrade();
  packer.run(fields);
  const { bytes, flagged } = packer;
  return flagged ? new Utf8String(decodeUtf8(bytes) ?? bytes) : bytes;
}
