// Statements other than loops.

import {
  asPerlError,
  catchAt,
  die,
  enterFrame,
  leaveFrame,
  setEvalError,
} from '../runtime/errors.ts';
import { Frame, FrameKind, interpreter } from '../runtime/interpreter.ts';
import { aliasLocally, localizeScalar } from '../runtime/local.ts';
import { onScopeExit, saveStack } from '../runtime/save-stack.ts';
import { errorGlob, underscore } from '../runtime/symbols.ts';
import type {
  Block,
  Expression,
  ExpressionStatement,
  GivenStatement,
  IfStatement,
  SignatureStatement,
  TryStatement,
  WhenStatement,
} from '../syntax/ast.ts';
import { Context } from '../values/code.ts';
import { release, retain } from '../values/counting.ts';
import type { Value } from '../values/value.ts';
import { argumentValues, countArguments } from './arguments.ts';
import { Around, compileBlock, labelsIn, leavingScope, type StatementCompilers } from './blocks.ts';
import { constantTruth } from './constants.ts';
import { compileEffect, compileJump, compileTail, valueOrExit } from './control.ts';
import { isTrue } from './fast-paths.ts';
import { type Guard, guardOf, loneGuardOf } from './guards.ts';
import { clearBlock, exitsOf, Landing, nearJump, seeking } from './jumps.ts';
import { skipsRight } from './logic.ts';
import { isValued } from './results.ts';
import {
  Access,
  andThen,
  type Closure,
  type Completion,
  constantly,
  inSequence,
  type Run,
  type Site,
  through,
} from './site.ts';
import { argumentAt } from './slots.ts';
import { closure, compilePlainly, inlined, isSpecializing } from './specialize.ts';
import { atRecord, choose, Step, underRecord, watched } from './steps.ts';
import { containerOf } from './variables.ts';

type Branch = IfStatement['branches'][number];

export function asStatement<T>(site: Site, run: Closure<T>): Closure<T> {
  return underRecord(site.record, run);
}

/** An expression as a statement whose value is not wanted. */
function effectStep(statement: ExpressionStatement, site: Site): Step {
  const node = statement.expression;
  const isGuarded = node.kind === 'logical' && node.operator !== '//';
  if (isGuarded && skipsRight(node)) return Step.idle(site.record);
  const guard = isGuarded ? loneGuardOf(node.left, node.operator === '&&', site) : undefined;
  const action = isGuarded ? node.right : node;
  const completes =
    COMPLETING_KINDS.has(action.kind) ||
    valueOrExit(action) !== undefined ||
    (action.kind === 'builtin' && /^(?:break|continue)$/.test(action.name));
  const compile = (): Closure<unknown> =>
    completes ? compileEffect(action, site) : site.void(action);
  // Even if it is left out, the scope must learn what it declares, localises or matches.
  if (isGuarded && site.isSeldom(statement)) compilePlainly(compile);
  const run = isGuarded ? site.branch(statement, compile) : compile();
  return new Step(site.record, run, completes, guard);
}

const COMPLETING_KINDS = new Set([
  'return',
  'goto',
  'loopControl',
  'logical',
  'conditional',
  'doBlock',
  'list',
]);

function branchStep(
  block: Block,
  guard: Guard | undefined,
  site: Site,
  tail: Context | undefined,
): Step {
  const { compilation, record } = site;
  const compile = (): Run => compileBlock(block, site, tail, Around.FreesTemps);
  if (isSpecializing() || !compilation.defersBranches)
    return new Step(record, site.branch(block, compile), true, guard);
  compilation.usage.set(block, NEVER_RUN);
  return Step.deferred(record, () => (compilation.usage.delete(block), compile()), guard);
}

const NEVER_RUN = { entries: 0, runs: 0 };

/** With no branch to take, the value of an `if` is that of its last condition. */
function valuedBranch({ condition, negated, body }: Branch, site: Site, tail: Context): Run {
  return closure(
    (read, isTrue, negated, run) => (f: Frame) => {
      const value = read(f);
      return isTrue(value) !== negated ? run(f) : retain(value);
    },
    site.scalar(condition),
    inlined(isTrue),
    negated,
    branchStep(body, undefined, site, tail).run as Run,
  );
}

/** The branches from `index` on. */
function ifStep(node: IfStatement, site: Site, tail: Context | undefined, index: number): Step {
  const { branches, otherwise } = node;
  const branch = branches[index];
  const isLast = index === branches.length - 1;
  if (isLast && !otherwise && isValued(tail))
    return new Step(site.record, valuedBranch(branch, site, tail), true);
  if (isLast && !otherwise && constantTruth(branch.condition) === branch.negated)
    return Step.idle(site.record);
  const compileGuard = branches.length === 1 && !otherwise ? loneGuardOf : guardOf;
  const guard = compileGuard(branch.condition, !branch.negated, site);
  const step = branchStep(branch.body, guard, site, tail);
  step.otherwise = isLast
    ? otherwise && branchStep(otherwise, undefined, site, tail)
    : ifStep(node, site.at(branches[index + 1].record), tail, index + 1);
  return step;
}

/** A condition under its statement's record. Its temporaries last while the block runs. */
export function truthOf(condition: Expression, site: Site): Closure<boolean> {
  const test = watched<Value>(site.record, site.condition(condition));
  return atRecord(site.record, through(inlined(isTrue), test));
}

function hasLabels({ branches, otherwise }: IfStatement): boolean {
  return labelsIn(otherwise).length > 0 || branches.some(({ body }) => labelsIn(body).length > 0);
}

/** An `if` with labels in it, into which a `goto` may make its way. */
function enterableIf(node: IfStatement, site: Site, tail: Context | undefined, index: number): Run {
  const blockOf = (block: Block): Run => site.branch(block, () => compileBlock(block, site, tail));
  if (index === node.branches.length)
    return node.otherwise ? blockOf(node.otherwise) : constantly(null);
  const { condition, negated, body, record } = node.branches[index];
  const labels = labelsIn(body);
  const isTaken = closure(
    (isTrue, test, negated, labels) => (f: Frame) =>
      seeking.label === undefined ? isTrue(test(f)) !== negated : labels.includes(seeking.label),
    inlined(isTrue),
    index > 0 ? truthOf(condition, site.at(record)) : site.condition(condition),
    negated,
    labels,
  );
  return choose(isTaken, blockOf(body), enterableIf(node, site, tail, index + 1));
}

/** Arranges for a block to run when the site's scope is left. */
function deferred(block: Block, site: Site, kind: 'defer' | 'finally'): Run {
  const run = compileBlock(
    block,
    site.inside({ kind, node: block, outer: site.construct }),
    undefined,
  );
  site.scope.usesSaveStack = true;
  return (frame) => {
    onScopeExit(() => void run(frame));
    return null;
  };
}

function catching({ body, handler }: TryStatement, outer: Site, tail: Context | undefined): Run {
  const run = compileBlock(body, outer, tail);
  if (!handler) return run;
  const site = outer.inNewScope();
  const store = site.store({ ...handler.variable, declare: 'my' });
  const recover = leavingScope(site, compileBlock(handler.body, site, tail));
  outer.scope.usesSaveStack = true;
  return (frame) => {
    const barrier = new Frame(FrameKind.Try, frame.pad, interpreter.statement);
    localizeScalar(errorGlob);
    setEvalError('');
    enterFrame(barrier, Context.Void, true);
    try {
      const completion = run(frame);
      leaveFrame(barrier);
      return completion;
    } catch (thrown) {
      const { value } = catchAt(barrier, asPerlError(thrown));
      clearBlock(frame, site.compilation.unit, body);
      store(frame, value);
      release(value);
      return recover(frame);
    }
  };
}

function compileTry(node: TryStatement, outer: Site, tail: Context | undefined): Run {
  const site = outer.at(node.record).inNewScope();
  const finalize = node.finalizer ? deferred(node.finalizer, site, 'finally') : constantly(null);
  return leavingScope(site, andThen(asStatement(site, finalize), catching(node, site, tail)));
}

/** A block that `break` or `continue` leaves. Gives its own `last` if that is how it ended. */
function breakable(
  node: GivenStatement | WhenStatement,
  site: Site,
  tail: Context | undefined,
): Run {
  const run = compileBlock(
    node.body,
    site.inside({ kind: node.kind, node, tail, outer: site.construct }),
    tail,
  );
  const landing = new Landing(node, site.compilation.unit, node.body);
  return (frame): Completion => {
    const top = interpreter.frame;
    const mark = saveStack.length;
    try {
      return run(frame);
    } catch (thrown) {
      return landing.catch(thrown, frame, top, mark);
    }
  };
}

function compileGiven(node: GivenStatement, outer: Site, tail: Context | undefined): Run {
  const site = outer.inNewScope();
  site.scope.usesSaveStack = true;
  const topic = site.scalarVariable(node.topic, Access.Argument);
  const enter = asStatement(site, (frame) => aliasLocally(underscore, retain(topic(frame))));
  const run = breakable(node, site, tail);
  const { last } = exitsOf(node);
  return leavingScope(site, (frame) => {
    enter(frame);
    const completion = run(frame);
    return completion === last ? null : completion;
  });
}

function compileWhen(node: WhenStatement, site: Site, tail: Context | undefined): Run {
  const test = node.condition ? truthOf(node.condition, site) : constantly(true);
  const run = breakable(node, site, tail ?? tailOfGiven(site));
  const leave = compileJump('break', undefined, site, true);
  const isInside = nearJump(site.construct, 'break') !== undefined;
  const { last } = exitsOf(node);
  return (frame) => {
    if (!test(frame)) return null;
    const completion = run(frame);
    if (completion !== null) return completion === last ? null : completion;
    if (isInside || interpreter.frame.parent) return leave(frame);
    die(`Can't "${node.condition ? 'when' : 'default'}" outside a topicalizer`);
  };
}

function tailOfGiven({ construct }: Site): Context | undefined {
  const near = construct?.kind === 'labels' ? construct.outer : construct;
  return near?.kind === 'given' ? near.tail : undefined;
}

function checkArgumentCount({ parameters, slurpy }: SignatureStatement): Closure<unknown> {
  const least = parameters.filter(({ optional }) => !optional).length;
  const most = slurpy ? Infinity : parameters.length;
  const needsPairs = slurpy?.sigil === '%';
  const complain = (frame: Frame, count: number): void => {
    const name = `subroutine '${frame.code?.fullName}'`;
    const [fault, bound, limit] = count < least ? ['few', 'least', least] : ['many', 'most', most];
    const expected = `${least === most ? '' : `at ${bound} `}${limit}`;
    const isOdd = count > parameters.length && (count - parameters.length) % 2 === 1;
    if (count >= least && count <= most && !isOdd) return;
    interpreter.statement = frame.caller;
    if (count >= least && count <= most) die(`Odd name/value argument for ${name}`);
    die(`Too ${fault} arguments for ${name} (got ${count}; expected ${expected})`);
  };
  return closure(
    (least, most, complain) => (f: Frame) => {
      const count = countArguments(f);
      return (count < least || count > most) && complain(f, count);
    },
    least,
    needsPairs ? parameters.length : Math.min(most, 2 ** 30),
    complain,
  );
}

function compileSignature(node: SignatureStatement, site: Site): Run {
  const steps = node.parameters.map(({ variable, fallback }, index): Closure<unknown> => {
    const given = argumentAt(index);
    const isGiven = closure((index) => (f: Frame) => index < countArguments(f), index);
    const read = fallback ? choose(isGiven, given, site.scalar(fallback)) : given;
    if (!variable) return read;
    return closure(
      (read, store) => (f: Frame) => store(f, read(f)),
      read,
      site.store({ ...variable, declare: 'my' }),
    );
  });
  const rest = node.slurpy?.variable;
  if (rest) {
    const assign = closure(
      (container, first) => (f: Frame) => container(f).assign(argumentValues(f, first)),
      containerOf({ ...rest, declare: 'my' }, site),
      node.parameters.length,
    );
    steps.push(assign);
  }
  return asStatement(
    site,
    andThen(inSequence([checkArgumentCount(node), ...steps]), constantly(null)),
  );
}

export const statementCompilers: StatementCompilers = {
  expression: (node, site, tail) =>
    isValued(tail)
      ? new Step(site.record, compileTail(node.expression, site, tail), true)
      : effectStep(node, site),
  if: (node, site, tail) =>
    hasLabels(node)
      ? new Step(site.record, enterableIf(node, site, tail, 0), true)
      : ifStep(node, site, tail, 0),
  try: compileTry,
  defer: (node, site) => deferred(node.body, site, 'defer'),
  given: compileGiven,
  when: (node, site, tail) => new Step(site.record, compileWhen(node, site, tail), true),
  signature: compileSignature,
};
