// Compound statements (perlsyn).

import { checkAliasing } from './assignments.ts';
import type { Block, Expression, IfStatement, Lexical, Statement } from './ast.ts';
import { excuseDeadBarewords } from './barewords.ts';
import { parseBlock } from './blocks.ts';
import { BACKSLASH, DOLLAR, isUpper, LEFT_PAREN, RIGHT_PAREN, SEMICOLON } from './characters.ts';
import { compilation, noteLookahead } from './compilation.ts';
import { parseDeclaration, parseDeclaredVariable, readClassName } from './declarations.ts';
import {
  expect,
  fail,
  reportError,
  syntaxError,
  warnByDefault,
  warnExperimental,
} from './diagnostics.ts';
import { acceptComma, parseExpression } from './expressions.ts';
import { topic } from './globals.ts';
import { fatCommaFollows, isWordHere } from './identifiers.ts';
import { accept, input, lookingAt, matchAt, peek, peekPastPod } from './input.ts';
import { parseLegacyLoopList } from './legacy.ts';
import { lintCondition } from './lints.ts';
import {
  assignment,
  builtin,
  isAggregate,
  list,
  negation,
  reference,
  sigilOf,
  uncalled,
  unwrap,
} from './nodes.ts';
import { closeScope, type Declarator, introduceNames, openScope, recordInScope } from './scopes.ts';
import { parseLoopClause } from './statements.ts';
import { parseAmpersand, parsePlainScalar, parseVariable } from './variables.ts';
import { lintVoid, lintVoidBlock } from './void-context.ts';

const ITERATOR = /^(?:readline|<<>>|readdir|glob|each)$/;
const LOOP_DECLARATOR = /(?:CORE::)?(my|our|state)\b/y;
const BOOLEAN_BUILTIN = /^(?:defined|exists|eof|eof\(\)|-[^sMAC])$/;
const BOOLEAN_OPERATOR = /^(?:[<>=!]=|[<>]|[lg][te]|eq|ne|~~|xor|isa)$/;

function acceptWord(word: string): boolean {
  const code = peekPastPod();
  if (code !== word.charCodeAt(0) && !isUpper(code)) return false;
  const prefix = lookingAt('CORE::') ? 'CORE::' : '';
  if (!isWordHere(prefix + word) && !(prefix && lookingAt(prefix + word))) return false;
  if (fatCommaFollows(input.at + word.length)) return false;
  input.at += prefix.length + word.length;
  return true;
}

function isIterator(expression: Expression): boolean {
  if (expression.kind === 'builtin') return ITERATOR.test(expression.name);
  if (expression.kind !== 'call' || expression.code.kind !== 'global') return false;
  return expression.overrides === 'glob' || expression.overrides === 'readline';
}

/** `while (<FH>)` sets `$_`, and like `while ($line = <FH>)` tests for definedness. */
export function loopCondition(written: Expression): Expression {
  const condition = unwrap(written);
  if (isIterator(condition)) return builtin('defined', [assignment(topic(), condition)]);
  if (condition.kind === 'assignment' && isIterator(unwrap(condition.value))) {
    const { target } = condition;
    const isList = target.kind === 'local' ? target.target.kind === 'list' : target.kind === 'list';
    if (!isList && target.kind !== 'slice' && !isAggregate(target)) {
      return builtin('defined', [condition]);
    }
  }
  lintCondition(condition);
  return written;
}

/** perlsyn, "Experimental Details on given and when". */
function isBoolean(written: Expression): boolean {
  const condition = unwrap(written);
  switch (condition.kind) {
    case 'call':
    case 'methodCall':
    case 'match':
    case 'comparisonChain':
    case 'range':
      return true;
    case 'constant':
      return typeof condition.value === 'boolean';
    case 'unary':
      return condition.operator === '!';
    case 'binary':
      return BOOLEAN_OPERATOR.test(condition.operator);
    case 'builtin':
      return BOOLEAN_BUILTIN.test(condition.name);
    case 'logical':
      return (
        isBoolean(condition.left) && (condition.operator !== '&&' || isBoolean(condition.right))
      );
    default:
      return false;
  }
}

export function whenCondition(written: Expression): Expression {
  if (isBoolean(written)) return written;
  return { kind: 'binary', operator: '~~', left: topic(), right: written };
}

function parseHead(): Expression {
  expect(LEFT_PAREN);
  const head = parseExpression();
  expect(RIGHT_PAREN);
  introduceNames();
  return head;
}

function parseLoopBody(): Block {
  peekPastPod();
  const body = parseBlock();
  lintVoidBlock(body);
  return body;
}

function parseContinuation(): Block | undefined {
  if (acceptWord('continue')) return parseLoopBody();
  noteLookahead();
  return undefined;
}

function parseIf(word: string, line: number): Statement {
  const record = recordInScope(line);
  const { barewords } = compilation;
  const firstMark = barewords.length;
  const branches: IfStatement['branches'] = [];
  const marks: number[] = [];
  do {
    const own = branches.length === 0 ? record : recordInScope(input.line);
    const condition = parseHead();
    lintCondition(condition);
    peekPastPod();
    const negated = word === 'unless' && branches.length === 0;
    const mark = barewords.length;
    branches.push({ condition, negated, body: parseBlock(), record: own });
    excuseDeadBarewords(condition, !negated, mark);
    marks.push(barewords.length);
  } while (acceptWord('elsif'));
  if (isWordHere('elseif')) warnByDefault('syntax', 'elseif should be elsif');
  const otherwise = acceptWord('else') ? (peekPastPod(), parseBlock()) : undefined;
  if (!otherwise) noteLookahead();
  for (let i = 0; i < marks.length && barewords.length > firstMark; i++) {
    excuseDeadBarewords(branches[i].condition, branches[i].negated, marks[i]);
  }
  return { kind: 'if', record, labels: undefined, branches, otherwise };
}

function parseOptional(closer: number): Expression | undefined {
  const expression = peek() === closer ? undefined : parseExpression();
  expect(closer);
  introduceNames();
  return expression;
}

function parseWhile(word: string, line: number): Statement {
  const record = recordInScope(line);
  let condition: Expression | undefined;
  if (word === 'until') {
    condition = parseHead();
    lintCondition(condition);
    condition = negation(condition);
  } else {
    expect(LEFT_PAREN);
    condition = parseOptional(RIGHT_PAREN);
    condition &&= loopCondition(condition);
  }
  const mark = compilation.barewords.length;
  const body = parseLoopBody();
  if (condition) excuseDeadBarewords(condition, true, mark);
  return {
    kind: 'while',
    record,
    form: 'block',
    condition,
    body,
    continuation: parseContinuation(),
  };
}

function parseThreePartLoop(initializer: Expression | undefined, line: number): Statement {
  const record = recordInScope(line);
  introduceNames();
  const test = parseOptional(SEMICOLON);
  const condition = test && loopCondition(test);
  const step = peek() === RIGHT_PAREN ? undefined : parseLoopClause();
  expect(RIGHT_PAREN);
  introduceNames();
  if (initializer) lintVoid(initializer, record);
  if (step) lintVoid(step, record);
  const body = parseLoopBody();
  return { kind: 'while', record, form: 'block', initializer, condition, step, body };
}

function parseLoopVariables(declarator: Declarator): Expression[] {
  const mayHaveClass = declarator !== 'state' && !input.text.startsWith('CORE::', input.tokenStart);
  const className = mayHaveClass ? readClassName(declarator) : undefined;
  peek();
  if (peek() === BACKSLASH) return [aliasedVariable(parseDeclaration(declarator))];
  if (peek() === DOLLAR) return [parseDeclaredVariable(declarator, className)];
  if (peek() !== LEFT_PAREN || declarator === 'our') fail('Missing $ on loop variable');
  if (declarator !== 'my') syntaxError();
  input.at++;
  const variables: Expression[] = [];
  do {
    while (variables.length > 0 && acceptComma());
    if (peek() === RIGHT_PAREN && variables.length > 0) break;
    variables.push(peek() === DOLLAR ? parseDeclaredVariable('my') : syntaxError());
  } while (acceptComma());
  expect(RIGHT_PAREN);
  warnExperimental('for_list', 'for my (...)');
  return variables;
}

function aliasedVariable(variable: Expression): Expression {
  if (variable.kind === 'reference') checkAliasing(variable.operand, 'foreach loop entry');
  return variable;
}

function readDeclarator(): Declarator | undefined {
  peek();
  const found = matchAt(LOOP_DECLARATOR);
  input.at += found?.[0].length ?? 0;
  return found?.[1] as Declarator | undefined;
}

function parseAliasedLoopVariable(): Expression {
  const declarator = readDeclarator();
  if (declarator) return aliasedVariable(reference(parseDeclaration(declarator)));
  const code = peek();
  if (code === DOLLAR) return aliasedVariable(reference(parsePlainScalar()));
  if (code !== 38) return aliasedVariable(reference(parseVariable('code')));
  return aliasedVariable(reference(uncalled(parseAmpersand(false))));
}

function parseFor(_word: string, line: number): Statement {
  let variables: Expression[] = [topic()];
  let items: Expression | undefined;
  const declarator = readDeclarator();
  if (!declarator && accept(LEFT_PAREN)) {
    items = peek() === SEMICOLON ? undefined : parseLoopClause();
    if (accept(SEMICOLON)) return parseThreePartLoop(items, line);
    expect(RIGHT_PAREN);
  } else {
    if (declarator) variables = parseLoopVariables(declarator);
    else if (accept(BACKSLASH)) variables = [parseAliasedLoopVariable()];
    else if (peek() === DOLLAR) variables = [parsePlainScalar()];
    else if (matchAt(/\w/y)) fail('Missing $ on loop variable');
    else syntaxError();
    items = parseLegacyLoopList();
    if (!items) {
      expect(LEFT_PAREN);
      items = parseExpression();
      expect(RIGHT_PAREN);
    }
  }
  introduceNames();
  const record = recordInScope(line);
  const body = parseLoopBody();
  const continuation = parseContinuation();
  return { kind: 'foreach', record, variables, list: items ?? list([]), body, continuation };
}

function parseGiven(_word: string, line: number): Statement {
  warnExperimental('smartmatch', 'given');
  const record = recordInScope(line);
  return { kind: 'given', record, topic: parseHead(), body: parseBlock() };
}

function parseWhen(word: string, line: number): Statement {
  if (word === 'when') warnExperimental('smartmatch', 'when');
  const record = recordInScope(line);
  const condition = word === 'when' ? whenCondition(parseHead()) : undefined;
  return { kind: 'when', record, condition, body: parseBlock() };
}

function parseTry(_word: string, line: number): Statement {
  warnExperimental('try', 'try/catch');
  const record = recordInScope(line);
  const body = parseBlock();
  if (!acceptWord('catch')) syntaxError();
  warnExperimental('try', 'try/catch');
  const scope = openScope();
  expect(LEFT_PAREN);
  const declarator = readDeclarator();
  if (declarator) reportError(`Can't redeclare catch variable as "${declarator}"`);
  const variable = peek() === DOLLAR ? parseDeclaredVariable('my') : syntaxError();
  if (sigilOf(variable) !== '$') syntaxError();
  expect(RIGHT_PAREN);
  introduceNames();
  const handler = { variable: variable as Lexical, body: parseBlock() };
  closeScope(scope, []);
  let finalizer: Block | undefined;
  if (acceptWord('finally')) {
    warnExperimental('try', 'try/catch/finally');
    finalizer = parseBlock();
  }
  return { kind: 'try', record, body, handler, finalizer };
}

function parseDefer(_word: string, line: number): Statement {
  warnExperimental('defer', 'defer');
  return {
    kind: 'defer',
    record: recordInScope(line),
    body: parseBlock(),
  };
}

const COMPOUND: Record<string, ((word: string, line: number) => Statement) | undefined> = {
  if: parseIf,
  unless: parseIf,
  while: parseWhile,
  until: parseWhile,
  for: parseFor,
  foreach: parseFor,
  given: parseGiven,
  when: parseWhen,
  default: parseWhen,
  try: parseTry,
  defer: parseDefer,
};

/** The statement that a keyword ending at `end` begins; false if it begins none. */
export function parseCompound(word: string, end: number): Statement | false {
  const parse = COMPOUND[word];
  if (!parse) return false;
  input.at = end;
  // What the head declares is in sight to the end of the statement.
  const scope = openScope();
  const statement = parse(word, input.line);
  closeScope(scope, []);
  return statement;
}

export function parseBareBlock(): Statement {
  const record = recordInScope(input.line);
  const body = parseBlock();
  return { kind: 'block', record, body, continuation: parseContinuation() };
}
