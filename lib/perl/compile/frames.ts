// The frames of code in Perl, and the `@_` of a call.
//
// Most subs only copy a few arguments, or shift them. So those wait in the frame, where arguments.ts
// reads them, and `*_` has no array meanwhile. Whatever else looks for one gets it made then.

import { Frame, FrameKind, interpreter, NONE_PENDING } from '../runtime/interpreter.ts';
import { clearVariable, type Pad } from '../runtime/pad.ts';
import { underscore } from '../runtime/symbols.ts';
import type { Unit } from '../syntax/unit.ts';
import { ArrayFlag, PerlArray } from '../values/array.ts';
import type { Code } from '../values/code.ts';
import { type Item, release, retain } from '../values/counting.ts';
import type { GlobSlots } from '../values/glob.ts';
import type { Run } from './site.ts';
import type { Tier } from './tier.ts';

/** The most arguments that can wait in a frame. */
export const FEW = 4;

export function listOfFew(count: number, a: Item, b: Item, c: Item, d: Item): Item[] {
  if (count < 2) return count === 0 ? [] : [a];
  return count === 2 ? [a, b] : count === 3 ? [a, b, c] : [a, b, c, d];
}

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
    super(kind, pad, interpreter.place);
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

/** What a frame knows of its sub. */
interface FrameOwner {
  readonly unit: Unit;
  readonly outer: PadChain | undefined;
  depth: number;
}

export class SubFrame extends UnitFrame {
  /** The pending arguments, and how many of them have been shifted off. */
  shifted = 0;
  first: Item = undefined;
  second: Item = undefined;
  third: Item = undefined;
  fourth: Item = undefined;
  callerArguments: PerlArray | undefined = undefined;
  ownArguments = newArguments();
  /** The sub's body for `context`. */
  body: Tier<Run> | undefined = undefined;
  /** Whether the last reference to the sub went during the call, which then took a count on it. */
  holdsCode = false;

  constructor(
    readonly sub: FrameOwner,
    code: Code,
    pad: Pad,
    readonly depth: number,
  ) {
    super(FrameKind.Sub, sub.unit, pad, sub.outer);
    this.code = code;
    this.args = this.ownArguments;
  }

  override passedItems(): Item[] {
    const { pendingCount, first, second, third, fourth } = this;
    return pendingCount === NONE_PENDING
      ? super.passedItems()
      : listOfFew(pendingCount, first, second, third, fourth);
  }

  /** Makes `@_` of these items, from `head` on. */
  installArguments(items: Item[], head: number): PerlArray {
    const args = this.ownArguments;
    args.items = items;
    args.head = head;
    this.pendingCount = NONE_PENDING;
    return (underscore.slots.array = args);
  }

  leave(): void {
    this.sub.depth = this.depth;
    const { args, callerArguments, holdsCode } = this;
    this.callerArguments = undefined;
    this.holdsCode = false;
    if (args === undefined) {
      this.args = this.ownArguments;
    } else {
      const { slots } = underscore;
      const current = slots.array;
      slots.array = callerArguments;
      const isUntouched =
        this.pendingCount !== NONE_PENDING ||
        (current === args && args.flags === ArrayFlag.Borrowed && args.refs === 1);
      if (!isUntouched) this.giveUpArguments(current);
    }
    if (holdsCode) release(this.code);
  }

  /** The call changed its `@_`, or kept a reference to it. */
  private giveUpArguments(current: PerlArray | undefined): void {
    this.args = this.ownArguments = newArguments();
    release(current);
  }

  override abandon(): void {
    super.abandon();
    this.leave();
  }
}

/** If these are the slots of `*_` and the arguments are pending, makes their array. */
export function pendingArray(slots: GlobSlots): PerlArray | undefined {
  if (slots !== underscore.slots) return undefined;
  let frame: Frame | undefined = interpreter.frame;
  while (frame !== undefined && !(frame instanceof SubFrame && frame.args !== undefined))
    frame = frame.parent;
  if (frame === undefined || frame.pendingCount === NONE_PENDING) return undefined;
  return frame.installArguments(frame.passedItems(), frame.shifted);
}
