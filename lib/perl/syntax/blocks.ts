// Blocks, and telling one from an anonymous hash.

import type { Block, Statement } from './ast.ts';
import {
  BACKSLASH,
  BACKTICK,
  COMMA,
  DOUBLE_QUOTE,
  END,
  isLower,
  isWordCharacter,
  LEFT_BRACE,
  QUOTE,
  RIGHT_BRACE,
} from './characters.ts';
import { compilation, MAX_NESTING, refuseNesting } from './compilation.ts';
import { expect, fail } from './diagnostics.ts';
import { endOfWord, fatCommaFollows, startsWord } from './identifiers.ts';
import { codeAt, input, nextTokenAt, peek } from './input.ts';
import { closeScope, openScope } from './scopes.ts';
import { parseStatements } from './statements.ts';

/** The statements between braces, in a scope that the caller has opened. */
export function parseBracedStatements(statements: Statement[] = []): Statement[] {
  expect(LEFT_BRACE);
  const { line } = input;
  if (++compilation.depth > MAX_NESTING) refuseNesting();
  compilation.openBrackets++;
  parseStatements(statements);
  expect(RIGHT_BRACE);
  compilation.openBrackets--;
  compilation.depth--;
  compilation.statementLine = line;
  return statements;
}

export function parseBlock(): Block {
  const scope = openScope();
  return closeScope(scope, parseBracedStatements());
}

/** The block of `map`, `print`, `@{...}` and the like, in which a first `{` always opens a hash. */
export function parseTermBlock(): Block {
  compilation.hashBrace = { input, at: nextTokenAt(input.at + 1) };
  return parseBlock();
}

/** The whole of the current input as a block, as the replacement of `s///e` is. */
export function parseEmbeddedBlock(): Block {
  const scope = openScope();
  const statements = parseStatements([]);
  if (peek() !== END) fail('Bad evalled substitution pattern');
  return closeScope(scope, statements);
}

/** The end of the quoted string whose delimiter is at `start`, by a quick look. */
function endOfQuoted(start: number): number {
  const opener = codeAt(start);
  const closer = { 40: 41, 60: 62, 91: 93, 123: 125 }[opener] ?? opener;
  let depth = 1;
  for (let at = start + 1; ; at++) {
    const code = codeAt(at);
    if (code === END) return at;
    if (code === BACKSLASH) at++;
    else if (code === closer && --depth === 0) return at + 1;
    else if (code === opener) depth++;
  }
}

/**
 * Perl's guess at a `{` that could open either: it is a hash if it is empty, or if a first word or
 * string is followed by `=>`, or by a comma unless the word is in lower case and so perhaps a sub.
 */
export function looksLikeAnonymousHash(): boolean {
  const { hashBrace } = compilation;
  if (hashBrace?.at === input.at && hashBrace.input === input) return true;
  const start = nextTokenAt(input.at + 1);
  const first = codeAt(start);
  if (first === RIGHT_BRACE) return true;
  let end: number;
  let mayBeSub = isLower(first);
  if (first === QUOTE || first === DOUBLE_QUOTE || first === BACKTICK) {
    end = endOfQuoted(start);
  } else if (isWordCharacter(first) || startsWord(start)) {
    end = endOfWord(start);
    if (/^q[qx]?$/.test(input.text.slice(start, end)) && !fatCommaFollows(end)) {
      end = endOfQuoted(nextTokenAt(end));
      mayBeSub = false;
    }
  } else {
    return false;
  }
  const next = nextTokenAt(end);
  // Perl has read no further than the end of the line.
  if (input.role === 'file' && input.text.slice(end, next).includes('\n')) return false;
  return fatCommaFollows(end) || (!mayBeSub && codeAt(next) === COMMA);
}
