// The code in (?{ }). It is parsed as an anonymous sub, but acts as part of the code around it: it
// shares `@_`, and what it localises lasts until the match backtracks or ends.

import { type Frame, FrameKind, interpreter } from '../runtime/interpreter.ts';
import type { PatternBlockRun } from '../runtime/pattern-operators.ts';
import type { Block } from '../syntax/ast.ts';
import type { Unit } from '../syntax/unit.ts';
import { type Code, Context } from '../values/code.ts';
import type { Value } from '../values/value.ts';
import { compileReturningBlock, compileStatements, leavingScope } from './blocks.ts';
import { Compilation, type Run, ScopeEffects, Site } from './site.ts';
import { Tier } from './tier.ts';
import type { PerlSub } from './subroutine.ts';

function compileBody(unit: Unit): Run {
  const block = unit.body as Block;
  const compilation = new Compilation(unit);
  const top = new Site(compilation, interpreter.statement, new ScopeEffects(), undefined);
  const site = top.inside({ kind: 'sub', node: block, context: Context.Scalar, outer: undefined });
  const run = compileStatements(block, site, Context.Scalar);
  if (compilation.thrownReturns.has(block)) {
    return compileReturningBlock(block, top.inNewScope(), 'sub', Context.Scalar);
  }
  site.scope.usesSaveStack = false;
  return leavingScope(site, run);
}

function hiddenFromCaller(run: Run): Run {
  return (frame: Frame) => run(Object.assign(frame, { kind: FrameKind.Barrier }));
}

/** As in perl, `caller` shows a frame only for a block that belongs to a qr//. */
export function patternBlockRun(code: Code, isQuoted: boolean): PatternBlockRun {
  const sub = code.body as PerlSub;
  sub.definition.bodies[Context.Scalar] ??= new Tier(() =>
    isQuoted ? compileBody(sub.unit) : hiddenFromCaller(compileBody(sub.unit)),
  );
  return { code, run: () => sub.call(code, undefined, Context.Scalar) as Value };
}
