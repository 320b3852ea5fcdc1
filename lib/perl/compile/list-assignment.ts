// Assignment to a list, an array or a hash.

import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { warnIf } from '../runtime/warnings.ts';
import type { Assignment, Binary, Expression } from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import { PerlArray } from '../values/array.ts';
import { type Item, mortal } from '../values/counting.ts';
import { PerlHash } from '../values/hash.ts';
import { listFrom, mortalAll } from '../values/lists.ts';
import { Scalar, scalarOf, UNDEF, valuesOf } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';
import { isArguments } from './argument-use.ts';
import { argumentValues, countArguments, readArgument, unpackInto } from './arguments.ts';
import { assignedSlice, type Container } from './elements.ts';
import { changesVariable, flatten, spliced, tuple, valueList } from './lists.ts';
import { localizedTargets } from './local.ts';
import { assignedCall, WholeContainer } from './lvalue-subs.ts';
import { Op } from './op.ts';
import { repeatList } from './operators.ts';
import { spreadInto, takesShortcuts } from './shortcuts.ts';
import {
  Access,
  andThen,
  type Closure,
  constantly,
  inSequence,
  type Site,
  through,
} from './site.ts';
import { closure } from './specialize.ts';
import { choose } from './steps.ts';
import { arrayOf, containerOf, isAggregate, isVariable, slotOf } from './variables.ts';

type Target = Scalar | Container;

export function isListTarget(node: Expression): boolean {
  if (node.kind === 'local' || node.kind === 'attributed') {
    return isListTarget(node.kind === 'local' ? node.target : node.variable);
  }
  if (node.kind === 'conditional') return isListTarget(node.then) && isListTarget(node.otherwise);
  return (
    node.kind === 'list' || node.kind === 'slice' || node.kind === 'listSlice' || isAggregate(node)
  );
}

function isPlaceholder(node: Expression): boolean {
  return node.kind === 'builtin' && node.name === 'undef' && node.args.length === 0;
}

function targetsOf(node: Expression, site: Site): Closure<Target | Target[]> {
  if (isAggregate(node)) return containerOf(node, site);
  if (isPlaceholder(node)) return constantly(UNDEF);
  const all = (parts: Closure<Target | Target[]>[]): Closure<Target[]> =>
    through(spliced<Target>, tuple<Target | Target[]>(parts));
  switch (node.kind) {
    case 'list':
      return all(node.items.map((item) => targetsOf(item, site)));
    case 'local':
      return all(flatten([node.target]).map((item) => localizedTargets(item, site, true)));
    case 'attributed':
      return andThen(
        inSequence(node.apply.map((call) => site.void(call))),
        targetsOf(node.variable, site),
      );
    case 'conditional':
      return choose(
        site.boolean(node.condition),
        targetsOf(node.then, site),
        targetsOf(node.otherwise, site),
      );
    default:
      if (!site.isList(node)) return site.lvalue(node);
      if (node.kind === 'binary') return repeatedTargets(node, site);
      return through(
        (items) => items.map(targetOf),
        assignedCall(node, site) ?? site.aliases(node, Access.Modify),
      );
  }
}

function targetOf(item: Item): Target {
  return item instanceof WholeContainer ? item.container : scalarOf(item);
}

/** `(undef) x 3`. */
function repeatedTargets({ left, right }: Binary, site: Site): Closure<Target[]> {
  return closure(
    (items, times, op) => (f: Frame) => repeatList(items(f), times(f), op).map(targetOf),
    site.aliases(left, Access.Modify),
    site.scalar(right),
    new Op('repeat (x)', [right]),
  );
}

const HASH_ASSIGNMENT = new Op('list assignment', []);

function assignContainer(container: Container, values: Value[]): void {
  if (container instanceof PerlHash) {
    interpreter.op = HASH_ASSIGNMENT;
    if (values.length % 2 === 1) warnOddList(values);
  } else if (container.extra !== undefined) {
    container.extra.iterator = 0;
  }
  container.assign(values);
}

function warnOddList([first, ...rest]: Value[]): void {
  const isReference =
    rest.length === 0 && (first instanceof PerlHash || first instanceof PerlArray);
  const fault = isReference
    ? 'Reference found where even-sized list expected'
    : 'Odd number of elements in hash assignment';
  warnIf('misc', fault);
}

function assignTargets(values: Value[], targets: Target[]): Target[] {
  let next = 0;
  // Earlier stores may release what the later values came from.
  mortalAll(values);
  for (const target of targets) {
    if (target instanceof Scalar) {
      if (target !== UNDEF) target.set(values[next]);
      next++;
    } else {
      assignContainer(target, listFrom(values, next));
      next = Math.max(next, values.length);
    }
  }
  return targets;
}

/** Assigns, and gives the variables. A placeholder stands for the value that it skipped. */
function assignedItems(values: Value[], targets: Target[]): Item[] {
  const firstContainer = targets.findIndex((target) => !(target instanceof Scalar));
  return assignTargets(values, targets).flatMap((target, index) => {
    if (target === UNDEF && (firstContainer < 0 || index < firstContainer)) return values[index];
    if (target instanceof Scalar) return target;
    if (target instanceof PerlArray) return target.aliases();
    const elements = target.aliases();
    return target.keys().flatMap((key, at) => [key, elements[at]]);
  });
}

function allTargets({ target }: Assignment, site: Site): Closure<Target[]> {
  return through(
    (targets) => (Array.isArray(targets) ? targets : [targets]),
    targetsOf(target, site),
  );
}

/** The assignment in list context: the variables that were assigned to. */
export function assignedAliases(node: Assignment, site: Site): Closure<Item[]> {
  return closure(
    (values, targets) => (f: Frame) => assignedItems(values(f), targets(f)),
    site.list(node.value),
    allTargets(node, site),
  );
}

export function assignedValues(node: Assignment, site: Site): Closure<Value[]> {
  return through(valuesOf, assignedAliases(node, site));
}

type Spread = (frame: Frame, list: Value[]) => unknown;

function spreadAll(steps: Spread[]): Spread {
  if (steps.length === 0) return closure(() => (_: Frame, list: Value[]) => list);
  return steps.reduce((first, second) =>
    closure(
      (first, second) => (f: Frame, list: Value[]) => (first(f, list), second(f, list)),
      first,
      second,
    ),
  );
}

/**
 * Whether the targets can be found and stored to one at a time, with no store affecting the next.
 */
function areIndependent(targets: Expression[]): boolean {
  const isNamed = (node: Expression, index: number): boolean =>
    isPlaceholder(node) ||
    (isVariable(node) &&
      node.kind !== 'dereference' &&
      (node.sigil === '$' || index === targets.length - 1));
  return (
    targets.length <= 20 &&
    (targets.every(isNamed) || targets.every((node) => node.kind === 'element'))
  );
}

function isDeclaration(node: Expression): boolean {
  return isPlaceholder(node) || (node.kind === 'lexical' && node.declare === 'my');
}

/** The first slot of `my ($x, $y)`, if the targets are all new scalars that lie side by side. */
function firstOfRow(targets: Expression[], site: Site): number | undefined {
  const slots = targets.map((node) =>
    node.kind === 'lexical' && node.sigil === '$' && node.declare === 'my'
      ? slotOf(node, site)
      : -2,
  );
  const [first] = slots;
  return first >= 0 && slots.every((slot, index) => slot === first + index) ? first : undefined;
}

/** `my ($self, %options) = @_`, which needs no list. */
function unpackArguments(targets: Expression[], site: Site): Closure<number> {
  const first = firstOfRow(targets, site);
  if (first !== undefined)
    return closure(
      (first, count) => (f: Frame) => unpackInto(f, first, count),
      first,
      targets.length,
    );
  const steps = targets.flatMap((target, index): Closure<unknown>[] => {
    if (isPlaceholder(target)) return [];
    const step = isAggregate(target)
      ? closure(
          (container, index) => (f: Frame) =>
            assignContainer(container(f), argumentValues(f, index)),
          containerOf(target, site),
          index,
        )
      : closure(
          (store, index) => (f: Frame) => store(f, readArgument(f, index)),
          site.store(target),
          index,
        );
    return [step];
  });
  return andThen(inSequence(steps), countArguments);
}

function spreadValues(
  targets: Expression[],
  values: Closure<Value[]>,
  site: Site,
): Closure<number> {
  const first = takesShortcuts(site) ? firstOfRow(targets, site) : undefined;
  if (first !== undefined) {
    return closure(
      (values, first, count) => (f: Frame) => spreadInto(f.pad, first, count, values(f)),
      values,
      first,
      targets.length,
    );
  }
  const steps = targets.flatMap((target, index): Spread[] => {
    if (isPlaceholder(target)) return [];
    const step = isAggregate(target)
      ? closure(
          (container, index) => (f: Frame, list: Value[]) =>
            assignContainer(container(f), listFrom(list, index)),
          containerOf(target, site),
          index,
        )
      : closure(
          (store, index) => (f: Frame, list: Value[]) =>
            store(f, index < list.length ? list[index] : undefined),
          site.store(target),
          index,
        );
    return [step];
  });
  return closure(
    (values, spread) => (f: Frame) => {
      const list = values(f);
      spread(f, list);
      return list.length;
    },
    targets.every(isDeclaration) ? values : through<Value[], Value[]>(mortalAll, values),
    spreadAll(steps),
  );
}

/** `($x, $y) = (A, B)`, which needs no list. */
function assignPairwise(
  targets: Expression[],
  values: Expression[],
  site: Site,
): Closure<unknown> | undefined {
  const isScalar = (node: Expression): boolean =>
    !site.isList(node) && !isPlaceholder(node) && !changesVariable(node);
  if (values.length !== targets.length || ![...targets, ...values].every(isScalar))
    return undefined;
  if (targets.every(isDeclaration)) {
    return inSequence(
      targets.map((target, index) =>
        site.void({ kind: 'assignment', target, value: values[index] }),
      ),
    );
  }
  if (targets.length !== 2) return undefined;
  return closure(
    (readFirst, readSecond, storeFirst, storeSecond) => (f: Frame) => {
      const first = readFirst(f);
      const second = mortal(readSecond(f));

      storeFirst(f, first);
      return storeSecond(f, second);
    },
    site.scalar(values[0]),
    site.scalar(values[1]),
    site.store(targets[0]),
    site.store(targets[1]),
  );
}

/** `($a, $b) = split ...` makes only one field more than is needed. */
function limitingSplit(value: Expression, targets: Expression[], site: Site): Expression {
  if (value.kind !== 'split' || value.limit || targets.length === 0) return value;
  const isFixed = targets.every(
    (target) => !isListTarget(target) && (target.kind === 'local' || !site.isList(target)),
  );
  return isFixed ? { ...value, limit: { kind: 'constant', value: targets.length + 1 } } : value;
}

function isSameArray(one: Expression, other: Expression): boolean {
  if (one.kind === 'lexical' && other.kind === 'lexical') return one.slot === other.slot;
  return (
    one.kind === 'global' &&
    other.kind === 'global' &&
    one.glob === other.glob &&
    other.sigil === '@'
  );
}

function reverseByElement(array: PerlArray): void {
  for (let low = 0, high = array.length - 1; low < high; low++, high--) {
    const [first, last] = [low, high].map((at) =>
      array.exists(at) ? [mortal(array.get(at))] : undefined,
    );
    if (first) array.set(high, first[0]);
    if (last) array.set(low, last[0]);
    if (first && !last) array.delete(low);
    if (last && !first) array.delete(high);
  }
}

function reverseInPlace(array: PerlArray): number {
  if (array.magic?.canDelete?.()) reverseByElement(array);
  else if (array.flags !== 0) array.assign(array.values().reverse());
  else Object.assign(array, { items: array.items.slice(array.head).reverse(), head: 0 });
  return array.length;
}

/** The assignment in scalar context: the number of values on the right. */
export function assignedCount(written: Assignment, site: Site): Closure<number> {
  const targets = flatten([written.target]);
  const node = { ...written, value: limitingSplit(written.value, targets, site) };
  const [first] = targets;
  if (targets.length === 1 && isAggregate(first)) {
    // `@a = reverse @a` moves the elements themselves, so those that do not exist still do not.
    const reversed =
      node.value.kind === 'builtin' && node.value.name === 'reverse' ? node.value.args : [];
    if (first.sigil === '@' && reversed.length === 1 && isSameArray(first, reversed[0])) {
      return through(reverseInPlace, arrayOf(first, site, true));
    }
    return closure(
      (values, container) => (f: Frame) => {
        const list = values(f);
        const count = list.length;
        assignContainer(container(f), list);
        return count;
      },
      valueList([node.value], site, first.sigil === '@' && isDeclaration(first)),
      containerOf(first, site),
    );
  }
  // An argument may be the literal `undef`, which only the general way knows to pass over.
  const isPlain = !targets.some((node) => 'container' in node && isArguments(node.container));
  if (isPlain && targets.length === 1 && first.kind === 'slice' && !first.pairs)
    return assignedSlice(first, site.list(node.value), site);
  if (isPlain && areIndependent(targets)) {
    const pairwise = assignPairwise(targets, flatten([node.value]), site);
    if (pairwise) return andThen(pairwise, constantly(targets.length));
    const source = unwrap(node.value);
    return source.kind === 'global' && isArguments(source) && targets.every(isDeclaration)
      ? unpackArguments(targets, site)
      : spreadValues(targets, site.list(node.value), site);
  }
  return closure(
    (values, targets) => (f: Frame) => {
      const list = values(f);
      assignTargets(list, targets(f));
      return list.length;
    },
    site.list(node.value),
    allTargets(node, site),
  );
}
