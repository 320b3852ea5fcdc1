// `foreach`: where it has got to in its list, and the aliasing of its variable.

import { die } from '../runtime/errors.ts';
import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { aliasLocally, localizeArray, localizeHash } from '../runtime/local.ts';
import { replaceVariable } from '../runtime/pad.ts';
import { onScopeExit } from '../runtime/save-stack.ts';
import { isNumericRange, range, rangeBound } from '../runtime/unary-operators.ts';
import type { Expression, ForeachStatement, Variable } from '../syntax/ast.ts';
import { PerlArray } from '../values/array.ts';
import { Context } from '../values/code.ts';
import { type Item, mortal, release, retain } from '../values/counting.ts';
import type { Glob } from '../values/glob.ts';
import { HOLE, Scalar, UNDEF, valueOf } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';
import { leavingScope } from './blocks.ts';
import { exitsOf } from './jumps.ts';
import { Op } from './op.ts';
import { compileLoop, loopBody, orResuming } from './passes.ts';
import { referentBinder } from './reference-aliasing.ts';
import {
  Access,
  type Closure,
  constantly,
  inSequence,
  type Run,
  type Site,
  through,
} from './site.ts';
import { closure, inlined } from './specialize.ts';
import { asStatement } from './statements.ts';
import { arrayOf, globOf, isVariable, slotOf, unwrap } from './variables.ts';

/** Where a `foreach` has got to: in a range of numbers if it has no list. */
class Cursor {
  constructor(
    public next: number,
    readonly last: number,
    readonly list: PerlArray | Item[] | undefined,
  ) {}

  get isEmpty(): boolean {
    const { list } = this;
    return list instanceof PerlArray && list.flags === 0 && list.items.length === 0;
  }

  /** The next item, or null at the end. An array is read as it is by then. */
  take(): Item | null {
    const { list } = this;
    if (list === undefined) return this.next <= this.last ? this.next++ : null;
    if (this.next >= list.length) return null;
    if (Array.isArray(list)) return list[this.next++];
    const item = list.flags === 0 ? list.items[list.head + this.next] : HOLE;
    if (item === HOLE) return list.alias(this.next++);
    return item instanceof Scalar ? (this.next++, item) : list.element(this.next++);
  }
}

function rangeCursor(from: Value, to: Value, op: Op): Cursor {
  if (
    typeof from === 'number' &&
    typeof to === 'number' &&
    (from | 0) === from &&
    (to | 0) === to
  ) {
    return new Cursor(from | 0, to | 0, undefined);
  }
  interpreter.op = op;
  if (!isNumericRange(from, to)) return new Cursor(0, 0, range(from, to));
  const [first, last] = [rangeBound(from), rangeBound(to)];
  if (typeof first !== 'number') return new Cursor(0, 0, range(first, last));
  return new Cursor(first, Number(last), undefined);
}

/** The items are held for the whole loop, so that the body may remove them from their container. */
function listCursor(items: Item[]): Cursor {
  for (let i = 0; i < items.length; i++) mortal(items[i]);
  return new Cursor(0, 0, items);
}

function cursorOf(written: Expression, site: Site): Closure<Cursor> {
  const node = unwrap(written);
  if (node.kind === 'range') {
    return closure(
      (from, to, op) => (f: Frame) => rangeCursor(from(f), to(f), op),
      site.scalar(node.from),
      site.scalar(node.to),
      new Op('foreach loop entry', [node.from, node.to]),
    );
  }
  if (isVariable(node) && node.sigil === '@') {
    return through((array) => new Cursor(0, 0, mortal(array)), arrayOf(node, site, true));
  }
  return through(listCursor, site.aliases(node, Access.Modify));
}

/** The scalar that the variable is to be for this item, with a count. `current` may be used again. */
export function scalarFor(item: Item, current: Scalar): Scalar {
  if (item instanceof Scalar) {
    item.refs++;
  } else if (current.refs === 1 && current.flags === 0) {
    current.set(item);
    return current;
  }
  release(current);
  return item instanceof Scalar ? item : new Scalar(retain(item));
}

/** Whether `scalarFor` would do no more than store the item. */
const takesPlainly = (current: Scalar, item: Item): boolean =>
  typeof item !== 'object' &&
  current.refs === 1 &&
  current.flags === 0 &&
  typeof current.value !== 'object';

type Advance<State> = (frame: Frame, state: State) => boolean;
type Bind = (frame: Frame, item: Item) => unknown;

/** How a loop variable is saved before the loop, and how it is given each item. */
function loopVariable(node: Expression, site: Site): { save: Closure<unknown>; bind: Bind } {
  if (node.kind === 'reference') {
    const bind = referentBinder(node.operand, site);
    return {
      save: saveVariable(node.operand as Variable, site),
      bind: (frame, item) => bind(frame, [valueOf(item)]),
    };
  }
  if (!isVariable(node)) die('Missing $ on loop variable');
  const save = saveVariable(node, site);
  if (node.kind === 'lexical') {
    const bind = closure(
      (slot, isReusable) => (f: Frame, item: Item) => {
        const current = f.pad[slot] as Scalar;
        return isReusable(current, item)
          ? (current.value = item as Value)
          : (f.pad[slot] = scalarFor(item, current));
      },
      node.slot,
      inlined(takesPlainly),
    );
    return { save, bind };
  }
  const bind = closure(
    (find, isReusable) => (f: Frame, item: Item) => {
      const slots = find(f).slots;
      const current = slots.scalar;
      return isReusable(current, item)
        ? (current.value = item as Value)
        : (slots.scalar = scalarFor(item, current));
    },
    globFor(node, site),
    inlined(takesPlainly),
  );
  return { save, bind };
}

function globFor(node: Exclude<Variable, { kind: 'lexical' }>, site: Site): Closure<Glob> {
  return node.kind === 'global' ? constantly(node.glob) : globOf(node.operand, site);
}

function saveVariable(node: Variable, site: Site): Closure<unknown> {
  if (node.kind === 'lexical' && node.declare === 'my') return constantly(slotOf(node, site));
  site.scope.usesSaveStack = true;
  if (node.kind === 'lexical') {
    return ({ pad }) => {
      const old = pad[node.slot];
      pad[node.slot] = node.sigil === '$' ? new Scalar(undefined) : retain(old);
      onScopeExit(() => replaceVariable(pad, node.slot, old));
    };
  }
  const glob = globFor(node, site);
  if (node.sigil === '$')
    return through((found) => aliasLocally(found, new Scalar(undefined)), glob);
  return through<Glob, unknown>(node.sigil === '@' ? localizeArray : localizeHash, glob);
}

function advancing(binds: Bind[]): Advance<Cursor> {
  const [first, ...others] = binds;
  const advance = closure(
    (bind) => (f: Frame, cursor: Cursor) => {
      const item =
        cursor.list !== undefined
          ? cursor.take()
          : cursor.next <= cursor.last
            ? cursor.next++
            : null;
      return item !== null && (bind(f, item), true);
    },
    first,
  );
  if (others.length === 0) return advance;
  return (frame, cursor) => {
    if (!advance(frame, cursor)) return false;
    for (const bind of others) bind(frame, cursor.take() ?? UNDEF);
    return true;
  };
}

export function compileForeach(
  node: ForeachStatement,
  outer: Site,
  tail: Context | undefined,
): Run {
  // A loop that runs out is false, where its value is wanted.
  const isValued = tail !== undefined && tail !== Context.Void;
  const site = outer.inNewScope();
  // What the list declares or localises belongs to the scope around the loop.
  const cursor = cursorOf(node.list, outer);
  const save = inSequence(node.variables.map((variable) => loopVariable(variable, site).save));
  const loop = compileLoop<Cursor>(node, site, () =>
    closure(
      (orResuming, advance, body, last) => (f: Frame, cursor: Cursor) =>
        orResuming() || advance(f, cursor) ? body(f) : last,
      inlined(orResuming),
      advancing(node.variables.map((variable) => loopVariable(variable, site).bind)),
      loopBody(node, site),
      isValued ? false : exitsOf(node).last,
    ),
  );
  const run = closure(
    (start, save, loop, ending) => (f: Frame) => {
      const cursor = start(f);
      return cursor.isEmpty ? ending : (save(f), loop.run(f, cursor));
    },
    cursor,
    save,
    loop,
    isValued ? false : null,
  );
  site.scope.matches = true;
  return asStatement(site, leavingScope(site, run));
}
