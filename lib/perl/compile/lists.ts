// Constants, lists and ranges.

import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { specialGlob } from '../runtime/special-variables.ts';
import { range } from '../runtime/unary-operators.ts';
import type { Expression, Range } from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import { MAX_LIST_LENGTH } from '../values/array.ts';
import { Context } from '../values/code.ts';
import { toInteger } from '../values/convert.ts';
import type { Item } from '../values/counting.ts';
import { hooks } from '../values/hooks.ts';
import { concatenateLists, sizedList } from '../values/lists.ts';
import { constantScalar, type Scalar, valuesOf } from '../values/scalar.ts';
import { interned } from '../values/text.ts';
import type { Value } from '../values/value.ts';
import { Op } from './op.ts';
import {
  Access,
  andThen,
  type Closure,
  constantly,
  inSequence,
  type NodeCompilers,
  type Site,
  through,
} from './site.ts';
import { closure, isSpecializing } from './specialize.ts';
import { isVariable } from './variables.ts';

/** The items of nested lists, in order. */
export function flatten(nodes: Expression[]): Expression[] {
  return nodes.every((node) => node.kind !== 'list') ? nodes : flattenInto([], nodes);
}

function flattenInto(items: Expression[], nodes: Expression[]): Expression[] {
  for (const node of nodes) {
    if (node.kind === 'list') flattenInto(items, node.items);
    else items.push(node);
  }
  return items;
}

function appendAll<T>(list: T[], more: T[]): T[] {
  if (list.length + more.length > MAX_LIST_LENGTH) hooks.die('Out of memory during list extend');
  return concatenateLists(list, more);
}

/** A list of exactly these, made at its full size. */
export function tuple<T>(parts: Closure<T>[]): Closure<T[]> {
  const [a, b, c, d, e] = parts;
  switch (parts.length) {
    case 0:
      return closure(() => (_: Frame): T[] => []);
    case 1:
      return closure((a) => (f: Frame) => [a(f)], a);
    case 2:
      return closure((a, b) => (f: Frame) => [a(f), b(f)], a, b);
    case 3:
      return closure((a, b, c) => (f: Frame) => [a(f), b(f), c(f)], a, b, c);
    case 4:
      return closure((a, b, c, d) => (f: Frame) => [a(f), b(f), c(f), d(f)], a, b, c, d);
    case 5:
      return closure(
        (a, b, c, d, e) => (f: Frame) => [a(f), b(f), c(f), d(f), e(f)],
        a,
        b,
        c,
        d,
        e,
      );
    default:
      return isSpecializing() ? unrolledTuple(parts) : loopedTuple(parts);
  }
}

function loopedTuple<T>(parts: Closure<T>[]): Closure<T[]> {
  return (frame) => {
    const list = sizedList<T>(parts.length);
    for (let i = 0; i < parts.length; i++) list[i] = parts[i](frame);
    return list;
  };
}

type Fill<T> = (frame: Frame, list: T[]) => unknown;

function filling<T>(parts: Closure<T>[], from: number, to: number): Fill<T> {
  if (to - from === 1)
    return closure(
      (part, at): Fill<T> =>
        (f, list) =>
          (list[at] = part(f)),
      parts[from],
      from,
    );
  const half = (from + to) >> 1;
  return closure(
    (first, second): Fill<T> =>
      (f, list) => (first(f, list), second(f, list)),
    filling<T>(parts, from, half),
    filling<T>(parts, half, to),
  );
}

function unrolledTuple<T>(parts: Closure<T>[]): Closure<T[]> {
  return closure(
    (fill, length) => (f: Frame) => {
      const list = sizedList<T>(length);
      return (fill(f, list), list);
    },
    filling<T>(parts, 0, parts.length),
    parts.length,
  );
}

export function joined<T>(lists: Closure<T[]>[]): Closure<T[]> {
  if (lists.length < 2) return lists[0] ?? tuple([]);
  const half = (lists.length + 1) >> 1;
  return closure(
    (first, second) => (f: Frame) => appendAll(first(f), second(f)),
    joined<T>(lists.slice(0, half)),
    joined<T>(lists.slice(half)),
  );
}

/** A list in which a call's result may still be a list of its own. */
export function spliced<T>(parts: (T | T[])[]): T[] {
  let at = 0;
  while (at < parts.length && !Array.isArray(parts[at])) at++;
  if (at === parts.length) return parts as T[];
  let list: T[] = [];
  for (at = 0; at < parts.length; at++) {
    const part = parts[at];
    list = appendAll(list, Array.isArray(part) ? part : [part]);
  }
  return list;
}

/** Most calls give one value, so they are placed like scalars. */
function gather<T>(
  nodes: Expression[],
  site: Site,
  one: (node: Expression) => Closure<T>,
  many: (node: Expression) => Closure<T[]>,
  callContext = Context.List,
): Closure<T[]> {
  const lists: Closure<T[]>[] = [];
  let singles: Closure<T>[] = [];
  let hasCall = false;
  const finishSingles = (): void => {
    if (singles.length > 0)
      lists.push(hasCall ? through(spliced<T>, tuple(singles)) : tuple(singles));
    [singles, hasCall] = [[], false];
  };
  for (const node of nodes) {
    const call = nodes.length > 1 ? site.result(node, callContext) : undefined;
    if (call || !site.isList(node)) {
      singles.push((call as Closure<T> | undefined) ?? one(node));
      hasCall ||= call !== undefined;
    } else {
      finishSingles();
      lists.push(many(node));
    }
  }
  finishSingles();
  return joined(lists);
}

/** Whether evaluating it plainly changes a variable, as in `($i, $i++)`. */
export function changesVariable(node: Expression): boolean {
  if (node.kind === 'list') return node.items.some(changesVariable);
  return (
    node.kind === 'increment' || node.kind === 'assignment' || node.kind === 'compoundAssignment'
  );
}

/** Whether evaluating the right operand may change a variable that is the left one. */
export function mayChangeLeft(left: Expression, right: Expression): boolean {
  const node = unwrap(left);
  if (!isVariable(node) || node.sigil !== '$')
    return changesVariable(left) && changesVariable(right);
  const other = unwrap(right);
  return changesVariable(other) || other.kind === 'call' || other.kind === 'methodCall';
}

/** `kept` says that every value will be stored. */
export function valueList(items: Expression[], site: Site, kept = false): Closure<Value[]> {
  const nodes = flatten(items);
  if (nodes.length > 5 && nodes.every((node) => node.kind === 'constant')) {
    return closure(
      (values) => (_: Frame) => values.slice(),
      nodes.map((node) => node.value),
    );
  }
  // Perl's lists hold the variables themselves, which shows if a later item changes one.
  if (nodes.some((node, index) => index > 0 && changesVariable(node))) {
    const items = gather<Item>(
      nodes,
      site,
      (node) => site.item(node, Access.Read),
      (node) => site.list(node),
    );
    return through(valuesOf, items);
  }
  return gather(
    nodes,
    site,
    (node) => (kept ? site.kept(node) : site.scalar(node)),
    (node) => site.list(node),
  );
}

export function aliasList(items: Expression[], site: Site, access: Access): Closure<Item[]> {
  return gather(
    flatten(items),
    site,
    (node) => site.item(node, access),
    (node) => site.aliases(node, access),
    Context.ListLvalue,
  );
}

/** The comma operator: all but the last are evaluated only for their effects. */
function lastOf<T>(
  items: Expression[],
  site: Site,
  last: (node: Expression) => Closure<T>,
): Closure<T> {
  const final = items.at(-1) ?? { kind: 'constant', value: undefined };
  if (items.length < 2) return last(final);
  return andThen(inSequence(items.slice(0, -1).map((item) => site.void(item))), last(final));
}

function flipFlopTest(node: Expression, site: Site): Closure<boolean> {
  if (node.kind !== 'constant') return site.boolean(node);
  const lineNumber = specialGlob('.');
  const op = new Op('range (or flip)', [{ kind: 'global', sigil: '$', glob: lineNumber }]);
  return () => {
    interpreter.op = op;
    return toInteger(node.value) === toInteger(lineNumber.scalar.get());
  };
}

function flipFlop(node: Range, site: Site): Closure<Value> {
  const starts = flipFlopTest(node.from, site);
  const ends = flipFlopTest(node.to, site);
  return (frame) => {
    const state = frame.pad[node.stateSlot] as Scalar;
    const count = Number(state.value ?? 0) + 1;
    if (count === 1 && !starts(frame)) return '';
    const ended = !(count === 1 && node.threeDots) && ends(frame);
    state.value = ended ? 0 : count;
    return ended ? `${count}E0` : count;
  };
}

function constantValue({ value }: { value: Value }): Value {
  return typeof value === 'string' ? interned(value) : value;
}

export const listCompilers: NodeCompilers = {
  constant: {
    scalar: (node) => constantly(constantValue(node)),
    item: (node, _, access) =>
      constantly(
        access === Access.Read || node.isCopy
          ? constantValue(node)
          : constantScalar(constantValue(node)),
      ),
  },
  list: {
    isList: ({ items }, site) => items.length !== 1 || site.isList(items[0]),
    list: ({ items }, site) => valueList(items, site),
    aliases: ({ items }, site, access) => aliasList(items, site, access),
    scalar: ({ items }, site) => lastOf(items, site, (node) => site.scalar(node)),
    condition: ({ items }, site) => lastOf(items, site, (node) => site.condition(node)),
    void: ({ items }, site) => inSequence(items.map((item) => site.void(item))),
    lvalue: ({ items }, site) => lastOf(items, site, (node) => site.lvalue(node)),
    item: ({ items }, site, access) => lastOf(items, site, (node) => site.item(node, access)),
  },
  range: {
    scalar: flipFlop,
    list: (node, site) =>
      closure(
        (from, to, op) => (f: Frame) => {
          const first = from(f);
          const last = to(f);
          interpreter.op = op;
          return range(first, last);
        },
        site.scalar(node.from),
        site.scalar(node.to),
        new Op('range (or flop)', [node.from, node.to]),
      ),
  },
};
