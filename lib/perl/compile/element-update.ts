// `$array[$i] += ...` and its kin, which leave a bare number bare. Giving the element a scalar would
// slow every later use of it, and a table of sums would need several times the memory.

import type { Frame } from '../runtime/interpreter.ts';
import type { CompoundAssignment, Element, Expression } from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import type { PerlArray } from '../values/array.ts';
import { type Scalar, UNDEF } from '../values/scalar.ts';
import { taint } from '../values/taint.ts';
import type { Value } from '../values/value.ts';
import { readElement, readScalar, writeElement, writeScalar } from './fast-paths.ts';
import type { OperatorOp } from './op.ts';
import { quickForm } from './operators.ts';
import type { Closure, Site } from './site.ts';
import { closure } from './specialize.ts';
import { subscriptOf } from './subscripts.ts';
import { arrayOf } from './variables.ts';

/** Whether evaluating it plainly moves no element of any array. */
function onlyReads(written: Expression): boolean {
  const node = unwrap(written);
  if (node.kind === 'binary') return onlyReads(node.left) && onlyReads(node.right);
  if (node.kind === 'element') return onlyReads(node.container) && onlyReads(node.key);
  if (node.kind === 'dereference' || node.kind === 'unary') return onlyReads(node.operand);
  return node.kind === 'constant' || node.kind === 'lexical' || node.kind === 'global';
}

/** The element's scalar, unless it is only now created, and so can be bare. */
function scalarUnlessNew(array: PerlArray, index: number): Scalar | undefined {
  if (array.flags !== 0 || index < 0 || array.exists(index)) return array.element(index);
  array.set(index, undefined);
  return undefined;
}

export function isElementUpdate({ operator, target, value }: CompoundAssignment): boolean {
  const isOfArray = target.kind === 'element' && target.container.sigil === '@';
  return isOfArray && '+-*/'.includes(operator) && taint.mode === 0 && onlyReads(value);
}

/** Gives the new value if that is `wanted`. */
export function elementUpdate(
  { target, value }: CompoundAssignment,
  op: OperatorOp,
  site: Site,
  wanted: boolean,
): Closure<Value> {
  const element = target as Element;
  return closure(
    (container, subscript, read, peek, put, get, set, quick, op, wanted) => (f: Frame) => {
      const array = container(f);
      const index = subscript(f) as number;
      const at = index + array.head;
      const variable =
        array.flags === 0 &&
        index >= 0 &&
        at < array.items.length &&
        typeof array.items[at] === 'number'
          ? undefined
          : scalarUnlessNew(array, index);
      const right = read(f);
      const left = variable === undefined ? peek(array, index) : get(variable);
      const result = quick(left, right, op, variable ?? UNDEF);
      return variable === undefined
        ? (put(array, index, result), result)
        : (set(variable, result), wanted && get(variable));
    },
    arrayOf(element.container, site, true),
    subscriptOf(element, site),
    site.scalar(value),
    readElement(),
    writeElement(),
    readScalar(),
    writeScalar(),
    quickForm(op),
    op,
    wanted,
  );
}
