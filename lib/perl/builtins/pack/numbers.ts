// The numbers of fixed size that `pack` knows, as a little-endian machine with 64-bit longs has
// them.

import { castToIv, integerOf, type Numeric } from '../../values/numbers.ts';
import { scratchBytes, textOfBytes } from '../../values/scratch.ts';

export interface NumberFormat {
  size: number;
  signed: boolean;
  float: boolean;
  bigEndian: boolean;
}

// prettier-ignore
const SIZES: Record<string, number | undefined> = {
  c: 1, C: 1, s: 2, S: 2, n: 2, v: 2, i: 4, I: 4, l: 4, L: 4, N: 4, V: 4, q: 8, Q: 8, j: 8, J: 8,
  f: 4, d: 8, F: 8, D: 16,
};

export function numberFormat(
  code: string,
  native: boolean,
  order: string,
): NumberFormat | undefined {
  const size = native && 'lL'.includes(code) ? 8 : SIZES[code];
  if (size === undefined) return undefined;
  return {
    size,
    signed: 'csilqj'.includes(code) || (native && 'nNvV'.includes(code)),
    float: 'fdFD'.includes(code),
    bigEndian: order === '>' || code === 'n' || code === 'N',
  };
}

let scratchView: DataView | undefined;

/** Holds a number, little-endian, on its way to or from a string. */
function scratch(): DataView {
  return (scratchView ??= new DataView(new ArrayBuffer(16)));
}

const EXTENDED_BIAS = 16383;

/** The x87 format of a long double: 64 bits of mantissa, then the exponent and the sign. */
function setExtended(view: DataView, float: number): void {
  const size = Math.abs(float);
  let mantissa = size === 0 ? 0n : size === Infinity ? 1n << 63n : 3n << 62n;
  let exponent = size === 0 ? 0 : 0x7fff;
  if (size > 0 && size < Infinity) {
    const lift = size < 2 ** -1000 ? 100 : 0;
    view.setFloat64(0, size * 2 ** lift, true);
    const bits = view.getBigUint64(0, true);
    mantissa = BigInt.asUintN(64, bits << 11n) | (1n << 63n);
    exponent = Number(bits >> 52n) - 1023 - lift + EXTENDED_BIAS;
  }
  view.setBigUint64(0, mantissa, true);
  view.setBigUint64(8, BigInt(exponent | (float < 0 || Object.is(float, -0) ? 0x8000 : 0)), true);
}

function getExtended(view: DataView): number {
  const mantissa = view.getBigUint64(0, true);
  const exponent = view.getUint16(8, true) & 0x7fff;
  const sign = view.getInt16(8, true) < 0 ? -1 : 1;
  if (exponent === 0x7fff) return mantissa === 1n << 63n ? sign * Infinity : NaN;
  return sign * (Number(mantissa) / 2 ** 63) * 2 ** (exponent - EXTENDED_BIAS);
}

/** The low 32 bits of a finite number cast to an integer. */
export function lowWord(numeric: Numeric): number {
  if (typeof numeric === 'number' && Math.abs(numeric) < 2 ** 63) return numeric | 0;
  return Number(BigInt.asIntN(32, BigInt(castToIv(numeric))));
}

export function storeNumber(
  bytes: Uint8Array,
  at: number,
  format: NumberFormat,
  numeric: Numeric,
): void {
  const { size, float, bigEndian } = format;
  const view = scratch();
  if (float) {
    if (size === 4) view.setFloat32(0, Number(numeric), true);
    else if (size === 8) view.setFloat64(0, Number(numeric), true);
    else setExtended(view, Number(numeric));
  } else if (size <= 4 || Number.isSafeInteger(numeric)) {
    view.setInt32(0, lowWord(numeric), true);
    view.setInt32(4, Math.floor(Number(numeric) / 2 ** 32), true);
  } else {
    view.setBigInt64(0, BigInt(castToIv(numeric)), true);
  }
  for (let i = 0; i < size; i++) bytes[at + i] = view.getUint8(bigEndian ? size - 1 - i : i);
}

export function encodeNumber(format: NumberFormat, numeric: Numeric): string {
  const bytes = scratchBytes(format.size);
  storeNumber(bytes, 0, format, numeric);
  return textOfBytes(bytes, format.size);
}

export function decodeNumber(format: NumberFormat, bytes: string, at: number): Numeric {
  const { size, signed, float, bigEndian } = format;
  if (!float && size <= 4) {
    let word = 0;
    for (let i = 0; i < size; i++) {
      word = (word << 8) | bytes.charCodeAt(at + (bigEndian ? i : size - 1 - i));
    }
    return signed ? (word << (32 - 8 * size)) >> (32 - 8 * size) : word >>> 0;
  }
  const view = scratch();
  for (let i = 0; i < size; i++)
    view.setUint8(bigEndian ? size - 1 - i : i, bytes.charCodeAt(at + i));
  const high = signed ? view.getInt32(4, true) : view.getUint32(4, true);
  if (!float && Math.abs(high) < 2 ** 20) return high * 2 ** 32 + view.getUint32(0, true);
  if (!float) return integerOf(signed ? view.getBigInt64(0, true) : view.getBigUint64(0, true));
  if (size === 16) return getExtended(view);
  return size === 4 ? view.getFloat32(0, true) : view.getFloat64(0, true);
}

export const POINTER: NumberFormat = { size: 8, signed: false, float: false, bigEndian: false };
