// The loop statements: `while`, `for (;;)` and bare blocks. `foreach` has a file of its own.

import type { Frame } from '../runtime/interpreter.ts';
import type { BlockStatement, WhileStatement } from '../syntax/ast.ts';
import type { Context } from '../values/code.ts';
import {
  compileStatements,
  keepingLastMatch,
  labelsIn,
  leavingScope,
  type StatementCompilers,
} from './blocks.ts';
import { compileForeach } from './foreach.ts';
import { exitsOf, seeking } from './jumps.ts';
import { compileLoop, guardedPass, loopBody, orResuming } from './passes.ts';
import { andThen, type Completion, constantly, type Run, type Site } from './site.ts';
import { closure, inlined } from './specialize.ts';
import { asStatement, truthOf } from './statements.ts';
import { unlessLeft, when } from './steps.ts';

function whilePass(node: WhileStatement, outer: Site): Run {
  const site = outer.inNewScope();
  const { condition, step, form } = node;
  let test = closure(
    (orResuming, test) => (f: Frame) => orResuming() || test(f),
    inlined(orResuming),
    condition ? truthOf(condition, site) : constantly(true),
  );
  if (labelsIn(node.body).length > 0) {
    const written = test;
    test = (frame) => seeking.label !== undefined || written(frame);
  }
  const { last } = exitsOf(node);
  let body =
    form === 'block' ? loopBody(node, site) : compileStatements(node.body, site, undefined);
  if (step) body = unlessLeft(body, andThen(asStatement(site, site.void(step)), constantly(null)));
  const run =
    form === 'doWhile'
      ? unlessLeft(body, when<Completion>(test, false, constantly(last), null))
      : when<Completion>(test, true, body, last);
  // A match in the condition is still in force in the next pass, and after a statement modifier.
  site.scope.matches = false;
  return leavingScope(site, run);
}

function compileWhile(node: WhileStatement, outer: Site): Run {
  const site = outer.inNewScope();
  const start = node.initializer && asStatement(site, site.void(node.initializer));
  const loop = closure(
    (loop) => (f: Frame) => loop.run(f, undefined),
    compileLoop<undefined>(node, site, () => whilePass(node, site)),
  );
  if (node.form !== 'block') outer.scope.matches = true;
  const run = leavingScope(site, start ? andThen(start, loop) : loop);
  return node.form === 'block' ? keepingLastMatch(run) : run;
}

function compileBareBlock(node: BlockStatement, site: Site, tail: Context | undefined): Run {
  return closure(
    (run, last) => (f: Frame) => {
      const completion = run(f);
      return completion === last ? null : completion;
    },
    guardedPass(node, site, tail),
    exitsOf(node).last,
  );
}

export const loopCompilers: StatementCompilers = {
  while: compileWhile,
  foreach: compileForeach,
  block: compileBareBlock,
};
