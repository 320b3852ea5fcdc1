// The EBCDIC code pages, which iconv-lite lacks. Each is a rearrangement of Latin-1.

import { hasWide } from '../../../perl/api/index.ts';
import type { Codec } from './codec.ts';

/** The code point of each byte, in hexadecimal. */
export const EBCDIC_PAGES: Record<string, string> = {
  cp37:
    '000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f80818283840a171b88898a8b' +
    '8c050607909116939495960498999a9b14159e1a20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeef' +
    'ecdf21242a293bac2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22d8616263' +
    '646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4b57e737475767778797aa1bfd0dddeae' +
    '5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d77b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fb' +
    'fcf9faff5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f',
  cp500:
    '000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f80818283840a171b88898a8b' +
    '8c050607909116939495960498999a9b14159e1a20a0e2e4e0e1e3e5e7f15b2e3c282b2126e9eaebe8edeeef' +
    'ecdf5d242a293b5e2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22d8616263' +
    '646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4b57e737475767778797aa1bfd0dddeae' +
    'a2a3a5b7a9a7b6bcbdbeac7cafa8b4d77b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fb' +
    'fcf9faff5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f',
  cp1047:
    '000102039c09867f978d8e0b0c0d0e0f101112139d0a08871819928f1c1d1e1f808182838485171b88898a8b' +
    '8c050607909116939495960498999a9b14159e1a20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeef' +
    'ecdf21242a293b5e2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22d8616263' +
    '646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4b57e737475767778797aa1bfd05bdeae' +
    'aca3a5b7a9a7b6bcbdbedda8af5db4d77b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fb' +
    'fcf9faff5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f',
};

export function ebcdicCodec(label: string): Codec {
  const characters = Buffer.from(EBCDIC_PAGES[label], 'hex').toString('latin1');
  const decodeAll = (bytes: string): string =>
    bytes.replace(/[^]/g, (byte) => characters[byte.charCodeAt(0)]);
  const encodeAll = (text: string): string | undefined =>
    hasWide(text)
      ? undefined
      : text.replace(/[^]/g, (c) => String.fromCharCode(characters.indexOf(c)));
  return {
    label,
    substitute: encodeAll('?') as string,
    decodeAll,
    encodeAll,
    decodeOne: (bytes, at) => ({ text: decodeAll(bytes[at]), length: 1 }),
    encodeOne: encodeAll,
  };
}
