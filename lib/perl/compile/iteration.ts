// `map` and `grep`, and the table that has `sort` with them.

import { die } from '../runtime/errors.ts';
import { type Frame, interpreter, poll } from '../runtime/interpreter.ts';
import { aliasLocally } from '../runtime/local.ts';
import { restoreTo, saveStack } from '../runtime/save-stack.ts';
import { underscore } from '../runtime/symbols.ts';
import type { MapOrGrep } from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import { MAX_LIST_LENGTH } from '../values/array.ts';
import { Context, type Result } from '../values/code.ts';
import { toBoolean } from '../values/convert.ts';
import { type Item, mortal, release, releaseLater } from '../values/counting.ts';
import { Scalar, valuesOf } from '../values/scalar.ts';
import { consolidate } from '../values/text.ts';
import type { Value } from '../values/value.ts';
import { leavingScope } from './blocks.ts';
import { compileTail, ownedBlockValue } from './control.ts';
import { type Cursor, elementCursor, listCursor } from './cursor.ts';
import { aliasList } from './lists.ts';
import { Access, type Closure, type NodeCompilers, type Run, type Site, through } from './site.ts';
import { sortCompilers } from './sort.ts';
import { closure } from './specialize.ts';
import { asStatement } from './statements.ts';
import { arrayOf, isAggregate } from './variables.ts';

type Filter = (frame: Frame, cursor: Cursor) => Item[];

/** The block or expression, run once. Its result holds its counts. */
function bodyOf({ body }: MapOrGrep, outer: Site, context: Context): Run {
  if (body.kind === 'doBlock') return ownedBlockValue(body.block, outer, context);
  const site = outer
    .inNewScope()
    .inside({ kind: 'expression', node: body, outer: outer.construct });
  return leavingScope(site, asStatement(site, compileTail(body, site, context)));
}

/** A list this long is likely to be there at the next collection. */
const LASTING_LIST = 1000;

function collect(results: Item[], result: Result | null): void {
  if (Array.isArray(result)) for (let i = 0; i < result.length; i++) results.push(result[i]);
  else if (result !== null) results.push(result);
  if (results.length < LASTING_LIST) return;
  if (typeof result === 'string') consolidate(result);
  if (results.length > MAX_LIST_LENGTH) die('Out of memory during list extend');
}

function releasingLater(results: Item[]): Item[] {
  for (let i = 0; i < results.length; i++) releaseLater(results[i]);
  return results;
}

/** Makes `$_` the next item, and gives its scalar, or null at the end. */
function nextTopic(cursor: Cursor): Scalar | null {
  const { slots } = underscore;
  const current = slots.scalar;
  const next = cursor.advance(current);
  if (next !== current && next !== null) slots.scalar = next;
  poll();
  return next;
}

function mapper(node: MapOrGrep, site: Site): Filter {
  return closure(
    (body) => (f: Frame, cursor: Cursor) => {
      const results: Item[] = [];
      while (nextTopic(cursor) !== null) collect(results, body(f) as Result | null);
      return releasingLater(results);
    },
    bodyOf(node, site, Context.List),
  );
}

function selector(node: MapOrGrep, site: Site): Filter {
  return closure(
    (body) => (f: Frame, cursor: Cursor) => {
      const results: Item[] = [];
      for (let topic = nextTopic(cursor); topic !== null; topic = nextTopic(cursor)) {
        const verdict = (body(f) ?? false) as Value;
        // A bare value may have been changed through `$_`.
        if (verdict === true || toBoolean(verdict))
          results.push(cursor.isAlias ? topic : mortal(topic.get()));
        release(verdict);
      }
      return results;
    },
    bodyOf(node, site, Context.Scalar),
  );
}

/** `givesAliases` says that the items will be wanted as variables afterwards. */
function cursorOver({ args }: MapOrGrep, site: Site, givesAliases: boolean): Closure<Cursor> {
  const only = args.length === 1 && !givesAliases ? unwrap(args[0]) : undefined;
  return only && isAggregate(only) && only.sigil === '@'
    ? through(elementCursor, arrayOf(only, site, true))
    : through(listCursor, aliasList(args, site, Access.Argument));
}

function filtered(node: MapOrGrep, site: Site, givesAliases = false): Closure<Item[]> {
  return closure(
    (start, tier, record) => (f: Frame) => {
      const cursor = start(f);
      const mark = saveStack.length;
      aliasLocally(underscore);
      const results = tier.warm(cursor.size)(f, cursor);
      restoreTo(mark);
      interpreter.place = record;
      return results;
    },
    cursorOver(node, site, givesAliases),
    site.tier(node, () => (node.kind === 'map' ? mapper : selector)(node, site)),
    site.record,
  );
}

function count(node: MapOrGrep, site: Site): Closure<Value> {
  return through((results) => results.length, filtered(node, site));
}

export const iterationCompilers: NodeCompilers = {
  ...sortCompilers,
  map: { scalar: count, list: (node, site) => filtered(node, site) as Closure<Value[]> },
  grep: {
    scalar: count,
    list: (node, site) => through(valuesOf, filtered(node, site)),
    aliases: (node, site) => filtered(node, site, true),
  },
};
