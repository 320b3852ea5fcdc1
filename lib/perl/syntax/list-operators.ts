// map, grep, sort and split, whose first argument has a syntax of its own.

import type { Expression, Sort } from './ast.ts';
import { looksLikeAnonymousHash, parseTermBlock } from './blocks.ts';
import { COMMA, DOLLAR, HASH, LEFT_BRACE, LEFT_PAREN, QUOTE } from './characters.ts';
import { compilation } from './compilation.ts';
import { fail, reportError, warn } from './diagnostics.ts';
import { parseOptionalItems, startsTerm } from './expressions.ts';
import { topic } from './globals.ts';
import { parseScalarOrItems, withOptionalParentheses } from './handles.ts';
import { endOfName, fatCommaFollows, readName, startsName } from './identifiers.ts';
import { ahead, codeAt, input, matchAt, nextTokenAt, peek } from './input.ts';
import { lintSortBlock } from './lints.ts';
import { constant, dereference, list, unwrap } from './nodes.ts';
import { patternSource } from './patterns.ts';
import { namedVariable } from './variables.ts';
import { isKeywordHere } from './words.ts';

export function parseMapOrGrep(kind: 'map' | 'grep'): Expression {
  let block: Expression | undefined;
  const args = withOptionalParentheses(() => {
    if (peek() === LEFT_BRACE && !looksLikeAnonymousHash()) {
      block = { kind: 'doBlock', block: parseTermBlock() };
    }
    if (!block && matchAt(/\$\w+\s*\(/y))
      fail(`Missing comma after first argument to ${kind} function`);
    return parseOptionalItems();
  });
  const body = block ?? args.shift();
  if (!body) reportError(`Not enough arguments for ${kind}`);
  return { kind, body: body ?? list([]), args };
}

function isComparatorName(inParentheses: boolean): boolean {
  if (!startsName(input.at) || ahead(0) === QUOTE || isKeywordHere()) return false;
  const end = endOfName(input.at, true);
  if (inParentheses && codeAt(end) === LEFT_PAREN) return false;
  return !fatCommaFollows(end) && !input.text.startsWith('->', nextTokenAt(end));
}

export function parseSort(): Expression {
  let comparator: Sort['comparator'];
  const inParentheses = peek() === LEFT_PAREN;
  const args = withOptionalParentheses(() => {
    const code = peek();
    if (code === LEFT_BRACE) {
      comparator = { kind: 'doBlock', block: parseTermBlock() };
      lintSortBlock(comparator.block);
    } else if (code === DOLLAR && ahead(1) !== HASH) {
      const found = parseScalarOrItems();
      if (Array.isArray(found)) return found;
      comparator = dereference('&', found);
    } else if (startsTerm() && isComparatorName(inParentheses)) {
      comparator = namedVariable('&', readName());
      if (peek() === COMMA) fail('No comma allowed after subroutine name');
    }
    return parseOptionalItems();
  });
  if (args.length === 0 && !comparator) reportError('Not enough arguments for sort');
  return { kind: 'sort', comparator, args };
}

export function parseSplit(): Expression {
  const args = withOptionalParentheses(() => {
    peek();
    compilation.splitPattern = { input, at: input.at };
    return parseOptionalItems();
  });
  if (args.length > 3) reportError('Too many arguments for split');
  const [first = constant(' '), target = topic(), limit] = args;
  const literal = unwrap(first);
  if (literal.kind !== 'match' || literal.bound) {
    return { kind: 'split', pattern: patternSource('splitExpression', [first], ''), target, limit };
  }
  const { parts, site } = literal.pattern;
  if (site.flags.includes('g')) warn('regexp', 'Use of /g modifier is meaningless in split');
  const pattern = literal === first ? literal.pattern : patternSource('split', parts, site.flags);
  return { kind: 'split', pattern, target, limit };
}
