// Working space for operators that make a string unit by unit. What is in it lasts only until the
// next call here, so no Perl code may run in between.
//
// A call into Node's Buffer costs about as much as fifty units do in JavaScript, so a short string
// is made by `String.fromCharCode` instead.

/** The methods behind Buffer's `toString` and `write`, without their argument checks. */
export interface RawBuffer extends Buffer {
  latin1Write(bytes: string, offset: number, length: number): number;
  latin1Slice(from: number, to: number): string;
  utf8Write(text: string, offset: number, length: number): number;
  utf8Slice(from: number, to: number): string;
}

/** The most units that `scratchUnits` holds. */
export const SHORT_TEXT = 128;
const SHORT_BYTES = 40;
const SHARED_BYTES = 65536;

const space = {
  bytes: undefined as RawBuffer | undefined,
  units: undefined as Uint16Array | undefined,
  /** An argument list of each length. */
  lists: [] as (number[] | undefined)[],
};

export function scratchBytes(size: number): RawBuffer {
  if (size > SHARED_BYTES) return Buffer.allocUnsafeSlow(size) as RawBuffer;
  return (space.bytes ??= Buffer.allocUnsafeSlow(SHARED_BYTES) as RawBuffer);
}

export function scratchUnits(): Uint16Array {
  return (space.units ??= new Uint16Array(SHORT_TEXT));
}

/** A buffer that starts with the bytes of a byte string. */
export function bytesInScratch(text: string): RawBuffer {
  const { length } = text;
  const bytes = scratchBytes(length);
  if (length > 20) bytes.latin1Write(text, 0, length);
  else for (let at = 0; at < length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** A list to fill and give to `textOfList`. `length` is at most SHORT_TEXT. */
export function scratchList(length: number): number[] {
  const { lists } = space;
  while (lists.length <= length) lists.push(undefined);
  return (lists[length] ??= new Array<number>(length).fill(0));
}

export function textOfList(units: number[]): string {
  return String.fromCharCode.apply(undefined, units);
}

export function textOfUnits(units: Uint16Array | Uint8Array, length: number): string {
  const list = scratchList(length);
  for (let at = 0; at < length; at++) list[at] = units[at];
  return textOfList(list);
}

export function textOfBytes(bytes: RawBuffer, length: number): string {
  if (length === 1) return String.fromCharCode(bytes[0]);
  return length > SHORT_BYTES ? bytes.latin1Slice(0, length) : textOfUnits(bytes, length);
}
