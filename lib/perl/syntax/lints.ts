// Warnings about expressions that are legal but probably not what was meant.

import { recordStatement } from '../runtime/compiling.ts';
import { toText } from '../values/convert.ts';
import type { Glob } from '../values/glob.ts';
import type { Binary, Block, Expression, Slice } from './ast.ts';
import { compilation } from './compilation.ts';
import { describe, describeBuiltin } from './descriptions.ts';
import { warn, warnAt, warningOn, warnOnLine } from './diagnostics.ts';
import { input, matchAt } from './input.ts';
import { isAggregate, isVariable, sigilOf, unwrap } from './nodes.ts';
import { isStrict } from './pragmas.ts';
import { Unit } from './unit.ts';
import { showConstant } from './void-context.ts';

const COMPARISON = /^(?:[<>=!]=|[<>]|<=>)$/;
const MAY_GIVE_ZERO: Record<string, string | undefined> = {
  readline: '<HANDLE> construct',
  glob: 'glob construct',
  readdir: 'readdir() operator',
  each: 'each() operator',
};

function nameOf(variable: Expression): string | undefined {
  if (variable.kind === 'lexical') return variable.name;
  if (variable.kind !== 'global') return undefined;
  const { glob } = variable;
  return glob.stash?.name === 'main' ? glob.name : glob.fullName;
}

function lintBooleanAssignment(condition: Expression): void {
  if (condition.kind !== 'assignment' || sigilOf(condition.target) !== '$') return;
  if (condition.target.kind === 'list') return;
  const { value } = condition;
  const line = Math.min(compilation.statementLine, input.line);
  if (value.kind === 'constant' && !value.inlined) {
    warnOnLine(line, 'syntax', 'Found = in conditional, should be ==');
  } else if (value.kind === 'builtin' && Object.hasOwn(MAY_GIVE_ZERO, value.name)) {
    warnOnLine(
      line,
      'misc',
      `Value of ${MAY_GIVE_ZERO[value.name]} can be "0"; test with defined()`,
    );
  }
}

export function lintCondition(written: Expression): void {
  const condition = unwrap(written);
  if (condition.kind === 'constant' && condition.bareword) {
    if (!isStrict('subs')) warn('bareword', 'Bareword found in conditional');
  } else if (condition.kind === 'unary' && condition.operator === '!') {
    lintBooleanAssignment(unwrap(condition.operand));
  } else {
    lintBooleanAssignment(condition);
  }
}

function isComparison(operand: Expression): boolean {
  return operand.kind === 'binary' && COMPARISON.test(operand.operator);
}

function isArrayBase(operand: Expression): boolean {
  return operand.kind === 'global' && operand.sigil === '$' && operand.glob.name === '[';
}

export function lintBinary({ operator, left, right }: Binary): void {
  const first = operator[0];
  if (first === '&' || first === '|' || first === '^') {
    if (!isComparison(left) && !isComparison(right)) return;
    const shown = operator.replace('n', '');
    warn('precedence', `Possible precedence problem on bitwise ${shown} operator`);
  } else if ((first === '<' || first === '>') && /^[<>]=?$/.test(operator)) {
    const [base, other] = isArrayBase(left) ? [left, right] : [right, left];
    if (isArrayBase(base) && other.kind === 'constant') {
      warn('syntax', `$[ used in ${describeBuiltin(operator)} (did you mean $] ?)`);
    }
  }
}

/** `@array[0]` and `@hash{key}`. */
export function lintSlice({ container, keys, pairs }: Slice): void {
  if (pairs || !warningOn('syntax')) return;
  const isOneScalar =
    /^(?:constant|element|increment|interpolation|lastIndex)$/.test(keys.kind) ||
    sigilOf(keys) === '$';
  const name = nameOf(container);
  if (!isOneScalar || keys.kind === 'list' || name === undefined) return;
  if (keys.kind === 'global' && /^[^\w$]/.test(keys.glob.name)) return;
  if (matchAt(/\s*=(?![=~>])/y)) return;
  const key = keys.kind === 'constant' ? showConstant(keys.value) : '...';
  const element = container.sigil === '@' ? `${name}[${key}]` : `${name}{${key}}`;
  warn('syntax', `Scalar value @${element} better written as $${element}`);
}

/** For an expression that is known to be in scalar context. */
export function lintScalarContext(expression: Expression): void {
  if (expression.kind === 'sort') return warn('scalar', 'Useless use of sort in scalar context');
  if (expression.kind !== 'slice' || !expression.pairs) return;
  const { container, keys } = expression;
  const name = nameOf(container);
  if (name === undefined) return;
  const only = unwrap(keys);
  const key = only.kind === 'constant' ? showConstant(only.value) : '...';
  const element = container.sigil === '@' ? `${name}[${key}]` : `${name}{${key}}`;
  warn('syntax', `%${element} in scalar context better written as $${element}`);
}

export function lintBoundAggregate(target: Expression, operator: Expression): void {
  if (!isVariable(target) || !isAggregate(target)) return;
  const name = target.sigil + (nameOf(target) ?? (target.sigil === '@' ? 'array' : 'hash'));
  const isBindable = operator.kind === 'substitution' || operator.kind === 'transliteration';
  const what = isBindable ? describe(operator) : 'pattern match (m//)';
  warn('misc', `Applying ${what} to ${name} will act on scalar(${name})`);
}

export function lintStatOperand(operand: Expression): void {
  if (!isVariable(operand) || operand.sigil !== '@') return;
  const name = nameOf(operand);
  const advice = name ? ` (did you want stat $${name}[0]?)` : '';
  warn('syntax', `Array passed to stat will be coerced to a scalar${advice}`);
}

function lintLength(operand: Expression): void {
  if (!isVariable(operand) || !isAggregate(operand)) return;
  const name = operand.sigil + (nameOf(operand) ?? (operand.sigil === '@' ? 'array' : 'hash'));
  const meant = operand.sigil === '@' ? name : `keys ${name}`;
  warn('syntax', `length() used on ${name} (did you mean "scalar(${meant})"?)`);
}

export function lintBuiltin(name: string, args: Expression[]): void {
  if (args.length === 0) return;
  const first = args[0];
  if (name === 'length') {
    lintLength(first);
  } else if (name === 'stat' || name === 'lstat') {
    lintStatOperand(first);
  } else if ((name === 'push' || name === 'unshift') && args.length === 1) {
    warn('syntax', `Useless use of ${name} with no values`);
  } else if (name === 'join' && first.kind === 'match') {
    const [part, ...more] = first.pattern.parts;
    const text = part.kind === 'constant' && more.length === 0 ? toText(part.value) : 'STRING';
    warn('syntax', `/${text}/ should probably be written as "${text}"`);
  } else if (name === 'each' && first.kind === 'dereference') {
    const last = first.operand.kind === 'doBlock' && first.operand.block.statements.at(-1);
    const { kind } = unwrap(last && last.kind === 'expression' ? last.expression : first.operand);
    if (kind !== 'anonymousHash' && kind !== 'anonymousArray') return;
    const what = kind === 'anonymousHash' ? 'hash' : 'array';
    warn('syntax', `each on anonymous ${what} will always start from the beginning`);
  }
}

export function lintSortBlock({ statements }: Block): void {
  const [only] = statements;
  if (statements.length !== 1 || only.kind !== 'expression') return;
  const comparison = unwrap(only.expression);
  if (comparison.kind !== 'binary' || !/^(?:<=>|cmp)$/.test(comparison.operator)) return;
  for (const operand of [unwrap(comparison.left), unwrap(comparison.right)]) {
    if (operand.kind !== 'lexical' || operand.sigil !== '$' || !/^[ab]$/.test(operand.name))
      continue;
    const declarator = compilation.unit.entries[operand.slot].role === 'state' ? 'state' : 'my';
    warn('syntax', `"${declarator} $${operand.name}" used in sort comparison`);
  }
}

export function noteEarlyCall(glob: Glob): void {
  if (warningOn('prototype')) {
    (compilation.unit.earlyCalls ??= []).push({ glob, record: recordStatement(input.line) });
  }
}

/** For a finished unit, and so only about prototypes that are known by its end. */
export function lintEarlyCalls(unit: Unit): void {
  if (!unit.earlyCalls) return;
  for (const { glob, record } of unit.earlyCalls.splice(0)) {
    if (glob.code?.prototype === undefined) continue;
    warnAt(record, 'prototype', `${glob.fullName}() called too early to check prototype`);
  }
}
