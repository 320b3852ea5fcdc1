// UTF-8, UTF-16, UCS-2 and UTF-32.

import { characterText, codePointAt, decodeCharacter } from '../../../perl/api/index.ts';
import { decodeUtf8, encodeUtf8, hasMultiUnit } from '../../../perl/api/index.ts';
import { bufferOf, type Codec, type Decoded, REPLACEMENT } from './codec.ts';

/** Surrogates, non-characters and what lies past Unicode are not for interchange. */
function isInterchangeable(codePoint: number): boolean {
  if (codePoint < 0xd800) return true;
  const isNonCharacter =
    (codePoint >= 0xfdd0 && codePoint <= 0xfdef) || (codePoint & 0xfffe) === 0xfffe;
  return codePoint > 0xdfff && codePoint <= 0x10ffff && !isNonCharacter;
}

function isPlainText(text: string): boolean {
  return !/[\ufdd0-\ufdef\ufffe\uffff\udffe\udfff]/.test(text);
}

function malformedUtf8(bytes: string, at: number): Decoded {
  const lead = bytes.charCodeAt(at);
  const expected = lead < 0xc0 ? 1 : lead === 0xff ? 13 : Math.clz32(~lead << 24);
  let length = 1;
  while (length < expected && (bytes.charCodeAt(at + length) & 0xc0) === 0x80) length++;
  const partial = length < expected && at + length === bytes.length && lead >= 0xc2 && lead <= 0xf4;
  return { text: undefined, length, partial };
}

export function utf8Codec(strict: boolean): Codec {
  const accepts = (text: string): boolean => !strict || isInterchangeable(codePointAt(text, 0));
  return {
    label: strict ? 'UTF-8' : 'utf8',
    substitute: encodeUtf8(REPLACEMENT),
    decodeAll(bytes) {
      const text = decodeUtf8(bytes);
      return text !== undefined && (!strict || isPlainText(text)) ? text : undefined;
    },
    encodeAll: (text) => (!strict || isPlainText(text) ? encodeUtf8(text) : undefined),
    decodeOne(bytes, at) {
      const character = decodeCharacter(bytes, at);
      return character && accepts(character.text) ? character : malformedUtf8(bytes, at);
    },
    encodeOne: (character) => (accepts(character) ? encodeUtf8(character) : undefined),
  };
}

export interface UnitLayout {
  size: 2 | 4;
  /** UCS-2 has no surrogate pairs. */
  hasPairs: boolean;
  littleEndian: boolean;
}

/** An encoding whose units are 16 or 32 bits. */
export function unitCodec(label: string, { size, hasPairs, littleEndian }: UnitLayout): Codec {
  const unitAt = (bytes: string, at: number): number =>
    bufferOf(bytes.slice(at, at + size))[littleEndian ? 'readUIntLE' : 'readUIntBE'](0, size);
  const ordered = (buffer: Buffer): Buffer =>
    littleEndian ? buffer : size === 2 ? buffer.swap16() : buffer.swap32();
  const malformed = (length: number, fault: string): Decoded => ({
    text: undefined,
    length,
    partial: fault === 'Partial character',
    complaint: `${label}:${fault}`,
  });

  function encodeOne(character: string): string | undefined {
    const codePoint = codePointAt(character, 0);
    if (!isInterchangeable(codePoint) || (size === 2 && !hasPairs && codePoint > 0xffff)) return;
    if (size === 2) return ordered(Buffer.from(character, 'utf16le')).toString('latin1');
    const unit = Buffer.alloc(size);
    unit.writeUInt32LE(codePoint);
    return ordered(unit).toString('latin1');
  }

  function decodeOne(bytes: string, at: number): Decoded {
    if (at + size > bytes.length) return malformed(bytes.length - at, 'Partial character');
    let codePoint = unitAt(bytes, at);
    let length = size;
    const hex = codePoint.toString(16);
    if (size === 2 && codePoint >= 0xd800 && codePoint <= 0xdfff) {
      if (!hasPairs) return malformed(size, `no surrogates allowed ${hex}`);
      if (codePoint >= 0xdc00) return malformed(size, `Malformed HI surrogate ${hex}`);
      if (at + 4 > bytes.length) return malformed(bytes.length - at, 'Partial character');
      const low = unitAt(bytes, at + 2);
      if (low < 0xdc00 || low > 0xdfff) return malformed(size, `Malformed LO surrogate ${hex}`);
      codePoint = 0x10000 + ((codePoint - 0xd800) << 10) + (low - 0xdc00);
      length = 4;
    }
    if (isInterchangeable(codePoint)) return { text: characterText(codePoint), length };
    return malformed(length, `Unicode character ${codePoint.toString(16)} is illegal`);
  }

  const isSimple = (text: string): boolean =>
    size === 2 && !hasMultiUnit(text) && isPlainText(text);
  return {
    label,
    substitute: encodeOne(REPLACEMENT) as string,
    decodeAll(bytes) {
      if (size !== 2 || bytes.length % 2 !== 0) return undefined;
      const text = ordered(bufferOf(bytes)).toString('utf16le');
      return isSimple(text) ? text : undefined;
    },
    encodeAll: (text) =>
      isSimple(text) ? ordered(Buffer.from(text, 'utf16le')).toString('latin1') : undefined,
    decodeOne,
    encodeOne,
  };
}
