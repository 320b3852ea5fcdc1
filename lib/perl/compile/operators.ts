// Binary and unary operators, increments, and strings with variables in them.

import { smartmatch } from '../builtins/smartmatch.ts';
import { callMethod } from '../runtime/calls.ts';
import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { findMethod, isDerivedFrom } from '../runtime/mro.ts';
import { describeOperator } from '../runtime/op-names.ts';
import { operandString, operate, repeatCount } from '../runtime/operators.ts';
import { Hint } from '../runtime/statement.ts';
import { complement, negative, not, step } from '../runtime/unary-operators.ts';
import type { Binary, ComparisonChain, Expression, Increment, Unary } from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import { MAX_LIST_LENGTH } from '../values/array.ts';
import { toBoolean, toText } from '../values/convert.ts';
import type { Item } from '../values/counting.ts';
import type { PerlHash } from '../values/hash.ts';
import { hooks } from '../values/hooks.ts';
import { newScalar, valueOf, type Scalar } from '../values/scalar.ts';
import { Referent, type Value } from '../values/value.ts';
import { constantNumber } from './constants.ts';
import { readScalar } from './fast-paths.ts';
import { integerQuotient, integerSum } from './integer-sums.ts';
import { mayChangeLeft } from './lists.ts';
import { type MaskedProduct, maskedProductOf } from './masked-product.ts';
import { Op, type OperatorOp, operatorOp } from './op.ts';
import {
  Access,
  type Closure,
  constantly,
  type NodeCompilers,
  type Site,
  through,
} from './site.ts';
import { closure, inlined, isSpecializing } from './specialize.ts';
import { subscriptOf } from './subscripts.ts';
import { hashOf, isAggregate } from './variables.ts';

/** The operator's quick form, to be copied into specialised code. */
export function quickForm({ operator }: OperatorOp): OperatorOp['operator']['quick'] {
  return operator.quick === operate ? operate : inlined(operator.quick);
}

function applyOperator(
  op: OperatorOp,
  left: Closure<Value>,
  right: Closure<Value>,
): Closure<Value> {
  return closure(
    (quick, left, right, op) => (f: Frame) => quick(left(f), right(f), op, undefined),
    quickForm(op),
    left,
    right,
    op,
  );
}

function isInstance(object: Value, name: Value): boolean {
  if (!(object instanceof Referent) || !object.blessed) return false;
  const method = findMethod(object.blessed, 'isa');
  if (method?.home?.name === 'UNIVERSAL') return isDerivedFrom(object.blessed, toText(name));
  return toBoolean(callMethod(object, 'isa', [name]));
}

/** An operand of `~~`, where an array, a hash or a match stands for a reference to itself. */
function smartOperand(written: Expression, site: Site): Closure<Value> {
  const node = unwrap(written);
  if (isAggregate(node)) return site.scalar({ kind: 'reference', operand: node });
  if (node.kind === 'slice') return site.scalar({ kind: 'anonymousArray', items: [node] });
  return site.scalar(
    node.kind === 'match' ? { kind: 'quotedPattern', pattern: node.pattern } : node,
  );
}

function combine(
  apply: (left: Value, right: Value) => Value,
  left: Closure<Value>,
  right: Closure<Value>,
): Closure<Value> {
  return closure(
    (apply, left, right) => (f: Frame) => apply(left(f), right(f)),
    apply,
    left,
    right,
  );
}

function maskedProduct(parts: MaskedProduct, op: OperatorOp, site: Site): Closure<Value> {
  const { product, sum, addend, limit, mask } = parts;
  const times = operatorOp('*', [product.left], product.right, site);
  const plus = sum && operatorOp('+', [sum.left], sum.right, site);
  const inFull = (a: Value, b: Value): Value => {
    const whole = times.operator.quick(a, b, times);
    return op.operator.quick(plus ? plus.operator.quick(whole, addend, plus) : whole, limit, op);
  };
  return closure(
    (left, right, addend, mask, inFull) => (f: Frame) => {
      const a = left(f);
      const b = right(f);
      return typeof a === 'number' && typeof b === 'number' && a >>> 0 === a && b >>> 0 === b
        ? ((Math.imul(a, b) + addend) & mask) >>> 0
        : inFull(a, b);
    },
    site.scalar(product.left),
    site.scalar(product.right),
    addend,
    mask | 0,
    inFull,
  );
}

function binary(node: Binary, site: Site): Closure<Value> {
  const { operator, left, right } = node;
  if (operator === 'xor')
    return combine((a, b) => a !== b, site.boolean(left), site.boolean(right));
  if (operator === 'isa') return combine(isInstance, site.scalar(left), site.scalar(right));
  if (operator === '~~')
    return combine(smartmatch, smartOperand(left, site), smartOperand(right, site));
  const op = operatorOp(operator, [left], right, site);
  const masked = isSpecializing() && !op.isSigned ? maskedProductOf(node) : undefined;
  if (masked && !mayChangeLeft(masked.product.left, masked.product.right))
    return maskedProduct(masked, op, site);
  const sum = integerSum(node, op, site) ?? integerQuotient(node, op, site);
  if (sum) return sum;
  const folded = constantNumber(right);
  if (folded !== undefined && left.kind === 'constant') {
    const whole = constantNumber(node);
    if (whole !== undefined) return constantly(whole);
  }
  if (folded !== undefined || right.kind === 'constant') {
    return closure(
      (quick, left, right, op) => (f: Frame) => quick(left(f), right, op, undefined),
      quickForm(op),
      site.scalar(left),
      right.kind === 'constant' ? right.value : folded,
      op,
    );
  }
  if (!mayChangeLeft(left, right)) return applyOperator(op, site.scalar(left), site.scalar(right));
  return closure(
    (quick, left, right, op) => (f: Frame) => {
      const variable = left(f);
      const value = right(f);
      return quick(valueOf(variable), value, op, undefined);
    },
    quickForm(op),
    site.item(left, Access.Read),
    site.scalar(right),
    op,
  );
}

export function repeatList<T extends Item>(list: T[], times: Value, op: Op): T[] {
  interpreter.op = op;
  const length = list.length * repeatCount(times);
  if (length > MAX_LIST_LENGTH) hooks.die('Out of memory in list extend');
  const repeated: T[] = [];
  for (let i = 0; i < length; i++) repeated.push(list[i % list.length]);
  return repeated;
}

function repetition<T extends Item>(node: Binary, site: Site, list: Closure<T[]>): Closure<T[]> {
  return closure(
    (list, times, op) => (f: Frame) => repeatList(list(f), times(f), op),
    list,
    site.scalar(node.right),
    new Op(describeOperator('x'), [node.right]),
  );
}

function comparisonChain({ operators, operands }: ComparisonChain, site: Site): Closure<Value> {
  const reads = operands.map((operand) => site.scalar(operand));
  const ops = operators.map((symbol, i) =>
    operatorOp(symbol, [operands[i]], operands[i + 1], site),
  );
  return (frame) => {
    let left = reads[0](frame);
    for (let i = 0; ; i++) {
      const right = reads[i + 1](frame);
      const result = operate(left, right, ops[i]);
      if (i === ops.length - 1 || !toBoolean(result)) return result;
      left = right;
    }
  };
}

function unary(node: Unary, site: Site): Closure<Value> {
  const { operator, operand } = node;
  const folded = constantNumber(node);
  if (folded !== undefined) return constantly(folded);
  const read = site.scalar(operand);
  if (operator === '!') {
    return closure(
      (read) => (f: Frame) => {
        const value = read(f);
        return value === true ? false : value === false || value === undefined || not(value);
      },
      read,
    );
  }
  const isInteger = site.hasHint(Hint.Integer);
  const negation = isInteger ? 'integer neg' : 'neg';
  const op = new Op(describeOperator(operator === '-' ? negation : operator), [operand]);
  if (operator !== '-') {
    return closure(
      (read, form, op) => (f: Frame) => complement(read(f), form, op),
      read,
      operator,
      op,
    );
  }
  return closure(
    (read, op, isInteger) => (f: Frame) => {
      const value = read(f);
      return typeof value === 'number' && (!isInteger || (value | 0) === value)
        ? 0 - value
        : negative(value, op);
    },
    read,
    op,
    isInteger,
  );
}

/** The target, its step, and the operator's name. */
function incrementParts(node: Increment, site: Site): [Closure<Scalar>, 1 | -1, Op] {
  const name = node.prefix ? `${node.operator}x` : `x${node.operator}`;
  return [
    site.lvalue(node.operand),
    node.operator === '++' ? 1 : -1,
    new Op(describeOperator(name), []),
  ];
}

function incrementedVariable(node: Increment, site: Site): Closure<Scalar> {
  return closure(
    (target, by, op) => (f: Frame) => {
      const variable = target(f);
      const value = variable.value;
      return typeof value === 'number' && variable.flags === 0 && (value | 0) === value
        ? ((variable.value = value + by), variable)
        : (step(variable, by, op), variable);
    },
    ...incrementParts(node, site),
  );
}

function valueBeforeIncrement(node: Increment, site: Site): Closure<Value> {
  return closure(
    (target, by, op) => (f: Frame) => {
      const variable = target(f);
      const value = variable.value;
      return typeof value === 'number' && variable.flags === 0 && (value | 0) === value
        ? ((variable.value = value + by), value)
        : (step(variable, by, op, true) ?? (by === 1 ? 0 : undefined));
    },
    ...incrementParts(node, site),
  );
}

function stepBehindMagic(hash: PerlHash, key: Value, by: 1 | -1, op: Op): void {
  if (hash.magic?.element) return void step(hash.element(key), by, op);
  const count = hash.get(key);
  if (typeof count === 'number' && (count | 0) === count) return hash.set(key, count + by);
  const copy = newScalar(count);
  step(copy, by, op);
  hash.set(key, copy.get());
}

/** Adds to a bare number where it lies, and otherwise gives the element to `step`. */
function stepElement(hash: PerlHash, key: Value, by: 1 | -1, op: Op): void {
  if (hash.magic !== undefined) return stepBehindMagic(hash, key, by, op);
  const slot = hash.ensureSlot(key);
  const count = hash.slots[slot] ?? 0;
  if (typeof count === 'number' && (count | 0) === count) hash.slots[slot] = count + by;
  else step(hash.elementInSlot(slot), by, op);
}

/** `$count{$word}++`, which need not make a scalar for each key. */
function tally({ operand, operator }: Increment, site: Site): Closure<unknown> | undefined {
  if (
    operand.kind !== 'element' ||
    operand.container.sigil !== '%' ||
    operand.key.kind === 'constant'
  )
    return undefined;
  return closure(
    (hash, key, by, op) => (f: Frame) => stepElement(hash(f), key(f), by, op),
    hashOf(operand.container, site, true),
    subscriptOf(operand, site),
    operator === '++' ? (1 as const) : (-1 as const),
    new Op(describeOperator(`${operator}x`), []),
  );
}

function stringify(value: Value, op: Op): Value {
  interpreter.op = op;
  return operandString(value);
}

function interpolation(parts: Expression[], site: Site): Closure<Value> {
  const [first = { kind: 'constant', value: '' }, ...rest] = parts;
  if (rest.length === 0) {
    return closure(
      (read, op) => (f: Frame) => {
        const value = read(f);
        return typeof value === 'string' ? value : stringify(value, op);
      },
      site.scalar(first),
      new Op('string', parts),
    );
  }
  return rest.reduce(
    (joined, part, index) =>
      applyOperator(
        operatorOp('.', index === 0 ? [first] : [], part, site),
        joined,
        site.scalar(part),
      ),
    site.scalar(first),
  );
}

export const operatorCompilers: NodeCompilers = {
  binary: {
    scalar: binary,
    isList: (node) => node.operator === 'x' && node.left.kind === 'list',
    list: (node, site) => repetition(node, site, site.list(node.left)),
    aliases: (node, site, access) =>
      access === Access.Modify
        ? repetition(node, site, site.aliases(node.left, access))
        : undefined,
  },
  comparisonChain: { scalar: comparisonChain },
  unary: { scalar: unary },
  increment: {
    // As in perl, whose warnings show it, `$x++` is `++$x` where its value is not wanted.
    void: (node, site) => tally(node, site) ?? incrementedVariable({ ...node, prefix: true }, site),
    lvalue: (node, site) => (node.prefix ? incrementedVariable(node, site) : undefined),
    scalar: (node, site) =>
      node.prefix
        ? through(readScalar(), incrementedVariable(node, site))
        : valueBeforeIncrement(node, site),
  },
  interpolation: { scalar: (node, site) => interpolation(node.parts, site) },
};
