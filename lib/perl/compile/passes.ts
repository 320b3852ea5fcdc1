// The passes of a loop: its body, its jumps, and going round.
//
// A loop runs in stretches of a few hundred passes. Between two, it looks for signals and may hand
// over to its specialised form, which is how a long loop at the top level gains. Being entered again
// and again also gets the stretch V8's best code, which a function that never returns does not.

import { type Frame, interpreter, poll } from '../runtime/interpreter.ts';
import { saveStack } from '../runtime/save-stack.ts';
import { underscore } from '../runtime/symbols.ts';
import type { Block, BlockStatement, ForeachStatement, WhileStatement } from '../syntax/ast.ts';
import type { Context } from '../values/code.ts';
import { freeTemps, temps } from '../values/counting.ts';
import { Around, compileBlock } from './blocks.ts';
import { type Exits, exitsOf, Jump, Landing } from './jumps.ts';
import type { Completion, Run, Site } from './site.ts';
import { closure, compilePlainly } from './specialize.ts';
import type { Tier } from './tier.ts';
import { unlessLeft } from './steps.ts';

const STRETCH = 200;
/** How a stretch ends if the loop is not over. */
const PAUSED = new Jump(undefined);

type Pass<State> = (frame: Frame, state: State) => Completion;
type LoopNode = WhileStatement | ForeachStatement | BlockStatement;

/** A `next` or `redo` that was thrown, while the loop makes its way back into the pass. */
const resuming = { jump: undefined as Jump | undefined };

/** Whether the loop's condition is to be skipped. */
export const orResuming = (): boolean => resuming.jump !== undefined;

function insideLoop(node: LoopNode, site: Site): Site {
  const [variable] = node.kind === 'foreach' ? node.variables : [];
  const kind = variable?.kind === 'global' && variable.glob === underscore ? 'topicLoop' : 'loop';
  return site.inside({ kind, node, labels: node.labels, outer: site.construct });
}

/** A block of the loop that catches its own jumps, and runs again for each `redo`. */
function guarded(block: Block, node: LoopNode, site: Site, tail?: Context): Run {
  return closure(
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
        poll();
      }
    },
    compileBlock(
      block,
      insideLoop(node, site),
      tail,
      node.kind === 'block' ? Around.Nothing : Around.RestoresMatch,
    ),
    new Landing(node, site.compilation.unit, block),
    exitsOf(node).next,
    exitsOf(node).redo,
  );
}

export function guardedPass(node: LoopNode, site: Site, tail?: Context): Run {
  if (!node.continuation) return guarded(node.body, node, site, tail);
  return unlessLeft(guarded(node.body, node, site), guarded(node.continuation, node, site));
}

/** The body and `continue` block. Usually it leaves thrown jumps to the loop, so as to need no `try`. */
export function loopBody(node: LoopNode, site: Site): Run {
  if (node.continuation) return guardedPass(node, site);
  const { next, redo } = exitsOf(node);
  let again: Run | undefined;
  const afterJump = (frame: Frame, jump: Completion): Completion => {
    resuming.jump = undefined;
    if (jump !== redo) return jump === next ? null : jump;
    return (again ??= compilePlainly(() => guarded(node.body, node, site)))(frame);
  };
  return closure(
    (body, next, redo, afterJump) => (f: Frame) => {
      const completion = resuming.jump ?? body(f);
      return completion === null
        ? null
        : resuming.jump !== undefined || completion === redo
          ? afterJump(f, completion)
          : completion === next
            ? null
            : completion;
    },
    compileBlock(
      node.body,
      insideLoop(node, site),
      undefined,
      Around.RestoresMatch | Around.FreesTemps,
    ),
    next,
    redo,
    afterJump,
  );
}

function stretch<State>(pass: Pass<State>, tier: Tier<Pass<State>> | undefined): Pass<State> {
  return closure(
    (pass, tier, isPlain) => (f: Frame, state: State) => {
      const floor = temps.length;
      for (let left = STRETCH; left > 0; left--) {
        if (isPlain) (tier as Tier<Pass<State>>).heat--;
        const completion = pass(f, state);
        if (temps.length > floor) freeTemps(floor);
        if (completion !== null) return completion;
      }
      return PAUSED;
    },
    pass,
    tier,
    tier !== undefined,
  );
}

class Loop<State> {
  constructor(
    private readonly tier: Tier<Pass<State>>,
    private readonly exits: Exits,
    private readonly landing: Landing,
  ) {}

  run(frame: Frame, state: State): Completion {
    const { tier, exits } = this;
    const top = interpreter.frame;
    const mark = saveStack.length;
    for (;;) {
      let completion: Completion;
      try {
        completion = tier.warm(0)(frame, state);
      } catch (thrown) {
        completion = this.landing.catch(thrown, frame, top, mark);
        if (completion === exits.last) return null;
        resuming.jump = completion;
        continue;
      }
      if (completion !== PAUSED) return completion === exits.last ? null : completion;
      interpreter.pollCountdown -= 20 * STRETCH;
      poll();
    }
  }
}

/** `compilePass` gives what tests the condition and runs the body, and ends with the loop's `last`. */
export function compileLoop<State>(
  node: LoopNode,
  site: Site,
  givesValue: boolean,
  compilePass: () => Pass<State>,
): Loop<State> {
  const tier = site.tier<Pass<State>>(givesValue ? node.body : node, (self) =>
    stretch(compilePass(), self),
  );
  return new Loop(tier, exitsOf(node), new Landing(node, site.compilation.unit, node.body));
}
