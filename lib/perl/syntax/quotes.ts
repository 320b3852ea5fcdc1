// The quote-like operators that make strings: q, qq, qw, qx and here-documents.

import { compiling } from '../runtime/compiling.ts';
import { Hint } from '../runtime/statement.ts';
import { isAscii } from '../values/text.ts';
import { type StringValue, Utf8String } from '../values/value.ts';
import type { Expression } from './ast.ts';
import { noteLine } from './compilation.ts';
import { type Quoted, readDelimited } from './delimited.ts';
import { warn } from './diagnostics.ts';
import { readHeredoc } from './heredocs.ts';
import { endOfMatch, input } from './input.ts';
import { interpolate } from './interpolation.ts';
import { constant, list } from './nodes.ts';
import { overloadString } from './overloaded-constants.ts';
import { overridable } from './overrides.ts';

const NEEDS_INTERPOLATION = /[\\$@]/;
/** One line of ASCII that stands for itself. */
const PLAIN_STRING = /'[^'\\\n\x80-\uffff]*'|"[^"\\$@\n\x80-\uffff]*"/y;

function valueOf(text: string, quoted: Quoted): StringValue {
  return quoted.characters && !isAscii(text) ? new Utf8String(text) : text;
}

function unescaped(text: string): string {
  return text.includes('\\') ? text.replaceAll('\\\\', '\\') : text;
}

export function singleQuoted(quoted: Quoted): Expression {
  return overloadString('q', quoted.text, valueOf(unescaped(quoted.text), quoted), 'q');
}

export function doubleQuoted(quoted: Quoted): Expression {
  return NEEDS_INTERPOLATION.test(quoted.text) ? interpolate(quoted, 'qq') : singleQuoted(quoted);
}

/** `'...'` or `"..."`. */
export function parseString(): Expression {
  const start = input.at;
  const end = endOfMatch(PLAIN_STRING, start);
  if (end > 0 && (compiling.hints & Hint.NewString) === 0) {
    input.at = end;
    return constant(input.text.slice(start + 1, end - 1));
  }
  const quoted = readDelimited(false);
  return quoted.opener === "'" ? singleQuoted(quoted) : doubleQuoted(quoted);
}

export function parseCommand(): Expression {
  const quoted = readDelimited(false);
  const command = quoted.opener === "'" ? singleQuoted(quoted) : doubleQuoted(quoted);
  return overridable('readpipe', [command]);
}

export function parseWords(): Expression {
  const quoted = readDelimited(false);
  const { text } = quoted;
  if (text.includes(',')) warn('qw', 'Possible attempt to separate words with commas');
  if (text.includes('#')) warn('qw', 'Possible attempt to put comments in qw() list');
  noteLine();
  const words = unescaped(text).match(/[^ \t-\r]+/g) ?? [];
  return list(words.map((word) => constant(valueOf(word, quoted))));
}

export function parseHeredoc(): Expression {
  const quoted = readHeredoc();
  if (quoted.opener === "'") {
    return overloadString('q', quoted.text, valueOf(quoted.text, quoted), 'q');
  }
  const string = doubleQuoted(quoted);
  return quoted.opener === '`' ? overridable('readpipe', [string]) : string;
}
