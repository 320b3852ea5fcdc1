// Escaping for URLs and HTML, shared by CGI and CGI::Util.

import {
  characterText,
  encodeUtf8,
  PerlArray,
  PerlHash,
  stringOf,
  Tainted,
  tainted,
  textOf,
  toStringValue,
  toText,
  Utf8String,
  type Value,
} from '../../perl/api/index.ts';

/** Gives the text of a value; undef is empty. */
export type Reader = (value: Value) => string;

/** Makes a string that is tainted, or has the UTF-8 flag, if any value that went into it does. */
export function compose(build: (read: Reader) => string): Value {
  let isTainted = false;
  let isUtf8 = false;
  const text = build((value) => {
    const string = toStringValue(value ?? '');
    isTainted ||= value instanceof Tainted;
    isUtf8 ||= string instanceof Utf8String;
    return textOf(string);
  });
  const result = stringOf(text, isUtf8);
  return isTainted ? tainted(result) : result;
}

export const isPlainArray = (value: Value): value is PerlArray =>
  value instanceof PerlArray && !value.blessed;

export const isPlainHash = (value: Value): value is PerlHash =>
  value instanceof PerlHash && !value.blessed;

export function escapeUrl(value: Value): Value {
  if (value === undefined) return undefined;
  const string = toStringValue(value);
  const bytes = string instanceof Utf8String ? encodeUtf8(string.text) : string;
  const escaped = bytes.replace(
    /[^\w.~-]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );
  return value instanceof Tainted ? tainted(escaped) : escaped;
}

/** `%uXXXX`, from JavaScript's `escape`, holds UTF-16 units; it becomes UTF-8. */
export function unescapedText(text: string): string {
  return text.replace(
    /\+|%[\da-f]{2}|%ud[89ab][\da-f]{2}%ud[c-f][\da-f]{2}|%u[\da-f]{4}/gi,
    (escape) => {
      if (escape === '+') return ' ';
      const units = escape.match(/[\da-f]+/gi)!.map((digits) => parseInt(digits, 16));
      const character = String.fromCharCode(...units);
      return escape.length === 3 ? character : encodeUtf8(characterText(character.codePointAt(0)!));
    },
  );
}

export function unescapeUrl(value: Value): Value {
  return value === undefined ? undefined : compose((read) => unescapedText(read(value)));
}

const ENTITIES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };

export function escapedHtml(text: string, unsafe = /[&<>"]/g): string {
  return text.replace(unsafe, (found) => `&${ENTITIES[found] ?? `#${found.codePointAt(0)}`};`);
}

export function pairsOf(values: Value[]): [string, Value][] {
  return values.flatMap((key, index): [string, Value][] =>
    index % 2 ? [] : [[toText(key ?? ''), values[index + 1]]],
  );
}

/** `name="value"` for each pair, by name. An undefined value leaves the name alone. */
export function makeAttributes(pairs: Iterable<[string, Value]>, escapes: boolean): Value[] {
  const values = new Map<string, Value>();
  for (const [key, value] of pairs) {
    values.set(key.replace(/^-/, '').replaceAll('_', '-').toLowerCase(), value);
  }
  return [...values.keys()].toSorted().map((name) =>
    compose((read) => {
      const value = values.get(name);
      if (value === undefined) return name;
      return `${name}="${escapes ? escapedHtml(read(value)) : read(value)}"`;
    }),
  );
}
