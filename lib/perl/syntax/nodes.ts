// Makers and inspectors of syntax nodes that many parts of the parser share.

import { toText } from '../values/convert.ts';
import { isAscii } from '../values/text.ts';
import { stringOf, type Value } from '../values/value.ts';
import type {
  Block,
  BuiltinCall,
  Call,
  Constant,
  Dereference,
  Expression,
  List,
  MethodCall,
  Sigil,
  Variable,
} from './ast.ts';
import { compilation } from './compilation.ts';

export function constant(value: Value): Constant {
  return { kind: 'constant', value, bareword: false, inlined: false };
}

/** A name from the source as a string. One that is not ASCII can only have come from Unicode. */
export function nameValue(name: string): Value {
  return isAscii(name) ? name : stringOf(name, true);
}

export function nameConstant(name: string): Constant {
  return constant(nameValue(name));
}

export function list(items: Expression[]): List {
  return { kind: 'list', items };
}

export function builtin(name: string, args: Expression[], object?: Expression): BuiltinCall {
  return { kind: 'builtin', name, args, object };
}

export function dereference(sigil: Sigil, operand: Expression): Dereference {
  return { kind: 'dereference', sigil, operand };
}

export function call(code: Variable, args: Expression[] | undefined): Call {
  return { kind: 'call', code, args };
}

export function methodCall(
  invocant: Expression,
  method: string | Expression,
  args: Expression[],
): MethodCall {
  return { kind: 'methodCall', invocant, method, args };
}

export function reference(operand: Expression): Expression {
  return { kind: 'reference', operand };
}

export function negation(operand: Expression): Expression {
  return { kind: 'unary', operator: '!', operand };
}

export function assignment(target: Expression, value: Expression): Expression {
  return { kind: 'assignment', target, value };
}

/** Items that were separated by commas, as one expression. */
export function sequence(items: Expression[]): Expression {
  return items.length === 1 ? items[0] : list(items);
}

/** The expression inside any redundant parentheses. */
export function unwrap(expression: Expression): Expression {
  let inner = expression;
  while (inner.kind === 'list' && inner.items.length === 1) inner = inner.items[0];
  return inner;
}

export function isVariable(expression: Expression): expression is Variable {
  const { kind } = expression;
  return kind === 'lexical' || kind === 'global' || kind === 'dereference';
}

/** The sigil, if the expression is a whole variable, declared or localized or not. */
export function sigilOf(expression: Expression): Sigil | undefined {
  const inner = unwrap(expression);
  if (inner.kind === 'local') return sigilOf(inner.target);
  if (inner.kind === 'attributed' || inner.kind === 'stateInitializer') {
    return sigilOf(inner.variable);
  }
  return isVariable(inner) ? inner.sigil : undefined;
}

export function isAggregate(expression: Expression): boolean {
  const sigil = sigilOf(expression);
  return sigil === '@' || sigil === '%';
}

export function isBuiltin(expression: Expression, name: string): boolean {
  return expression.kind === 'builtin' && expression.name === name;
}

/** The text of a bareword, if that is what the expression is. */
export function barewordOf(expression: Expression): string | undefined {
  return expression.kind === 'constant' && expression.bareword
    ? toText(expression.value)
    : undefined;
}

/** `&name` without arguments names the sub, and does not call it, after `\`, `defined` and so on. */
export function uncalled(expression: Expression): Expression {
  const inner = unwrap(expression);
  return inner.kind === 'call' && inner.args === undefined ? inner.code : expression;
}

/** The value of the block in `@{ ... }`. One plain statement needs no scope of its own. */
export function blockValue(block: Block): Expression {
  const { entries } = compilation.unit;
  let declares = block.localizes;
  for (let slot = block.firstSlot; slot < block.endSlot; slot++)
    declares ||= entries[slot].role === 'my';
  const first = block.statements[0];
  const isPlain = block.statements.length === 1 && !declares && !block.lexicalSubs;
  if (isPlain && first.kind === 'expression' && !first.labels) return first.expression;
  return { kind: 'doBlock', block };
}
