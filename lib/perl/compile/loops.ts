// Loops. All share one closure, which takes the loop's state as an argument, so that a running loop
// can hand over to its specialised form between two passes.

import { unlessLeft } from './steps.ts';
import { die } from '../runtime/errors.ts';
import { type Frame, interpreter, poll } from '../runtime/interpreter.ts';
import { aliasLocally } from '../runtime/local.ts';
import { localizeArray, localizeHash } from '../runtime/local.ts';
import { replaceVariable } from '../runtime/pad.ts';
import { onScopeExit, saveStack } from '../runtime/save-stack.ts';
import { underscore } from '../runtime/symbols.ts';
import { isNumericRange, range, rangeBound } from '../runtime/unary-operators.ts';
import type { Block, BlockStatement, Expression, ForeachStatement } from '../syntax/ast.ts';
import type { Variable, WhileStatement } from '../syntax/ast.ts';
import { PerlArray } from '../values/array.ts';
import type { Context } from '../values/code.ts';
import { freeTemps, type Item, mortal, release, retain, temps } from '../values/counting.ts';
import type { Glob } from '../values/glob.ts';
import { Scalar, UNDEF, valueOf } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';
import { compileBlock, compileStatements, keepingLastMatch, labelsIn } from './blocks.ts';
import { leavingScope, type StatementCompilers } from './blocks.ts';
import { exitsOf, Landing, seeking } from './jumps.ts';
import { Op } from './op.ts';
import { referentBinder } from './reference-aliasing.ts';
import { Access, andThen, type Closure, type Completion, constantly } from './site.ts';
import { inSequence, type Run, type Site, through } from './site.ts';
import { closure, inlined, type Tier } from './specialize.ts';
import { asStatement } from './statements.ts';
import { arrayOf, globOf, isVariable, slotOf, unwrap } from './variables.ts';

/** The passes after which a loop is specialised. */
const LOOP_HEAT = 5000;

type Loop<State> = (frame: Frame, state: State) => Completion;
type Advance<State> = (frame: Frame, state: State) => boolean;
type LoopNode = WhileStatement | ForeachStatement | BlockStatement;

function insideLoop(node: LoopNode, site: Site): Site {
  const [variable] = node.kind === 'foreach' ? node.variables : [];
  const kind = variable?.kind === 'global' && variable.glob === underscore ? 'topicLoop' : 'loop';
  return site.inside({ kind, node, labels: node.labels, outer: site.construct });
}

/** One pass: the body, again for each `redo`, then the `continue` block unless it was left. */
function pass(node: LoopNode, site: Site, tail?: Context): Run {
  const landing = (block: Block): Landing => new Landing(node, site.compilation.unit, block);
  const guarded = (block: Block): Run =>
    closure(
      (body, landing, next, redo) => (f: Frame) => {
        const top = interpreter.frame;
        const mark = saveStack.length;
        for (;;) {
          let completion: Completion;
          try {
            completion = body(f);
          } catch (thrown) {
            completion = landing.catch(thrown, f, top, mark);
          }
          if (completion !== redo) return completion === next ? null : completion;
        }
      },
      compileBlock(
        block,
        insideLoop(node, site),
        node.continuation ? undefined : tail,
        node.kind !== 'block',
      ),
      landing(block),
      exitsOf(node).next,
      exitsOf(node).redo,
    );
  if (!node.continuation) return guarded(node.body);
  return unlessLeft(guarded(node.body), guarded(node.continuation));
}

/** Runs `step` until it gives a completion. The loop's own `last` is how it ends normally. */
function repeatedly<State>(
  node: LoopNode,
  step: Loop<State>,
  tier: Tier<Loop<State>> | undefined,
): Loop<State> {
  return closure(
    (step, last, tier) => (f: Frame, state: State) => {
      const floor = temps.length;
      for (;;) {
        const completion = step(f, state);
        if (completion !== null) return completion === last ? null : completion;
        if (temps.length > floor) freeTemps(floor);
        poll();
        if (tier !== undefined && --tier.heat < 0) return tier.hot()(f, state);
      }
    },
    step,
    exitsOf(node).last,
    tier,
  );
}

function whileStep(node: WhileStatement, outer: Site): Run {
  const site = outer.inNewScope();
  const { condition, step, form } = node;
  let test = condition ? asStatement(site, site.boolean(condition)) : constantly(true);
  if (labelsIn(node.body).length > 0) {
    const written = test;
    test = (frame) => seeking.label !== undefined || written(frame);
  }
  const stop = constantly(exitsOf(node).last);
  let body = form === 'block' ? pass(node, site) : compileStatements(node.body, site, undefined);
  if (step) body = unlessLeft(body, andThen(asStatement(site, site.void(step)), constantly(null)));
  const either = (yes: Run): Run =>
    closure((test, yes, no) => (f: Frame) => (test(f) ? yes(f) : no(f)), test, yes, stop);
  const run = form === 'doWhile' ? unlessLeft(body, either(constantly(null))) : either(body);
  // A match in the condition is still in force in the next pass, and after a statement modifier.
  site.scope.matches = false;
  return leavingScope(site, run);
}

function compileWhile(node: WhileStatement, outer: Site): Run {
  const site = outer.inNewScope();
  const start = node.initializer && asStatement(site, site.void(node.initializer));
  const tier = site.tier<Loop<undefined>>(node, LOOP_HEAT, (self) =>
    repeatedly(node, whileStep(node, site), self),
  );
  const loop = closure((tier) => (f: Frame) => tier.run(f, undefined), tier);
  if (node.form !== 'block') outer.scope.matches = true;
  const run = leavingScope(site, start ? andThen(start, loop) : loop);
  return node.form === 'block' ? keepingLastMatch(run) : run;
}

/** Where a `foreach` has got to: in a range of numbers if it has no list. */
class Cursor {
  constructor(
    public next: number,
    readonly last: number,
    readonly list: PerlArray | Item[] | undefined,
  ) {}

  /** The next item, or null at the end. An array is read as it is by then. */
  take(): Item | null {
    const { list } = this;
    if (list === undefined) return this.next <= this.last ? this.next++ : null;
    if (this.next >= list.length) return null;
    return list instanceof PerlArray ? list.alias(this.next++) : list[this.next++];
  }
}

function rangeCursor(from: Value, to: Value, op: Op): Cursor {
  if (
    typeof from === 'number' &&
    typeof to === 'number' &&
    (from | 0) === from &&
    (to | 0) === to
  ) {
    return new Cursor(from, to, undefined);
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

function compileForeach(node: ForeachStatement, outer: Site): Run {
  const site = outer.inNewScope();
  // What the list declares or localises belongs to the scope around the loop.
  const cursor = cursorOf(node.list, outer);
  const save = inSequence(node.variables.map((variable) => loopVariable(variable, site).save));
  const tier = site.tier<Loop<Cursor>>(node, LOOP_HEAT, (self) => {
    const step = closure(
      (advance, body, last) => (f: Frame, cursor: Cursor) => (advance(f, cursor) ? body(f) : last),
      advancing(node.variables.map((variable) => loopVariable(variable, site).bind)),
      pass(node, site),
      exitsOf(node).last,
    );
    return repeatedly(node, step, self);
  });
  const run = closure(
    (start, save, tier) => (f: Frame) => {
      const cursor = start(f);
      save(f);
      return tier.run(f, cursor);
    },
    cursor,
    save,
    tier,
  );
  site.scope.matches = true;
  return asStatement(site, leavingScope(site, run));
}

function compileBareBlock(node: BlockStatement, site: Site, tail: Context | undefined): Run {
  return closure(
    (run, last) => (f: Frame) => {
      const completion = run(f);
      return completion === last ? null : completion;
    },
    pass(node, site, tail),
    exitsOf(node).last,
  );
}

export const loopCompilers: StatementCompilers = {
  while: compileWhile,
  foreach: compileForeach,
  block: compileBareBlock,
};
