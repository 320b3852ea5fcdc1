// `next`, `last`, `redo`, `goto`, and `break` and `continue` in a `given`.
//
// A jump is a statement's completion wherever it can be, which costs next to nothing. It is thrown
// only to get out of an expression or a sub. No stack of loops is kept at run time: each statement
// record knows the constructs around it, and each frame knows its calling statement.

import { ControlTransfer, die } from '../runtime/errors.ts';
import { type Frame, FrameKind, interpreter } from '../runtime/interpreter.ts';
import { clearVariable } from '../runtime/pad.ts';
import { restoreTo, unwindTo } from '../runtime/save-stack.ts';
import type { Enclosure } from '../runtime/statement.ts';
import { warnIf } from '../runtime/warnings.ts';
import type { Block } from '../syntax/ast.ts';
import type { Unit } from '../syntax/unit.ts';
import type { Code, Context, Result } from '../values/code.ts';
import type { Item } from '../values/counting.ts';

export type Verb = 'next' | 'last' | 'redo' | 'goto' | 'break' | 'continue';

export class Jump extends ControlTransfer {
  /** `target` is the syntax node of the construct that it goes to. */
  constructor(
    readonly target: object | undefined,
    readonly label = '',
  ) {
    super();
  }
}

/** `goto &sub`. It holds a count on the sub and on each argument. */
export class TailCall extends Jump {
  constructor(
    readonly code: Code,
    readonly args: Item[],
  ) {
    super(undefined);
  }
}

/** A `return` from inside an expression. */
export class ThrownReturn extends ControlTransfer {
  constructor(readonly result: Result | TailCall) {
    super();
  }
}

/** The jumps of one construct. They are made once, so that they can be told apart by identity. */
export class Exits {
  readonly next: Jump;
  readonly last: Jump;
  readonly redo: Jump;

  constructor(node: object) {
    [this.next, this.last, this.redo] = [new Jump(node), new Jump(node), new Jump(node)];
  }
}

const exitsByNode = new WeakMap<object, Exits>();

export function exitsOf(node: object): Exits {
  if (!exitsByNode.has(node)) exitsByNode.set(node, new Exits(node));
  return exitsByNode.get(node) as Exits;
}

export interface Construct extends Enclosure {
  readonly outer: Construct | undefined;
  readonly kind:
    | 'loop'
    /** A `foreach` over `$_`, which `when` leaves as it would a `given`. */
    | 'topicLoop'
    /** All that a `while` repeats, its condition included. No jump goes to it. */
    | 'pass'
    | 'given'
    | 'when'
    /** A block with labels in it. */
    | 'labels'
    /** A block inside an expression, which no completion can leave. */
    | 'expression'
    /** What `return` leaves. */
    | 'sub'
    | 'eval'
    | 'sort'
    /** What nothing may leave. */
    | 'defer'
    | 'finally';
  readonly node: object;
  readonly labels?: readonly string[];
  /** The context of a construct that `return` leaves. */
  readonly context?: Context;
  /** The context of a `given`, whose value any of its `when` blocks may give. */
  readonly tail?: Context;
}

const PASSES_COMPLETIONS = new Set(['loop', 'topicLoop', 'pass', 'given', 'when', 'labels']);

function isTarget({ kind, labels }: Construct, verb: Verb, label: string | undefined): boolean {
  if (verb === 'goto') return kind === 'labels' && labels?.includes(label ?? '') === true;
  if (verb === 'break') return kind === 'given' || kind === 'topicLoop';
  if (verb === 'continue') return kind === 'when';
  const isLoop = kind === 'loop' || kind === 'topicLoop';
  return isLoop && (label === undefined || labels?.includes(label) === true);
}

function jumpTo({ kind, node }: Construct, verb: Verb, label: string | undefined): Jump {
  if (verb === 'goto') return new Jump(node, label);
  const exits = exitsOf(node);
  if (verb === 'break') return kind === 'given' ? exits.last : exits.next;
  return exits[verb === 'continue' ? 'last' : verb];
}

/** The jump, if its target is near enough for a completion to reach. */
export function nearJump(
  from: Construct | undefined,
  verb: Verb,
  label?: string,
): Jump | undefined {
  for (let construct = from; construct; construct = construct.outer) {
    if (isTarget(construct, verb, label)) return jumpTo(construct, verb, label);
    if (!PASSES_COMPLETIONS.has(construct.kind)) break;
  }
  return undefined;
}

function noTarget(verb: Verb, label: string | undefined, barred: boolean): never {
  if (verb === 'goto')
    die(barred ? 'Can\'t "goto" out of a pseudo block' : `Can't find label ${label}`);
  if (verb === 'break') die('Can\'t "break" outside a given block');
  if (verb === 'continue') die('Can\'t "continue" outside a when block');
  die(
    label === undefined
      ? `Can't "${verb}" outside a loop block`
      : `Label not found for "${verb} ${label}"`,
  );
}

/** Finds the target by way of the call stack, and throws the jump to it. */
export function throwJump(from: Construct | undefined, verb: Verb, label?: string): never {
  const exiting = (what: string): void => {
    if (verb === 'next' || verb === 'last' || verb === 'redo')
      warnIf('exiting', `Exiting ${what} via ${verb}`);
  };
  let frame: Frame | undefined = interpreter.frame;
  for (let construct = from; frame; frame = frame?.parent) {
    for (; construct; construct = construct.outer) {
      const { kind } = construct;
      if (isTarget(construct, verb, label)) throw jumpTo(construct, verb, label);
      if (kind === 'defer' || kind === 'finally') die(`Can't "${verb}" out of a "${kind}" block`);
      if (kind === 'sub' || kind === 'eval') exiting(kind === 'sub' ? 'subroutine' : kind);
      if (kind === 'sort') exiting('pseudo-block');
      if (kind === 'sort') noTarget(verb, label, true);
    }
    // An eval block's frame shares its constructs with the frame below it.
    while (frame?.kind === FrameKind.EvalBlock || frame?.kind === FrameKind.Try)
      frame = frame.parent;
    if (frame?.kind === FrameKind.Barrier || frame?.parent?.kind === FrameKind.Barrier)
      noTarget(verb, label, true);
    construct =
      frame?.kind === FrameKind.Main
        ? undefined
        : (frame?.caller.enclosure as Construct | undefined);
  }
  noTarget(verb, label, false);
}

/** The label that a `goto` is making its way down to, through the blocks around it. */
export const seeking = { label: undefined as string | undefined };

/** Ends the life of the `my` variables in a block that a throw has left. */
export function clearBlock(frame: Frame, unit: Unit, { firstSlot, endSlot }: Block): void {
  for (let slot = endSlot - 1; slot >= firstSlot; slot--) {
    if (unit.entries[slot].role === 'my') clearVariable(frame.pad, slot);
  }
}

/** Where a thrown jump or return may land. */
export class Landing {
  constructor(
    private readonly node: object,
    private readonly unit: Unit,
    /** The block whose scope the throw leaves, if any. */
    private readonly block: Block | undefined,
  ) {}

  /** Tidies up after a throw. `top` and `mark` are the call stack and save stack from before. */
  recover(frame: Frame, top: Frame, mark: number): void {
    unwindTo(top);
    restoreTo(mark);
    if (this.block) clearBlock(frame, this.unit, this.block);
  }

  /** Gives the jump if it was meant for here, and otherwise throws it on. */
  catch(thrown: unknown, frame: Frame, top: Frame, mark: number): Jump {
    if (!(thrown instanceof Jump) || thrown.target !== this.node) throw thrown;
    this.recover(frame, top, mark);
    return thrown;
  }
}
