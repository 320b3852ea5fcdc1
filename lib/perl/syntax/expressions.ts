// Operators and commas, by precedence climbing.

import { makeAssignment, makeCompoundAssignment } from './assignments.ts';
import type { BinaryOperator, ComparisonOperator, Expression, LogicalOperator } from './ast.ts';
import { acceptBareword, excuseDeadBarewords } from './barewords.ts';
import {
  AMPERSAND,
  BANG,
  BAR,
  CARET,
  COLON,
  COMMA,
  DOLLAR,
  DOT,
  END,
  EQUALS,
  GREATER,
  isDigit,
  isLower,
  LEFT_PAREN,
  MINUS,
  QUESTION,
  RIGHT_BRACE,
  RIGHT_BRACKET,
  RIGHT_PAREN,
  SEMICOLON,
  SPACE,
  TILDE,
  UNDERSCORE,
} from './characters.ts';
import { compilation, MAX_NESTING, noteLine, refuseNesting } from './compilation.ts';
import { refuseDeadDeclaration } from './declarations.ts';
import { expect, syntaxError } from './diagnostics.ts';
import {
  endOfWord,
  fatCommaFollows,
  isEndMarker,
  isPackageSeparator,
  plainWord,
} from './identifiers.ts';
import { ahead, input, peek } from './input.ts';
import { isInfixWord } from './keywords.ts';
import { isLegacy } from './legacy-features.ts';
import { lintBinary, lintCondition } from './lints.ts';
import { list, negation, sequence } from './nodes.ts';
import {
  AND,
  ASSIGNMENT,
  BINDING,
  BIT_AND,
  BIT_OR,
  EQUALITY,
  LOW_AND,
  LOW_OR,
  OR,
  peekOperator,
  POWER,
  precedenceOf,
  RANGE,
  RELATION,
  TERNARY,
} from './operators.ts';
import { bindPattern } from './patterns.ts';
import { featureOn } from './pragmas.ts';
import { hiddenStateSlot } from './scopes.ts';
import { lintControlFlow, lintOperator } from './spelling-lints.ts';
import { parseOperand } from './terms.ts';

/** Whether a term comes next, where one may be left out. */
export function startsTerm(): boolean {
  const code = peek();
  switch (code) {
    case DOLLAR:
      return true;
    case SEMICOLON:
    case RIGHT_PAREN:
    case RIGHT_BRACE:
    case RIGHT_BRACKET:
    case COMMA:
    case EQUALS:
    case GREATER:
    case BAR:
    case CARET:
    case END:
      return false;
    case QUESTION:
      return isLegacy('question_match');
    case COLON:
      return ahead(1) === COLON;
    case DOT:
      return isDigit(ahead(1));
    case AMPERSAND:
      return ahead(1) !== AMPERSAND;
    case BANG:
      return ahead(1) !== EQUALS && ahead(1) !== TILDE;
    case MINUS:
      return ahead(1) !== GREATER;
    case UNDERSCORE:
      return !isEndMarker() || fatCommaFollows(endOfWord(input.at));
    default: {
      if (!isLower(code)) return true;
      const word = plainWord() || input.text.slice(input.at, endOfWord(input.at));
      if (!isInfixWord(word)) return true;
      const end = input.at + word.length;
      return isPackageSeparator(end) || fatCommaFollows(end);
    }
  }
}

/** Consumes a `,` or a `=>`. */
export function acceptComma(): boolean {
  const code = peek();
  if (code === COMMA) input.at++;
  else if (code === EQUALS && ahead(1) === GREATER) input.at += 2;
  else return false;
  return true;
}

/** An expression with no comma or low-precedence logic. */
export function parseItem(): Expression {
  return parseAbove(ASSIGNMENT);
}

/** Passes any spare commas, and tells whether another item comes. */
function skipToItem(): boolean {
  while (!startsTerm()) if (!acceptComma()) return false;
  return true;
}

/** Items and the commas between them, of which `first` has been read. */
export function continueItems(first: Expression): Expression[] {
  if (!acceptComma() || !skipToItem()) return [first];
  // Most lists are short, and the first `push` would make room for seventeen.
  const items = [first, parseAbove(ASSIGNMENT)];
  while (acceptComma() && skipToItem()) items.push(parseAbove(ASSIGNMENT));
  return items;
}

/** What a list operator takes when it has no parentheses. */
export function parseOptionalItems(): Expression[] {
  return startsTerm() ? continueItems(parseAbove(ASSIGNMENT)) : [];
}

/** `mark` is how many barewords there were before the right operand. */
function makeLogical(
  operator: LogicalOperator,
  left: Expression,
  right: Expression,
  mark: number,
): Expression {
  if (operator !== '//') {
    if (compilation.barewords.length > mark) excuseDeadBarewords(left, operator === '&&', mark);
    lintCondition(left);
  }
  if (operator === '&&') refuseDeadDeclaration(left, right);
  return { kind: 'logical', operator, left, right };
}

function continueLowLogic(first: Expression, level: number): Expression {
  let left = first;
  for (;;) {
    const operator = peekOperator();
    const precedence = operator === '' ? 0 : precedenceOf(operator);
    if (precedence < level || precedence > LOW_AND) return left;
    lintControlFlow(left);
    input.at += operator.length;
    const mark = compilation.barewords.length;
    let right = sequence(continueItems(parseItem()));
    if (precedence === LOW_OR) right = continueLowLogic(right, LOW_AND);
    if (operator === 'xor') {
      left = { kind: 'binary', operator, left, right };
    } else {
      left = makeLogical(operator === 'or' ? '||' : '&&', left, right, mark);
    }
  }
}

/** Takes in any `and` or `or` after the items, which makes one item of them all. */
export function finishItems(items: Expression[]): Expression[] {
  if (!isLower(peek())) return items;
  const first = sequence(items);
  const whole = continueLowLogic(first, LOW_OR);
  return whole === first ? items : [whole];
}

/** A whole expression, as the items between its top-level commas. */
export function parseExpressionItems(): Expression[] {
  const first = parseAbove(ASSIGNMENT);
  return peek() === RIGHT_PAREN ? [first] : finishItems(continueItems(first));
}

export function parseExpression(): Expression {
  const first = parseAbove(ASSIGNMENT);
  const code = peek();
  if (code === SEMICOLON || code === RIGHT_PAREN || code === RIGHT_BRACKET) return first;
  return isLower(code)
    ? continueLowLogic(first, LOW_OR)
    : sequence(finishItems(continueItems(first)));
}

/** The items between the parentheses that come next. */
export function parseParenthesized(): Expression[] {
  expect(LEFT_PAREN);
  const isEmpty = peek() === RIGHT_PAREN;
  noteLine();
  const items = isEmpty ? [] : parseExpressionItems();
  expect(RIGHT_PAREN);
  noteLine();
  return items;
}

/** A list operator's arguments, with or without parentheses. */
export function parseArguments(): Expression[] {
  return peek() === LEFT_PAREN ? parseParenthesized() : parseOptionalItems();
}

/** An expression whose operators all bind at `level` or tighter. */
export function parseAbove(level: number): Expression {
  const state = compilation;
  if (++state.depth > MAX_NESTING) refuseNesting();
  let expression = parseOperand();
  const code = peek();
  if (code !== SEMICOLON && code !== RIGHT_PAREN && code !== COMMA) {
    expression = continueAbove(expression, level);
  }
  state.depth--;
  return expression;
}

export function continueAbove(first: Expression, level: number): Expression {
  let left = first;
  for (;;) {
    const operator = peekOperator();
    if (operator === '') return left;
    const precedence = precedenceOf(operator);
    if (precedence < level) return left;
    if (precedence === OR || precedence === AND) lintControlFlow(left);
    else if (operator !== '=' || ahead(1) > SPACE) lintOperator(operator);
    input.at += operator.length;
    left = parseRightSide(left, operator, precedence);
  }
}

function refuseRepeat(precedence: number): void {
  if (precedenceOf(peekOperator()) === precedence) syntaxError();
}

function makeBinary(operator: string, left: Expression, right: Expression): Expression {
  const binary = { kind: 'binary', operator: operator as BinaryOperator, left, right } as const;
  lintBinary(binary);
  return binary;
}

/** Under the `bitwise` feature, `&`, `|` and `^` are numeric only. */
function bitwiseVariant(operator: string): string {
  const isBitwise = operator === '&' || operator === '|' || operator === '^';
  return isBitwise && featureOn('bitwise') ? `${operator}n` : operator;
}

function isChaining(operator: string): boolean {
  return operator !== '<=>' && operator !== 'cmp' && operator !== '~~' && operator !== 'isa';
}

function parseComparison(left: Expression, operator: string, precedence: number): Expression {
  const right = parseAbove(precedence + 1);
  if (operator === 'isa') acceptBareword(right);
  if (peek() === RIGHT_PAREN || precedenceOf(peekOperator()) !== precedence) {
    return makeBinary(operator, left, right);
  }
  const operators = [operator as ComparisonOperator];
  const operands = [left, right];
  for (let next = peekOperator(); precedenceOf(next) === precedence; next = peekOperator()) {
    if (!isChaining(operator) || !isChaining(next)) syntaxError();
    input.at += next.length;
    operators.push(next as ComparisonOperator);
    operands.push(parseAbove(precedence + 1));
  }
  return { kind: 'comparisonChain', operators, operands };
}

function parseRightSide(left: Expression, operator: string, precedence: number): Expression {
  const mark = compilation.barewords.length;
  switch (precedence) {
    case ASSIGNMENT: {
      const value = parseAbove(ASSIGNMENT);
      if (operator === '=') return makeAssignment(left, value);
      return makeCompoundAssignment(bitwiseVariant(operator.slice(0, -1)), left, value);
    }
    case TERNARY: {
      const then = parseAbove(ASSIGNMENT);
      excuseDeadBarewords(left, true, mark);
      expect(COLON);
      const secondMark = compilation.barewords.length;
      const otherwise = parseAbove(TERNARY);
      excuseDeadBarewords(left, false, secondMark);
      lintCondition(left);
      // oxlint-disable-next-line no-thenable
      return { kind: 'conditional', condition: left, then, otherwise };
    }
    case RANGE: {
      const to = parseAbove(RANGE + 1);
      refuseRepeat(RANGE);
      const threeDots = operator === '...';
      return { kind: 'range', from: left, to, threeDots, stateSlot: hiddenStateSlot() };
    }
    case OR:
    case AND:
      return makeLogical(operator as LogicalOperator, left, parseAbove(precedence + 1), mark);
    case BIT_OR:
    case BIT_AND:
      return makeBinary(bitwiseVariant(operator), left, parseAbove(precedence + 1));
    case EQUALITY:
    case RELATION:
      return parseComparison(left, operator, precedence);
    case BINDING: {
      const bound = bindPattern(left, parseAbove(POWER), operator === '!~');
      return operator === '!~' ? negation(bound) : bound;
    }
    case POWER:
      return makeBinary(operator, left, parseAbove(POWER));
    default:
      return makeBinary(operator, left, parseAbove(precedence + 1));
  }
}

/** `not LIST`, after the word. */
export function parseNot(): Expression {
  if (peek() !== LEFT_PAREN) return negation(sequence(parseOptionalItems()));
  return negation(list(parseParenthesized()));
}
