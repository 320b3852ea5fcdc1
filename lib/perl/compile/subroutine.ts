// The body of a sub written in Perl, and the work of calling it.
//
// A body is compiled at its first call in each context (units.ts). Each depth of recursion has a
// frame, with its pad and its `@_`, which later calls use again.

import { callCode } from '../runtime/calls.ts';
import { die, enterFrame, leaveFrame } from '../runtime/errors.ts';
import { interpreter, NONE_PENDING, poll } from '../runtime/interpreter.ts';
import { newVariable, type Pad, type PadVariable } from '../runtime/pad.ts';
import { MAX_RECURSION, refuseRecursion } from '../runtime/runaway.ts';
import { saveStack } from '../runtime/save-stack.ts';
import { underscore } from '../runtime/symbols.ts';
import { warnIf } from '../runtime/warnings.ts';
import type { Unit } from '../syntax/unit.ts';
import { type Code, type CodeBody, Context, type Result } from '../values/code.ts';
import { mortal, releaseAll, releaseLater, retain, temps, type Item } from '../values/counting.ts';
import { sizedList } from '../values/lists.ts';
import type { Boxed, Value } from '../values/value.ts';
import { type Accessor, accessorOf } from './accessors.ts';
import { copiesArguments } from './argument-use.ts';
import { FEW, listOfFew, type PadChain, SubFrame } from './frames.ts';
import { TailCall } from './jumps.ts';
import { isListContext, ownResult, settle } from './results.ts';
import type { Completion, Run } from './site.ts';
import type { Tier } from './tier.ts';

const DEEP_RECURSION = 100;

/** In what state a call gives its result. */
export const enum Delivery {
  /** Mortal, or held by something else. */
  Settled,
  /** With a count on each value, which the caller takes over. */
  Owned,
  /** As the body ended, which may be with a `goto &sub` still to follow. */
  Unfinished,
}

function deliver(
  completion: Completion,
  context: Context,
  wanted: Context,
  delivery: Delivery,
  sharesArguments: boolean,
): Completion {
  if (delivery === Delivery.Unfinished) return completion;
  if (completion === null) return isListContext(context) ? [] : undefined;
  const result =
    completion instanceof TailCall
      ? followTailCalls(completion, wanted, sharesArguments)
      : completion;
  return delivery === Delivery.Owned ? result : settle(result, context);
}

/** What all the closures of one sub share. */
export class Definition {
  readonly bodies: (Tier<Run> | undefined)[] = [
    undefined,
    undefined,
    undefined,
    undefined,
    undefined,
  ];
  copiesArguments: boolean | undefined = undefined;
  /** Known once the sub has been called. */
  accessor: Accessor | undefined = undefined;

  constructor(
    readonly unit: Unit,
    private readonly compile: (context: Context) => Tier<Run>,
  ) {}

  addBody(context: Context): Tier<Run> {
    this.accessor ??= accessorOf(this.unit);
    return (this.bodies[context] = this.compile(context));
  }
}

export class PerlSub implements CodeBody {
  /** How many calls of it are in progress. */
  depth = 0;
  first: SubFrame | undefined = undefined;
  /** The definition's, where a call finds it sooner. */
  accessor: Accessor | undefined = undefined;
  /** The frames for recursion. */
  private deeper: SubFrame[] | undefined = undefined;

  /** Takes over `firstPad`, in which only the captured and `state` slots need be filled. */
  constructor(
    readonly definition: Definition,
    readonly firstPad: Pad,
    readonly outer: PadChain | undefined,
  ) {}

  get unit(): Unit {
    return this.definition.unit;
  }

  get copiesArguments(): boolean {
    return (this.definition.copiesArguments ??= copiesArguments(this.unit));
  }

  get isEmpty(): boolean {
    return this.unit.body?.statements.length === 0;
  }

  /** Makes the frame ready for calls in this context. */
  prepare(frame: SubFrame, context: Context): Tier<Run> {
    const { definition } = this;
    const body = definition.bodies[context] ?? definition.addBody(context);
    this.accessor = definition.accessor;
    frame.context = context;
    return (frame.body = body);
  }

  /** The frame for the next call. */
  idleFrame(code: Code): SubFrame {
    return this.depth === 0 ? (this.first ?? this.makeFirstFrame(code)) : this.deeperFrame(code);
  }

  private makeFirstFrame(code: Code): SubFrame {
    const { firstPad } = this;
    const { entries } = this.unit;
    for (let slot = 0; slot < entries.length; slot++)
      firstPad[slot] ??= newVariable(entries[slot].name);
    return (this.first = new SubFrame(this, code, firstPad, 0));
  }

  private deeperFrame(code: Code): SubFrame {
    const { depth } = this;
    const deeper = (this.deeper ??= []);
    if (depth + 1 === DEEP_RECURSION) warnOfRecursion(code);
    return depth <= deeper.length ? deeper[depth - 1] : this.addFrame(code, deeper);
  }

  private addFrame(code: Code, deeper: SubFrame[]): SubFrame {
    if (this.depth >= MAX_RECURSION) refuseRecursion(code.fullName);
    const { entries } = this.unit;
    const pad = sizedList<PadVariable>(entries.length);
    for (let slot = 0; slot < entries.length; slot++) {
      const { role, name } = entries[slot];
      pad[slot] = role === 'my' ? newVariable(name) : retain(this.firstPad[slot]);
    }
    const frame = new SubFrame(this, code, pad, this.depth);
    deeper.push(frame);
    return frame;
  }

  /** Without `args`, the sub shares its caller's `@_`. */
  call(
    code: Code,
    args: Item[] | undefined,
    context: Context,
    delivery = Delivery.Settled,
  ): Result {
    return args === undefined
      ? invokeWith(code, context, delivery, Passing.Shared)
      : invoke(code, args, context, delivery);
  }

  repeat<T>(code: Code, use: (run: () => Value) => T): T {
    const frame = this.idleFrame(code);
    const body = this.prepare(frame, Context.Scalar);
    this.depth++;
    frame.calledFrom = interpreter.place;
    frame.args = undefined;
    frame.pendingCount = NONE_PENDING;
    enterFrame(frame, Context.Scalar, false);
    const result = use(() => {
      const completion = body.warm(1)(frame);
      if (typeof completion !== 'object') return completion;
      if (completion instanceof TailCall)
        die("Can't goto subroutine from a sort sub (or similar callback)");
      return settle(completion, Context.Scalar) as Value;
    });
    leaveFrame(frame);
    frame.leave();
    return result;
  }

  holdWhileRunning(code: Code): boolean {
    if (this.depth === 0) return false;
    retain(code);
    return ((this.first as SubFrame).holdsCode = true);
  }

  free(): void {
    // A sub that is redefined while it runs keeps its variables.
    if (this.depth > 0) return;
    releaseAll(this.firstPad);
    for (const frame of this.deeper ?? []) releaseAll(frame.pad);
  }
}

function warnOfRecursion(code: Code): void {
  const name = code.name === '__ANON__' ? 'anonymous subroutine' : `subroutine "${code.fullName}"`;
  warnIf('recursion', `Deep recursion on ${name}`);
}

/** Runs each sub that `goto &sub` leads to, in a loop, so that the stack does not grow. */
function followTailCalls(first: TailCall, context: Context, sharesArguments: boolean): Result {
  for (let { code, args } = first; ;) {
    const held = [code, ...args];
    const { body } = code;
    if (!(body instanceof PerlSub)) {
      held.forEach(releaseLater);
      return ownResult(callCode(code, args, context));
    }
    const floor = saveStack.length;
    saveStack.push(() => releaseAll(held));
    const passed = sharesArguments ? undefined : args;
    const completion = body.call(code, passed, context, Delivery.Unfinished) as Completion;
    saveStack.length = floor;
    releaseAll(held);
    if (completion === null) return isListContext(context) ? [] : undefined;
    if (!(completion instanceof TailCall)) return completion as Result;
    ({ code, args } = completion);
  }
}

/** `callCode`, for compiled code. */
export function invoke(code: Code, args: Item[], context: Context, delivery: Delivery): Result {
  const count = args.length;
  if (count > FEW || !(code.body instanceof PerlSub))
    return invokeWith(code, context, delivery, Passing.List, args);
  return invokeWith(
    code,
    context,
    delivery,
    count,
    count > 0 ? args[0] : undefined,
    count > 1 ? args[1] : undefined,
    count > 2 ? args[2] : undefined,
    count > 3 ? args[3] : undefined,
  );
}

/** What `invokeWith` may be given in place of a count. */
const enum Passing {
  /** The first argument is the list of them all. */
  List = -1,
  /** The sub has its caller's `@_`. */
  Shared = -2,
}

function invokeOther(code: Code, args: Item[], context: Context, delivery: Delivery): Result {
  const result = callCode(code, args, context);
  return delivery === Delivery.Owned ? ownResult(result) : result;
}

/**
 * Every call of a sub in Perl. It is all one function, since a call within it would cost a quarter as
 * much again, and it stores only what has changed, since V8 makes each store costly too.
 */
export function invokeWith(
  code: Code,
  wanted: Context,
  delivery: Delivery,
  count: number,
  a?: Item | Item[],
  b?: Item,
  c?: Item,
  d?: Item,
): Result {
  const sub = code.body as PerlSub | undefined;
  if (sub === undefined || sub.definition === undefined) {
    const list = count < 0 ? (a as Item[]) : listOfFew(count, a as Item, b, c, d);
    return invokeOther(code, list, wanted, delivery);
  }
  if (count === 1 && sub.accessor !== undefined && code.isLvalue === false) {
    const field = sub.accessor.fetch(a as Item, sub.firstPad);
    if (field !== null) return delivery === Delivery.Owned ? retain(field) : mortal(field);
  }

  const { depth, first } = sub;
  const frame = depth === 0 && first !== undefined ? first : sub.idleFrame(code);
  const context = wanted > Context.List && code.isLvalue === false ? wanted - 2 : wanted;
  const last = frame.body;
  const tier = last !== undefined && frame.context === context ? last : sub.prepare(frame, context);
  if (tier.isSpecialized === false) tier.warm(1);
  const body = tier.run;

  const { slots } = underscore;
  const callerArguments = slots.array;
  if (callerArguments !== undefined) frame.callerArguments = callerArguments;
  if (count >= 0) {
    frame.pendingCount = count;
    frame.shifted = 0;
    if (count > 0) {
      frame.first = a as Item;
      if (count > 1) {
        frame.second = b;
        if (count > 2) frame.third = c;
        if (count > 3) frame.fourth = d;
      }
    }
    if (callerArguments !== undefined) slots.array = undefined;
  } else if (count === Passing.List) {
    frame.installArguments(a as Item[], 0);
  } else {
    frame.args = undefined;
    frame.pendingCount = NONE_PENDING;
  }

  const { frame: parent, place } = interpreter;
  sub.depth = depth + 1;
  if (frame.parent !== parent) frame.parent = parent;
  frame.calledFrom = place;
  frame.saveMark = saveStack.length;
  interpreter.frame = frame;
  poll();
  const completion = body(frame);
  interpreter.frame = parent;
  interpreter.place = place;

  if (frame.pendingCount === NONE_PENDING || frame.holdsCode === true) {
    frame.leave();
  } else {
    sub.depth = depth;
    if (callerArguments !== undefined) {
      underscore.slots.array = callerArguments;
      frame.callerArguments = undefined;
    }
  }
  if (typeof completion !== 'object') return completion;
  if (completion === null) {
    if (context < Context.List && delivery !== Delivery.Unfinished) return undefined;
  } else if (context === Context.Scalar && !(completion instanceof TailCall)) {
    if (delivery === Delivery.Settled) temps.push(completion as Boxed);
    return completion as Boxed;
  }
  return deliver(completion, context, wanted, delivery, count === Passing.Shared) as Result;
}
