// "Useless use of ... in void context", and other warnings about a block's statements.

import type { StatementRecord } from '../runtime/statement.ts';
import { isWarningOn } from '../runtime/warnings.ts';
import { toText } from '../values/convert.ts';
import { codePointsOf } from '../values/text.ts';
import { Utf8String, type Value } from '../values/value.ts';
import type { Block, Constant, Expression, Statement } from './ast.ts';
import { compilation } from './compilation.ts';
import { compilerHooks } from './compiler-hooks.ts';
import { describe } from './descriptions.ts';
import { warnAt } from './diagnostics.ts';
import { isBuiltin, unwrap } from './nodes.ts';

const PURE_BUILTIN = new RegExp(
  '^(?:wantarray|ref|defined|hex|oct|length|vec|r?index|sprintf|unpack|pack|join|reverse|caller|' +
    'fileno|eof|tell|telldir|readlink|time|times|localtime|gmtime|prototype|__SUB__|values|abs|int|' +
    'sin|cos|atan2|exp|log|sqrt|rand|ord|chr|uc|lc|fc|ucfirst|lcfirst|quotemeta|crypt|pos|' +
    'get(?:ppid|pgrp|priority|login|sockname|peername|sockopt|(?:gr|pw)(?:nam|[gu]id)|' +
    '(?:host|net|proto|serv)(?:by\\w+|ent)))$',
);
const PURE_KIND =
  /^(?:element|slice|listSlice|lastIndex|globElement|interpolation|range|reference|sort|split|anonymous\w+)$/;
const ESCAPES: Record<string, string | undefined> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\f': '\\f',
  '\v': '\\v',
};

/** A constant as a message shows it. */
export function showConstant(value: Value): string {
  if (value === undefined) return 'undef';
  if (typeof value !== 'string' && !(value instanceof Utf8String)) return toText(value);
  const characters = codePointsOf(toText(value)).map((code) => {
    if (code > 255) return `\\x{${code.toString(16)}}`;
    const character = String.fromCharCode(code);
    return ESCAPES[character] ?? (code < 32 || code > 126 ? `\\${code.toString(8)}` : character);
  });
  return `"${characters.slice(0, 32).join('')}"${characters.length > 32 ? '...' : ''}`;
}

function uselessConstant({
  value,
  inlined,
}: Pick<Constant, 'value' | 'inlined'>): string | undefined {
  const isIdiom = value === 0 || value === 1 || typeof value === 'boolean';
  return (inlined && value !== undefined) || isIdiom
    ? undefined
    : `a constant (${showConstant(value)})`;
}

/** What the message calls an expression that does nothing but give a value. */
function uselessPart(expression: Expression): string | undefined {
  switch (expression.kind) {
    case 'constant':
      return uselessConstant(expression);
    case 'lexical':
      return expression.declare ? undefined : describe(expression);
    case 'global':
      return expression.declared ? undefined : 'a variable';
    case 'dereference':
      return 'a variable';
    case 'unary':
    case 'binary': {
      if (expression.operator === 'xor') return undefined;
      const folded = compilerHooks.fold(expression);
      if (folded) return uselessConstant(folded);
      const isNegatedMatch =
        expression.kind === 'unary' &&
        expression.operator === '!' &&
        /^(?:match|substitution|transliteration)$/.test(expression.operand.kind);
      return isNegatedMatch ? 'negative pattern binding (!~)' : describe(expression);
    }
    case 'substitution':
      return expression.pattern.site.flags.includes('r')
        ? 'non-destructive substitution (s///r)'
        : undefined;
    case 'transliteration':
      return expression.returnsCopy ? 'non-destructive transliteration (tr///r)' : undefined;
    case 'builtin': {
      const { name, args } = expression;
      const isPure = name === 'substr' ? args.length < 4 : PURE_BUILTIN.test(name);
      return isPure ? describe(expression) : undefined;
    }
    default:
      return PURE_KIND.test(expression.kind) ? describe(expression) : undefined;
  }
}

export function lintVoid(expression: Expression, record: StatementRecord): void {
  switch (expression.kind) {
    case 'assignment':
    case 'compoundAssignment':
    case 'return':
    case 'call':
    case 'methodCall':
      return;
    case 'list':
      for (const item of expression.items) lintVoid(item, record);
      return;
    case 'logical':
      return expression.left.kind === 'constant' ? undefined : lintVoid(expression.right, record);
    case 'conditional':
      lintVoid(expression.then, record);
      return lintVoid(expression.otherwise, record);
    case 'doBlock':
    case 'evalBlock':
      return lintVoidBlock(expression.block);
    default: {
      if (!isWarningOn('void', record) || compilation.errors.length > 0) return;
      const useless = uselessPart(expression);
      if (useless) warnAt(record, 'void', `Useless use of ${useless} in void context`);
    }
  }
}

function lintVoidStatement(statement: Statement): void {
  if (statement.kind === 'expression') {
    lintVoid(statement.expression, statement.record);
  } else if (statement.kind === 'if') {
    for (let i = 0; i < statement.branches.length; i++) {
      const { condition, body } = statement.branches[i];
      if (condition.kind !== 'constant' || condition.value) lintVoidBlock(body);
    }
    if (statement.otherwise) lintVoidBlock(statement.otherwise);
  } else if (statement.kind === 'block') {
    lintVoidBlock(statement.body);
  }
}

/** For a block whose value is not wanted. All but its last statement have been seen to. */
export function lintVoidBlock({ statements }: Block): void {
  if (statements.length > 0) lintVoidStatement(statements[statements.length - 1]);
}

function lintAfterExec(next: Statement): void {
  const following = next.kind === 'expression' ? unwrap(next.expression) : undefined;
  if (following?.kind === 'builtin' && /^(?:die|warn|exit)$/.test(following.name)) return;
  warnAt(next.record, 'exec', 'Statement unlikely to be reached');
  warnAt(next.record, 'exec', '\t(Maybe you meant system() when you said exec()?)\n');
}

export function lintStatements(statements: Statement[]): void {
  for (let i = 0; i < statements.length - 1; i++) {
    const statement = statements[i];
    if (statement.kind !== 'expression') {
      lintVoidStatement(statement);
    } else if (statement.expression.kind !== 'assignment') {
      lintVoid(statement.expression, statement.record);
      if (isBuiltin(statement.expression, 'exec')) lintAfterExec(statements[i + 1]);
    }
  }
}
