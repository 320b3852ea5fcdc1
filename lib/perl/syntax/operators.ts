// The infix operators: how each is spelled, and how tightly it binds (perlop's first table).

import {
  AMPERSAND,
  BANG,
  BAR,
  CARET,
  COMMA,
  DOT,
  EQUALS,
  GREATER,
  isDigit,
  LESS,
  LETTER_X,
  MINUS,
  PERCENT,
  PLUS,
  QUESTION,
  RIGHT_BRACE,
  RIGHT_PAREN,
  SEMICOLON,
  SLASH,
  STAR,
  TILDE,
} from './characters.ts';
import { endOfWord, isPackageSeparator, plainWord } from './identifiers.ts';
import { ahead, input, lookingAt, peek } from './input.ts';
import { featureOn } from './pragmas.ts';

export const LOW_OR = 1;
export const LOW_AND = 2;
export const ASSIGNMENT = 3;
export const TERNARY = 4;
export const RANGE = 5;
export const OR = 6;
export const AND = 7;
export const BIT_OR = 8;
export const BIT_AND = 9;
export const EQUALITY = 10;
export const RELATION = 11;
/** The operand of a named unary operator takes in everything from here up. */
export const SHIFT = 12;
export const SUM = 13;
export const PRODUCT = 14;
export const BINDING = 15;
/** The operand of `!`, `~`, `\` and the signs takes in only this. */
export const POWER = 16;

// prettier-ignore
const SPELLINGS: [number, string[]][] = [
  [LOW_OR, ['or', 'xor']], [LOW_AND, ['and']], [TERNARY, ['?']], [RANGE, ['..', '...']],
  [OR, ['||', '//']], [AND, ['&&']], [BIT_OR, ['|', '^', '|.', '^.']], [BIT_AND, ['&', '&.']],
  [EQUALITY, ['==', '!=', 'eq', 'ne', '<=>', 'cmp', '~~']],
  [RELATION, ['<', '>', '<=', '>=', 'lt', 'gt', 'le', 'ge', 'isa']],
  [SHIFT, ['<<', '>>']], [SUM, ['+', '-', '.']], [PRODUCT, ['*', '/', '%', 'x']],
  [BINDING, ['=~', '!~']], [POWER, ['**']],
  [ASSIGNMENT, ['=', '+=', '-=', '*=', '/=', '%=', '**=', '<<=', '>>=', 'x=', '.=', '&=', '|=',
    '^=', '&.=', '|.=', '^.=', '&&=', '||=', '//=']],
];

let precedences: Map<string, number> | undefined;

/** Zero for what is no infix operator. */
export function precedenceOf(operator: string): number {
  precedences ??= new Map(SPELLINGS.flatMap(([level, all]) => all.map((one) => [one, level])));
  return precedences.get(operator) ?? 0;
}

function orAssigning(operator: string): string {
  return ahead(operator.length) === EQUALS ? `${operator}=` : operator;
}

function bitwiseOperator(plain: string): string {
  return orAssigning(ahead(1) === DOT && featureOn('bitwise') ? `${plain}.` : plain);
}

function wordOperator(code: number): string {
  if (code !== LETTER_X) {
    const plain = plainWord();
    if (plain !== '' && plain !== 'isa') return precedenceOf(plain) > 0 ? plain : '';
  }
  const end = endOfWord(input.at);
  if (code === LETTER_X) {
    if (isDigit(ahead(1))) return 'x';
    if (end === input.at + 1) return lookingAt('x=>') ? '' : orAssigning('x');
  }
  if (end - input.at > 3 || isPackageSeparator(end)) return '';
  const word = input.text.slice(input.at, end);
  return word === 'isa' && !featureOn('isa') ? '' : word;
}

/** `CORE::eq` is `eq`. */
function qualifiedOperator(): string {
  const start = input.at;
  input.at += 'CORE::'.length;
  const word = wordOperator(ahead(0));
  if (precedenceOf(word) === 0) input.at = start;
  return input.at === start ? '' : word;
}

/** The spelling of the infix operator that comes next, if one does. Only a `CORE::` is consumed. */
export function peekOperator(): string {
  const code = peek();
  if (code === SEMICOLON || code === RIGHT_PAREN || code === COMMA || code === RIGHT_BRACE)
    return '';
  if (code >= 97 && code <= 122) return wordOperator(code);
  const second = ahead(1);
  switch (code) {
    case EQUALS:
      if (second === GREATER) return '';
      if (second === EQUALS) return '==';
      return second === TILDE ? '=~' : '=';
    case DOT:
      if (second === DOT) return ahead(2) === DOT ? '...' : '..';
      return orAssigning('.');
    case PLUS:
      return orAssigning('+');
    case MINUS:
      return second === GREATER ? '' : orAssigning('-');
    case STAR:
      return orAssigning(second === STAR ? '**' : '*');
    case SLASH:
      return orAssigning(second === SLASH ? '//' : '/');
    case PERCENT:
      return orAssigning('%');
    case AMPERSAND:
      return second === AMPERSAND ? orAssigning('&&') : bitwiseOperator('&');
    case BAR:
      return second === BAR ? orAssigning('||') : bitwiseOperator('|');
    case CARET:
      return bitwiseOperator('^');
    case LESS:
      if (second === LESS) return orAssigning('<<');
      return lookingAt('<=>') ? '<=>' : orAssigning('<');
    case GREATER:
      return orAssigning(second === GREATER ? '>>' : '>');
    case BANG:
      if (second === EQUALS) return '!=';
      return second === TILDE ? '!~' : '';
    case TILDE:
      return second === TILDE ? '~~' : '';
    case QUESTION:
      return '?';
    default:
      return lookingAt('CORE::') ? qualifiedOperator() : '';
  }
}
