// Expressions that decide how their statement ends: `return`, the jumps, `do` blocks, and the
// logical operators that lead to them. At the top of a statement they give a completion.

import { contextValue } from '../runtime/caller.ts';
import { listOf, resolveStub } from '../runtime/calls.ts';
import { die } from '../runtime/errors.ts';
import { type Frame, FrameKind, interpreter } from '../runtime/interpreter.ts';
import { underscore } from '../runtime/symbols.ts';
import type {
  Assignment,
  Block,
  BuiltinCall,
  DoBlock,
  Expression,
  Goto,
  Logical,
  LoopControl,
  Return,
} from '../syntax/ast.ts';
import { Code, Context, type Result } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import { retain, retainAll } from '../values/counting.ts';
import { taint } from '../values/taint.ts';
import type { Value } from '../values/value.ts';
import { inAnyContext } from './any-context.ts';
import { compileBlock } from './blocks.ts';
import { ownedResult } from './calls.ts';
import { retainValue } from './fast-paths.ts';
import {
  type Construct,
  type Jump,
  nearJump,
  TailCall,
  throwJump,
  ThrownReturn,
  type Verb,
} from './jumps.ts';
import { guarded, settles, shortCircuit } from './logic.ts';
import { lvalueResult } from './lvalue-subs.ts';
import { isCode } from './references.ts';
import { isListContext, settle } from './results.ts';
import {
  Access,
  andThen,
  type BuiltinCompilers,
  type Closure,
  constantly,
  inSequence,
  type NodeCompiler,
  type NodeCompilers,
  type Run,
  type Site,
  through,
} from './site.ts';
import { closure } from './specialize.ts';
import { choose } from './steps.ts';

/** What `return` leaves from here, and whether a completion can get that far. */
function returnTarget(site: Site): { target: Construct | undefined; isNear: boolean } {
  let isNear = true;
  let target = site.construct;
  for (; target && target.context === undefined; target = target.outer) {
    if (target.kind === 'expression') isNear = false;
    if (target.kind === 'defer' || target.kind === 'finally') break;
  }
  return { target, isNear };
}

/** The context of what `return` leaves. A loop or a `map` serves all of its sub's contexts. */
function returnContext({ construct, compilation }: Site): Context | undefined {
  let isShared = false;
  for (; construct && construct.context === undefined; construct = construct.outer)
    isShared ||= construct.kind !== 'labels';
  const isOpen = isShared && construct?.kind === 'sub' && compilation.contexts.length > 0;
  return isOpen ? Context.Any : construct?.context;
}

/** The expression's value as the result of a sub or block. */
function result(node: Expression, site: Site, context: Context): Run {
  if (context === Context.Void) return andThen(site.void(node), constantly(undefined));
  const isList = isListContext(context) && site.isList(node);
  if (context > Context.List) return lvalueResult(node, site, context);
  if (!isList) return site.owned(node) ?? through(retainValue(), site.kept(node));
  const isCall = node.kind === 'call' || node.kind === 'methodCall';
  return isCall ? ownedResult(node, site, context) : through(retainAll, site.list(node));
}

/** The expression as a statement whose value, in `context`, ends the sub or block. */
export function compileTail(node: Expression, site: Site, context: Context): Run {
  const transfer = compileTransfer(node, site);
  if (transfer) return transfer;
  if (node.kind === 'list' && node.items.length === 1)
    return compileTail(node.items[0], site, context);
  if (node.kind === 'conditional') {
    const test = site.condition(node.condition);
    return choose(
      test,
      compileTail(node.then, site, context),
      compileTail(node.otherwise, site, context),
    );
  }
  if (context === Context.Any)
    return inAnyContext(site, site.isList(node), (known) => compileTail(node, site, known));
  if (node.kind === 'logical' && context !== Context.Void && context <= Context.List) {
    const left = site.scalar(node.left);
    return shortCircuit(
      node,
      left,
      (value) => retain(value),
      compileTail(node.right, site, context),
    );
  }
  if (node.kind === 'logical' && context === Context.Void)
    return guarded(node, site, () => compileTail(node.right, site, context), undefined);
  if (node.kind !== 'doBlock') return result(node, site, context);
  return closure(
    (run, isList) => (f: Frame) => {
      const completion = run(f);
      return completion !== null ? completion : isList ? [] : undefined;
    },
    compileBlock(node.block, site, context),
    isListContext(context),
  );
}

/** The expression as a statement whose value is not wanted. */
export function compileEffect(node: Expression, site: Site): Run {
  const transfer = compileTransfer(node, site);
  if (transfer) return transfer;
  switch (node.kind) {
    case 'logical':
      return guarded(node, site, () => compileEffect(node.right, site), null);
    case 'conditional':
      return choose(
        site.condition(node.condition),
        compileEffect(node.then, site),
        compileEffect(node.otherwise, site),
      );
    case 'doBlock':
      return compileBlock(node.block, site, undefined);
    case 'assignment':
      return assignOrLeave(node, site) ?? completing(site.void(node));
    case 'list': {
      const last = node.items.at(-1);
      const others = inSequence(node.items.slice(0, -1).map((item) => site.void(item)));
      return last ? andThen(others, compileEffect(last, site)) : constantly(null);
    }
    default:
      return completing(site.void(node));
  }
}

function completing(run: Closure<unknown>): Run {
  return closure((run) => (f: Frame) => (run(f), null), run);
}

/** The value of an assignment such as `my $x = shift || return`, if the node is one. */
export function valueOrExit(node: Expression): Logical | undefined {
  if (node.kind !== 'assignment' || node.value.kind !== 'logical') return undefined;
  const { target, value } = node;
  const leaves = value.right.kind === 'return' || value.right.kind === 'loopControl';
  return leaves && target.kind === 'lexical' && target.sigil === '$' ? value : undefined;
}

/** Such an assignment, which would otherwise leave by a throw. */
function assignOrLeave(node: Assignment, site: Site): Run | undefined {
  const choice = taint.mode === 0 ? valueOrExit(node) : undefined;
  if (!choice) return undefined;
  return closure(
    (read, settles, leave, store) => (f: Frame) => {
      const value = read(f);
      return settles(value) ? (store(f, value), null) : leave(f);
    },
    site.scalar(choice.left),
    settles(choice.operator),
    compileEffect(choice.right, site),
    site.store(node.target),
  );
}

/** A jump or `return` as a completion, if the node is one. */
function compileTransfer(node: Expression, site: Site): Run | undefined {
  if (node.kind === 'return') return leaving(site, true, returnedValue(node, site));
  if (node.kind === 'goto') return compileGoto(node, site, true);
  if (node.kind === 'loopControl') return compileJump(node.verb, node.label, site, true);
  const isSwitchJump =
    node.kind === 'builtin' && (node.name === 'break' || node.name === 'continue');
  return isSwitchJump ? compileJump(node.name as Verb, undefined, site, true) : undefined;
}

function refusedExit(verb: string, { kind }: Construct): Run {
  return () => die(`Can't "${verb}" out of a "${kind}" block`);
}

function returnedValue({ value = { kind: 'list', items: [] } }: Return, site: Site): Run {
  const { target } = returnTarget(site);
  if (!target) return () => die("Can't return outside a subroutine");
  if (target.context === undefined) return refusedExit('return', target);
  return compileTail(value, site, returnContext(site) as Context);
}

function throwReturn(completion: Result | Jump | null): never {
  throw new ThrownReturn(completion as Result);
}

/** Gets a result to the sub or eval, by a throw unless it is at the top of a statement in reach. */
function leaving(site: Site, atTop: boolean, run: Run): Run {
  const { target, isNear } = returnTarget(site);
  if (!target || (atTop && isNear)) return run;
  site.compilation.thrownReturns.add(target.node);
  return through(throwReturn, run);
}

export function compileJump(
  verb: Verb,
  label: LoopControl['label'],
  site: Site,
  atTop: boolean,
): Run {
  const { construct } = site;
  if (typeof label === 'object') {
    return through((name) => throwJump(construct, verb, toText(name)), site.scalar(label));
  }
  const jump = atTop ? nearJump(construct, verb, label) : undefined;
  return jump ? constantly(jump) : () => throwJump(construct, verb, label);
}

function tailCall(written: Code): TailCall {
  const canLoad =
    written.body ||
    written.home?.symbols.get('AUTOLOAD')?.code ||
    written.home?.symbols.get(written.name)?.code?.body;
  if (!canLoad)
    die(`Goto undefined subroutine${written.name === '__ANON__' ? '' : ` &${written.fullName}`}`);
  let frame = interpreter.frame;
  while (frame.kind === FrameKind.Try) frame = frame.parent as Frame;
  if (frame.kind === FrameKind.EvalBlock) die("Can't goto subroutine from an eval-block");
  if (frame.kind === FrameKind.EvalString) die("Can't goto subroutine from an eval-string");
  if (frame.kind === FrameKind.File) die("Can't goto subroutine from required file");
  if (frame.kind !== FrameKind.Sub) die("Can't goto subroutine outside a subroutine");
  const code = written.body ? written : resolveStub(written);
  return new TailCall(retain(code), retainAll(underscore.array.aliases()));
}

function compileGoto({ target }: Goto, site: Site, atTop: boolean): Run {
  if (typeof target === 'string') return compileJump('goto', target, site, atTop);
  const left = returnTarget(site).target;
  const { construct } = site;
  const read = site.scalar(isCode(target) ? { kind: 'reference', operand: target } : target);
  const go = (value: Value): TailCall => {
    if (value instanceof Code) {
      if (left?.kind === 'sort') die("Can't goto subroutine outside a subroutine");
      if (left && left.context === undefined) die(`Can't "goto" out of a "${left.kind}" block`);
      return tailCall(value);
    }
    const label = toText(value);
    return label === '' ? die('goto must have label') : throwJump(construct, 'goto', label);
  };
  return leaving(site, atTop, through(go, read));
}

/** A block inside an expression. Its result still holds its counts. */
export function ownedBlockValue(block: Block, outer: Site, context: Context): Run {
  return compileBlock(
    block,
    outer.inside({ kind: 'expression', node: block, outer: outer.construct }),
    context,
  );
}

function blockValue({ block }: DoBlock, site: Site, context: Context): Closure<Result> {
  return closure(
    (run, context, record) => (f: Frame) => {
      const completion = run(f);
      interpreter.place = record;
      return settle(completion, context);
    },
    ownedBlockValue(block, site, context),
    context,
    site.record,
  );
}

/** In an expression these always throw, so the type of their value does not matter. */
function throwing<Node>(compile: (node: Node, site: Site) => Run): NodeCompiler<Node> {
  return { scalar: (node, site) => compile(node, site) as Closure<Value> };
}

export const controlCompilers: NodeCompilers = {
  return: throwing<Return>((node, site) => leaving(site, false, returnedValue(node, site))),
  goto: throwing<Goto>((node, site) => compileGoto(node, site, false)),
  loopControl: throwing<LoopControl>((node, site) =>
    compileJump(node.verb, node.label, site, false),
  ),
  doBlock: {
    void: (node, site) => blockValue(node, site, Context.Void),
    scalar: (node, site) => blockValue(node, site, Context.Scalar) as Closure<Value>,
    list: (node, site) => through(listOf, blockValue(node, site, Context.List)),
    item: (node, site, access) =>
      access === Access.Modify
        ? (blockValue(node, site, Context.ScalarLvalue) as Closure<Value>)
        : undefined,
  },
};

/** The sub whose body is running. A file and an eval's text are units of their own, and no sub. */
function currentSub(): Value {
  let frame: Frame | undefined = interpreter.frame;
  for (; frame && frame.kind !== FrameKind.Sub; frame = frame.parent) {
    if (frame.kind === FrameKind.File || frame.kind === FrameKind.EvalString) return undefined;
  }
  return frame?.code;
}

const switchJump = throwing<BuiltinCall>((node, site) =>
  compileJump(node.name as Verb, undefined, site, false),
);

export const controlShortcuts: BuiltinCompilers = {
  break: switchJump,
  continue: switchJump,
  __SUB__: { scalar: () => currentSub },
  wantarray: {
    scalar(_, site) {
      const context = returnContext(site) ?? Context.Void;
      return context === Context.Any
        ? closure(() => (f: Frame) => contextValue(f.context))
        : constantly(contextValue(context));
    },
  },
};
