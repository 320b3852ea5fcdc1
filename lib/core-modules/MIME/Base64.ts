// MIME::Base64: RFC 2045's base64, and the form for URLs.

import { definePort, stringOf, sub, toText, type Value } from '../../perl/api/index.ts';
import { bytesArgument } from './_bytes.ts';

const LINE_LENGTH = 76;

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
/** Up to here a loop beats a call into Node. */
const SHORT = 60;
const scratch = Buffer.alloc(2 * SHORT);

function toBase64(bytes: string): string {
  const { length } = bytes;
  if (length > SHORT) return Buffer.from(bytes, 'latin1').toString('base64');
  let end = 0;
  for (let at = 0; at < length; at += 3) {
    const count = Math.min(3, length - at);
    let group = 0;
    for (let i = 0; i < count; i++) group |= bytes.charCodeAt(at + i) << (16 - 8 * i);
    for (let i = 0; i < 4; i++)
      scratch[end++] = i > count ? 0x3d : DIGITS.charCodeAt((group >> (18 - 6 * i)) & 63);
  }
  return scratch.toString('latin1', 0, end);
}

function encode([data, ending]: Value[]): Value {
  const encoded = toBase64(bytesArgument(data));
  const newline = toText(ending ?? '\n');
  if (newline === '' || encoded === '') return encoded;
  if (encoded.length <= LINE_LENGTH) return stringOf(encoded + newline);
  const lines: string[] = [];
  for (let at = 0; at < encoded.length; at += LINE_LENGTH)
    lines.push(encoded.slice(at, at + LINE_LENGTH));
  return stringOf(lines.join(newline) + newline);
}

/** Other characters are ignored, and padding ends the data. */
function digitsOf(text: string): string {
  return text.split('=', 1)[0].replace(/[^A-Za-z0-9+/]+/g, '');
}

const digitValues = Int8Array.from({ length: 128 }, (_, code) =>
  DIGITS.indexOf(String.fromCharCode(code)),
);

function decodeShort(text: string): string {
  let end = 0;
  for (let at = 0, group = 0, bits = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x3d) break;
    if (code > 127 || digitValues[code] < 0) continue;
    group = (group << 6) | digitValues[code];
    if ((bits += 6) >= 8) scratch[end++] = group >> (bits -= 8);
  }
  return scratch.toString('latin1', 0, end);
}

function decode(text: string): string {
  if (text.length <= 2 * SHORT) return decodeShort(text);
  // Node skips line ends itself, which spares the usual text a slow replacement.
  const isUsual = /^[A-Za-z0-9+/\r\n]*=*\s*$/.test(text);
  return Buffer.from(isUsual ? text : digitsOf(text), 'base64').toString('latin1');
}

function encodedLength([data, ending]: Value[]): Value {
  const length = Math.ceil(bytesArgument(data).length / 3) * 4;
  return length + Math.ceil(length / LINE_LENGTH) * toText(ending ?? '\n').length;
}

const encodeBase64 = sub('$;$', encode);
const decodeBase64 = sub('$', ([text]) => decode(toText(text)));

export default definePort({
  package: 'MIME::Base64',
  version: '3.16',
  export: ['encode_base64', 'decode_base64'],
  exportOk: [
    'encode_base64url',
    'decode_base64url',
    'encoded_base64_length',
    'decoded_base64_length',
  ],
  subs: {
    encode_base64: encodeBase64,
    decode_base64: decodeBase64,
    encode: encodeBase64,
    decode: decodeBase64,
    encode_base64url: ([data]) => Buffer.from(bytesArgument(data), 'latin1').toString('base64url'),
    decode_base64url: ([text]) => decode(toText(text).replaceAll('-', '+').replaceAll('_', '/')),
    encoded_base64_length: sub('$;$', encodedLength),
    decoded_base64_length: sub('$', ([text]) =>
      Math.floor((digitsOf(toText(text)).length * 3) / 4),
    ),
  },
});
