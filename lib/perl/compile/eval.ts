// `eval`, of a block and of a string.

import { pollForSource } from '../runtime/runaway.ts';
import type { StatementRecord } from '../runtime/statement.ts';
import { taint } from '../values/taint.ts';
import { listOf } from '../runtime/calls.ts';
import {
  catchAt,
  PerlError,
  die,
  enterFrame,
  leaveFrame,
  setEvalError,
} from '../runtime/errors.ts';
import { checkTaint } from '../runtime/errors.ts';
import { Frame, FrameKind, interpreter } from '../runtime/interpreter.ts';
import type { Pad } from '../runtime/pad.ts';
import type { Block, EvalBlock, EvalString } from '../syntax/ast.ts';
import { type Scope, Unit } from '../syntax/unit.ts';
import { Context, type Result } from '../values/code.ts';
import { toStringValue } from '../values/convert.ts';
import { freeTemps, release, temps } from '../values/counting.ts';
import { hasWide } from '../values/text.ts';
import { textOf, type Value } from '../values/value.ts';
import { compileReturningBlock } from './blocks.ts';
import { clearBlock } from './jumps.ts';
import { Op } from './op.ts';
import { settle } from './results.ts';
import { type Closure, type NodeCompiler, type NodeCompilers, type Site, through } from './site.ts';
import { closure } from './specialize.ts';
import { type PadChain, UnitFrame } from './frames.ts';
import { parseSource, SourceFrame } from './units.ts';

/** Ends an eval that has died: `$@` is set last, after all that unwinding may have done to it. */
export function failEval(frame: Frame, thrown: unknown, floor: number, tidy?: () => void): Result {
  // Destructors that run on the way see the error too.
  if (thrown instanceof PerlError) setEvalError(thrown.value);
  const { value } = catchAt(frame, thrown);
  tidy?.();
  freeTemps(floor);
  setEvalError(value);
  release(value);
  return frame.context === Context.List ? [] : undefined;
}

function failBlock(frame: Frame, thrown: unknown, floor: number, unit: Unit, block: Block): Result {
  return failEval(frame, thrown, floor, () => clearBlock(frame, unit, block));
}

function evalBlock({ block }: EvalBlock, site: Site, context: Context): Closure<Result> {
  return closure(
    (run, context, unit, block) => (f: Frame) => {
      const floor = temps.length;
      const match = interpreter.lastMatch;
      const frame = enterFrame(
        new Frame(FrameKind.EvalBlock, f.pad, interpreter.statement),
        context,
        true,
      );
      try {
        setEvalError('');
        const result = settle(run(f), context);
        leaveFrame(frame);
        setEvalError('');
        return result;
      } catch (thrown) {
        interpreter.lastMatch = match;
        return failBlock(frame, thrown, floor, unit, block);
      }
    },
    compileReturningBlock(block, site, 'eval', context),
    context,
    site.compilation.unit,
    block,
  );
}

let evalCount = 0;

export function newSourceFrame(kind: FrameKind): SourceFrame {
  pollForSource();
  return new SourceFrame(kind, new Unit('eval', undefined), [], undefined);
}

/** A closure's pad is known only through the chain; any other unit has its first pad at least. */
function padOf(chain: PadChain | undefined, unit: Unit): Pad | undefined {
  for (let link = chain; link; link = link.outer) if (link.unit === unit) return link.pad;
  return unit.kind === 'closure' ? undefined : unit.pad;
}

function statementOf(unit: Unit): StatementRecord | undefined {
  for (let frame = interpreter.frame; frame.parent; frame = frame.parent) {
    if (frame.parent instanceof UnitFrame && frame.parent.unit === unit) return frame.caller;
  }
  return undefined;
}

export interface EvalOptions {
  bytes?: boolean;
  /** Lets an error pass, and leaves `$@` alone. */
  rethrows?: boolean;
  hintPairs?: Value[];
}

/** `outer` is the frame that it is written in, and `scope` the lexicals in sight there. */
export function evalString(
  value: Value,
  outer: Frame | undefined,
  scope: Scope | undefined,
  context: Context,
  { bytes = false, rethrows = false, hintPairs }: EvalOptions = {},
): Result {
  taint.seen = false;
  const string = toStringValue(value);
  checkTaint('eval');
  const source = textOf(string);
  if (bytes && hasWide(source)) die('Wide character in evalbytes');
  const { statement, lastMatch } = interpreter;
  const { stash, hints, hintHash, warnings } = statement;
  const chain = outer as UnitFrame | undefined;
  const floor = temps.length;
  const frame = newSourceFrame(FrameKind.EvalString);
  frame.source = string;
  enterFrame(frame, context, !rethrows);
  try {
    if (!rethrows) setEvalError('');
    const unit = parseSource(
      {
        source,
        utf8: !bytes && typeof string !== 'string',
        file: `(eval ${++evalCount})`,
        kind: 'eval',
        site: scope && { scope, padOf: (wanted) => padOf(chain, wanted), statementOf },
        evalBytes: bytes,
        onData: undefined,
      },
      { stash, hints, hintHash, warnings, hintPairs },
    );
    const result = frame.run(unit, chain);
    leaveFrame(frame);
    if (!rethrows) setEvalError('');
    return result;
  } catch (thrown) {
    if (rethrows) throw thrown;
    interpreter.lastMatch = lastMatch;
    return failEval(frame, thrown, floor);
  }
}

/** In a sub of package DB, an eval sees the lexicals of the first caller outside that package. */
function debuggedPlace(own: Frame): { frame: UnitFrame; scope: Scope } | undefined {
  if (own.kind !== FrameKind.Sub) return undefined;
  let record = own.caller;
  for (let frame = own.parent; frame; frame = frame.parent) {
    if (!(frame instanceof UnitFrame)) continue;
    if (frame.kind !== FrameKind.Sub || record.stash.name !== 'DB')
      return { frame, scope: frame.unit.scopeAt(record) };
    record = frame.caller;
  }
  return undefined;
}

function evalText(node: EvalString, site: Site, context: Context): Closure<Result> {
  const read = site.scalar(node.source);
  const op = new Op('eval "string"', [node.source]);
  const isInDebugger = site.record.stash.name === 'DB';
  return (frame) => {
    const source = read(frame);
    interpreter.op = op;
    const place = isInDebugger ? debuggedPlace(frame) : undefined;
    return evalString(source, place?.frame ?? frame, place?.scope ?? node.scope, context, node);
  };
}

export function inEachContext<Node>(
  compile: (node: Node, site: Site, context: Context) => Closure<Result>,
): NodeCompiler<Node> {
  return {
    void: (node, site) => compile(node, site, Context.Void),
    scalar: (node, site) => compile(node, site, Context.Scalar) as Closure<Value>,
    list: (node, site) => through(listOf, compile(node, site, Context.List)),
  };
}

export const evalCompilers: NodeCompilers = {
  evalBlock: inEachContext(evalBlock),
  evalString: inEachContext(evalText),
};
