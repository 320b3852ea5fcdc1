// ASCII, Latin-1, and the encodings whose tables come from iconv-lite.

import * as host from '../../../perl/api/host.ts';
import { hasWide, isAscii } from '../../../perl/api/index.ts';
import { bufferOf, type Codec, type Decoded, REPLACEMENT } from './codec.ts';

/** An encoding in which each byte that `accepts` allows is its own code point. */
function identityCodec(label: string, accepts: (text: string) => boolean): Codec {
  const convert = (text: string): string | undefined => (accepts(text) ? text : undefined);
  return {
    label,
    substitute: '?',
    decodeAll: convert,
    encodeAll: convert,
    decodeOne: (bytes, at) => ({ text: convert(bytes[at]), length: 1 }),
    encodeOne: convert,
  };
}

export const asciiCodec = (): Codec => identityCodec('ascii', isAscii);
export const latin1Codec = (): Codec => identityCodec('iso-8859-1', (text) => !hasWide(text));
export const controlCodec = (): Codec =>
  identityCodec('ascii-ctrl', (text) => !/[^\0-\x1f\x7f]/.test(text));
export const nullCodec = (): Codec => identityCodec('null', (text) => text === '');

/** iconv-lite's Japanese tables are Microsoft's, which differ from JIS in these six characters. */
const MICROSOFT = '\uff5e\u2225\uff0d\uffe0\uffe1\uffe2';
const JIS = '\u301c\u2016\u2212\xa2\xa3\xac';

function exchanging(from: string, to: string): (text: string) => string {
  const pattern = new RegExp(`[${from}]`, 'g');
  return (text) => text.replace(pattern, (character) => to[from.indexOf(character)]);
}

/** iconv-lite reports nothing: it writes U+FFFD or `?`, so each result is checked. */
export function tableCodec(label: string, table: string, longest: number): Codec {
  const iconv = host.requirePackage('iconv-lite');
  const followsJis = label === 'shiftjis' || label === 'euc-jp';
  const fromTable = followsJis ? exchanging(MICROSOFT, JIS) : String;
  const toTable = followsJis ? exchanging(JIS, MICROSOFT) : String;
  const decode = (bytes: string): string =>
    fromTable(iconv.decode(bufferOf(bytes), table, { stripBOM: false }));

  function decodeAll(bytes: string): string | undefined {
    const text = decode(bytes);
    return text.includes(REPLACEMENT) ? undefined : text;
  }

  function encodeAll(text: string): string | undefined {
    const bytes = iconv.encode(toTable(text), table).toString('latin1');
    return decodeAll(bytes) === text ? bytes : undefined;
  }

  function decodeOne(bytes: string, at: number): Decoded {
    for (let length = 1; length <= longest; length++) {
      if (at + length > bytes.length) return { text: undefined, length: length - 1, partial: true };
      const text = decodeAll(bytes.slice(at, at + length));
      if (text !== undefined) return { text, length };
    }
    return { text: undefined, length: 1 };
  }

  return { label, substitute: '?', decodeAll, encodeAll, decodeOne, encodeOne: encodeAll };
}
