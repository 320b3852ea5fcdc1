// The operators that choose which operand to evaluate.

import { constantTruth } from './constants.ts';
import { choose, when } from './steps.ts';
import type { Frame } from '../runtime/interpreter.ts';
import type { Conditional, Expression, Logical, LogicalOperator } from '../syntax/ast.ts';
import { toBoolean } from '../values/convert.ts';
import type { Item } from '../values/counting.ts';
import { valueOf } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';
import { Access, constantly, type Closure, type NodeCompilers, type Site } from './site.ts';
import { closure, inlined, isSpecializing } from './specialize.ts';

/** By operator: whether the left operand settles the result. */
const SETTLES: Record<LogicalOperator, (value: Value) => boolean> = {
  '&&': (value) => value !== true && (value === false || !toBoolean(value)),
  '||': (value) => value === true || (value !== false && toBoolean(value)),
  '//': (value) => value !== undefined,
};

export function settles(operator: LogicalOperator): (value: Value) => boolean {
  return inlined(SETTLES[operator]);
}

/** Gives `wrap` of the left value if that settles the result, and otherwise runs `right`. */
export function shortCircuit<T>(
  node: Logical,
  left: Closure<Value>,
  wrap: (value: Value) => T,
  right: Closure<T>,
): Closure<T> {
  return closure(
    (left, settles, wrap, right) => (f: Frame) => {
      const value = left(f);
      return settles(value) ? wrap(value) : right(f);
    },
    left,
    settles(node.operator),
    inlined(wrap),
    right,
  );
}

/** Whether the right operand is never reached, as in `DEBUG and print`. */
export function skipsRight({ operator, left }: Logical): boolean {
  return operator !== '//' && constantTruth(left) === (operator === '||');
}

/** Runs `right` unless the left operand settles the result, where that result is not wanted. */
export function guarded<T>(
  node: Logical,
  site: Site,
  right: () => Closure<T>,
  otherwise: T,
): Closure<T> {
  const { operator, left } = node;
  if (skipsRight(node)) return constantly(otherwise);
  const test =
    operator === '//'
      ? closure((read) => (f: Frame) => read(f) === undefined, site.scalar(left))
      : site.condition(left);
  return when(test, operator !== '||', right(), otherwise);
}

function logicalItem<T>(
  node: Logical,
  site: Site,
  wrap: (item: Item) => T,
  right: Closure<T>,
): Closure<T> {
  return closure(
    (left, settles, wrap, right) => (f: Frame) => {
      const item = left(f);
      return settles(valueOf(item)) ? wrap(item) : right(f);
    },
    site.item(node.left, Access.Argument),
    settles(node.operator),
    inlined(wrap),
    right,
  );
}

function conditional<T>(
  node: Conditional,
  site: Site,
  arm: (node: Conditional['then']) => Closure<T>,
): Closure<T> {
  return choose(site.condition(node.condition), arm(node.then), arm(node.otherwise));
}

/** Specialised code keeps to booleans, which fuse into JavaScript's own conditions. */
function truthIn(node: Expression, site: Site): Closure<Value> {
  return isSpecializing() ? site.boolean(node) : site.condition(node);
}

export const logicCompilers: NodeCompilers = {
  logical: {
    isList: (node, site) => site.isList(node.right),
    scalar: (node, site) =>
      shortCircuit(node, site.scalar(node.left), (value) => value, site.scalar(node.right)),
    list: (node, site) =>
      shortCircuit(node, site.scalar(node.left), (value) => [value], site.list(node.right)),
    void: (node, site) => guarded(node, site, () => site.void(node.right), undefined),
    condition: (node, site) =>
      node.operator === '//'
        ? undefined
        : guarded<Value>(node, site, () => truthIn(node.right, site), node.operator === '||'),
    item: (node, site, access) =>
      access === Access.Modify
        ? logicalItem(node, site, (item) => item, site.item(node.right, access))
        : undefined,
    aliases: (node, site, access) =>
      access === Access.Modify
        ? logicalItem(node, site, (item) => [item], site.aliases(node.right, access))
        : undefined,
  },
  conditional: {
    isList: (node, site) => site.isList(node.then) || site.isList(node.otherwise),
    scalar: (node, site) => conditional(node, site, (arm) => site.scalar(arm)),
    kept: (node, site) => conditional(node, site, (arm) => site.kept(arm)),
    list: (node, site) => conditional(node, site, (arm) => site.list(arm)),
    condition: (node, site) => conditional(node, site, (arm) => truthIn(arm, site)),
    void: (node, site) => conditional(node, site, (arm) => site.void(arm)),
    lvalue: (node, site) => conditional(node, site, (arm) => site.lvalue(arm)),
    item: (node, site, access) => conditional(node, site, (arm) => site.item(arm, access)),
    aliases: (node, site, access) => conditional(node, site, (arm) => site.aliases(arm, access)),
  },
};
