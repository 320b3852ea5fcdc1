// Blocks: a sequence of statements, the scope around it, and the value that it may give.

import { die } from '../runtime/errors.ts';
import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { restoreTo, saveStack } from '../runtime/save-stack.ts';
import { warnUnlessDisabled } from '../runtime/warnings.ts';
import type { Block, Statement } from '../syntax/ast.ts';
import type { Context } from '../values/code.ts';
import { instantiateLexicalSub } from './closures.ts';
import { type Construct, Jump, Landing, seeking, ThrownReturn } from './jumps.ts';
import { andThen, type Closure, type Completion, inSequence, type Run, type Site } from './site.ts';
import { clearingScalar, clearingVariable } from './slots.ts';
import { closure, isSpecializing } from './specialize.ts';
import { inTurn, isCounted, plainBlock, plainScope, Step, withoutScope } from './steps.ts';

/** `tail` is the context in which the statement's value is wanted, if it is. */
export type StatementCompiler<Node> = (
  node: Node,
  site: Site,
  tail: Context | undefined,
) => Run | Step;
export type StatementCompilers = {
  [Kind in Statement['kind']]?: StatementCompiler<Extract<Statement, { kind: Kind }>>;
};

const statementCompilers: StatementCompilers = {};

export function registerStatements(table: StatementCompilers): void {
  Object.assign(statementCompilers, table);
}

/** Undoes, once `run` is over, what was compiled into the site's scope. */
export function leavingScope<T>({ scope, compilation }: Site, run: Closure<T>): Closure<T> {
  if (!isSpecializing()) return plainScope(run, scope);
  let wrapped = run;
  if (scope.usesSaveStack) {
    wrapped = closure(
      (run) => (f: Frame) => {
        const mark = saveStack.length;
        const result = run(f);
        restoreTo(mark);
        return result;
      },
      wrapped,
    );
  }
  if (scope.slots.length > 0) {
    const { entries } = compilation.unit;
    const clearings = scope.slots
      .toReversed()
      .map((slot) => (entries[slot].name[0] === '$' ? clearingScalar : clearingVariable)(slot));
    wrapped = closure(
      (run, clear) => (f: Frame) => {
        const result = run(f);
        clear(f);
        return result;
      },
      wrapped,
      inSequence(clearings),
    );
  }
  return scope.matches ? keepingLastMatch(wrapped) : wrapped;
}

function keepingLastMatch<T>(run: Closure<T>): Closure<T> {
  return closure(
    (run) => (f: Frame) => {
      const match = interpreter.lastMatch;
      const result = run(f);
      interpreter.lastMatch = match;
      return result;
    },
    run,
  );
}

function childBlocks(statement: Statement): (Block | undefined)[] {
  if (statement.kind === 'if')
    return [...statement.branches.map(({ body }) => body), statement.otherwise];
  if (statement.kind === 'defer' || !('body' in statement)) return [];
  return [statement.body, 'continuation' in statement ? statement.continuation : undefined];
}

const NO_LABELS: string[] = [];
const labelsByBlock = new WeakMap<Block, string[]>();

/** The labels in a block, at any depth. */
export function labelsIn(block: Block | undefined): string[] {
  if (!block?.statements.some((statement) => statement.kind !== 'expression' || statement.labels))
    return NO_LABELS;
  if (!labelsByBlock.has(block)) {
    labelsByBlock.set(
      block,
      block.statements.flatMap((statement) => [
        ...(statement.labels ?? []),
        ...childBlocks(statement).flatMap(labelsIn),
      ]),
    );
  }
  return labelsByBlock.get(block) as string[];
}

/** Where a `goto` comes into a block: the statement that has the label, or that holds it. */
class Entrances {
  constructor(private readonly statements: Statement[]) {}

  /** The running statement, `current`, is looked in before the others. */
  indexOf(label: string, current = -1): number {
    const direct = this.statements.findIndex(({ labels }) => labels?.includes(label));
    const holds = (statement: Statement): boolean =>
      childBlocks(statement).some((block) => labelsIn(block).includes(label));
    const isHere = current >= 0 && holds(this.statements[current]);
    const index = direct >= 0 ? direct : isHere ? current : this.statements.findIndex(holds);
    const { kind } = this.statements[index];
    const isDescending = seeking.label !== undefined;
    seeking.label = undefined;
    if (direct >= 0) return index;
    if (kind === 'foreach') die('Can\'t "goto" into the middle of a foreach loop');
    if (kind === 'given') die('Can\'t "goto" into a "given" block');
    if (!isDescending)
      warnUnlessDisabled('deprecated', 'Use of "goto" to jump into a construct is deprecated');
    seeking.label = label;
    return index;
  }
}

/** Where each stretch of the block begins that no `goto` can come into the middle of. */
function stretchesOf({ statements }: Block, { scope }: Site): number[] {
  const holdsLabels = statements.map((it) =>
    childBlocks(it).some((block) => labelsIn(block).length > 0),
  );
  // A `goto` that is thrown undoes what its own stretch has localised.
  const begins = (index: number): boolean =>
    index === 0 ||
    scope.usesSaveStack ||
    !!statements[index].labels ||
    holdsLabels[index] ||
    holdsLabels[index - 1];
  return [...statements.keys()].filter(begins);
}

function withLabels(block: Block, site: Site, steps: Step[]): Run {
  const starts = stretchesOf(block, site);
  return closure(
    (runs, block, entrances, landing) => (f: Frame) => {
      const top = interpreter.frame;
      if (seeking.label !== undefined && !labelsIn(block).includes(seeking.label)) return null;
      let next = seeking.label === undefined ? 0 : entrances.indexOf(seeking.label);
      while (next < runs.length) {
        const mark = saveStack.length;
        let completion: Completion;
        try {
          completion = runs[next++](f);
        } catch (thrown) {
          completion = landing.catch(thrown, f, top, mark);
        }
        if (completion === null) continue;
        if (!(completion instanceof Jump) || completion.target !== block) return completion;
        next = entrances.indexOf(completion.label, next - 1);
      }
      return null;
    },
    starts.map((start, index) => withoutScope(steps.slice(start, starts[index + 1]))),
    block,
    new Entrances(starts.map((start) => block.statements[start])),
    new Landing(block, site.compilation.unit, undefined),
  );
}

function compileSteps(block: Block, site: Site, tail: Context | undefined): Step[] {
  return block.statements.map((statement, index) => {
    const compile = statementCompilers[statement.kind] as StatementCompiler<Statement>;
    const { record } = statement;
    const compiled = compile(
      statement,
      site.at(record),
      index === block.statements.length - 1 ? tail : undefined,
    );
    if (!(compiled instanceof Step))
      return Object.assign(new Step(record, compiled, true), { isSelfContained: true });
    if (compiled.guard && isCounted(record)) site.compilation.usage.set(statement, compiled);
    return compiled;
  });
}

/** The statements, in the scope that the site already has. */
export function compileStatements(block: Block, outer: Site, tail: Context | undefined): Run {
  const labels = labelsIn(block);
  const site =
    labels.length > 0
      ? outer.inside({ kind: 'labels', node: block, labels, outer: outer.construct })
      : outer;
  const steps = compileSteps(block, site, tail);
  const run = labels.length > 0 ? withLabels(block, site, steps) : withoutScope(steps);
  if (!block.lexicalSubs?.length) return run;
  const subs = block.lexicalSubs;
  for (const { slot } of subs)
    if (site.compilation.unit.entries[slot].role === 'my') site.scope.slots.push(slot);
  return andThen(
    (frame) => subs.forEach(({ slot, unit }) => instantiateLexicalSub(frame, slot, unit)),
    run,
  );
}

/** What the code around a block does for it. */
export const enum Around {
  Nothing = 0,
  /** It puts the last match back, as a loop does when it is over. */
  RestoresMatch = 1,
  /** It frees the temporaries as soon as the block ends. */
  FreesTemps = 2,
}

export function compileBlock(
  block: Block,
  outer: Site,
  tail: Context | undefined,
  around = Around.Nothing,
): Run {
  const site = outer.inNewScope();
  const isOrdinary = labelsIn(block).length === 0 && !block.lexicalSubs?.length;
  const compiled = isOrdinary
    ? compileSteps(block, site, tail)
    : compileStatements(block, site, tail);
  if (around & Around.RestoresMatch) site.scope.matches = false;
  if (!Array.isArray(compiled)) return leavingScope(site, compiled);
  const steps = compiled.filter((step) => !step.isIdle);
  const plain = plainBlock(steps, site.scope);
  if (!plain) {
    const isBare = site.scope.slots.length === 0 && !site.scope.usesSaveStack;
    return leavingScope(site, inTurn(steps, isBare && (around & Around.FreesTemps) !== 0));
  }
  site.compilation.usage.set(block, steps[0]);
  return plain;
}

/** A block that gives a value and that `return` leaves: the body of a sub, an eval or a sort. */
export function compileReturningBlock(
  block: Block,
  outer: Site,
  kind: Construct['kind'],
  context: Context,
): Run {
  const site = outer.inside({ kind, node: block, context, outer: outer.construct });
  const run = compileBlock(block, site, context);
  if (!site.compilation.thrownReturns.has(block)) return run;
  return closure(
    (run, landing) => (f: Frame) => {
      const top = interpreter.frame;
      const mark = saveStack.length;
      const match = interpreter.lastMatch;
      try {
        return run(f);
      } catch (thrown) {
        if (!(thrown instanceof ThrownReturn)) throw thrown;
        landing.recover(f, top, mark);
        interpreter.lastMatch = match;
        return thrown.result;
      }
    },
    run,
    new Landing(block, site.compilation.unit, block),
  );
}
