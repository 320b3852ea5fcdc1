// Finds the end of a quoted construct, and cuts out its inside (perlop, "Finding the end").

import { BACKSLASH, DOUBLE_QUOTE, END, HASH, isSpace, NEWLINE, QUOTE } from './characters.ts';
import { compilation } from './compilation.ts';
import { fail } from './diagnostics.ts';
import { decodeSource, isUnicodeSource } from './encoding.ts';
import { characterWidth } from './identifiers.ts';
import {
  ahead,
  crossNewline,
  endOfMatch,
  extendInput,
  forgetPeek,
  input,
  Input,
  peek,
} from './input.ts';
import { wideCloser } from './paired-delimiters.ts';

export interface Quoted {
  text: string;
  /** The line on which the text begins. */
  line: number;
  opener: string;
  paired: boolean;
  /** Whether the text is characters and not bytes. */
  characters: boolean;
}

const CLOSERS: Record<string, string | undefined> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** A run of characters that neither are nor begin a delimiter, however it was opened. */
const NO_DELIMITERS = /[\w $@%.:^*+?=-]*/y;
const RARE_DELIMITER = /[\w$@%.:^*+?=-]/;

export function innerInput(quoted: Quoted, role: Input['role']): Input {
  return new Input(quoted.text, quoted.line, role, quoted.characters, input);
}

export function missingTerminator(terminator: string): never {
  const isControl = terminator.length === 1 && terminator < ' ';
  const shown = isControl ? `^${String.fromCharCode(terminator.charCodeAt(0) ^ 64)}` : terminator;
  const quote = shown.includes('"') ? "'" : '"';
  fail(`Can't find string terminator ${quote}${shown}${quote} anywhere before EOF`);
}

/** Moves to the opening delimiter. `#` is one only if no space comes before it. */
export function skipToDelimiter(): void {
  if (ahead(0) === HASH || !(isSpace(ahead(0)) || ahead(0) === END)) return;
  const { tokenStart, previousStart } = input;
  peek();
  input.tokenStart = tokenStart;
  input.previousStart = previousStart;
  forgetPeek();
}

/**
 * Reads from the opening delimiter, which is under the scanner, past the closing one. A backslash
 * before a delimiter is dropped, except in a pattern. `unterminated` replaces the usual complaint.
 */
export function readDelimited(inPattern: boolean, unterminated?: string): Quoted {
  const opener = input.text.slice(input.at, input.at + characterWidth(input.at));
  input.at += opener.length;
  return readUpToCloser(opener, inPattern, unterminated);
}

/** The second part of `s` or `tr`, which shares a delimiter with the first unless that is paired. */
export function readSecondPart(first: Quoted, unterminated: string): Quoted {
  if (!first.paired) return readUpToCloser(first.opener, false, unterminated);
  skipToDelimiter();
  return readDelimited(false, unterminated);
}

function readUpToCloser(opener: string, inPattern: boolean, unterminated?: string): Quoted {
  const source = input;
  const { line } = source;
  const openCode = opener.charCodeAt(0);
  const closer = (openCode >= 0x80 ? wideCloser(opener) : CLOSERS[opener]) ?? opener;
  const closeCode = closer.charCodeAt(0);
  const paired = closer !== opener;
  let { text, at } = source;
  let body = '';
  let pieceStart = at;
  let depth = 1;
  const canSkip = openCode === QUOTE || openCode === DOUBLE_QUOTE || !RARE_DELIMITER.test(opener);
  for (; ; at++) {
    if (canSkip && at < text.length) at = endOfMatch(NO_DELIMITERS, at);
    if (at >= text.length) {
      if (!extendInput()) {
        source.line = line;
        return unterminated ? fail(unterminated) : missingTerminator(decodeSource(closer));
      }
      text = source.text;
    }
    const code = text.charCodeAt(at);
    if (code === closeCode && text.startsWith(closer, at)) {
      if (--depth === 0) break;
    } else if (code === BACKSLASH) {
      if (text.startsWith(closer, at + 1) || text.startsWith(opener, at + 1)) {
        if (!(inPattern && paired)) {
          body += text.slice(pieceStart, at);
          pieceStart = at + 1;
        }
      }
      if (text.charCodeAt(at + 1) !== NEWLINE) at++;
    } else if (code === NEWLINE) {
      const next = crossNewline(at);
      if (next !== at + 1) {
        body += text.slice(pieceStart, at + 1);
        pieceStart = next;
        at = next - 1;
      }
    } else if (code === openCode && text.startsWith(opener, at)) {
      depth++;
    }
  }
  body += text.slice(pieceStart, at);
  source.at = at + closer.length;
  if (source.line !== line) {
    if (source.role === 'file') body = body.replaceAll('\r\n', '\n');
    const delimiters = decodeSource(opener + closer);
    compilation.multiLineString = { delimiters, firstLine: line, lastLine: source.line };
  }
  return { text: decodeSource(body), line, opener, paired, characters: isUnicodeSource() };
}
