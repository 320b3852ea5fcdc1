// Extended bracketed classes, (?[ ... ]) (perlrecharclass).

import { regexHooks } from '../hooks.ts';
import { difference, intersection, invert, symmetricDifference, union } from '../ranges.ts';
import { type CharacterSet, lazySet } from '../tree.ts';
import { ClassParser } from './bracket.ts';
import { parseModifiers } from './modifiers.ts';
import { parsePosixClass } from './posix.ts';
import type { Scanner } from './scanner.ts';

const OPERATORS: Record<string, { binding: number; apply: typeof union } | undefined> = {
  '&': { binding: 2, apply: intersection },
  '+': { binding: 1, apply: union },
  '|': { binding: 1, apply: union },
  '-': { binding: 1, apply: difference },
  '^': { binding: 1, apply: symmetricDifference },
};

const INCOMPLETE = "Incomplete expression within '(?[ ])'";
const SYNTAX_ERROR = 'Syntax error in (?[...])';

/** An interpolated qr/(?[ ... ])/, with the cursor after its `(?`. */
function parseInterpolated(scanner: Scanner): CharacterSet {
  const outer = scanner.modifiers;
  parseModifiers(scanner, scanner.at - 1);
  scanner.at++;
  let set: CharacterSet;
  if (scanner.accept('(?[')) set = parseSetExpression(scanner);
  else if (scanner.take(/\(\?(?=\^|[a-z][-a-z]*:)/y) !== '') set = parseInterpolated(scanner);
  else scanner.fail('Expecting interpolated extended charclass');
  scanner.skipIgnored(true);
  if (!scanner.accept(')')) scanner.fail('Expecting interpolated extended charclass');
  scanner.modifiers = outer;
  return set;
}

function parseParenthesized(scanner: Scanner): CharacterSet {
  if (scanner.take(/\?(?=\^|[a-z][-a-z]*:)/y) !== '') return parseInterpolated(scanner);
  scanner.skipIgnored(true);
  if (scanner.peek() === ')') scanner.failAfterNext(INCOMPLETE);
  const set = parseOperators(scanner, 1);
  if (!scanner.accept(')')) scanner.fail(scanner.done ? SYNTAX_ERROR : 'Unmatched (');
  return set;
}

function parseOperand(scanner: Scanner): CharacterSet {
  scanner.skipIgnored(true);
  const next = scanner.peek();
  if (next === '!' || next === '(') {
    scanner.at++;
    if (++scanner.depth >= regexHooks.nestingLimit()) scanner.fail('Too many nested open parens');
    const inner = next === '(' ? parseParenthesized(scanner) : parseOperand(scanner);
    scanner.depth--;
    return next === '(' ? inner : lazySet((domain) => invert(inner.members(domain)));
  }
  if (next === '') scanner.fail(SYNTAX_ERROR);
  if (next === ']') scanner.fail(INCOMPLETE);
  if (next === ')') scanner.failAfterNext("Unexpected ')'");
  if (OPERATORS[next]) {
    scanner.failAfterNext(`Unexpected binary operator '${next}' with no preceding operand`);
  }
  if (next !== '[' && next !== '\\') scanner.failAfterNext('Unexpected character');
  const posix = parsePosixClass(scanner);
  if (posix !== undefined) return posix;
  const parser = new ClassParser(scanner, true);
  if (scanner.accept('[')) parser.parseBracketed();
  else parser.parseOperand();
  return parser.toSet();
}

function parseOperators(scanner: Scanner, binding: number): CharacterSet {
  let result = parseOperand(scanner);
  for (;;) {
    scanner.skipIgnored(true);
    const next = scanner.peek();
    if (next === '' || next === ']' || next === ')') return result;
    if (next === '(') scanner.failAfterNext("Unexpected '(' with no preceding operator");
    const operator = OPERATORS[next];
    if (operator === undefined) {
      if (!scanner.source.includes(']', scanner.at))
        scanner.fail(SYNTAX_ERROR, scanner.source.length);
      parseOperand(scanner);
      scanner.fail('Operand with no preceding operator', scanner.at - Number(next === '['));
    }
    if (operator.binding < binding) return result;
    scanner.at++;
    const left = result;
    const right = parseOperators(scanner, operator.binding + 1);
    result = lazySet((domain) => operator.apply(left.members(domain), right.members(domain)));
  }
}

/** Parses through the closing `])`, with the cursor after `(?[`. */
export function parseSetExpression(scanner: Scanner): CharacterSet {
  const { strict, modifiers } = scanner;
  scanner.requireUnicodeRules();
  scanner.strict = true;
  if (modifiers.charset === 'l') scanner.modifiers = { ...modifiers, charset: 'u' };
  const set = parseOperators(scanner, 1);
  const closesLater = scanner.source.includes(']', scanner.at);
  if (scanner.peek() === ')' && closesLater) scanner.failAfterNext("Unexpected ')'");
  if (!scanner.accept(']')) scanner.fail(SYNTAX_ERROR, scanner.source.length);
  if (!scanner.accept(')')) scanner.fail("Unexpected ']' with no following ')' in (?[...");
  scanner.strict = strict;
  scanner.modifiers = modifiers;
  return set;
}
