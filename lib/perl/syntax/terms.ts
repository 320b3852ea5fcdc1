// Operands: what can stand where a term is due, with its prefix and postfix operators.

import type { Expression } from './ast.ts';
import { acceptBareword } from './barewords.ts';
import {
  AMPERSAND,
  AT,
  BACKSLASH,
  BACKTICK,
  BANG,
  COLON,
  DOLLAR,
  DOT,
  DOUBLE_QUOTE,
  EQUALS,
  isDigit,
  isLetter,
  LEFT_BRACE,
  LEFT_BRACKET,
  LEFT_PAREN,
  LESS,
  MINUS,
  PERCENT,
  PLUS,
  QUESTION,
  QUOTE,
  RIGHT_BRACE,
  RIGHT_BRACKET,
  SLASH,
  STAR,
  TILDE,
} from './characters.ts';
import { compilation, noteLine } from './compilation.ts';
import { expect, syntaxError } from './diagnostics.ts';
import { parseAbove, parseExpressionItems, parseParenthesized, startsTerm } from './expressions.ts';
import { isFileTest, parseAngleBrackets, parseFileTest } from './handles.ts';
import { isPackageSeparator, startsWord } from './identifiers.ts';
import { ahead, input, isLineStart, peek, peekPastPod } from './input.ts';
import { isLegacy } from './legacy-features.ts';
import { checkLvalue } from './lvalues.ts';
import { list, negation, reference, uncalled } from './nodes.ts';
import { parseNumberLiteral } from './numbers.ts';
import { POWER } from './operators.ts';
import { parseMatch } from './patterns.ts';
import { featureOn } from './pragmas.ts';
import { parseCommand, parseHeredoc, parseString } from './quotes.ts';
import { lintBackreference } from './spelling-lints.ts';
import { parseListSlice, parseSubscripts } from './subscripts.ts';
import { parseAmpersand, parseGlob, parseVariable } from './variables.ts';
import { parseWord } from './words.ts';

function makeIncrement(code: number, prefix: boolean, operand: Expression): Expression {
  const operator = code === PLUS ? '++' : '--';
  const verb = code === PLUS ? 'increment' : 'decrement';
  checkLvalue(operand, `${prefix ? 'pre' : 'post'}${verb} (${operator})`, true);
  return { kind: 'increment', operator, prefix, operand };
}

function parseSign(code: number): Expression {
  if (ahead(1) === code) {
    input.at += 2;
    return makeIncrement(code, true, parseAbove(POWER + 1));
  }
  if (code === MINUS && isFileTest()) return parseFileTest();
  if (!startsTerm()) syntaxError();
  input.at++;
  const operand = parseAbove(POWER);
  if (code === PLUS) return operand;
  return { kind: 'unary', operator: '-', operand: acceptBareword(operand) };
}

function parseComplement(): Expression {
  input.at++;
  let operator: '~' | '~n' | '~.' = featureOn('bitwise') ? '~n' : '~';
  if (operator === '~n' && ahead(0) === DOT) {
    input.at++;
    operator = '~.';
  }
  return { kind: 'unary', operator, operand: parseAbove(POWER) };
}

/** What `\` applies to: `\(&a, &b)` names the subs. */
function referenced(operand: Expression): Expression {
  return operand.kind === 'list' ? list(operand.items.map(referenced)) : uncalled(operand);
}

function parseConstructor(kind: 'anonymousArray' | 'anonymousHash', closer: number): Expression {
  input.at++;
  compilation.openBrackets++;
  const items = peek() === closer ? [] : parseExpressionItems();
  expect(closer);
  compilation.openBrackets--;
  return { kind, items };
}

function parsePrimary(code: number): Expression {
  switch (code) {
    case AT:
    case PERCENT:
      return parseVariable('code');
    case QUOTE:
    case DOUBLE_QUOTE:
      return parseString();
    case LEFT_PAREN:
      return parseListSlice(list(parseParenthesized()));
    case LEFT_BRACKET:
      return parseConstructor('anonymousArray', RIGHT_BRACKET);
    case LEFT_BRACE:
      return parseConstructor('anonymousHash', RIGHT_BRACE);
    case AMPERSAND:
      return ahead(1) === AMPERSAND ? syntaxError() : parseAmpersand();
    case STAR:
      return parseGlob();
    case SLASH:
      return parseMatch(input.at);
    case QUESTION:
      return isLegacy('question_match') ? parseMatch(input.at) : syntaxError();
    case LESS:
      return ahead(1) === LESS && !input.text.startsWith('<<>>', input.at)
        ? parseHeredoc()
        : parseAngleBrackets();
    case BACKTICK:
      return parseCommand();
    case COLON:
      return isPackageSeparator(input.at) ? parseWord() : syntaxError();
    default:
      if (isDigit(code) || (code === DOT && isDigit(ahead(1)))) return parseNumberLiteral();
      return startsWord(input.at) ? parseWord() : syntaxError();
  }
}

/** Arrows, and `++` or `--`, after a term. */
export function parsePostfix(term: Expression): Expression {
  let operand = term;
  for (;;) {
    const code = peek();
    if (code !== MINUS && code !== PLUS) return operand;
    if (ahead(1) === code) {
      input.at += 2;
      operand = makeIncrement(code, false, operand);
    } else {
      const longer = parseSubscripts(operand, false, 'code');
      if (longer === operand) return operand;
      operand = longer;
    }
  }
}

export function parseOperand(): Expression {
  const code = peek();
  let term: Expression;
  if (code === DOLLAR || (code >= 97 && code <= 122)) {
    if (input.line < compilation.statementLine) noteLine();
    term = code === DOLLAR ? parseVariable('code') : parseWord();
  } else {
    const prefixed = parsePrefixed(code);
    if (prefixed) return prefixed;
    noteLine();
    term = parsePrimary(code);
  }
  const next = peek();
  return next === MINUS || next === PLUS ? parsePostfix(term) : term;
}

/** An operand that begins with an operator; undefined if this one does not. */
function parsePrefixed(code: number): Expression | undefined {
  switch (code) {
    case BANG:
      if (!startsTerm()) syntaxError();
      input.at++;
      return negation(parseAbove(POWER));
    case BACKSLASH:
      input.at++;
      if (input.role === 'code' && isDigit(ahead(0))) lintBackreference();
      return reference(referenced(parseAbove(POWER)));
    case MINUS:
    case PLUS:
      return parseSign(code);
    case TILDE:
      return parseComplement();
    case EQUALS:
      if (!isLetter(ahead(1)) || !isLineStart(input.at)) syntaxError();
      peekPastPod();
      return parseOperand();
    default:
      return undefined;
  }
}
