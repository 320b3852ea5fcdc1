// Sequences of statements: labels, declarations, and simple statements with their modifiers.

import type { StatementRecord } from '../runtime/statement.ts';
import type { Block, Expression, Statement } from './ast.ts';
import { excuseDeadBarewords } from './barewords.ts';
import { looksLikeAnonymousHash } from './blocks.ts';
import {
  COLON,
  DOLLAR,
  DOT,
  END,
  EQUALS,
  isUpper,
  LEFT_BRACE,
  RIGHT_BRACE,
  SEMICOLON,
} from './characters.ts';
import { compilation, forgetLine, noteLine } from './compilation.ts';
import { loopCondition, parseBareBlock, parseCompound, whenCondition } from './compound.ts';
import { refuseDeadDeclaration } from './declarations.ts';
import { syntaxError, warnExperimental } from './diagnostics.ts';
import { parseExpression } from './expressions.ts';
import { parseFormat } from './formats.ts';
import { topic } from './globals.ts';
import { addEntrances, noteLabels } from './goto-entrances.ts';
import {
  endOfWord,
  fatCommaFollows,
  isPackageSeparator,
  isEndMarker,
  nameBetween,
  plainWord,
  startsWord,
} from './identifiers.ts';
import {
  ahead,
  codeAt,
  endOfMatch,
  input,
  lookingAt,
  nextTokenAt,
  peek,
  peekPastPod,
  skipBlanks,
} from './input.ts';
import { findAnyKeyword, findKeyword } from './keywords.ts';
import { lintCondition } from './lints.ts';
import { builtin, constant, list, negation } from './nodes.ts';
import { parsePackage, parseUse } from './packages.ts';
import { recovers } from './recovery.ts';
import { findSubName, introduceNames, recordInScope } from './scopes.ts';
import { endSource } from './source.ts';
import { lintControlFlow } from './spelling-lints.ts';
import { parseLexicalSub, parseNamedSub, parsePhaseBlock } from './subs.ts';
import { lintStatements } from './void-context.ts';

const QUOTE_OPERATOR = /^(?:[msy]|tr|q[qwxr]?)$/;
/** After a word, what may show it to be a label or the left side of `=>`. */
const NO_KEYWORD = /\s*(?:[:#=]|$)/y;
const CONTROL_D = 4;
const CONTROL_Z = 26;

export function expressionStatement(expression: Expression, record: StatementRecord): Statement {
  return { kind: 'expression', record, labels: undefined, expression };
}

/** The `;` after a statement, which the last in a block may lack. */
export function endStatement(): void {
  const code = peek();
  if (code === SEMICOLON) {
    input.at++;
  } else if (code !== RIGHT_BRACE && code !== END) {
    if (!isEndMarker() && code !== CONTROL_D && code !== CONTROL_Z) syntaxError();
  }
}

function readModifier(): string | undefined {
  const plain = plainWord();
  if (plain === 'if' || plain === 'unless') {
    input.at += plain.length;
    return plain === 'if' ? 'if' : 'unless';
  }
  if (!startsWord(input.at)) return undefined;
  const start = lookingAt('CORE::') ? input.at + 6 : input.at;
  const end = endOfWord(start);
  const word = input.text.slice(start, end);
  if (!/^(?:if|unless|while|until|for|foreach|when)$/.test(word)) return undefined;
  if (start === input.at && !findKeyword(word)) return undefined;
  if (word === 'when') warnExperimental('smartmatch', 'when');
  input.at = end;
  return word;
}

function makeGuarded(modifier: string, condition: Expression, guarded: Expression): Expression {
  lintCondition(condition);
  lintControlFlow(condition);
  if (modifier === 'if') refuseDeadDeclaration(condition, guarded);
  const operator = modifier === 'if' ? '&&' : '||';
  return { kind: 'logical', operator, left: condition, right: guarded };
}

/** The first or last part of `for (;;)`, which may have a statement modifier. */
export function parseLoopClause(): Expression {
  const statement = parseSimpleStatement(false);
  if (statement.kind === 'expression') return statement.expression;
  return { kind: 'doBlock', block: { statements: [statement], firstSlot: 0, endSlot: 0 } };
}

function parseSimpleStatement(hasTerminator = true): Statement {
  const firstSlot = compilation.unit.entries.length;
  const firstBareword = compilation.barewords.length;
  let expression: Expression;
  if (peek() === DOT && lookingAt('...')) {
    input.at += 3;
    if (peek() !== SEMICOLON && ahead(0) !== RIGHT_BRACE && ahead(0) !== END) syntaxError();
    expression = builtin('die', [constant('Unimplemented')]);
  } else {
    expression = parseExpression();
  }
  if (peek() === SEMICOLON && hasTerminator) {
    noteLine();
    input.at++;
    return expressionStatement(expression, recordInScope(compilation.statementLine));
  }
  const endSlot = compilation.unit.entries.length;
  const endBareword = compilation.barewords.length;
  const modifier = readModifier();
  const operand = modifier ? parseExpression() : undefined;
  peek();
  noteLine();
  const isGuard = modifier === 'if' || modifier === 'unless';
  if (operand && isGuard) {
    excuseDeadBarewords(operand, modifier === 'if', firstBareword, endBareword);
    expression = makeGuarded(modifier, operand, expression);
  }
  if (hasTerminator) endStatement();
  const record = recordInScope(compilation.statementLine);
  const statement = expressionStatement(expression, record);
  if (!operand || isGuard) return statement;

  const body: Block = {
    statements: [statement],
    firstSlot,
    endSlot,
    lexicalSubs: undefined,
    localizes: false,
  };
  if (modifier === 'when') return { kind: 'when', record, condition: whenCondition(operand), body };
  if (modifier === 'for' || modifier === 'foreach') {
    return { kind: 'foreach', record, variables: [topic()], list: operand, body };
  }
  if (modifier === 'until') lintCondition(operand);
  const form = expression.kind === 'doBlock' ? 'doWhile' : 'modifier';
  const condition = modifier === 'while' ? loopCondition(operand) : negation(operand);
  return { kind: 'while', record, form, condition, body };
}

function isSubNext(from: number): boolean {
  if (codeAt(from + 1) === DOLLAR) return false;
  const start = nextTokenAt(from);
  return input.text.startsWith('sub', start) && endOfWord(start) === start + 3;
}

/** A statement or declaration that begins with a keyword; false if the word begins neither. */
function parseKeywordStatement(word: string, end: number): Statement | undefined | false {
  switch (word) {
    case 'my':
    case 'our':
    case 'state':
      if (!isSubNext(end)) return false;
      input.at = end;
      return void parseLexicalSub(word);
    case 'return':
      return false;
    case 'if':
      return parseCompound(word, end);
    case 'sub': {
      const nameAt = nextTokenAt(end);
      const isNamed = startsWord(nameAt) || isPackageSeparator(nameAt) || codeAt(nameAt) === 39;
      if (!isNamed) return false;
      input.at = end;
      return void parseNamedSub();
    }
    case 'use':
    case 'no':
      input.at = end;
      return void parseUse(word === 'use');
    case 'package':
      input.at = end;
      return parsePackage();
    case 'format':
      return parseFormat(end) ? undefined : false;
    case 'BEGIN':
    case 'END':
    case 'INIT':
    case 'CHECK':
    case 'UNITCHECK':
    case 'AUTOLOAD':
    case 'DESTROY':
      return parsePhaseBlock(word, end) ? undefined : false;
    case '__END__':
    case '__DATA__':
      return void endSource(word);
    default:
      return parseCompound(word, end);
  }
}

/** One statement, or undefined for a declaration. Labels are gathered in `labels`. */
function parseStatement(code: number, labels: string[]): Statement | undefined {
  if (code === LEFT_BRACE) {
    return looksLikeAnonymousHash() ? parseSimpleStatement() : parseBareBlock();
  }
  if (code === DOLLAR) return parseSimpleStatement();
  const word = plainWord();
  const end = input.at + word.length;
  if (word === '' || code < 97 || compilation.hasLexicalSubs || endOfMatch(NO_KEYWORD, end) > 0) {
    return startsWord(input.at) ? parseWordStatement(code, labels) : parseSimpleStatement();
  }
  const keyword = findKeyword(word);
  const statement = keyword ? parseKeywordStatement(keyword.name, end) : false;
  return statement === false ? parseSimpleStatement() : statement;
}

/** The same for one whose first word may be a label, a string, or a qualified or hidden keyword. */
function parseWordStatement(code: number, labels: string[]): Statement | undefined {
  const isCore = isUpper(code) && lookingAt('CORE::');
  const start = isCore ? input.at + 6 : input.at;
  const end = endOfWord(start);
  if (isPackageSeparator(end)) return parseSimpleStatement();
  const word = nameBetween(start, end);
  const colon = skipBlanks(end);
  if (codeAt(colon) === COLON && codeAt(colon + 1) !== COLON && !isCore) {
    if (word !== 'sub' && !QUOTE_OPERATOR.test(word)) {
      labels.push(word);
      input.at = colon + 1;
      return undefined;
    }
  }
  const isKeyword = isCore ? findAnyKeyword(word) : findKeyword(word) && !findSubName(word);
  if (!isKeyword || (!word.startsWith('__') && fatCommaFollows(end))) return parseSimpleStatement();
  if (word.startsWith('__') && input.text.startsWith('=>', colon)) return parseSimpleStatement();
  const statement = parseKeywordStatement(word, end);
  return statement === false ? parseSimpleStatement() : statement;
}

/** Adds statements to the list until a `}` or the end of the input. */
export function parseStatements(statements: Statement[]): Statement[] {
  const labels: string[] = [];
  const { unit, depth, openBrackets } = compilation;
  const scopeCount = compilation.openScopes.length;
  for (;;) {
    const gotosBefore = unit.forwardGotos?.reached.length;
    let code = peek();
    if (code === EQUALS) code = peekPastPod();
    const isLast = code === RIGHT_BRACE || code === END;
    let statement: Statement | undefined;
    forgetLine();
    if (isLast || code === SEMICOLON) {
      if (!isLast) input.at++;
      if (labels.length > 0) statement = expressionStatement(list([]), recordInScope(input.line));
    } else if (code === CONTROL_D || code === CONTROL_Z) {
      endSource(undefined);
    } else {
      try {
        statement = parseStatement(code, labels);
      } catch (thrown) {
        if (!recovers(thrown, scopeCount, openBrackets)) throw thrown;
        compilation.depth = depth;
      }
    }
    if (compilation.pending) introduceNames();
    if (statement) {
      if (gotosBefore !== undefined) addEntrances(statements, statement, gotosBefore);
      if (labels.length > 0) statement.labels = noteLabels(labels.splice(0));
      statements.push(statement);
    }
    if (isLast) break;
  }
  if (statements.length > 1) lintStatements(statements);
  return statements;
}
