// perlfunc "sprintf".

import { checkTaint, die } from '../runtime/errors.ts';
import { hasHint, interpreter } from '../runtime/interpreter.ts';
import { isDerivedFrom } from '../runtime/mro.ts';
import { Hint } from '../runtime/statement.ts';
import { warnIf } from '../runtime/warnings.ts';
import { toNumber, toNumeric, toStringValue, toText } from '../values/convert.ts';
import { PerlHash } from '../values/hash.ts';
import { castToIv, castToUv, formatFloat, type Numeric } from '../values/numbers.ts';
import type { Item } from '../values/counting.ts';
import { newScalar, scalarOf, valueOf } from '../values/scalar.ts';
import { scratchList, textOfList } from '../values/scratch.ts';
import { Tainted } from '../values/taint.ts';
import { countCharacters, exactCodePointAt, widthAt } from '../values/text.ts';
import { internalBytes } from '../values/utf8.ts';
import { type StringValue, textOf, Utf8String, type Value } from '../values/value.ts';
import { checkedCharacter, stringOperand } from './characters.ts';
import { formatExponential, formatFixed, formatGeneral, formatHexFloat } from './float-format.ts';
import { checkFormatNumber, type Directive, type Format, formatOf } from './sprintf-format.ts';
import { formattingOperator, Source } from './sprintf-format.ts';

function radixOf(conversion: string): number {
  if (conversion === 'x' || conversion === 'X' || conversion === 'p') return 16;
  if (conversion === 'b' || conversion === 'B') return 2;
  return conversion === 'o' || conversion === 'O' ? 8 : 10;
}

function isSigned(conversion: string): boolean {
  return conversion === 'd' || conversion === 'i' || conversion === 'D';
}

function narrowed(integer: Numeric, { size, conversion }: Directive): Numeric {
  if (size[0] !== 'h' || 'DUO'.includes(conversion)) return integer;
  const narrow = isSigned(conversion) ? BigInt.asIntN : BigInt.asUintN;
  return Number(narrow(size === 'h' ? 16 : 8, BigInt(integer)));
}

function warnInvalid({ written }: Directive, utf8: boolean): void {
  const shown = (utf8 ? internalBytes(new Utf8String(written)) : written).replace(
    /[^ -~]/g,
    (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );

  const detail = written === '' ? 'end of string' : `"%${shown}"`;
  warnIf('printf', `Invalid conversion in ${formattingOperator()}: ${detail}`);
}

/** The digits and dots of a `version` object, as the characters of a v-string. */
function vectorOperand(value: Value): StringValue {
  if (!(value instanceof PerlHash) || !value.blessed || !isDerivedFrom(value.blessed, 'version')) {
    return stringOperand(value);
  }
  const parts = toText(value).replaceAll('_', '').match(/\d+/g) ?? [];
  return new Utf8String(parts.map((part) => checkedCharacter(Number(part))).join(''));
}

/** One run of a format over its arguments. */
class Formatter {
  next = 0;
  // The current directive's, once any `*` has been read.
  private left = false;
  private width = 0;
  private precision = -1;

  constructor(
    private readonly args: Item[],
    public utf8: boolean,
  ) {}

  private take(source: number): Value {
    const index = source === Source.NextArgument ? this.next++ : source - 1;
    if (index < this.args.length) return valueOf(this.args[index]);
    warnIf('missing', `Missing argument in ${interpreter.op?.description ?? 'sprintf'}`);
    return false;
  }

  private takeCount(source: number): number {
    const numeric = toNumeric(this.take(source));
    checkFormatNumber(Math.abs(Number(numeric)));
    return Number(castToIv(numeric));
  }

  private note(string: StringValue): string {
    if (typeof string === 'string') return string;
    this.utf8 = true;
    return string.text;
  }

  private storeCount({ argument }: Directive, before: string): string {
    const index = argument === Source.NextArgument ? this.next++ : argument - 1;
    if (index >= this.args.length) die(`Missing argument for %n in ${formattingOperator()}`);
    scalarOf(this.args[index]).set(countCharacters(before, 0, before.length));
    return '';
  }

  format(directive: Directive, before: string): string {
    const { conversion, joinerSource, widthSource, precisionSource } = directive;
    if (conversion === '') {
      warnInvalid(directive, this.utf8);
      return '%';
    }
    const joiner = joinerSource === Source.None ? '.' : stringOperand(this.take(joinerSource));
    const width = widthSource === Source.None ? directive.width : this.takeCount(widthSource);
    this.left = directive.left || width < 0;
    this.width = Math.abs(width);
    this.precision =
      precisionSource === Source.None ? directive.precision : this.takeCount(precisionSource);
    if (conversion === 'n') return this.storeCount(directive, before);
    if (conversion === '%') return this.string(directive, '%');
    const value = this.take(directive.argument);
    if (conversion === 's') return this.string(directive, stringOperand(value));
    if (directive.vector) return this.vector(directive, vectorOperand(value), this.note(joiner));
    if (conversion === 'f' || 'eEFgGaA'.includes(conversion)) {
      return this.float(directive, toNumber(value));
    }
    if (conversion === 'p') return this.integer(directive, newScalar().reference.address, '');
    const numeric = toNumeric(value);
    if (typeof numeric === 'number' && !Number.isFinite(numeric)) {
      if (conversion === 'c') die(`Cannot printf ${formatFloat(numeric)} with 'c'`);
      return this.float(directive, numeric);
    }
    if (conversion === 'c') return this.character(directive, castToUv(numeric));
    const signed = isSigned(conversion);
    const integer = narrowed(signed ? castToIv(numeric) : castToUv(numeric), directive);
    if (integer < 0) return this.integer(directive, -integer, '-');
    return this.integer(directive, integer, signed ? directive.plus : '');
  }

  private pad(prefix: string, body: string, length: number, zeros: boolean): string {
    const gap = this.width - prefix.length - length;
    if (gap <= 0) return prefix + body;
    if (this.left) return prefix + body + ' '.repeat(gap);
    return zeros ? prefix + '0'.repeat(gap) + body : ' '.repeat(gap) + prefix + body;
  }

  private string({ zeros }: Directive, string: StringValue): string {
    const { precision } = this;
    const text = this.note(string);
    if (precision < 0 && this.width === 0) return text;
    if (precision < 0 || precision >= string.length)
      return this.pad('', text, string.length, zeros);
    const end = typeof string === 'string' ? precision : string.offsetOf(precision);
    return this.pad('', text.slice(0, end), precision, zeros);
  }

  private character(directive: Directive, codePoint: Numeric): string {
    if (codePoint > 255 && !hasHint(Hint.Bytes)) {
      return this.string(directive, new Utf8String(checkedCharacter(codePoint), 1));
    }
    const byte = typeof codePoint === 'number' ? codePoint % 256 : Number(codePoint & 255n);
    return this.string(directive, String.fromCharCode(byte));
  }

  private vector(directive: Directive, string: StringValue, joiner: string): string {
    const text = textOf(string);
    const parts: string[] = [];
    for (let at = 0; at < text.length; at += widthAt(text, at)) {
      const sign = at === 0 && isSigned(directive.conversion) ? directive.plus : '';
      parts.push(this.integer(directive, exactCodePointAt(text, at), sign));
    }
    return parts.join(joiner);
  }

  private integer(
    { conversion, alternate, zeros }: Directive,
    size: Numeric,
    sign: string,
  ): string {
    const { precision } = this;
    const radix = radixOf(conversion);
    // Past 31 bits, V8 finds a number's digits by floating-point division.
    let digits = radix === 10 ? `${size}` : (size < 2 ** 31 ? size : BigInt(size)).toString(radix);
    let prefix = sign;
    if (conversion === 'X') digits = digits.toUpperCase();
    if (precision >= 0)
      digits = precision === 0 && size === 0 ? '' : digits.padStart(precision, '0');
    if (alternate && radix === 8 && digits[0] !== '0') digits = `0${digits}`;
    if (alternate && size !== 0 && (radix === 2 || radix === 16)) {
      prefix = conversion === 'p' ? '0x' : `0${conversion}`;
    }
    return this.pad(prefix, digits, digits.length, zeros && precision < 0);
  }

  private float({ conversion, alternate, zeros, plus }: Directive, float: number): string {
    if (!Number.isFinite(float)) {
      const word = (float > 0 && plus ? '+' : '') + formatFloat(float);
      return this.pad('', word, word.length, zeros);
    }
    if (Math.max(this.precision, this.width) >= 2 ** 31 - 64)
      die('Numeric format result too large');
    let prefix = float < 0 || Object.is(float, -0) ? '-' : plus;
    const size = Math.abs(float);
    const precision = this.precision < 0 ? 6 : this.precision;
    let body: string;
    if (conversion === 'f' || conversion === 'F') {
      body = formatFixed(size, precision) + (alternate && precision === 0 ? '.' : '');
    } else if (conversion === 'g' || conversion === 'G') {
      body = formatGeneral(size, precision, alternate);
    } else if (conversion === 'e' || conversion === 'E') {
      body = formatExponential(size, precision, alternate);
    } else {
      prefix += conversion === 'a' ? '0x' : '0X';
      body = formatHexFloat(size, this.precision, alternate);
    }
    return this.pad(prefix, conversion < 'a' ? body.toUpperCase() : body, body.length, zeros);
  }
}

const SPACES = ' '.repeat(32);
const ZEROS = '0'.repeat(32);

function hexadecimal(word: number, digits: string): string {
  const units = scratchList(word === 0 ? 1 : (35 - Math.clz32(word)) >> 2);
  for (let at = units.length - 1; at >= 0; at--, word >>>= 4)
    units[at] = digits.charCodeAt(word & 15);
  return textOfList(units);
}

/** The commonest directives on the commonest values. Gives undefined for any other value. */
function formatSimply(directive: Directive, item: Item): string | undefined {
  const { conversion, width, zeros, left } = directive;
  let text: string;
  if (typeof item === 'string') {
    if (conversion !== 's') return undefined;
    text = item;
  } else if (typeof item !== 'number' || !(item > -1e15 && item < 1e15)) {
    return undefined;
  } else if (item < 0 && zeros) {
    return undefined;
  } else if (conversion === 'f') {
    text = formatFixed(Math.abs(item), directive.precision);
    if (item < 0) text = `-${text}`;
    else if (item === 0 && 1 / item < 0) return undefined;
  } else if (conversion === 'd') {
    text = `${Math.trunc(item)}`;
  } else if (item >>> 0 !== item) {
    return undefined;
  } else if (conversion === 'x' || conversion === 'X') {
    text = hexadecimal(item, conversion === 'x' ? '0123456789abcdef' : '0123456789ABCDEF');
  } else {
    text = `${item}`;
  }
  const gap = width - text.length;
  if (gap <= 0) return text;
  const padding = zeros && !left ? ZEROS : SPACES;
  const filling = gap <= padding.length ? padding.substring(0, gap) : padding[0].repeat(gap);
  return left ? text + filling : filling + text;
}

/** Whether a format may have `%n`, which needs its argument as a variable. Undefined is unknown. */
export function mayStoreCount(constant: Value): boolean {
  return constant === undefined || /%[^a-z%]*[hlqLV]*n/.test(toText(constant));
}

/** Formats the directives from `first` on, after `text` and an argument for each earlier one. */
function formatRest(
  format: Format,
  utf8: boolean,
  args: Item[],
  first: number,
  text: string,
): StringValue {
  const { directives, tail, irregular } = format;
  const formatter = new Formatter(args, utf8);
  formatter.next = first;
  for (let i = first; i < directives.length; i++) {
    const directive = directives[i];
    const quick = directive.isSimple ? formatSimply(directive, args[formatter.next]) : undefined;
    text += directive.literal;
    text += quick ?? formatter.format(directive, text);
    if (quick !== undefined) formatter.next++;
  }
  if (formatter.next < args.length && !irregular) {
    warnIf('redundant', `Redundant argument in ${interpreter.op?.description ?? 'sprintf'}`);
  }
  return formatter.utf8 ? new Utf8String(text + tail) : text + tail;
}

function formatOperand(value: Value): StringValue {
  const string = toStringValue(value);
  if (value instanceof Tainted) checkTaint(formattingOperator());
  return stringOperand(string);
}

export function formatValues(value: Value, args: Item[]): StringValue {
  const pattern = typeof value === 'string' ? value : formatOperand(value);
  if (typeof pattern !== 'string') return formatRest(formatOf(pattern.text), true, args, 0, '');
  const format = formatOf(pattern);
  const { directives } = format;
  if (directives.length !== args.length) return formatRest(format, false, args, 0, '');
  let text = '';
  for (let i = 0; i < directives.length; i++) {
    const directive = directives[i];
    const quick = directive.isSimple ? formatSimply(directive, args[i]) : undefined;
    if (quick === undefined) return formatRest(format, false, args, i, text);
    text += directive.literal + quick;
  }
  return text + format.tail;
}
