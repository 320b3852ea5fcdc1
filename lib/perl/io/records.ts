// Reading one record, as `$/` defines it.

import * as host from '../host/index.ts';
import { die } from '../runtime/errors.ts';
import { toInteger, toText } from '../values/convert.ts';
import { newScalar, ScalarRef } from '../values/scalar.ts';
import { tainted } from '../values/taint.ts';
import { hasWide } from '../values/text.ts';
import { encodeUtf8 } from '../values/utf8.ts';
import type { Value } from '../values/value.ts';
import { decodeInput, readEncodedCharacters } from './characters.ts';
import { lexicalLayers, parseLayers, pushLayers } from './layers.ts';
import { ScalarStream } from './scalar-stream.ts';
import { ioState } from './state.ts';
import type { Stream } from './stream.ts';

const NEWLINE = 10;

/** The value of `$/`. */
export function recordSeparator(): Value {
  const { scalar } = ioState.recordSeparator.slots;
  return scalar === ioState.plainRecordSeparator ? scalar.value : scalar.get();
}

function skipNewlines(stream: Stream): void {
  while (stream.peek() === NEWLINE) stream.read(1);
}

function readParagraph(stream: Stream): string {
  skipNewlines(stream);
  const paragraph = stream.readUntil('\n\n');
  if (paragraph.endsWith('\n\n')) skipNewlines(stream);
  return paragraph;
}

/** The bytes of the next record, or the empty string if there is none. */
export function readRecord(stream: Stream, separator: Value): string {
  if (separator === '\n') return stream.readUntil('\n');
  if (separator === undefined) return stream.read(Infinity);
  if (separator instanceof ScalarRef) {
    const size = toInteger(separator.target.get());
    if (size <= 0) return stream.read(Infinity);
    return stream.utf8 ? readEncodedCharacters(stream, size) : stream.read(size);
  }
  const text = toText(separator);
  if (text === '') return readParagraph(stream);
  if (stream.utf8) return stream.readUntil(encodeUtf8(text));
  return hasWide(text) ? die('Wide character in $/') : stream.readUntil(text);
}

/** What backticks give for a command's output: one string, or a list of records. */
export function decodeCommandOutput(bytes: string, wantList: boolean): Value[] {
  const source = ScalarStream.open(newScalar(bytes), host.O_RDONLY) as Stream;
  const { top } = pushLayers(source, parseLayers(lexicalLayers(false)) ?? []);
  const separator = wantList ? recordSeparator() : undefined;
  const records: Value[] = [];
  for (let record; (record = readRecord(top, separator)) !== '';) {
    records.push(tainted(top.utf8 ? decodeInput(record) : record));
  }
  top.close();
  return wantList || records.length > 0 ? records : [tainted('')];
}
