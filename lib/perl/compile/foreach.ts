// `foreach`: its list, and the aliasing of its variables.

import { keepSeparatorBehind } from '../io/state.ts';
import { die } from '../runtime/errors.ts';
import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { aliasLocally, localizeArray, localizeHash } from '../runtime/local.ts';
import { type Pad, replaceVariable } from '../runtime/pad.ts';
import { onScopeExit } from '../runtime/save-stack.ts';
import { isNumericRange, range, rangeBound } from '../runtime/unary-operators.ts';
import type { Expression, ForeachStatement, Lexical, Variable } from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import type { Context } from '../values/code.ts';
import { type Item, retain } from '../values/counting.ts';
import type { Glob } from '../values/glob.ts';
import { mortalAll } from '../values/lists.ts';
import { Scalar, UNDEF, valueOf } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';
import { leavingScope } from './blocks.ts';
import { arrayCursor, type Cursor, listCursor, rangeCursor, scalarFor } from './cursor.ts';
import { exitsOf } from './jumps.ts';
import { Op } from './op.ts';
import { compileLoop, loopBody, orResuming } from './passes.ts';
import { referentBinder } from './reference-aliasing.ts';
import { isValued } from './results.ts';
import {
  Access,
  andThen,
  constantly,
  inSequence,
  through,
  type Closure,
  type Run,
  type Site,
} from './site.ts';
import { closure, inlined } from './specialize.ts';
import { asStatement } from './statements.ts';
import { arrayOf, globOf, isVariable, slotOf } from './variables.ts';

function countingCursor(from: Value, to: Value, op: Op): Cursor {
  if (typeof from === 'number' && typeof to === 'number' && (from | 0) === from && (to | 0) === to)
    return rangeCursor(from | 0, to | 0);
  interpreter.op = op;
  if (!isNumericRange(from, to)) return listCursor(range(from, to));
  const [first, last] = [rangeBound(from), rangeBound(to)];
  return typeof first === 'number'
    ? rangeCursor(first, Number(last))
    : listCursor(range(first, last));
}

/** The items are held for the whole loop, so that the body may remove them from their container. */
function holdingCursor(items: Item[]): Cursor {
  return listCursor(mortalAll(items));
}

function cursorOf(written: Expression, site: Site): Closure<Cursor> {
  const node = unwrap(written);
  if (node.kind === 'range') {
    return closure(
      (from, to, op) => (f: Frame) => countingCursor(from(f), to(f), op),
      site.scalar(node.from),
      site.scalar(node.to),
      new Op('foreach loop entry', [node.from, node.to]),
    );
  }
  if (isVariable(node) && node.sigil === '@')
    return through(arrayCursor, arrayOf(node, site, true));
  return through(holdingCursor, site.aliases(node, Access.Modify));
}

/** Stores the next number of a range in the variable, if there is no more to it than that. */
const countsPlainly = (cursor: Cursor, current: Scalar): boolean =>
  cursor.next <= cursor.last &&
  current.refs === 1 &&
  current.flags === 0 &&
  typeof current.value !== 'object' &&
  ((current.value = cursor.next++), true);

function advanceVariable(pad: Pad, slot: number, cursor: Cursor): boolean {
  const current = pad[slot] as Scalar;
  const next = cursor.advance(current);
  if (next === null) return false;
  if (next !== current) pad[slot] = next;
  return true;
}

type Advance = (frame: Frame, cursor: Cursor) => boolean;
type Bind = (frame: Frame, item: Item) => unknown;

/** How one of several variables, or a reference to one, is given an item. */
function binder(node: Expression, site: Site): Bind {
  if (node.kind === 'reference') {
    const bind = referentBinder(node.operand, site);
    return (frame, item) => bind(frame, [valueOf(item)]);
  }
  const { slot } = node as Lexical;
  return ({ pad }, item) => (pad[slot] = scalarFor(item, pad[slot] as Scalar));
}

function advancingAll(variables: Expression[], site: Site): Advance {
  const [first, ...others] = variables.map((variable) => binder(variable, site));
  return (frame, cursor) => {
    const item = cursor.take();
    if (item === null) return false;
    first(frame, item);
    for (const bind of others) bind(frame, cursor.take() ?? UNDEF);
    return true;
  };
}

/** Gives the variables their next items, or else false. */
function advancing({ variables }: ForeachStatement, site: Site): Advance {
  const [node] = variables;
  if (variables.length > 1 || !isVariable(node)) return advancingAll(variables, site);
  if (node.kind === 'lexical') {
    return closure(
      (slot, counts) => (f: Frame, cursor: Cursor) =>
        counts(cursor, f.pad[slot] as Scalar) || advanceVariable(f.pad, slot, cursor),
      node.slot,
      inlined(countsPlainly),
    );
  }
  return closure(
    (find, counts) => (f: Frame, cursor: Cursor) => {
      const slots = find(f).slots;
      const current = slots.scalar;
      const next = counts(cursor, current) ? current : cursor.advance(current);
      return next === current || (next !== null && ((slots.scalar = next), true));
    },
    globFor(node, site),
    inlined(countsPlainly),
  );
}

function globFor(node: Exclude<Variable, { kind: 'lexical' }>, site: Site): Closure<Glob> {
  return node.kind === 'global' ? constantly(node.glob) : globOf(node.operand, site);
}

function saveVariable(written: Expression, site: Site): Closure<unknown> {
  const node = written.kind === 'reference' ? written.operand : written;
  if (!isVariable(node)) die('Missing $ on loop variable');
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
  if (node.sigil === '$') {
    const isSeparator = node.kind === 'global' && '/\\'.includes(node.glob.name);
    const alias = through(aliasLocally, glob);
    return isSeparator ? andThen(through(keepSeparatorBehind, glob), alias) : alias;
  }
  return through<Glob, unknown>(node.sigil === '@' ? localizeArray : localizeHash, glob);
}

export function compileForeach(
  node: ForeachStatement,
  outer: Site,
  tail: Context | undefined,
): Run {
  // A loop that runs out is false, where its value is wanted.
  const givesValue = isValued(tail);
  const site = outer.inNewScope();
  // What the list declares or localises belongs to the scope around the loop.
  const cursor = cursorOf(node.list, outer);
  const save = inSequence(node.variables.map((variable) => saveVariable(variable, site)));
  const loop = compileLoop<Cursor>(node, site, givesValue, () =>
    closure(
      (orResuming, advance, body, last) => (f: Frame, cursor: Cursor) =>
        orResuming() || advance(f, cursor) ? body(f) : last,
      inlined(orResuming),
      advancing(node, site),
      loopBody(node, site),
      givesValue ? false : exitsOf(node).last,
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
    givesValue ? false : null,
  );
  site.scope.matches = true;
  return asStatement(site, leavingScope(site, run));
}
