// `sort`.

import { mergeSort, type Order } from '../builtins/merge-sort.ts';
import { callScalar, resolveStub } from '../runtime/calls.ts';
import { toExistingCode } from '../runtime/dereference.ts';
import { die } from '../runtime/errors.ts';
import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { aliasLocally } from '../runtime/local.ts';
import { behindBarrier } from '../runtime/objects.ts';
import { compareStrings, operate } from '../runtime/operators.ts';
import { onScopeExit, restoreTo, saveStack } from '../runtime/save-stack.ts';
import { Hint } from '../runtime/statement.ts';
import { globIn } from '../runtime/symbols.ts';
import type { Block, Expression, ExpressionStatement, Sort, Variable } from '../syntax/ast.ts';
import { type Code, Context } from '../values/code.ts';
import { toNumber } from '../values/convert.ts';
import {
  freeTemps,
  type Item,
  mortal,
  release,
  releaseAll,
  retain,
  temps,
} from '../values/counting.ts';
import { Scalar, valueOf } from '../values/scalar.ts';
import type { Stash } from '../values/stash.ts';
import { Referent, type Value } from '../values/value.ts';
import { compileReturningBlock } from './blocks.ts';
import { isDebugging } from './debugging.ts';
import { aliasList, valueList } from './lists.ts';
import { Op, OperatorOp } from './op.ts';
import { codeOf } from './references.ts';
import { Access, type Closure, type NodeCompilers, type Site, through } from './site.ts';
import { sortByKeys } from './sort-columns.ts';
import { type SortKey, sortKeysOf, STRING_ORDER } from './sort-keys.ts';
import { sortNatively } from './sort-values.ts';
import { closure } from './specialize.ts';
import { PerlSub } from './subroutine.ts';

/** A shorter list is sorted before its keys would have been read. */
const KEYED_LENGTH = 8;

type Sorter = (frame: Frame, items: Item[]) => Item[];
type Compare = (left: Value, right: Value) => number;
type Comparator = (frame: Frame) => Value;

function blockOf({ comparator }: Sort): Block | undefined {
  return comparator?.kind === 'doBlock' ? comparator.block : undefined;
}

function onlyStatement(block: Block | undefined): ExpressionStatement | undefined {
  const statements = block?.statements ?? [];
  return statements.length === 1 && statements[0].kind === 'expression' ? statements[0] : undefined;
}

/** `$a <=> $b` and its three kin, which need no variables: the operator, and the direction. */
function simpleComparison(block: Block | undefined, stash: Stash): [string, number] | undefined {
  const node = onlyStatement(block)?.expression;
  if (node?.kind !== 'binary' || (node.operator !== '<=>' && node.operator !== 'cmp'))
    return undefined;
  const nameOf = (side: Expression): string =>
    side.kind === 'global' && side.sigil === '$' && side.glob.stash === stash
      ? side.glob.name
      : '?';
  const order = nameOf(node.left) + nameOf(node.right);
  return order === 'ab' || order === 'ba' ? [node.operator, order === 'ab' ? 1 : -1] : undefined;
}

function orderOf(result: Value, op: Op): number {
  interpreter.op = op;
  const order = toNumber(result);
  release(result);
  return order;
}

class ItemOrder implements Order<Item> {
  constructor(
    private readonly compareValues: Compare,
    private readonly areValues: boolean,
  ) {}

  compare(left: Item, right: Item): number {
    return this.areValues
      ? this.compareValues(left as Value, right as Value)
      : this.compareValues(valueOf(left), valueOf(right));
  }
}

function sortItems(items: Item[], compare: Compare, areValues: boolean): Item[] {
  return mergeSort(items, new ItemOrder(compare, areValues));
}

function sortSimply(items: Item[], op: OperatorOp, direction: number, areValues: boolean): Item[] {
  interpreter.op = op;
  const isPlain =
    op.operator.key === 'cmp' && !items.some((item) => valueOf(item) instanceof Referent);
  const compare: Compare = isPlain ? compareStrings : (a, b) => toNumber(operate(a, b, op));
  return sortItems(items, direction > 0 ? compare : (a, b) => compare(b, a), areValues);
}

/** The comparator assigned to `$a` or `$b`, which released a count that it had only borrowed. */
function makeGood(variable: Scalar, borrowed: Value): void {
  retain(borrowed);
  variable.setPlain(undefined);
}

/** `$a` and `$b` borrow each value in turn, and hold no count on it. */
function sortWithVariables(
  items: Item[],
  frame: Frame,
  run: Comparator,
  op: Op,
  areValues: boolean,
): Item[] {
  const { stash } = interpreter.statement;
  const mark = saveStack.length;
  const [first, second] = ['a', 'b'].map((name) => retain(aliasLocally(globIn(stash, name))));
  onScopeExit(() => {
    first.value = second.value = undefined;
    releaseAll([first, second]);
  });
  items.forEach(mortal);
  const compare: Compare = (left, right) => {
    first.value = left;
    second.value = right;
    const result = run(frame);
    if (first.value !== left) makeGood(first, left);
    if (second.value !== right) makeGood(second, right);
    return typeof result === 'number' ? result : orderOf(result, op);
  };
  const sorted = sortItems(items, compare, areValues);
  restoreTo(mark);
  return sorted;
}

/** The same for a sub that is only `$a cmp $b` or the like. */
function sortWithoutCalling(
  { body, prototype }: Code,
  items: Item[],
  stash: Stash,
): Item[] | undefined {
  const block = body instanceof PerlSub && prototype !== '$$' ? body.unit.body : undefined;
  const simple = simpleComparison(block, stash);
  const record = onlyStatement(block)?.record;
  if (!simple || !record || isDebugging(record)) return undefined;
  return sortNatively(items, simple[0], simple[1], (record.hints & Hint.Integer) !== 0);
}

function sortWithSub(node: Variable, site: Site, op: Op, areValues: boolean): Sorter {
  const find = codeOf(node, site, (glob) => glob.ensureCode(), toExistingCode);
  return (frame, items) => {
    const named = find(frame);
    const autoloads = named && !named.body && named.home?.symbols.get('AUTOLOAD')?.code?.body;
    const code = mortal(autoloads && named.name !== '__ANON__' ? resolveStub(named) : named);
    if (!code?.body) {
      const isNamed = code && code.name !== '__ANON__';
      die(
        isNamed
          ? `Undefined sort subroutine "${code.fullName}" called`
          : 'Undefined subroutine in sort',
      );
    }
    const sorted = sortWithoutCalling(code, items, site.record.stash);
    if (sorted) return sorted;
    const order = (run: () => Value): number => {
      const floor = temps.length;
      const result = run();
      interpreter.op = op;
      const number = toNumber(result);
      freeTemps(floor);
      return number;
    };
    const sortBy = (run: () => Value): Item[] =>
      sortWithVariables(items, frame, () => order(run), op, areValues);
    const { body } = code;
    return behindBarrier(() => {
      if (code.prototype === '$$')
        return sortItems(items, (a, b) => order(() => callScalar(code, [a, b])), areValues);
      return body.repeat ? body.repeat(code, sortBy) : sortBy(() => callScalar(code, []));
    });
  };
}

/** Sorts by the comparator's keys where it can, and otherwise as `general` does. */
function preferringKeys(node: Sort, general: Sorter): Sorter {
  const statement = onlyStatement(blockOf(node));
  let keys: SortKey[] | undefined | null = null;
  return (frame, items) => {
    if (items.length < KEYED_LENGTH) return general(frame, items);
    if (keys === null)
      keys = node.comparator
        ? statement && sortKeysOf(statement.expression, statement.record)
        : STRING_ORDER;
    return (keys && sortByKeys(frame, items, keys)) ?? general(frame, items);
  };
}

function sorter(node: Sort, site: Site, areValues: boolean): Sorter {
  const { comparator } = node;
  const op = new Op('sort', node.args);
  const simple = simpleComparison(blockOf(node), site.record.stash);
  if (simple || !comparator) {
    const [symbol, direction] = simple ?? ['cmp', 1];
    const operator = new OperatorOp('sort', node.args, symbol, site.hasHint(Hint.Integer));
    const general = preferringKeys(node, (_, items) =>
      sortSimply(items, operator, direction, areValues),
    );
    return (frame, items) =>
      sortNatively(items, symbol, direction, operator.isSigned) ?? general(frame, items);
  }
  if (comparator.kind !== 'doBlock') return sortWithSub(comparator, site, op, areValues);
  const tier = site.tier(node, () =>
    compileReturningBlock(comparator.block, site, 'sort', Context.Scalar),
  );
  return preferringKeys(node, (frame, items) => {
    const run = tier.warm(items.length * Math.ceil(Math.log2(items.length + 1)));
    const sorted = sortWithVariables(
      items,
      frame,
      (f) => (run(f) ?? undefined) as Value,
      op,
      areValues,
    );
    interpreter.statement = site.record;
    return sorted;
  });
}

function sorted(
  node: Sort,
  site: Site,
  items: Closure<Item[]>,
  areValues: boolean,
): Closure<Item[]> {
  return closure(
    (sort, gather) => (f: Frame) => sort(f, gather(f)),
    sorter(node, site, areValues),
    items,
  );
}

export const sortCompilers: NodeCompilers = {
  sort: {
    list: (node, site) => sorted(node, site, valueList(node.args, site), true) as Closure<Value[]>,
    aliases: (node, site, access) =>
      access === Access.Modify
        ? sorted(node, site, aliasList(node.args, site, Access.Argument), false)
        : undefined,
    scalar: (node, site) => through(() => undefined, valueList(node.args, site)),
  },
};
