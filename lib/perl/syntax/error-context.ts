// The part of the source that an error message quotes. Perl shows the token that it has just read
// and the one before it; we keep no tokens, so their extent is worked out here, once it is needed.

import { END, NEWLINE } from './characters.ts';
import { compilation } from './compilation.ts';
import { quoteSource } from './encoding.ts';
import { characterWidth, endOfName, fatCommaFollows, startsWord } from './identifiers.ts';
import { codeAt, input, matchAt, nextTokenAt } from './input.ts';
import { findKeyword } from './keywords.ts';

export type TokenKind =
  | 'Scalar'
  | 'Array'
  | 'Array length'
  | 'Number'
  | 'String'
  | 'Backticks'
  | 'Bareword'
  | 'Backslash';

const VARIABLE = /(?:\$#|[$@])(?:[\w:]+|\^\w|\{\^?\w+\}|(?=[${])|[^\s])?/y;
const NUMBER = /0[xb][\da-f_]*|\d[\d_]*(?:\.(?!\.)[\d_]*)?(?:e[-+]?\d+)?/iy;
const STRING = /(["'`])(?:\\[^]|(?!\1)[^\\])*\1/y;
const PUNCTUATION =
  /<=>|\.\.\.?|\+\+|--|->|=[>~=]|![~=]|(?:\*\*|\|\||&&|\/\/|<<|>>|[-+*/%&|^.<>])=?/y;
const LONGEST_CONTEXT = 200;

/** The token at `start`: what sort of term it is, if it is one, and where it ends. */
export function tokenAt(start: number): { kind: TokenKind | undefined; end: number } {
  const length = (pattern: RegExp): number => matchAt(pattern, start)?.[0].length ?? 0;
  const first = input.text.charAt(start);
  if (first === '$' || first === '@') {
    const scalarKind = input.text[start + 1] === '#' ? 'Array length' : 'Scalar';
    return { kind: first === '@' ? 'Array' : scalarKind, end: start + length(VARIABLE) };
  }
  if (length(NUMBER)) return { kind: 'Number', end: start + length(NUMBER) };
  if (length(STRING)) {
    return { kind: first === '`' ? 'Backticks' : 'String', end: start + length(STRING) };
  }
  if (startsWord(start)) {
    const end = endOfName(start);
    return { kind: findKeyword(input.text.slice(start, end)) ? undefined : 'Bareword', end };
  }
  const end = start + (length(PUNCTUATION) || characterWidth(start));
  return { kind: first === '\\' ? 'Backslash' : undefined, end };
}

/** Whether perl looks past the space after this token before it hands the token over. */
export function looksAhead(start: number): boolean {
  return matchAt(/[$@()]|(?!(?:q[qwrx]?|[msy]|tr)\b)[A-Za-z_]/y, start) !== null;
}

/** A file is read a line at a time, and an earlier line is gone unless a token looked past it. */
export function contextStart(): number {
  const { previousStart, tokenStart, text } = input;
  if (previousStart < 0 || previousStart > tokenStart) return tokenStart;
  const newline = text.lastIndexOf('\n', tokenStart - 1);
  let start = previousStart;
  if (input.role === 'file' && newline >= previousStart && !looksAhead(previousStart)) {
    start = nextTokenAt(newline + 1);
  }
  return tokenStart - start >= LONGEST_CONTEXT ? tokenStart : Math.min(start, tokenStart);
}

function contextEnd(): number {
  const { at, tokenStart } = input;
  if (at > tokenStart) return at;
  const { kind, end } = tokenAt(tokenStart);
  const named = matchAt(/->\w+|sub\s+\w+\s*/y, tokenStart);
  if (named) return tokenStart + named[0].length;
  const isWord = kind === 'Bareword' && !fatCommaFollows(end);
  const takesSpace = isWord || kind === 'Scalar' || kind === 'Array';
  return takesSpace || matchAt(/\)|(?:my|our)\b/y, tokenStart) ? nextTokenAt(end) : end;
}

export function near(end: number = contextEnd()): string {
  return `near "${quoteSource(contextStart(), end)}"`;
}

export function isAtEnd(): boolean {
  return input.at === input.tokenStart && codeAt(input.at) === END;
}

/** `near "..."` or `at EOF`. */
export function context(): string {
  // Perl ends an eval's text with a semicolon, and takes any other, even an implied one, for that.
  const isStatementEnd = input.at === input.tokenStart && matchAt(/[;}]/y) !== null;
  return isAtEnd() || (isStatementEnd && compilation.options.kind === 'eval') ? 'at EOF' : near();
}

/** The context of an error that is found within a token. */
export function contextWithin(): string {
  return input.outer
    ? `within ${input.role === 'pattern' ? 'pattern' : 'string'}`
    : 'at end of line';
}

/** The line of the scanner. The end of a file is on its last line, and not after it. */
export function currentLine(): number {
  const isPastLastLine = input.at >= input.text.length && codeAt(input.at - 1) === NEWLINE;
  return isPastLastLine && input.role === 'file' ? input.line - 1 : input.line;
}

export function runawayStringNote(): string {
  const string = compilation.multiLineString;
  if (!string || currentLine() - string.lastLine > 1 || currentLine() < string.lastLine) return '';
  compilation.multiLineString = undefined;
  const { delimiters, firstLine } = string;
  return `  (Might be a runaway multi-line ${delimiters} string starting on line ${firstLine})\n`;
}
