// bytes: makes string operators see the bytes that perl would hold.

import {
  aliasingSub,
  definePort,
  Hint,
  internalBytes,
  type Item,
  scalarOf,
  sub,
  toInteger,
  toStringValue,
  type Value,
  valuesOf,
  warnIf,
} from '../perl/api/index.ts';
import { hintSwitch } from './_pragmas/hints.ts';

const bytesOf = (value: Value): string => internalBytes(toStringValue(value));

function byteSubstring(args: Item[]): Value {
  const [string, offset, length, replacement] = valuesOf(args);
  const bytes = bytesOf(string);
  const from = toInteger(offset) + (toInteger(offset) < 0 ? bytes.length : 0);
  const count = args.length > 2 ? toInteger(length) : Infinity;
  const to = count < 0 ? bytes.length + count : from + count;
  if (from > bytes.length || (from < 0 && to < 0)) {
    warnIf('substr', 'substr outside of string');
    return undefined;
  }
  const start = Math.max(from, 0);
  const end = Math.max(to, start);
  if (args.length > 3) {
    scalarOf(args[0]).set(bytes.slice(0, start) + bytesOf(replacement) + bytes.slice(end));
  }
  return bytes.slice(start, end);
}

export default definePort({
  package: 'bytes',
  version: '1.08',
  scalars: { hint_bits: Hint.Bytes },
  subs: {
    ...hintSwitch(Hint.Bytes),
    length: sub('_', ([string]) => (string === undefined ? undefined : bytesOf(string).length)),
    chr: sub('_', ([code]) => String.fromCharCode(toInteger(code) & 255)),
    ord: sub('_', ([string]) => bytesOf(string).charCodeAt(0) || 0),
    substr: aliasingSub('$$;$$', byteSubstring),
    index: sub('$$;$', ([string, part, from]) =>
      bytesOf(string).indexOf(bytesOf(part), toInteger(from ?? 0)),
    ),
    rindex: sub('$$;$', ([string, part, from]) =>
      bytesOf(string).lastIndexOf(bytesOf(part), from === undefined ? Infinity : toInteger(from)),
    ),
  },
});
