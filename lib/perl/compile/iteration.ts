// `map`, `grep` and `sort`.

import { mergeSort } from '../builtins/merge-sort.ts';
import { callScalar, resolveStub } from '../runtime/calls.ts';
import { toExistingCode } from '../runtime/dereference.ts';
import { die } from '../runtime/errors.ts';
import { type Frame, interpreter, poll } from '../runtime/interpreter.ts';
import { aliasLocally } from '../runtime/local.ts';
import { behindBarrier } from '../runtime/objects.ts';
import { compareStrings, findOperator, operate } from '../runtime/operators.ts';
import { onScopeExit, restoreTo, saveStack } from '../runtime/save-stack.ts';
import { Hint } from '../runtime/statement.ts';
import { globIn, underscore } from '../runtime/symbols.ts';
import type { Expression, MapOrGrep, Sort, Variable } from '../syntax/ast.ts';
import { MAX_LIST_LENGTH } from '../values/array.ts';
import { Context, type Result } from '../values/code.ts';
import { toBoolean, toNumber } from '../values/convert.ts';
import {
  freeTemps,
  type Item,
  mortal,
  release,
  releaseAll,
  releaseLater,
  retain,
  temps,
} from '../values/counting.ts';
import { Scalar, valueOf, valuesOf } from '../values/scalar.ts';
import { Referent, type Value } from '../values/value.ts';
import { compileReturningBlock, leavingScope } from './blocks.ts';
import { compileTail, ownedBlockValue } from './control.ts';
import { scalarFor } from './foreach.ts';
import { aliasList, valueList } from './lists.ts';
import { Op, OperatorOp } from './op.ts';
import { codeOf } from './references.ts';
import { Access, type Closure, type NodeCompilers, type Run, type Site, through } from './site.ts';
import { closure } from './specialize.ts';
import { asStatement } from './statements.ts';

/** The items after which a `map` or `grep` is specialised, and the same for a comparator. */
const ITEM_HEAT = 10_000;

type Filter = (frame: Frame, items: Item[]) => Item[];

/** The block or expression, run once. Its result holds its counts. */
function bodyOf({ body }: MapOrGrep, outer: Site, context: Context): Run {
  if (body.kind === 'doBlock') return ownedBlockValue(body.block, outer, context);
  const site = outer
    .inNewScope()
    .inside({ kind: 'expression', node: body, outer: outer.construct });
  return leavingScope(site, asStatement(site, compileTail(body, site, context)));
}

function collect(results: Item[], result: Result | null): void {
  if (Array.isArray(result)) for (let i = 0; i < result.length; i++) results.push(result[i]);
  else if (result !== null) results.push(result);
  if (results.length > MAX_LIST_LENGTH) die('Out of memory during list extend');
}

function releasingLater(results: Item[]): Item[] {
  for (let i = 0; i < results.length; i++) releaseLater(results[i]);
  return results;
}

function mapper(node: MapOrGrep, site: Site): Filter {
  return closure(
    (body) => (f: Frame, items: Item[]) => {
      const { slots } = underscore;
      const results: Item[] = [];
      for (let i = 0; i < items.length; i++) {
        slots.scalar = scalarFor(items[i], slots.scalar);
        collect(results, body(f) as Result | null);
        poll();
      }
      return releasingLater(results);
    },
    bodyOf(node, site, Context.List),
  );
}

function selector(node: MapOrGrep, site: Site): Filter {
  return closure(
    (body) => (f: Frame, items: Item[]) => {
      const { slots } = underscore;
      let kept = 0;
      for (let i = 0; i < items.length; i++) {
        const item = items[i];
        const topic = (slots.scalar = scalarFor(item, slots.scalar));
        const verdict = (body(f) ?? false) as Value;
        // A bare value may have been changed through `$_`.
        if (verdict === true || toBoolean(verdict))
          items[kept++] = item instanceof Scalar ? item : mortal(topic.get());
        release(verdict);
        poll();
      }
      items.length = kept;
      return items;
    },
    bodyOf(node, site, Context.Scalar),
  );
}

function filtered(node: MapOrGrep, site: Site): Closure<Item[]> {
  return closure(
    (gather, tier, record) => (f: Frame) => {
      const items = gather(f);
      const mark = saveStack.length;
      aliasLocally(underscore, new Scalar(undefined));
      const results = tier.warm(items.length)(f, items);
      restoreTo(mark);
      interpreter.statement = record;
      return results;
    },
    aliasList(node.args, site, Access.Argument),
    site.tier(node, ITEM_HEAT, () => (node.kind === 'map' ? mapper : selector)(node, site)),
    site.record,
  );
}

type Compare = (left: Value, right: Value) => number;
type Comparator = (frame: Frame) => Value;

/** `$a <=> $b` and its three kin, which need no variables: the operator, and the direction. */
function simpleComparison({ comparator }: Sort, site: Site): [string, number] | undefined {
  if (!comparator) return ['cmp', 1];
  const [only, ...others] = comparator.kind === 'doBlock' ? comparator.block.statements : [];
  const node = only?.kind === 'expression' && others.length === 0 ? only.expression : undefined;
  if (node?.kind !== 'binary' || (node.operator !== '<=>' && node.operator !== 'cmp'))
    return undefined;
  const nameOf = (side: Expression): string =>
    side.kind === 'global' && side.sigil === '$' && side.glob.stash === site.record.stash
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

function sortItems(items: Item[], compare: Compare, areValues: boolean): Item[] {
  return mergeSort(
    items,
    areValues
      ? (compare as (a: Item, b: Item) => number)
      : (a, b) => compare(valueOf(a), valueOf(b)),
  );
}

function sortSimply(items: Item[], op: OperatorOp, direction: number, areValues: boolean): Item[] {
  const isNumeric = op.operator === findOperator('<=>', false);
  if (isNumeric && items.every((item) => typeof item === 'number' && item === item)) {
    const sorted = Array.from(Float64Array.from(items as number[]).sort());
    return direction > 0 ? sorted : sorted.reverse();
  }
  if (op.operator.key === 'cmp' && items.every((item) => typeof item === 'string')) {
    return direction > 0 ? items.sort() : items.sort().reverse();
  }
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
  const [first, second] = ['a', 'b'].map((name) =>
    retain(aliasLocally(globIn(stash, name), new Scalar(undefined))),
  );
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

function sortWithSub(node: Variable, site: Site, op: Op, areValues: boolean): Filter {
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

function sorter(node: Sort, site: Site, areValues: boolean): Filter {
  const { comparator } = node;
  const op = new Op('sort', node.args);
  const simple = simpleComparison(node, site);
  if (simple || !comparator) {
    const [symbol, direction] = simple ?? ['cmp', 1];
    const operator = new OperatorOp('sort', node.args, symbol, site.hasHint(Hint.Integer));
    return (_, items) => sortSimply(items, operator, direction, areValues);
  }
  if (comparator.kind !== 'doBlock') return sortWithSub(comparator, site, op, areValues);
  const tier = site.tier(node, ITEM_HEAT, () =>
    compileReturningBlock(comparator.block, site, 'sort', Context.Scalar),
  );
  return (frame, items) => {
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
  };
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

function count(node: MapOrGrep, site: Site): Closure<Value> {
  return through((results) => results.length, filtered(node, site));
}

export const iterationCompilers: NodeCompilers = {
  map: { scalar: count, list: (node, site) => filtered(node, site) as Closure<Value[]> },
  grep: {
    scalar: count,
    list: (node, site) => through(valuesOf, filtered(node, site)),
    aliases: filtered,
  },
  sort: {
    list: (node, site) => sorted(node, site, valueList(node.args, site), true) as Closure<Value[]>,
    aliases: (node, site, access) =>
      access === Access.Modify
        ? sorted(node, site, aliasList(node.args, site, Access.Argument), false)
        : undefined,
    scalar: (node, site) => through(() => undefined, valueList(node.args, site)),
  },
};
