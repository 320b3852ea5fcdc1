// The quick way for the commonest templates: a row of numbers and strings, over plain bytes.
// Each function gives undefined, having done nothing, on meeting anything that might warn or die.

import { type RawBuffer, scratchBytes, textOfBytes } from '../../values/scratch.ts';
import { floatOf, type Value } from '../../values/value.ts';
import { withoutPadding } from './encodings.ts';
import { decodeNumber, type NumberFormat, storeNumber } from './numbers.ts';
import { type Field, Repeat } from './template.ts';

const MOST_BYTES = 65536;

/** Gives the offset after the numbers, or -1. */
function packNumbers(
  bytes: RawBuffer,
  at: number,
  format: NumberFormat,
  args: Value[],
  from: number,
  to: number,
): number {
  const { size, signed, float, bigEndian } = format;
  if (to > args.length || at + (to - from) * size > MOST_BYTES) return -1;
  for (let next = from; next < to; next++, at += size) {
    const number = args[next];
    if (typeof number !== 'number') return -1;
    if (size === 1) {
      if (!(signed ? number >= -128 && number < 128 : number >= 0 && number < 256)) return -1;
      bytes[at] = number;
    } else if (!float && !(Math.abs(number) < 2 ** 53)) {
      return -1;
    } else if (float || size > 4) {
      storeNumber(bytes, at, format, number);
    } else {
      for (let i = 0; i < size; i++)
        bytes[bigEndian ? at + size - 1 - i : at + i] = number >> (8 * i);
    }
  }
  return at;
}

/** Gives the offset after the field, or -1. */
function packString(bytes: RawBuffer, at: number, field: Field, text: Value): number {
  if (typeof text !== 'string') return -1;
  const { code } = field;
  const terminator = code === 'Z' ? 1 : 0;
  const end = at + (field.repeat === Repeat.Star ? text.length + terminator : field.count);
  if (end > MOST_BYTES) return -1;
  const kept = Math.min(text.length, end - at - terminator);
  if (kept > 20) bytes.latin1Write(text, at, kept);
  else for (let i = 0; i < kept; i++) bytes[at + i] = text.charCodeAt(i);
  const padding = code === 'A' ? 32 : 0;
  for (let i = at + kept; i < end; i++) bytes[i] = padding;
  return end;
}

export function packPlainly(fields: Field[], args: Value[]): string | undefined {
  const bytes = scratchBytes(MOST_BYTES);
  let at = 0;
  let next = 0;
  for (let i = 0; i < fields.length; i++) {
    const field = fields[i];
    if (field.number !== undefined) {
      const to = field.repeat === Repeat.Star ? args.length : next + field.count;
      at = packNumbers(bytes, at, field.number, args, next, to);
      next = to;
    } else if (field.code === 'x') {
      at = packString(bytes, at, field, '');
    } else {
      at = field.group ? -1 : packString(bytes, at, field, args[next++]);
    }
    if (at < 0) return undefined;
  }
  return textOfBytes(bytes, at);
}

/** Appends to `values`, and gives the offset reached, or -1. */
function unpackFields(fields: Field[], bytes: string, at: number, values: Value[]): number {
  const { length } = bytes;
  for (let i = 0; i < fields.length; i++) {
    const { code, count, repeat, number, group } = fields[i];
    const star = repeat === Repeat.Star;
    if (number !== undefined) {
      const { size } = number;
      const end = star ? length : Math.min(at + count * size, length);
      for (; at + size <= end; at += size) {
        const numeric = code === 'C' ? bytes.charCodeAt(at) : decodeNumber(number, bytes, at);
        values[values.length] = number.float ? floatOf(numeric as number) : numeric;
      }
    } else if (group !== undefined) {
      for (
        let round = 0;
        at >= 0 && (star ? at < length && round < length : round < count);
        round++
      )
        at = unpackFields(group, bytes, at, values);
      if (at < 0) return -1;
    } else if (code === 'x') {
      at = star ? length : at + count;
      if (at > length) return -1;
    } else {
      let end = star ? length : Math.min(at + count, length);
      let text = bytes.substring(at, end);
      const terminator = code === 'Z' ? text.indexOf('\0') : -1;
      if (terminator >= 0) text = text.substring(0, terminator);
      if (terminator >= 0 && star) end = at + terminator + 1;
      values[values.length] = code === 'A' ? withoutPadding(text, false) : text;
      at = end;
    }
  }
  return at;
}

export function unpackPlainly(fields: Field[], bytes: string): Value[] | undefined {
  const values: Value[] = [];
  return unpackFields(fields, bytes, 0, values) < 0 ? undefined : values;
}
