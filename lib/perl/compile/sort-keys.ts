// Sorting by keys. Most comparators only look something up in `$a` and in `$b`, and compare the two:
//   sort { $count{$b} <=> $count{$a} || lc $a cmp lc $b }
// Each key is then read once, rather than at every comparison. That cannot be told from running the
// comparator as long as no magic, overloading or warning is met; if any is, the comparator runs.

import type { Frame } from '../runtime/interpreter.ts';
import { Hint, type StatementRecord } from '../runtime/statement.ts';
import { symbolHooks } from '../runtime/symbols.ts';
import type { Expression, Variable } from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import { PerlArray } from '../values/array.ts';
import { toText } from '../values/convert.ts';
import type { Item } from '../values/counting.ts';
import { PerlHash } from '../values/hash.ts';
import { Scalar, ScalarFlag } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';
import { constantNumber } from './constants.ts';

/** Reads part of a key, with no effects. Gives undef where it cannot. */
type Reader = (frame: Frame, item: Value) => Value;

/** An operand of a comparison: what reads it, and its spelling apart from `$a` or `$b`. */
interface Operand {
  read: Reader;
  spelling: unknown[];
}

export interface SortKey {
  read: Reader;
  isNumeric: boolean;
  direction: number;
}

export function plainValue(item: Item): Value {
  if (!(item instanceof Scalar)) return item;
  return item.flags & ScalarFlag.SlowGet ? undefined : item.value;
}

function plainElement(container: Value, key: Value, sigil: string): Value {
  if (!(container instanceof PerlArray || container instanceof PerlHash)) return undefined;
  if (container instanceof PerlArray !== (sigil === '@')) return undefined;
  if (container.magic || (container.blessed && symbolHooks.dereferenceOverloaded)) return undefined;
  if (container instanceof PerlArray) {
    if (typeof key !== 'number' || !Number.isInteger(key)) return undefined;
    const at = key + (key < 0 ? container.items.length : container.head);
    return at >= container.head ? plainValue(container.items[at]) : undefined;
  }
  if (typeof key !== 'string' && typeof key !== 'number') return undefined;
  const slot = container.shape.index.get(toText(key));
  return slot === undefined ? undefined : plainValue(container.slots[slot]);
}

const isAscii = (value: Value): value is string =>
  typeof value === 'string' && !/[^\0-~]/.test(value);

const FUNCTIONS: Record<string, ((value: Value) => Value) | undefined> = {
  lc: (value) => (isAscii(value) ? value.toLowerCase() : undefined),
  uc: (value) => (isAscii(value) ? value.toUpperCase() : undefined),
  length: (value) => (typeof value === 'string' ? value.length : undefined),
};

/** Makes operands in which one of `$a` and `$b` is the item. */
class OperandMaker {
  constructor(
    private readonly record: StatementRecord,
    private readonly name: 'a' | 'b',
  ) {}

  operand(written: Expression): Operand | undefined {
    const node = unwrap(written);
    const constant = node.kind === 'constant' ? node.value : constantNumber(node);
    if (constant !== undefined) return { read: () => constant, spelling: ['constant', constant] };
    if (node.kind === 'global' && node.sigil === '$') {
      const isItem = node.glob.name === this.name && node.glob.stash === this.record.stash;
      return isItem ? { read: (_, item) => item, spelling: ['item'] } : undefined;
    }
    if (node.kind === 'lexical' && node.sigil === '$' && !node.declare) {
      const { slot } = node;
      return { read: ({ pad }) => plainValue(pad[slot] as Scalar), spelling: ['lexical', slot] };
    }
    if (node.kind === 'element') return this.element(node.container, node.key);
    if (node.kind !== 'builtin' || node.args.length !== 1) return undefined;
    const apply = FUNCTIONS[node.name];
    const inner = apply && this.operand(node.args[0]);
    return (
      inner && {
        read: (frame, item) => apply(inner.read(frame, item)),
        spelling: [node.name, ...inner.spelling],
      }
    );
  }

  private element(variable: Variable, subscript: Expression): Operand | undefined {
    const container = this.container(variable);
    const key = this.operand(subscript);
    if (!container || !key) return undefined;
    const { sigil } = variable;
    return {
      read: (frame, item) =>
        plainElement(container.read(frame, item), key.read(frame, item), sigil),
      spelling: [sigil, ...container.spelling, ...key.spelling],
    };
  }

  private container(node: Variable): Operand | undefined {
    if (node.kind === 'dereference') return this.operand(node.operand);
    if (node.kind === 'lexical')
      return { read: ({ pad }) => pad[node.slot] as Value, spelling: ['lexical', node.slot] };
    const { glob, sigil } = node;
    return {
      read: () => (sigil === '@' ? glob.existingArray() : glob.slots.hash),
      spelling: [glob],
    };
  }
}

/** The keys that a comparator compares, most important first, if that is all that it does. */
export function sortKeysOf(written: Expression, record: StatementRecord): SortKey[] | undefined {
  const node = unwrap(written);
  if (node.kind === 'logical' && node.operator === '||') {
    const [first, second] = [sortKeysOf(node.left, record), sortKeysOf(node.right, record)];
    return first && second && [...first, ...second];
  }
  if (node.kind !== 'binary' || (node.operator !== '<=>' && node.operator !== 'cmp'))
    return undefined;
  if (record.hints & Hint.Integer) return undefined;
  for (const direction of [1, -1]) {
    const left = new OperandMaker(record, direction > 0 ? 'a' : 'b').operand(node.left);
    const right = new OperandMaker(record, direction > 0 ? 'b' : 'a').operand(node.right);
    if (!left || left.spelling.length !== right?.spelling.length) continue;
    if (left.spelling.every((part, index) => part === right.spelling[index]))
      return [{ read: left.read, isNumeric: node.operator === '<=>', direction }];
  }
  return undefined;
}

/** What `sort` with no comparator goes by. */
export const STRING_ORDER: SortKey[] = [
  { read: (_, item) => item, isNumeric: false, direction: 1 },
];
