// Subs that only give a field of their object, which a call can fetch without entering them.
//
// Most of what object-oriented code calls is of this kind, and a call costs several times as much
// as the fetch.

import { symbolHooks } from '../runtime/symbols.ts';
import type { Pad } from '../runtime/pad.ts';
import type { Expression, Statement } from '../syntax/ast.ts';
import type { Unit } from '../syntax/unit.ts';
import type { Item } from '../values/counting.ts';
import { PerlHash } from '../values/hash.ts';
import { Scalar, ScalarFlag } from '../values/scalar.ts';
import { taint } from '../values/taint.ts';
import { isLikely, type Value } from '../values/value.ts';
import { isArguments, isArgumentShift } from './argument-use.ts';
import { isDebugging } from './debugging.ts';
import { type KeyCache, keyCacheFor } from './subscripts.ts';

/** The value of an item, or null if reading it could run code. */
function plainValueOf(item: Item): Value | null {
  if (!(item instanceof Scalar)) return item;
  return (item.flags & ScalarFlag.SlowGet) === 0 ? item.value : null;
}

export class Accessor {
  /** The key is constant, or else in a captured variable, as in an accessor made by a loop. */
  constructor(
    private readonly cache: KeyCache | undefined,
    private readonly keySlot: number,
  ) {}

  /** What the sub gives for this one argument, or null if it must be called to find out. */
  fetch(argument: Item, pad: Pad): Value | null {
    const object = plainValueOf(argument);
    if (!isLikely(object, PerlHash) || symbolHooks.dereferenceOverloaded) return null;
    const { cache } = this;
    const { shape } = object;
    if (shape === cache?.shape) return plainValueOf(object.slots[cache.slot]);
    const key = cache ? cache.key : plainValueOf(pad[this.keySlot] as Scalar);
    if (shape.magic !== undefined || typeof key !== 'string') return null;
    const slot = cache ? cache.find(object) : shape.index.get(key);
    return slot === undefined ? undefined : plainValueOf(object.slots[slot]);
  }
}

function expressionOf(statement: Statement | undefined): Expression | undefined {
  return statement?.kind === 'expression' ? statement.expression : undefined;
}

/** The slot that `my $self = shift` or `my ($self) = @_` declares, and which of the two it is. */
function invocantOf(node: Expression | undefined): { slot: number; shifts: boolean } | undefined {
  if (node?.kind !== 'assignment') return undefined;
  const { target, value } = node;
  const isList = target.kind === 'list' && target.items.length === 1;
  const variable = isList ? target.items[0] : target;
  if (variable.kind !== 'lexical' || variable.sigil !== '$' || variable.declare !== 'my')
    return undefined;
  const shifts = isArgumentShift(value);
  return shifts || (isList && isArguments(value)) ? { slot: variable.slot, shifts } : undefined;
}

/** `... if @_`, with which an accessor sets its field. */
function needsArguments(statement: Statement): boolean {
  if (statement.kind === 'if') {
    const [{ condition, negated }, ...others] = statement.branches;
    return isArguments(condition) && !negated && others.length === 0 && !statement.otherwise;
  }
  const node = expressionOf(statement);
  return node?.kind === 'logical' && node.operator === '&&' && isArguments(node.left);
}

function isFirstArgument(node: Expression): boolean {
  if (node.kind !== 'element') return isArgumentShift(node);
  return isArguments(node.container) && node.key.kind === 'constant' && node.key.value === 0;
}

export function accessorOf({ body, entries }: Unit): Accessor | undefined {
  const statements = body?.statements ?? [];
  const last = expressionOf(statements.at(-1));
  const field = last?.kind === 'return' ? last.value : last;
  if (field?.kind !== 'element' || taint.mode !== 0) return undefined;
  const { container, key } = field;
  if (container.kind !== 'dereference' || container.sigil !== '%') return undefined;
  if (isDebugging(statements[0].record)) return undefined;

  const { operand } = container;
  const self = invocantOf(expressionOf(statements[0]));
  const isOwnField = self
    ? operand.kind === 'lexical' &&
      operand.slot === self.slot &&
      statements.slice(1, -1).every((it) => self.shifts && needsArguments(it))
    : statements.length === 1 && isFirstArgument(operand);
  if (!isOwnField) return undefined;

  const cache = keyCacheFor(field);
  if (cache) return new Accessor(cache, 0);
  const isCaptured =
    key.kind === 'lexical' && key.sigil === '$' && entries[key.slot].role === 'captured';
  return isCaptured ? new Accessor(undefined, key.slot) : undefined;
}
