// The body of a sub written in Perl, and the work of calling it.
//
// A body is compiled at its first call, once for each context that it is called in. Each depth of
// recursion has a frame, with its pad and its `@_`, which later calls use again.

import { callCode } from '../runtime/calls.ts';
import { die, enterFrame, leaveFrame } from '../runtime/errors.ts';
import { Frame, FrameKind, interpreter, poll } from '../runtime/interpreter.ts';
import { clearVariable, newVariable, type Pad } from '../runtime/pad.ts';
import { saveStack } from '../runtime/save-stack.ts';
import { underscore } from '../runtime/symbols.ts';
import { warnIf } from '../runtime/warnings.ts';
import type { Unit } from '../syntax/unit.ts';
import { ArrayFlag, PerlArray } from '../values/array.ts';
import { type Code, type CodeBody, Context, type Result } from '../values/code.ts';
import { type Item, release, releaseAll, releaseLater, retain } from '../values/counting.ts';
import type { Value } from '../values/value.ts';
import { TailCall } from './jumps.ts';
import { settle } from './results.ts';
import type { Completion, Run } from './site.ts';
import type { Tier } from './specialize.ts';

const DEEP_RECURSION = 100;
/** Beyond this a program is taken to have run away. */
export const MAX_RECURSION = 1_200_000;

/** The pads that a string eval can see into, innermost first. */
export interface PadChain {
  readonly unit: Unit;
  readonly pad: Pad;
  readonly outer: PadChain | undefined;
}

/** The frame of running code that has a pad of its own. */
export class UnitFrame extends Frame implements PadChain {
  constructor(
    kind: FrameKind,
    readonly unit: Unit,
    pad: Pad,
    readonly outer: PadChain | undefined,
  ) {
    super(kind, pad, interpreter.statement);
  }

  override abandon(): void {
    const { entries } = this.unit;
    for (let slot = this.pad.length - 1; slot >= 0; slot--) {
      if (entries[slot].role === 'my') clearVariable(this.pad, slot);
    }
  }
}

function newArguments(): PerlArray {
  const args = retain(new PerlArray([]));
  args.flags = ArrayFlag.Borrowed;
  return args;
}

class SubFrame extends UnitFrame {
  ownArguments = newArguments();
  callerArguments: PerlArray | undefined = undefined;
  /** The frame for a call from inside this one. */
  deeper: SubFrame | undefined = undefined;

  constructor(
    readonly sub: PerlSub,
    pad: Pad,
    readonly depth: number,
  ) {
    super(FrameKind.Sub, sub.definition.unit, pad, sub.outer);
  }

  leave(): void {
    this.sub.idle = this;
    const { args } = this;
    if (args !== undefined) {
      const { slots } = underscore;
      const current = slots.array;
      slots.array = this.callerArguments;
      if (current !== args || args.flags !== ArrayFlag.Borrowed || args.refs !== 1) {
        this.ownArguments = newArguments();
        release(current);
      }
    }
    release(this.code);
  }

  override abandon(): void {
    super.abandon();
    this.leave();
  }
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

  constructor(
    readonly unit: Unit,
    readonly compile: (context: Context) => Tier<Run>,
  ) {}
}

export class PerlSub implements CodeBody {
  /** The frame for the next call, unless that has yet to be made. */
  idle: SubFrame | undefined = undefined;
  private deepest: SubFrame | undefined = undefined;

  /** Takes over `firstPad`, in which only the captured and `state` slots need be filled. */
  constructor(
    readonly definition: Definition,
    readonly firstPad: Pad,
    readonly outer: PadChain | undefined,
  ) {}

  get unit(): Unit {
    return this.definition.unit;
  }

  private addFrame(code: Code): SubFrame {
    const { deepest, firstPad } = this;
    const depth = deepest ? deepest.depth + 1 : 1;
    if (depth > MAX_RECURSION)
      die(`Deep recursion limit exceeded in subroutine "${code.fullName}"`);
    const { entries } = this.definition.unit;
    const pad: Pad = deepest ? [] : firstPad;
    for (let slot = 0; slot < entries.length; slot++) {
      if (!deepest) pad[slot] ??= newVariable(entries[slot].name);
      else
        pad.push(
          entries[slot].role === 'my' ? newVariable(entries[slot].name) : retain(firstPad[slot]),
        );
    }
    const frame = new SubFrame(this, pad, depth);
    if (deepest) deepest.deeper = frame;
    else this.first = frame;
    return (this.deepest = frame);
  }

  private first: SubFrame | undefined = undefined;

  /** Without `args`, the sub shares its caller's `@_`. */
  call(code: Code, args: Item[] | undefined, wanted: Context): Result {
    const context = wanted > Context.List && !code.isLvalue ? wanted - 2 : wanted;
    const completion = this.run(code, args, context);
    if (typeof completion !== 'object') return completion;
    return completion instanceof TailCall
      ? followTailCalls(completion, wanted)
      : settle(completion, context);
  }

  run(code: Code, args: Item[] | undefined, context: Context): Completion {
    const { definition } = this;
    const body = (definition.bodies[context] ??= definition.compile(context));
    const frame = this.idle ?? this.addFrame(code);
    if (frame.depth === DEEP_RECURSION) warnOfRecursion(code);
    const parent = interpreter.frame;
    const caller = interpreter.statement;
    this.idle = frame.deeper;
    frame.parent = parent;
    frame.caller = caller;
    frame.context = context;
    frame.code = code;
    frame.saveMark = saveStack.length;
    code.refs++;
    if (args === undefined) {
      frame.args = undefined;
    } else {
      const array = frame.ownArguments;
      const { slots } = underscore;
      array.items = args;
      array.head = 0;
      frame.args = array;
      frame.callerArguments = slots.array;
      slots.array = array;
    }
    interpreter.frame = frame;
    poll();
    const completion = body.warm(1)(frame);
    interpreter.frame = parent;
    interpreter.statement = caller;
    frame.leave();
    return completion;
  }

  repeat<T>(code: Code, use: (run: () => Value) => T): T {
    const body = (this.definition.bodies[Context.Scalar] ??= this.definition.compile(
      Context.Scalar,
    ));
    const frame = this.idle ?? this.addFrame(code);
    this.idle = frame.deeper;
    frame.caller = interpreter.statement;
    frame.code = retain(code);
    frame.args = undefined;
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

  free(): void {
    // A sub that is redefined while it runs keeps its variables.
    if (this.idle !== this.first) return;
    releaseAll(this.firstPad);
    for (let frame = this.first?.deeper; frame; frame = frame.deeper) releaseAll(frame.pad);
  }
}

function warnOfRecursion(code: Code): void {
  const name = code.name === '__ANON__' ? 'anonymous subroutine' : `subroutine "${code.fullName}"`;
  warnIf('recursion', `Deep recursion on ${name}`);
}

/** Runs each sub that `goto &sub` leads to, in a loop, so that the stack does not grow. */
function followTailCalls(first: TailCall, wanted: Context): Result {
  for (let { code, args } = first; ;) {
    const held = [code, ...args];
    const { body } = code;
    if (!(body instanceof PerlSub)) {
      held.forEach(releaseLater);
      return callCode(code, args, wanted);
    }
    const context = wanted > Context.List && !code.isLvalue ? wanted - 2 : wanted;
    const floor = saveStack.length;
    saveStack.push(() => releaseAll(held));
    const completion = body.run(code, args, context);
    saveStack.length = floor;
    releaseAll(held);
    if (!(completion instanceof TailCall)) return settle(completion, context);
    ({ code, args } = completion);
  }
}
