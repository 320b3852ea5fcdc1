// perlfunc "unpack". It reads the bytes that perl would hold, in the modes that pack.ts describes.

import { die } from '../../runtime/errors.ts';
import { warnIf } from '../../runtime/warnings.ts';
import { toInteger, toNumber, toNumeric, toText } from '../../values/convert.ts';
import type { Item } from '../../values/counting.ts';
import { valueOf } from '../../values/scalar.ts';
import { integerOf, UV_MAX } from '../../values/numbers.ts';
import { codePointsOf, exactCodePointAt, hasWide } from '../../values/text.ts';
import { decodeCharacter, decodeUtf8, encodeUtf8 } from '../../values/utf8.ts';
import { floatOf, textOf, Utf8String, type Value } from '../../values/value.ts';
import { storeForPart, stringOperand } from '../characters.ts';
import { bytesAt, countBits, digitsPerByte, unpackDigits, uudecode } from './encodings.ts';
import { withoutPadding } from './encodings.ts';
import { reportMalformed } from './malformed.ts';
import { decodeNumber, type NumberFormat, POINTER } from './numbers.ts';
import { unpackPlainly } from './plain.ts';
import { charactersBetween, skipCharacters } from './positions.ts';
import { type Field, invalidType, Repeat, type Template, templateOf } from './template.ts';

const LONGEST_CHARACTER = 13;

function sumOfBytes(bytes: string): number {
  let total = 0;
  for (let i = 0; i < bytes.length; i++) total += bytes.charCodeAt(i);
  return total;
}

/** The sum of the values, modulo 2**bits. */
function checksum(values: Value[], bits: number, float: boolean): Value {
  let total = 0;
  let exact = true;
  for (const value of values) {
    total += toNumber(value);
    if (Math.abs(total) > Number.MAX_SAFE_INTEGER || typeof value === 'bigint') exact = false;
  }
  if (float || bits > 64 || (exact && bits <= 52)) {
    const modulus = 2 ** bits;
    const rest = total - Math.floor(total / modulus) * modulus;
    return rest === modulus ? 0 : floatOf(rest);
  }
  let integer = 0n;
  for (const value of values) integer += BigInt(toNumeric(value));
  return integerOf(BigInt.asUintN(bits, integer));
}

class Unpacker {
  readonly results: Value[] = [];
  private at = 0;

  /** The offsets at which the open groups began, outermost first. */
  private starts: number[] | undefined = undefined;

  constructor(
    private readonly bytes: string,
    /** Whether the string had the flag, so that its parts have it too. */
    private readonly flagged: boolean,
    /** Whether `bytes` are UTF-8. */
    private readonly encoded: boolean,
    private characterMode: boolean,
    private onlyOne: boolean,
  ) {}

  /** Up to `count` characters, or bytes in `U0` mode. */
  private take(count: number): string {
    const { bytes, at } = this;
    if (!this.characterMode) return bytes.slice(at, (this.at = Math.min(at + count, bytes.length)));
    this.at = Math.min(skipCharacters(bytes, at, count), bytes.length);
    return decodeUtf8(bytes.slice(at, this.at)) ?? die('Malformed UTF-8 string in unpack');
  }

  private takeBytes(count: number, code: string): string {
    const text = this.take(count);
    if (!this.characterMode || !hasWide(text)) return text;
    const subject = 'cCbBhHw'.includes(code) ? 'Character' : 'Character(s)';
    warnIf('unpack', `${subject} in '${code}' format wrapped in unpack`);
    return Buffer.from(codePointsOf(text).map((codePoint) => codePoint % 256)).toString('latin1');
  }

  run(fields: Field[]): void {
    const { results } = this;
    const first = results.length;
    let sumBits = 0;
    let counted = -1;
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      const before = results.length;
      if (this.onlyOne && before > first && counted < 0) return;
      const star = counted < 0 && field.repeat === Repeat.Star;
      const count = star ? Infinity : counted < 0 ? field.count : counted;
      const exhausted = this.at >= this.bytes.length;
      if (field.code === '%') {
        sumBits = field.repeat === Repeat.Absent ? 16 : Math.min(count, 1023);
        continue;
      }
      if (count === 0 && counted < 0 && (field.code === 'C' || field.code === 'U')) {
        this.characterMode = field.code === 'C' && this.encoded;
      }
      if (sumBits > 0) this.sum(field, count, sumBits);
      else if (field.number !== undefined) this.numbers(field.code, field.number, count);
      else this.field(field, count);
      sumBits = 0;
      counted = -1;
      if (field.counts) {
        if (results.length === first) return;
        counted = this.takeCount(fields[i + 1], exhausted);
      }
    }
  }

  private takeCount(next: Field | undefined, exhausted: boolean): number {
    if (next === undefined) die("Code missing after '/' in unpack");
    if (next.repeat === Repeat.Number) die('Count after length/code in unpack');
    if (exhausted) die('length/code after end of string in unpack');
    const count = toInteger(this.results.pop());
    return count < 0 ? die("Negative '/' count in unpack") : count;
  }

  private sum(field: Field, count: number, bits: number): void {
    const { results, onlyOne } = this;
    const { code, number } = field;
    const before = results.length;
    this.onlyOne = false;
    if (code === 'b' || code === 'B') {
      const bytes = this.takeBytes(Math.ceil(count / 8), code);
      results.push(countBits(code, bytes, Math.min(count, bytes.length * 8)));
    } else if ('CWaAZ'.includes(code) && !this.characterMode) {
      results.push(sumOfBytes(this.take(count)));
    } else if (number !== undefined) {
      this.numbers(code, number, count);
    } else if ('aAZWU'.includes(code)) {
      this.characters(code, count);
    } else {
      this.field(field, count);
      results.length = before;
    }
    this.onlyOne = onlyOne;
    results.push(checksum(results.splice(before), bits, number?.float ?? false));
  }

  private numbers(code: string, format: NumberFormat, wanted: number): void {
    const { bytes, results } = this;
    const { size, float } = format;
    const count = this.onlyOne ? Math.min(wanted, 1) : wanted;
    if (size === 1 && code === 'C' && !this.characterMode) {
      const end = Math.min(this.at + count, bytes.length);
      for (let at = this.at; at < end; at++) results.push(bytes.charCodeAt(at));
      this.at = end;
      return;
    }
    for (let i = 0; i < count && this.at + size <= bytes.length; i++) {
      let source = bytes;
      let { at } = this;
      if (this.characterMode) {
        if (skipCharacters(bytes, at, size) > bytes.length) return;
        source = this.takeBytes(size, code);
        at = 0;
      } else {
        this.at += size;
      }
      const numeric = decodeNumber(format, source, at);
      results.push(float ? floatOf(numeric as number) : numeric);
    }
  }

  private field(field: Field, count: number): void {
    const { code } = field;
    const { results } = this;
    if (code === 'a' || code === 'A' || code === 'Z') return this.string(code, count);
    if (field.group) return this.group(field.group, count);
    if (code === 'U' || code === 'W') return this.characters(code, count);
    if ('xX@'.includes(code)) return this.move(field, count);
    if (code === 'p' || code === 'P') return this.pointers(field, count);
    if (code === '.') {
      const origin = count === 0 ? this.at : (this.starts?.at(-count) ?? 0);
      results.push(this.distanceFrom(origin, this.characterMode && !field.native));
    } else if ('bBhH'.includes(code)) {
      const perByte = digitsPerByte(code);
      const bytes = this.takeBytes(Math.ceil(count / perByte), code);
      results.push(unpackDigits(code, bytes, Math.min(count, bytes.length * perByte)));
    } else if (code === 'u') {
      const { bytes, end } = uudecode(this.bytes, this.at);
      results.push(bytes);
      this.at = end;
    } else if (code === 'w') {
      for (let i = 0; i < count && this.at < this.bytes.length; i++)
        results.push(this.compressed());
    } else {
      if (code === '/') die("'/' must follow a numeric type in unpack");
      invalidType(code, 'unpack');
    }
  }

  private string(code: string, count: number): void {
    const { bytes, at } = this;
    let text = this.take(count);
    const terminator = code === 'Z' ? text.indexOf('\0') : -1;
    if (terminator >= 0) text = text.slice(0, terminator);
    if (terminator >= 0 && count === Infinity) this.at = bytes.indexOf('\0', at) + 1;
    const flagged = this.flagged && this.characterMode;
    if (code === 'A') text = withoutPadding(text, flagged);
    this.results.push(flagged ? new Utf8String(text) : text);
  }

  private characters(code: string, count: number): void {
    const { bytes, results } = this;
    for (let i = 0; i < count && this.at < bytes.length; i++) {
      if (code !== 'U') {
        results.push(exactCodePointAt(this.take(1), 0));
        continue;
      }
      const { at } = this;
      const character = this.characterMode
        ? decodeCharacter(this.take(LONGEST_CHARACTER), 0)
        : decodeCharacter(bytes, at);
      if (!character) {
        if (this.characterMode) die('Malformed UTF-8 string in unpack');
        this.at += reportMalformed(bytes, at);
        results.push(0);
        continue;
      }
      const { length, text } = character;
      this.at = this.characterMode ? skipCharacters(bytes, at, length) : at + length;
      results.push(exactCodePointAt(text, 0));
    }
  }

  private compressed(): Value {
    let integer = 0n;
    while (this.at < this.bytes.length) {
      const byte = this.takeBytes(1, 'w').charCodeAt(0);
      integer = (integer << 7n) | BigInt(byte & 127);
      if (byte < 128) return integer > UV_MAX ? `${integer}` : integerOf(integer);
    }
    die('Unterminated compressed integer in unpack');
  }

  private pointers({ code, order }: Field, count: number): void {
    if (code === 'P' && count === Infinity) die("'P' must have an explicit size in unpack");
    const { results } = this;
    const before = results.length;
    this.numbers(code, { ...POINTER, bigEndian: order === '>' }, code === 'P' ? 1 : count);
    for (const address of results.splice(before)) {
      const bytes =
        address === 0
          ? undefined
          : (bytesAt(toNumber(address)) ??
            die(`'${code}' can only read what pack pointed to in unpack`));
      results.push(code === 'P' ? bytes?.slice(0, count) : bytes?.split('\0', 1)[0]);
    }
  }

  private group(fields: Field[], count: number): void {
    const { characterMode, results } = this;
    const before = results.length;
    const starts = (this.starts ??= []);
    for (let i = 0; i < count; i++) {
      if (count === Infinity && (this.at >= this.bytes.length || i >= this.bytes.length)) break;
      starts.push(this.at);
      this.run(fields);
      starts.pop();
      this.characterMode = characterMode;
      if (this.onlyOne && results.length > before) break;
    }
  }

  private distanceFrom(origin: number, inCharacters: boolean): number {
    return inCharacters ? charactersBetween(this.bytes, origin, this.at) : this.at - origin;
  }

  /** `x`, `X` and `@`. */
  private move({ code, native }: Field, count: number): void {
    const { bytes } = this;
    if (count === Infinity) {
      if (code !== 'X') this.at = bytes.length;
      return;
    }
    const inCharacters = this.characterMode && !(native && code === '@');
    const from = code === '@' ? (this.starts?.at(-1) ?? 0) : this.at;
    let distance = code === 'X' ? -count : count;
    if (native && code !== '@') {
      const excess = count === 0 ? 0 : this.distanceFrom(0, inCharacters) % count;
      distance = code === 'X' ? -excess : excess && count - excess;
    }
    this.at = inCharacters ? skipCharacters(bytes, from, distance) : from + distance;
    if (this.at < 0 || this.at > bytes.length) die(`'${code}' outside of string in unpack`);
  }
}

function unpackValues(template: Value, item: Item, onlyOne: boolean): Value[] {
  const parsed = templateOf(toText(template), 'unpack');
  const { fields, reach } = parsed;
  const store = reach < Infinity ? storeForPart(item) : undefined;
  const value = store ? store.read(0, Math.min(reach, store.length)) : valueOf(item);
  const isShort = !onlyOne || (fields.length === 1 && fields[0].repeat === Repeat.Absent);
  const isPlain = parsed.isPlain && isShort && typeof value === 'string';
  return (
    (isPlain ? unpackPlainly(fields, value) : undefined) ?? unpackInGeneral(parsed, value, onlyOne)
  );
}

function unpackInGeneral({ fields, needsUtf8 }: Template, value: Value, onlyOne: boolean): Value[] {
  const string = stringOperand(value);
  const flagged = typeof string !== 'string';
  const encoded = flagged || needsUtf8;
  const bytes = encoded ? encodeUtf8(textOf(string)) : string;
  const unpacker = new Unpacker(
    bytes,
    flagged,
    encoded,
    encoded && fields[0]?.code !== 'U',
    onlyOne,
  );
  unpacker.run(fields);
  return unpacker.results;
}

export function unpack(template: Value, item: Item): Value[] {
  return unpackValues(template, item, false);
}

export function unpackFirst(template: Value, item: Item): Value {
  return unpackValues(template, item, true)[0];
}
