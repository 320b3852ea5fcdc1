// Stopping a program that has run away, while there is still time and room to say where it was.

import { collectLessOften, isMemoryNearlyGone } from '../host/memory.ts';
import { die, ExitRequest, located } from './errors.ts';
import {
  type Frame,
  FrameKind,
  interpreter,
  poll,
  POLL_INTERVAL,
  runtimeHooks,
} from './interpreter.ts';

/** Each of V8's collections scans the whole stack, so deep recursion takes quadratic time. */
export const MAX_RECURSION = 1_200_000;

/** A string eval or a file counts as this many calls, for all that compiling it allocates. */
const SOURCE_WEIGHT = 24;

const POLLS_BETWEEN_LOOKS = 8;
const pollsUntil = { depth: MAX_RECURSION / POLL_INTERVAL, memory: POLLS_BETWEEN_LOOKS };

export function refuseRecursion(name: string): never {
  die(`Deep recursion limit exceeded in subroutine "${name}"`);
}

/** A sub counts its own depth. This is for subs that call each other. */
function checkDepth(): void {
  let depth = 0;
  for (let frame: Frame | undefined = interpreter.frame; frame; frame = frame.parent) {
    if (frame.kind === FrameKind.Sub) depth++;
    else if (frame.source !== undefined) depth += SOURCE_WEIGHT;
  }
  // Calls poll, so the limit cannot be reached any sooner.
  pollsUntil.depth = Math.max((MAX_RECURSION - depth) / POLL_INTERVAL, POLLS_BETWEEN_LOOKS / 2);
  if (depth > MAX_RECURSION) refuseRecursion(interpreter.frame.code?.fullName ?? '(eval)');
}

/** As in perl, no `eval` catches this, and END blocks still run. */
function checkMemory(): void {
  pollsUntil.memory = POLLS_BETWEEN_LOOKS;
  if (!isMemoryNearlyGone()) return;
  pollsUntil.memory = Infinity;
  runtimeHooks.writeError(located('Out of memory!'));
  throw new ExitRequest(1);
}

/** Called before each string eval, and each file that is loaded. */
export function pollForSource(): void {
  interpreter.pollCountdown -= SOURCE_WEIGHT;
  poll();
}

/** From so many frames on, scanning the stack is most of a collection's work. */
const DEEP_STACK = 2000;

function isStackDeep(): boolean {
  let frame: Frame | undefined = interpreter.frame;
  for (let depth = 0; frame && depth < DEEP_STACK; depth++) frame = frame.parent;
  return frame !== undefined;
}

export function checkRunaway(): void {
  if (--pollsUntil.depth <= 0) checkDepth();
  if (--pollsUntil.memory <= 0) checkMemory();
  if (isStackDeep()) collectLessOften();
}
