// The loop statements: `while`, `for (;;)` and bare blocks. `foreach` has a file of its own.

import { type Frame, interpreter } from '../runtime/interpreter.ts';
import type { BlockStatement, Expression, WhileStatement } from '../syntax/ast.ts';
import { Context } from '../values/code.ts';
import { retain } from '../values/counting.ts';
import {
  compileStatements,
  keepingLastMatch,
  labelsIn,
  leavingScope,
  type StatementCompilers,
} from './blocks.ts';
import { isTrue } from './fast-paths.ts';
import { compileForeach } from './foreach.ts';
import { exitsOf, seeking } from './jumps.ts';
import { compileLoop, guardedPass, loopBody, orResuming } from './passes.ts';
import { andThen, type Completion, constantly, type Run, type Site } from './site.ts';
import { closure, inlined } from './specialize.ts';
import { asStatement, truthOf } from './statements.ts';
import { unlessLeft, when } from './steps.ts';

function plainPass(node: WhileStatement, site: Site, compileBody: () => Run): Run {
  let test = closure(
    (orResuming, test) => (f: Frame) => orResuming() || test(f),
    inlined(orResuming),
    node.condition ? truthOf(node.condition, site) : constantly(true),
  );
  if (labelsIn(node.body).length > 0) {
    const written = test;
    test = (frame) => seeking.label !== undefined || written(frame);
  }
  const { last } = exitsOf(node);
  return node.form === 'doWhile'
    ? unlessLeft(compileBody(), when<Completion>(test, false, constantly(last), null))
    : when<Completion>(test, true, compileBody(), last);
}

/** Where a loop's value is wanted, it is the value of the condition that ended it. */
function valuedPass(condition: Expression, site: Site, compileBody: () => Run): Run {
  const isUntil = condition.kind === 'unary' && condition.operator === '!';
  return closure(
    (record, read, isUntil, body) => (f: Frame) => {
      interpreter.statement = record;
      const value = orResuming() ? !isUntil : read(f);
      return isTrue(value) !== isUntil ? body(f) : retain(value);
    },
    site.record,
    site.scalar(isUntil ? condition.operand : condition),
    isUntil,
    compileBody(),
  );
}

function whilePass(node: WhileStatement, outer: Site, tail: Context | undefined): Run {
  const site = outer.inNewScope();
  const { condition, step, form } = node;
  const compileBody = (): Run => {
    const body =
      form === 'block' ? loopBody(node, site) : compileStatements(node.body, site, undefined);
    return step
      ? unlessLeft(body, andThen(asStatement(site, site.void(step)), constantly(null)))
      : body;
  };
  const isValued =
    tail !== undefined &&
    tail !== Context.Void &&
    form !== 'doWhile' &&
    labelsIn(node.body).length === 0;
  const run =
    condition && isValued
      ? valuedPass(condition, site, compileBody)
      : plainPass(node, site, compileBody);
  // A match in the condition is still in force in the next pass, and after a statement modifier.
  site.scope.matches = false;
  return leavingScope(site, run);
}

function compileWhile(node: WhileStatement, outer: Site, tail: Context | undefined): Run {
  const site = outer.inNewScope();
  const start = node.initializer && asStatement(site, site.void(node.initializer));
  const loop = closure(
    (loop) => (f: Frame) => loop.run(f, undefined),
    compileLoop<undefined>(node, site, () => whilePass(node, site, tail)),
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
