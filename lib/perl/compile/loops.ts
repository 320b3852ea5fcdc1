// The loop statements: `while`, `for (;;)` and bare blocks. `foreach` has a file of its own.

import { type Frame, interpreter } from '../runtime/interpreter.ts';
import type { BlockStatement, Expression, WhileStatement } from '../syntax/ast.ts';
import type { Context } from '../values/code.ts';
import { retain } from '../values/counting.ts';
import { compileStatements, labelsIn, leavingScope, type StatementCompilers } from './blocks.ts';
import { isTrue } from './fast-paths.ts';
import { compileForeach } from './foreach.ts';
import { Guard, guardOf } from './guards.ts';
import { exitsOf, seeking } from './jumps.ts';
import { compileLoop, guardedPass, loopBody, orResuming } from './passes.ts';
import { isValued } from './results.ts';
import { andThen, type Completion, constantly, type Run, type Site } from './site.ts';
import { closure, inlined } from './specialize.ts';
import { asStatement, truthOf } from './statements.ts';
import { isCounted, plainBlock, Step, unlessLeft, when, withoutScope } from './steps.ts';

function testedPass(node: WhileStatement, site: Site, compileBody: () => Run): Run {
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

/** `testedPass` as a step of a plain block, which makes half as many calls. */
function guardedStep(
  node: WhileStatement,
  condition: Expression,
  site: Site,
  compileBody: () => Run,
): Step {
  const guard = new Guard(orResuming, true, guardOf(condition, true, site), false);
  const step = new Step(site.record, compileBody(), true, guard);
  step.otherwise = new Step(site.record, constantly(exitsOf(node).last), true);
  return step;
}

/** Where a loop's value is wanted, it is the value of the condition that ended it. */
function valuedPass(condition: Expression, site: Site, compileBody: () => Run): Run {
  const isUntil = condition.kind === 'unary' && condition.operator === '!';
  return closure(
    (record, read, isUntil, body) => (f: Frame) => {
      interpreter.place = record;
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
  const site = outer.inNewScope().inside({ kind: 'pass', node, outer: outer.construct });
  const { condition, step, form } = node;
  const compileBody = (): Run => {
    const body =
      form === 'block' ? loopBody(node, site) : compileStatements(node.body, site, undefined);
    return step
      ? unlessLeft(body, withoutScope([new Step(site.record, site.void(step), false)], true))
      : body;
  };
  const isUsual = condition && form !== 'doWhile' && labelsIn(node.body).length === 0;
  let pass: Run | Step;
  if (isUsual && isValued(tail)) pass = valuedPass(condition, site, compileBody);
  else if (isUsual && isCounted(site.record))
    pass = guardedStep(node, condition, site, compileBody);
  else pass = testedPass(node, site, compileBody);
  // A match in the condition is still in force in the next pass, and after a statement modifier.
  site.scope.matches = false;
  return pass instanceof Step ? (plainBlock([pass], site.scope) as Run) : leavingScope(site, pass);
}

function compileWhile(node: WhileStatement, outer: Site, tail: Context | undefined): Run {
  const site = outer.inNewScope();
  const start = node.initializer && asStatement(site, site.void(node.initializer));
  const loop = closure(
    (loop) => (f: Frame) => loop.run(f, undefined),
    compileLoop<undefined>(node, site, isValued(tail), () => whilePass(node, site, tail)),
  );
  if (node.form !== 'block') outer.scope.matches = true;
  site.scope.matches ||= node.form === 'block';
  return leavingScope(site, start ? andThen(start, loop) : loop);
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
