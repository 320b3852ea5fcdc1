// Negation, complement, `++` and `--`, and ranges.

import * as arithmetic from '../values/arithmetic.ts';
import { MAX_LIST_LENGTH } from '../values/array.ts';
import {
  concatenate,
  isNumber,
  looksLikeNumber,
  toBoolean,
  toNumeric,
  toStringValue,
  toText,
} from '../values/convert.ts';
import { mortal } from '../values/counting.ts';
import { sizedList } from '../values/lists.ts';
import {
  castToIv,
  castToUv,
  integerOf,
  IV_MAX,
  IV_MIN,
  plainNumberIn,
  scanNumber,
  UV_MAX,
  type Numeric,
} from '../values/numbers.ts';
import { READ_ONLY_MESSAGE, type Scalar } from '../values/scalar.ts';
import { bytesInScratch, textOfBytes } from '../values/scratch.ts';
import { taint, tainted } from '../values/taint.ts';
import { floatOf, Referent, stringOf, textOf, type Value, WholeFloat } from '../values/value.ts';
import { wideComplement } from '../values/wide-integer.ts';
import { die } from './errors.ts';
import { hasHint, interpreter, type OpSite } from './interpreter.ts';
import { bitString } from './operators.ts';
import { NOT_OVERLOADED, overloadStep, overloadUnary } from './overload.ts';
import { Hint } from './statement.ts';
import { warnIf } from './warnings.ts';

export function not(value: Value): Value {
  const result = value instanceof Referent ? overloadUnary('!', value) : NOT_OVERLOADED;
  return result === NOT_OVERLOADED ? !toBoolean(value) : result;
}

/** `-"foo"` is "-foo", and `-"-foo"` is "+foo". */
function negateString(value: Value): Value {
  if (isNumber(value) || value === undefined || value instanceof Referent) return undefined;
  const string = toStringValue(value);
  const text = textOf(string);
  if (/^[A-Za-z_]/.test(text)) return concatenate('-', string);
  if (text[0] === '+' || (text[0] === '-' && !looksLikeNumber(value))) {
    return stringOf((text[0] === '-' ? '+' : '-') + text.slice(1), typeof string !== 'string');
  }
  return undefined;
}

export function negative(value: Value, site: OpSite): Value {
  interpreter.op = site;
  const result = value instanceof Referent ? overloadUnary('neg', value) : NOT_OVERLOADED;
  if (result !== NOT_OVERLOADED) return result;
  const string = negateString(value);
  if (string !== undefined) return string;
  if (hasHint(Hint.Integer))
    return integerOf(BigInt.asIntN(64, -BigInt(castToIv(toNumeric(value)))));
  return value instanceof WholeFloat
    ? floatOf(-value.numeric)
    : arithmetic.negate(toNumeric(value));
}

export function complement(value: Value, form: '~' | '~n' | '~.', site: OpSite): Value {
  if (typeof value === 'number' && value >>> 0 === value && form !== '~.')
    return hasHint(Hint.Integer) ? -1 - value : wideComplement(value);
  interpreter.op = site;
  const result = overloadUnary(form === '~.' ? form : '~', value, form === '~n');
  if (result !== NOT_OVERLOADED) return result;
  if (form === '~.' || (form === '~' && !isNumber(value))) {
    const text = bitString(value);
    const bytes = bytesInScratch(text);
    for (let i = 0; i < text.length; i++) bytes[i] = ~bytes[i];
    return textOfBytes(bytes, text.length);
  }
  const numeric = toNumeric(value);
  const signed = hasHint(Hint.Integer);
  return integerOf(signed ? ~BigInt(castToIv(numeric)) : UV_MAX - BigInt(castToUv(numeric)));
}

const INCREMENTABLE = /^[a-zA-Z]+[0-9]*$|^[0-9]+$/;
const CARRIES: Record<string, string | undefined> = { z: 'a', Z: 'A', 9: '0' };

/** "Az" becomes "Ba", and "zz" "aaa". */
function incrementText(text: string): string {
  let tail = '';
  for (let at = text.length - 1; at >= 0; at--) {
    const carry = CARRIES[text[at]];
    if (!carry) return text.slice(0, at) + String.fromCharCode(text.charCodeAt(at) + 1) + tail;
    tail = carry + tail;
  }
  return (tail[0] === '0' ? '1' : tail[0]) + tail;
}

/** Any other string that is no number gets the usual warning. */
const BARE_SIGN_OR_POINT = /^\s*[-+]?(?:\.(?!\d)|\s*$)/;

function stepped(value: Value, by: 1 | -1): Value {
  if (value === undefined || value === '') return by;
  if (typeof value === 'number' && Math.abs(value) < 1e14) return value + by;
  const plain = typeof value === 'string' && value[0] !== '0' ? plainNumberIn(value) : undefined;
  if (plain !== undefined && Math.abs(plain) < 1e14) return plain + by;
  if (by === 1 && !isNumber(value) && !(value instanceof Referent)) {
    const text = toText(value);
    if (INCREMENTABLE.test(text) && !scanNumber(text).whole) {
      return stringOf(incrementText(text), typeof value === 'object');
    }
    if (/^0\d+$/.test(text)) return incrementText(text);
    if (text !== '' && BARE_SIGN_OR_POINT.test(text)) {
      warnIf('numeric', `Argument "${text}" treated as 0 in increment (++)`);
      return 1;
    }
  }
  const numeric =
    by === -1 && !isNumber(value) && !(value instanceof Referent)
      ? scanNumber(toText(value)).numeric
      : toNumeric(value);

  if (typeof numeric === 'number' && Number.isFinite(numeric) && Math.abs(numeric) >= 2 ** 53) {
    const verb = by === 1 ? 'incrementing' : 'decrementing';
    warnIf('imprecision', `Lost precision when ${verb} ${BigInt(numeric)}.000000 by 1`);
  }
  return arithmetic.add(numeric, by);
}

/** `++` or `--` in general. Gives the value from before, which `keepsOld` keeps alive. */
export function step(target: Scalar, by: 1 | -1, site: OpSite, keepsOld = false): Value {
  const old = keepsOld ? mortal(target.get()) : target.get();
  interpreter.op = site;
  if (old instanceof Referent) {
    if (overloadStep(by === 1 ? '++' : '--', target, old)) return old;
  }
  if (target.magic?.type === 'GLOB') die(READ_ONLY_MESSAGE);
  const result = stepped(old, by);
  target.set(taint.seen ? tainted(result) : result);
  return old;
}

/** Whether `from .. to` counts, rather than incrementing a string. */
export function isNumericRange(from: Value, to: Value): boolean {
  if (isNumber(from) || isNumber(to) || from instanceof Referent || to instanceof Referent)
    return true;
  const fromCounts =
    from === undefined ? to !== undefined : looksLikeNumber(from) && !/^0./.test(toText(from));
  return fromCounts && (to === undefined || looksLikeNumber(to));
}

export function rangeBound(value: Value): Numeric {
  const numeric = toNumeric(value);
  // A float at the very end of the range has most likely been rounded to it.
  if (numeric < IV_MIN || numeric === -(2 ** 63) || numeric > IV_MAX || numeric !== numeric) {
    die('Range iterator outside integer range');
  }
  return castToIv(numeric);
}

function countUp(first: number, last: number): Value[] {
  const length = Math.max(0, last - first + 1);
  if (length > MAX_LIST_LENGTH) die('Out of memory during list extend');
  const values = sizedList<Value>(length);
  for (let i = 0; i < length; i++) values[i] = first + i;
  return values;
}

export function range(from: Value, to: Value): Value[] {
  const values: Value[] = [];
  if (isNumericRange(from, to)) {
    const [first, last] = [rangeBound(from), rangeBound(to)];
    if (typeof first === 'number' && typeof last === 'number') return countUp(first, last);
    if (BigInt(last) - BigInt(first) >= MAX_LIST_LENGTH) die('Out of memory during list extend');
    for (let i = BigInt(first); i <= last; i++) values.push(integerOf(i));
    return values;
  }
  const first = toStringValue(from);
  const last = toStringValue(to);
  if (first.length > last.length) return values;
  values.push(first);
  if (!INCREMENTABLE.test(textOf(first))) return values;
  for (let text = textOf(first); text !== textOf(last); values.push(text)) {
    text = incrementText(text);
    if (text.length > last.length) break;
    if (values.length >= MAX_LIST_LENGTH) die('Out of memory during list extend');
  }
  return values;
}
