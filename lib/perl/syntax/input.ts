// The text being scanned, and movement through it.
//
// There is no token stream. What a character means in Perl depends on whether a term or an operator
// is due, which the parser knows from where it is, so it looks at the text directly: `peek` skips
// to the next token and gives its first character. The inside of a quoted construct is cut out
// first and scanned as an Input of its own, as perlop describes under "Gory details".

import { compiling } from '../runtime/compiling.ts';
import {
  countNewlines,
  DOUBLE_QUOTE,
  END,
  EQUALS,
  GREATER,
  HASH,
  isBlank,
  isLetter,
  isSpace,
  LESS,
  NEWLINE,
  SPACE,
  TAB,
} from './characters.ts';
import { skipConflictMarker } from './diagnostics.ts';
import { saveLines } from './saved-lines.ts';

const BLANKS = /[ \t]*/y;
const LINE_DIRECTIVE = /^#[ \t]*line[ \t]+(0|[1-9]\d*)(?:[ \t]+(?:"([^"]*)"|(\S+)))?[ \t\r\f]*$/;

export class Input {
  at = 0;
  /** Where the token under the scanner and the one before it begin. Errors quote from there. */
  tokenStart = -1;
  previousStart = -1;
  /** Where `plainWord` last looked, and what it found. */
  wordStart = -1;
  word = '';
  /** The newline after which here-document bodies lie, where they end, and their line count. */
  heredocNewline = -1;
  heredocEnd = 0;
  heredocLines = 0;
  /** Gives more text when this runs out. Source filters supply it a little at a time. */
  supply: { next(): string | undefined } | undefined = undefined;

  constructor(
    public text: string,
    public line: number,
    readonly role: 'file' | 'eval' | 'string' | 'pattern' | 'code',
    /** Whether the text is characters already, and not bytes that `use utf8` would decode. */
    readonly characters: boolean,
    /** The text that this was cut from. */
    readonly outer: Input | undefined,
  ) {}
}

export let input: Input;

// Each level of the grammar looks at the same token in turn, so `peek` keeps its last answer.
let peekedAt = -1;
let peekedCode = END;

/** Makes the next `peek` look again, after a change to the text or to `tokenStart`. */
export function forgetPeek(): void {
  peekedAt = -1;
}

export function setInput(next: Input): void {
  input = next;
  peekedAt = -1;
}

/** Leaves the scanner just after a one-character token, as if it had peeked at that and the last. */
export function passTokens(previousStart: number, tokenStart: number): void {
  const source = input;
  source.previousStart = previousStart;
  source.tokenStart = tokenStart;
  source.at = tokenStart + 1;
}

/** Scans a piece that was cut out of the current input. */
export function withInput<Result>(inner: Input, scan: () => Result): Result {
  const outer = input;
  setInput(inner);
  try {
    return scan();
  } finally {
    setInput(outer);
  }
}

export function extendInput(source: Input = input): boolean {
  const more = source.supply?.next();
  if (more === undefined) return false;
  source.text += more;
  return true;
}

export function codeAt(at: number): number {
  const { text } = input;
  return at < text.length ? text.charCodeAt(at) : END;
}

/** The character `distance` past the scanner, with no skipping. */
export function ahead(distance: number): number {
  const { at, text } = input;
  return at + distance < text.length ? text.charCodeAt(at + distance) : END;
}

export function lookingAt(expected: string): boolean {
  return input.text.startsWith(expected, input.at);
}

/** Matches a sticky pattern at an offset, without moving. */
export function matchAt(pattern: RegExp, at: number = input.at): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(input.text);
}

/** Where a sticky pattern's match at an offset ends, or -1. It allocates nothing. */
export function endOfMatch(pattern: RegExp, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(input.text) ? pattern.lastIndex : -1;
}

/** The offset of the newline that ends the line holding `at`, or of the end of the text. */
export function endOfLine(at: number, source: Input = input): number {
  const newline = source.text.indexOf('\n', at);
  return newline < 0 ? source.text.length : newline;
}

export function isLineStart(at: number): boolean {
  return at === 0 ? input.outer === undefined : input.text.charCodeAt(at - 1) === NEWLINE;
}

/** Counts the newline at `at`, and gives the start of the next line of code. */
export function crossNewline(at: number): number {
  const source = input;
  source.line++;
  if (at !== source.heredocNewline) return at + 1;
  source.line += source.heredocLines;
  source.heredocNewline = -1;
  return source.heredocEnd;
}

/** Consumes the rest of the line, and gives it with its newline; undefined at the end. */
export function readLine(): string | undefined {
  if (input.at >= input.text.length && !extendInput()) return undefined;
  const end = endOfLine(input.at);
  const line = input.text.slice(input.at, end + 1);
  input.at = end < input.text.length ? crossNewline(end) : end;
  return line;
}

/** perlsyn, "Plain Old Comments (Not!)". */
function obeyLineDirective(start: number, end: number): void {
  if (codeAt(endOfMatch(BLANKS, start + 1)) !== 0x6c || end === input.text.length) return;
  const directive = LINE_DIRECTIVE.exec(input.text.slice(start, end));
  if (!directive) return;
  input.line = Number(directive[1]) - 1;
  const file = directive[2] ?? directive[3];
  if (!file) return;
  compiling.file = file;
  if (input.role === 'eval') saveLines(file, input.text.slice(end + 1), input.line + 1);
}

/** Moves past space and comments to the next token, and gives its first character. */
export function peek(): number {
  const source = input;
  let { at } = source;
  if (at === peekedAt) return peekedCode;
  const { text } = source;
  if (at + 1 >= text.length) return advance(source);
  let code = text.charCodeAt(at);
  if (code === SPACE) code = text.charCodeAt(++at);
  if (code <= HASH && code !== DOUBLE_QUOTE) return advance(source);
  const { tokenStart } = source;
  if (at !== tokenStart) source.previousStart = tokenStart;
  source.at = source.tokenStart = peekedAt = at;
  return (peekedCode = code);
}

/** `peek` over more than a single space. */
function advance(source: Input): number {
  let { at, text } = source;
  let code = END;
  for (;;) {
    if (at >= text.length) {
      if (!extendInput(source)) break;
      text = source.text;
      continue;
    }
    const next = text.charCodeAt(at);
    if (next > HASH) {
      code = next;
      break;
    } else if (next === SPACE || next === TAB) {
      at = endOfMatch(BLANKS, at);
    } else if (next === NEWLINE) {
      at = crossNewline(at);
      const first = at < text.length ? text.charCodeAt(at) : END;
      if (first >= LESS && first <= GREATER) at = skipConflictMarker(at);
    } else if (next === HASH) {
      const end = endOfLine(at);
      if (isLineStart(at)) obeyLineDirective(at, end);
      at = end;
    } else if (isSpace(next) || next === 0) {
      at++;
    } else {
      code = next;
      break;
    }
  }
  source.at = at;
  peekedAt = code === END ? -1 : at;
  peekedCode = code;
  if (at !== source.tokenStart) {
    source.previousStart = source.tokenStart;
    source.tokenStart = at;
  }
  return code;
}

function skipPod(): void {
  readLine();
  const cut = input.heredocNewline < 0 ? input.text.indexOf('\n=cut', input.at - 1) : -1;
  if (cut >= 0) {
    input.line += countNewlines(input.text, input.at, cut + 1);
    input.at = cut + 1;
  }
  for (let isLast = false; !isLast && (input.at < input.text.length || extendInput());) {
    const { at, text } = input;
    isLast = text.charCodeAt(at) === EQUALS && text.startsWith('=cut', at) && !isLetter(ahead(4));
    const newline = text.indexOf('\n', at);
    input.at = newline < 0 ? text.length : crossNewline(newline);
  }
}

/** `peek` where a statement may begin, and so POD too. */
export function peekPastPod(): number {
  for (;;) {
    const code = peek();
    if (code !== EQUALS || !isLetter(ahead(1)) || !isLineStart(input.at)) return code;
    skipPod();
  }
}

/** Consumes the next token if it is this one character. */
export function accept(code: number): boolean {
  if (peek() !== code) return false;
  input.at++;
  return true;
}

export function skipBlanks(from: number): number {
  let at = from;
  while (isBlank(codeAt(at))) at++;
  return at;
}

/** Where the token at or after `from` begins. The scanner does not move. */
export function nextTokenAt(from: number): number {
  let at = from;
  for (;;) {
    const code = codeAt(at);
    if (code > HASH) return at;
    if (code === END) {
      if (!extendInput()) return at;
    } else if (code === HASH) at = endOfLine(at);
    else if (at === input.heredocNewline) at = input.heredocEnd;
    else if (isSpace(code)) at++;
    else return at;
  }
}
