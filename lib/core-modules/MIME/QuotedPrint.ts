// MIME::QuotedPrint: RFC 2045's quoted-printable.

import { definePort, sub, toBoolean, toText, type Value } from '../../perl/api/index.ts';
import { bytesArgument } from './_bytes.ts';

const LINE_LENGTH = 76;

function escaped(bytes: string): string {
  return Buffer.from(bytes, 'latin1').toString('hex').toUpperCase().replace(/../g, '=$&');
}

/**
 * Breaks an encoded line softly, never inside an escape. `room` is what its last piece may fill.
 */
function folded(line: string, newline: string, room: number): string {
  let text = '';
  let at = 0;
  while (line.length - at > room) {
    let end = at + LINE_LENGTH - 1;
    if (line[end - 1] === '=') end -= 1;
    else if (line[end - 2] === '=') end -= 2;
    text += `${line.slice(at, end)}=${newline}`;
    at = end;
  }
  return text + line.slice(at);
}

function encode([data, ending, binaryFlag]: Value[]): Value {
  const newline = toText(ending ?? '\n');
  const binary = newline === '' || toBoolean(binaryFlag);
  const encoded = bytesArgument(data)
    .replace(/[^\t\n -<>-~]+/g, escaped)
    .replace(/[ \t]+(?=\n|$)/g, escaped);
  const lines = binary ? [encoded.replaceAll('\n', '=0A')] : encoded.split('\n');
  if (newline === '') return lines[0];
  const last = lines.pop() as string;
  const whole = lines.map((line) => folded(line, newline, LINE_LENGTH) + newline).join('');
  return last === '' ? whole : `${whole}${folded(last, newline, LINE_LENGTH - 1)}=${newline}`;
}

function decode([text]: Value[]): Value {
  return bytesArgument(text)
    .replaceAll('\r\n', '\n')
    .replace(/[ \t]+\n/g, '\n')
    .replace(/=(?:\n|([0-9A-F]{2}))/gi, (_, hex) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : '',
    );
}

export default definePort({
  package: 'MIME::QuotedPrint',
  version: '3.16',
  requires: ['MIME::Base64'],
  export: ['encode_qp', 'decode_qp'],
  subs: {
    encode_qp: sub('$;$$', encode),
    decode_qp: sub('$', decode),
    encode: sub('$;$$', encode),
    decode: sub('$', decode),
  },
});
