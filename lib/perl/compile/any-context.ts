// The result of a sub whose body serves more than one context, and asks its frame which.

import type { Frame } from '../runtime/interpreter.ts';
import { Context } from '../values/code.ts';
import type { Run, Site } from './site.ts';
import { closure } from './specialize.ts';
import { Tier } from './tier.ts';

type Compile = (context: Context) => Run;

/** For the contexts that the sub has not been called in yet. */
function compilingLater(compile: Compile): Run {
  const tiers: (Tier<Run> | undefined)[] = [];
  return (frame) => {
    const { context } = frame;
    return (tiers[context] ??= new Tier(() => compile(context))).warm(1)(frame);
  };
}

const ONE_VALUE = (1 << Context.Scalar) | (1 << Context.List);

/** An expression that is no list is the same in scalar and in list context. */
export function inAnyContext(site: Site, isList: boolean, compile: Compile): Run {
  let run = compilingLater(compile);
  let covered = 0;
  for (const context of site.compilation.contexts) {
    const mask = isList || context === Context.Void ? 1 << context : ONE_VALUE;
    if (covered & mask) continue;
    covered |= mask;
    run = closure(
      (mask, own, other) => (f: Frame) => (((mask >> f.context) & 1) === 1 ? own(f) : other(f)),
      mask,
      compile(context),
      run,
    );
  }
  return run;
}
