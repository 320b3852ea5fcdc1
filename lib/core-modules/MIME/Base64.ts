// MIME::Base64: RFC 2045's base64, and the form for URLs.

import { definePort, stringOf, sub, toText, type Value } from '../../perl/api/index.ts';
import { bytesArgument, toBase64 } from './_bytes.ts';

const LINE_LENGTH = 76;

function encode([data, ending]: Value[]): Value {
  const encoded = toBase64(bytesArgument(data));
  const newline = toText(ending ?? '\n');
  if (newline === '') return encoded;
  let text = '';
  for (let at = 0; at < encoded.length; at += LINE_LENGTH) {
    text += encoded.slice(at, at + LINE_LENGTH) + newline;
  }
  return stringOf(text);
}

/** Other characters are ignored, and padding ends the data. */
function digitsOf(text: string): string {
  return text.split('=', 1)[0].replace(/[^A-Za-z0-9+/]+/g, '');
}

function decode(text: string): string {
  return Buffer.from(digitsOf(text), 'base64').toString('latin1');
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
