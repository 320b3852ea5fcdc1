// perlfunc's "Functions for SCALARs or strings", but for those that need Unicode's tables.

import { recordSeparator } from '../io/records.ts';
import type { Builtin, BuiltinTable } from '../runtime/builtin.ts';
import { die } from '../runtime/errors.ts';
import { hasHint } from '../runtime/interpreter.ts';
import { Hint } from '../runtime/statement.ts';
import { underscore } from '../runtime/symbols.ts';
import { warnIf } from '../runtime/warnings.ts';
import type { PerlArray } from '../values/array.ts';
import { ByteBuffer, type ByteStore } from '../values/byte-buffer.ts';
import { joinValues, toInteger, toNumeric, toStringValue, toText } from '../values/convert.ts';
import type { Item } from '../values/counting.ts';
import { castToUv, formatFloat, formatNumber } from '../values/numbers.ts';
import { READ_ONLY_MESSAGE, Scalar, ScalarFlag, scalarOf, valueOf } from '../values/scalar.ts';
import { bytesInScratch, scratchList, SHORT_TEXT } from '../values/scratch.ts';
import { textOfBytes, textOfList } from '../values/scratch.ts';
import { Tainted, tainted } from '../values/taint.ts';
import { exactCodePointAt, isTrailingUnit, previousOffset, widthAt } from '../values/text.ts';
import { Referent, type StringValue, textOf, Utf8String, type Value } from '../values/value.ts';
import { checkedCharacter, plainValue, prepareChange } from './characters.ts';
import {
  isSettled,
  LONG_STRING,
  noteCut,
  storeForPart,
  storeOf,
  stringOperand,
} from './characters.ts';
import { formatValues, mayStoreCount } from './sprintf.ts';
import { substrBuiltin } from './substr.ts';

function length(item: Item): Value {
  const value = plainValue(item);
  if (typeof value === 'string') return value.length;
  return value instanceof Utf8String && !hasHint(Hint.Bytes) ? value.length : lengthSlowly(item);
}

function lengthSlowly(item: Item): Value {
  const store = storeOf(item);
  if (store !== undefined) return store.length;
  const value = valueOf(item);
  return value === undefined ? undefined : stringOperand(value).length;
}

function ord(item: Item): Value {
  const value = plainValue(item);
  return typeof value === 'string' && value !== '' && isSettled(value.length)
    ? value.charCodeAt(0)
    : ordSlowly(item);
}

function ordSlowly(item: Item): Value {
  const store = storeForPart(item);
  if (store !== undefined) return store.length === 0 ? 0 : store.byteAt(0);
  return exactCodePointAt(textOf(stringOperand(valueOf(item))), 0);
}

function chr(value: Value): Value {
  const isByte = typeof value === 'number' && (value & 255) === value;
  return isByte ? String.fromCharCode(value) : chrSlowly(value);
}

function chrSlowly(value: Value): Value {
  const numeric = toNumeric(value);
  if (typeof numeric === 'number' && !Number.isFinite(numeric)) {
    die(`Cannot chr ${formatFloat(numeric)}`);
  }
  const codePoint = castToUv(numeric);
  if (hasHint(Hint.Bytes)) return String.fromCharCode(Number(BigInt(codePoint) & 255n));
  if (numeric < 0) {
    const shown = value instanceof Referent ? formatNumber(numeric) : toText(value);
    warnIf('utf8', `Invalid negative number (${shown}) in chr`);
    return new Utf8String('\ufffd', 1);
  }
  if (codePoint < 256) return String.fromCharCode(Number(codePoint));
  return new Utf8String(checkedCharacter(codePoint), 1);
}

/** A store is searched in windows that grow, so that a near match costs little. */
const FIRST_WINDOW = 256;
const LAST_WINDOW = 1 << 20;

function findInStore(store: ByteStore, sought: string, start: number): number {
  for (let from = start, window = FIRST_WINDOW; from + sought.length <= store.length;) {
    const to = Math.min(from + window + sought.length, store.length);
    const found = store.read(from, to).indexOf(sought);
    if (found >= 0) return from + found;
    from += window;
    window = Math.min(window * 4, LAST_WINDOW);
  }
  return -1;
}

function findLastInStore(store: ByteStore, sought: string, start: number): number {
  let to = Math.min(start + sought.length, store.length);
  for (let window = FIRST_WINDOW; to >= sought.length;) {
    const from = Math.max(to - window - sought.length, 0);
    const found = store.read(from, to).lastIndexOf(sought);
    if (found >= 0) return from + found;
    to -= window;
    window = Math.min(window * 4, LAST_WINDOW);
  }
  return -1;
}

function search(item: Item, wanted: Value, position: number, backward: boolean): number {
  if (backward && position < 0) return stringOperand(wanted).length === 0 ? 0 : -1;
  const store = storeForPart(item);
  if (store !== undefined && !(store instanceof ByteBuffer && store.whole !== undefined)) {
    const start = Math.max(0, Math.min(position, store.length));
    return (backward ? findLastInStore : findInStore)(store, textOf(stringOperand(wanted)), start);
  }
  const string = stringOperand(valueOf(item));
  const sought = textOf(stringOperand(wanted));
  const start = Math.max(0, Math.min(position, string.length));
  const text = textOf(string);
  const offset = typeof string === 'string' ? start : string.offsetOf(start);
  const found = backward ? text.lastIndexOf(sought, offset) : text.indexOf(sought, offset);
  return found < 0 || typeof string === 'string' ? found : string.positionOf(found);
}

function indexFrom(item: Item, sought: Value, position: Value): Value {
  const string = plainValue(item);
  return typeof string === 'string' && typeof sought === 'string' && isSettled(string.length)
    ? string.indexOf(sought, toInteger(position))
    : search(item, sought, toInteger(position), false);
}

function lastIndexFrom(item: Item, sought: Value, position: number): Value {
  const string = plainValue(item);
  if (
    typeof string !== 'string' ||
    typeof sought !== 'string' ||
    sought.length !== 1 ||
    !isSettled(string.length)
  )
    return search(item, sought, position, true);
  // V8's `lastIndexOf` is a call into C++, which pays only for a longer way.
  const unit = sought.charCodeAt(0);
  let at = position < string.length ? position : string.length - 1;
  for (const near = at - 16; at >= 0; at--) {
    if (string.charCodeAt(at) === unit) return at;
    if (at === near) return string.lastIndexOf(sought, at);
  }
  return -1;
}

function searchBuiltin(
  fromPosition: (item: Item, sought: Value, position: Value) => Value,
  fromEnd: (item: Item, sought: Value) => Value,
): Builtin {
  const prototype = '$$;$';
  const short: Builtin = { prototype, operands: ['item', 'value'], scalar: fromEnd };
  return {
    prototype,
    operands: ['item', 'value', 'value'],
    scalar: fromPosition,
    variant: (count) => (count === 2 ? short : undefined),
  };
}

/** Cuts a scalar's text short, keeping its flag and its taint. */
function truncate(scalar: Scalar, value: Value, string: StringValue, end: number): void {
  const rest =
    typeof string === 'string' ? string.slice(0, end) : new Utf8String(string.text.slice(0, end));
  scalar.set(value instanceof Tainted ? tainted(rest) : rest);
  noteCut(scalar, end);
}

function chopOne(scalar: Scalar): Value {
  const store = storeForPart(scalar);
  if (store !== undefined && store.length > 0) {
    const last = store.read(store.length - 1, store.length);
    prepareChange(scalar);
    store.replace(store.length - 1, store.length, '');
    return last;
  }
  if (scalar.readOnly) die(READ_ONLY_MESSAGE);
  const value = scalar.get();
  const string = stringOperand(value);
  const text = textOf(string);
  if (text === '') return '';
  const end = previousOffset(text, text.length);
  truncate(scalar, value, string, end);
  return typeof string === 'string' ? text[end] : new Utf8String(text.slice(end), 1);
}

function chop(items: Item[]): Value {
  let last: Value = '';
  for (const item of items) last = chopOne(scalarOf(item));
  return last;
}

function chompOne(scalar: Scalar, separator: StringValue): number {
  if (scalar.readOnly) die(READ_ONLY_MESSAGE);
  const store = separator === '\n' ? storeForPart(scalar) : undefined;
  if (store instanceof ByteBuffer) {
    if (store.length === 0 || store.byteAt(store.length - 1) !== 10) return 0;
    chopOne(scalar);
    return 1;
  }
  const value = scalar.get();
  const string = stringOperand(value);
  const text = textOf(string);
  const ending = textOf(separator);
  let end = text.length;
  if (ending === '') while (text[end - 1] === '\n') end--;
  else if (text.endsWith(ending)) end -= ending.length;
  if (end === text.length) return 0;
  truncate(scalar, value, string, end);
  return ending === '' ? text.length - end : separator.length;
}

/** `chomp` of one operand. */
function chompItem(item: Item): Value {
  const isPlain = item instanceof Scalar && (item.flags & ScalarFlag.SlowSet) === 0;
  const text = isPlain ? item.value : undefined;
  if (typeof text !== 'string' || text.length >= LONG_STRING || recordSeparator() !== '\n')
    return chomp([item]);
  const last = text.length - 1;
  if (last < 0 || text.charCodeAt(last) !== 10) return 0;
  (item as Scalar).value = text.substring(0, last);
  return 1;
}

/** `chomp @lines`, which need not make a scalar of each line. */
export function chompElements(array: PerlArray): Value {
  if (array.flags !== 0 || recordSeparator() !== '\n') return chomp(array.aliases());
  let removed = 0;
  for (let index = 0; index < array.length; index++) {
    const item = array.items[array.head + index];
    if (typeof item !== 'string') {
      removed += chompItem(array.alias(index)) as number;
    } else if (item.endsWith('\n')) {
      array.items[array.head + index] = item.slice(0, -1);
      removed++;
    }
  }
  return removed;
}

function chomp(items: Item[]): Value {
  const value = recordSeparator();
  if (value === undefined || value instanceof Referent) return 0;
  const separator = stringOperand(value);
  let removed = 0;
  for (let i = 0; i < items.length; i++) removed += chompOne(scalarOf(items[i]), separator);
  return removed;
}

/** `chop` and `chomp` work on `$_` if they are given nothing. */
function trimmingBuiltin(trim: (items: Item[]) => Value, trimOne: (item: Item) => Value): Builtin {
  const onTopic: Builtin = {
    prototype: undefined,
    operands: [],
    scalar: () => trimOne(underscore.scalar),
  };
  return {
    prototype: undefined,
    operands: ['aliases'],
    scalar: (items: Item[]) => (items.length === 1 ? trimOne(items[0]) : trim(items)),
    variant: (count) => (count === 0 ? onTopic : undefined),
  };
}

/** From this length on, a string in pieces is dearer to keep than to copy. */
const BULKY = 40;

/** Whether JavaScript makes the same string of each value as perl, and they are many or long. */
function arePlainAndBulky(values: Value[]): boolean {
  let length = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === 'string') length += value.length;
    else if (typeof value !== 'number' || (value | 0) !== value) return false;
  }
  return values.length > 4 || length >= BULKY;
}

function join(separator: Value, values: Value[]): Value {
  if (values.length > 2 && typeof separator === 'string' && arePlainAndBulky(values))
    return values.join(separator);
  // The separator is not converted unless it is needed, but undef always warns.
  return joinValues(
    values.length > 1 || separator === undefined ? toStringValue(separator) : '',
    values,
  );
}

function joinBytes(separator: Value, values: Value[]): Value {
  return joinValues(values.length > 1 ? stringOperand(separator) : '', values.map(stringOperand));
}

function reverseText(text: string, isBytes: boolean): string {
  const { length } = text;
  if (isBytes) {
    const bytes = bytesInScratch(text);
    for (let low = 0, high = length - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
    return textOfBytes(bytes, length);
  }
  let reversed = '';
  for (let end = length; end > 0;) {
    // Each stretch starts with a whole character, and the units of a character keep their order.
    let start = Math.max(0, end - SHORT_TEXT);
    while (isTrailingUnit(text.charCodeAt(start))) start++;
    const units = scratchList(end - start);
    for (let at = start; at < end;) {
      const unit = text.charCodeAt(at);
      const next = unit < 0xd800 ? at + 1 : at + widthAt(text, at);
      let to = end - next;
      units[to] = unit;
      while (++at < next) units[++to] = text.charCodeAt(at);
    }
    reversed += textOfList(units);
    end = start;
  }
  return reversed;
}

function reverseString(values: Value[]): Value {
  const joined =
    values.length > 1
      ? joinValues('', values)
      : values.length > 0
        ? values[0]
        : underscore.scalar.get();
  const string = stringOperand(joined);
  const text = textOf(string);
  const reversed = reverseText(text, typeof string === 'string');
  return typeof string === 'string' ? reversed : new Utf8String(reversed, string.knownLength);
}

const STORING_SPRINTF: Builtin = {
  prototype: '$@',
  operands: ['value', 'aliases'],
  scalar: formatValues,
};

export function stringBuiltins(): BuiltinTable {
  return {
    length: { prototype: '_', operands: ['item'], scalar: length },
    ord: { prototype: '_', operands: ['item'], scalar: ord },
    chr: { prototype: '_', scalar: chr },
    substr: substrBuiltin,
    index: searchBuiltin(indexFrom, (item, sought) => indexFrom(item, sought, 0)),
    rindex: searchBuiltin(
      (item, sought, position) => lastIndexFrom(item, sought, toInteger(position)),
      (item, sought) => lastIndexFrom(item, sought, Infinity),
    ),
    chop: trimmingBuiltin(chop, (item) => chopOne(scalarOf(item))),
    chomp: trimmingBuiltin(chomp, chompItem),
    join: {
      prototype: '$@',
      scalar: join,
      variant: (_, hints) =>
        hints & Hint.Bytes ? { prototype: '$@', scalar: joinBytes } : undefined,
    },
    reverse: { prototype: '@', scalar: reverseString, list: (values: Value[]) => values.reverse() },
    sprintf: {
      prototype: '$@',
      scalar: formatValues,
      variant: (_count, _hints, format?: Value) =>
        mayStoreCount(format) ? STORING_SPRINTF : undefined,
    },
  };
}
