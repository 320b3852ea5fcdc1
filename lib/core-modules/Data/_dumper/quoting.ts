// Strings, keys, globs and patterns as Perl source.

import type { RegexValue } from '../../../perl/api/regex.ts';
import { exactCodePointAt, isAscii, type StringValue, textOf } from '../../../perl/api/index.ts';
import { Utf8String } from '../../../perl/api/index.ts';

/**
 * The two implementations that perl has differ in small ways, which programs have come to expect.
 */
export interface Quoting {
  useqq: boolean;
  purePerl: boolean;
}

// prettier-ignore
const ESCAPES: Record<string, string | undefined> = {
  '\x07': '\\a', '\b': '\\b', '\t': '\\t', '\n': '\\n', '\f': '\\f', '\r': '\\r', '\x1b': '\\e',
};

const NON_ASCII_CHARACTER = /[^\0-\x7f][\udc00-\udfff]*/g;

export function hexEscaped(text: string): string {
  return text.replace(
    NON_ASCII_CHARACTER,
    (found) => `\\x{${exactCodePointAt(found, 0).toString(16)}}`,
  );
}

function singleQuoted(text: string): string {
  return `'${text.replace(/[\\']/g, '\\$&')}'`;
}

function escapeControl(control: string, at: number, text: string): string {
  const octal = control.charCodeAt(0).toString(8);
  return ESCAPES[control] ?? `\\${/\d/.test(text[at + 1] ?? '') ? octal.padStart(3, '0') : octal}`;
}

/** `high` is how bytes above 127 are shown: see `Data::Dumper::qquote`. */
export function doubleQuoted(string: StringValue, escapeControls = true, high = ''): string {
  let text = textOf(string).replace(/[\\"$@]/g, '\\$&');
  if (escapeControls) text = text.replace(/[\0-\x1f\x7f]/g, escapeControl);
  if (typeof string !== 'string' || high === 'utf8') text = hexEscaped(text);
  else if (high !== '8bit')
    text = text.replace(high === 'iso8859' ? /[\x80-\x9f]/g : /[\x80-\xff]/g, escapeControl);
  return `"${text}"`;
}

export function quoted(string: StringValue, { useqq, purePerl }: Quoting): string {
  const text = textOf(string);
  if (useqq) return doubleQuoted(string);
  const needsEscapes =
    typeof string !== 'string' && (purePerl ? /[^\0-\xff]/.test(text) : !isAscii(text));
  return needsEscapes ? doubleQuoted(string, purePerl) : singleQuoted(text);
}

/** Whether the text reads back as the same number on any perl. */
export function isSafeDecimal(text: string): boolean {
  return /^(?:0|-?[1-9]\d{0,8})$/.test(text);
}

export function quotedKey(key: StringValue, quoteAll: boolean, quoting: Quoting): string {
  const text = textOf(key);
  if (!quoteAll && (isSafeDecimal(text) || /^[A-Za-z_]\w*$/.test(text))) return text;
  return quoted(key, quoting);
}

export function quotedClass(name: string): string {
  return singleQuoted(name);
}

/** A glob, from its full name. */
export function globSource(fullName: StringValue, quoting: Quoting): string {
  const name = textOf(fullName)
    .replace(/^main::$/, '')
    .replace(/^main::/, '::');
  if (/^(?:::)?[A-Za-z_]\w*(?:::[A-Za-z_]\w*)*(?:::)?$/.test(name)) return `*${name}`;
  const shown = typeof fullName === 'string' ? name : new Utf8String(name);
  return `*{${quoting.useqq || typeof shown !== 'string' ? doubleQuoted(shown) : singleQuoted(name)}}`;
}

export function patternSource({ regex, modifiers }: RegexValue, { purePerl }: Quoting): string {
  // A slash would end the pattern, and a dollar that is no anchor would interpolate.
  const source = regex.source.replace(/\\[^]|\/|\$(?![|)]|$)/g, (found) => {
    if (found === '/') return '\\/';
    return found === '$' ? '${\\q($)}' : found;
  });
  if (purePerl || !regex.utf8) return `qr/${source}/${modifiers}`;
  const bare = source.replace(/\\([^])/g, (escape, character) =>
    isAscii(character) ? escape : character,
  );
  return `qr/${hexEscaped(bare)}/${modifiers}`;
}
