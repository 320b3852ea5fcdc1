// Calls of subs and methods.

import { listOf, resolveMethod, resolveStub } from '../runtime/calls.ts';
import { calledCode, toCode } from '../runtime/dereference.ts';
import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { underscore } from '../runtime/symbols.ts';
import type { Call, Expression, MethodCall, Variable } from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import type { PerlArray } from '../values/array.ts';
import { Code, Context, type Result } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import type { Item } from '../values/counting.ts';
import type { Glob } from '../values/glob.ts';
import { LONG_LIST } from '../values/lists.ts';
import { type Scalar, valueOf } from '../values/scalar.ts';
import { isLikely, type Value } from '../values/value.ts';
import { isArguments } from './argument-use.ts';
import { FEW } from './frames.ts';
import { aliasList, flatten, joined } from './lists.ts';
import { invokeToModify } from './lvalue-subs.ts';
import { MethodCache } from './method-cache.ts';
import { Op } from './op.ts';
import { codeOf } from './references.ts';
import { lexicalSlot } from './shortcuts.ts';
import {
  Access,
  type Closure,
  type NodeCompiler,
  type NodeCompilers,
  type Site,
  through,
} from './site.ts';
import { closure, inlined } from './specialize.ts';
import { Delivery, invoke, invokeWith, PerlSub } from './subroutine.ts';
import { arrayOf, isAggregate } from './variables.ts';

/** How a call is made once its sub and arguments are known. */
type Invoke = (code: Code, args: Item[], context: Context, delivery: Delivery) => Result;

/** What is wanted of a call. */
interface Manner {
  context: Context;
  delivery: Delivery;
  call: Invoke;
}

export function calleeOf(node: Variable, site: Site): Closure<Code> {
  if (node.kind === 'global')
    return closure((glob) => (_: Frame) => glob.slots.code ?? calledCode(glob), node.glob);
  return codeOf(
    node,
    site,
    calledCode,
    inlined((value) =>
      isLikely(value, Code) && value.blessed === undefined ? value : toCode(value),
    ),
  );
}

/** `&name;`. */
function callSharingArguments(code: Code, context: Context, delivery: Delivery): Result {
  const target = code.body ? code : resolveStub(code);
  return target.body instanceof PerlSub
    ? target.body.call(target, undefined, context, delivery)
    : invoke(target, underscore.array.aliases(), context, delivery);
}

type Argument = Closure<Item> | undefined;
type Few = [number, Argument, Argument, Argument, Argument];

/** The number of arguments and each of them, if they are few and none may be a list. */
function fewArguments(args: Expression[], site: Site, { call }: Manner): Few | undefined {
  const nodes = flatten(args);
  if (call !== invoke || nodes.length > FEW || nodes.some((node) => site.isList(node)))
    return undefined;
  const [a, b, c, d] = nodes.map((node) => site.item(node, Access.Argument));
  return [nodes.length, a, b, c, d];
}

/** The elements of an array as arguments. Aliasing them all is costly, and most subs need none. */
function arrayArguments(array: PerlArray, glob: Glob): Item[] {
  return array.items.length >= LONG_LIST && glob.slots.code?.body?.copiesArguments
    ? array.values()
    : array.aliases();
}

function argumentList({ code }: Call, args: Expression[], site: Site): Closure<Item[]> {
  const last = args.length > 0 ? unwrap(args[args.length - 1]) : undefined;
  if (
    code.kind !== 'global' ||
    !last ||
    !isAggregate(last) ||
    last.sigil !== '@' ||
    isArguments(last)
  )
    return aliasList(args, site, Access.Argument);
  const first = args.length > 1 ? aliasList(args.slice(0, -1), site, Access.Argument) : undefined;
  const elements = closure(
    (array, glob) => (f: Frame) => arrayArguments(array(f), glob),
    arrayOf(last, site, true),
    code.glob,
  );
  return first ? joined([first, elements]) : elements;
}

function subCall(node: Call, site: Site, manner: Manner): Closure<Result> {
  const { context, delivery } = manner;
  if (node.args === undefined) {
    return closure(
      (callee, context, delivery) => (f: Frame) =>
        callSharingArguments(callee(f), context, delivery),
      calleeOf(node.code, site),
      context,
      delivery,
    );
  }
  const few = fewArguments(node.args, site, manner);
  if (few) {
    const glob = node.code.kind === 'global' ? node.code.glob : undefined;
    return closure(
      (glob, callee, context, delivery, count, a, b, c, d) => (f: Frame) => {
        const first = a?.(f);
        const second = b?.(f);
        const third = c?.(f);
        const fourth = d?.(f);
        const code = callee?.(f) ?? (glob as Glob).slots.code ?? calledCode(glob as Glob);
        return invokeWith(code, context, delivery, count, first, second, third, fourth);
      },
      glob,
      glob ? undefined : calleeOf(node.code, site),
      context,
      delivery,
      ...few,
    );
  }
  return closure(
    (gather, callee, call, context, delivery) => (f: Frame) => {
      const args = gather(f);
      return call(callee(f), args, context, delivery);
    },
    argumentList(node, node.args, site),
    calleeOf(node.code, site),
    manner.call,
    context,
    delivery,
  );
}

function computedMethod(args: Item[], method: Value, op: Op): Code {
  if (method instanceof Code) return method;
  interpreter.op = op;
  return resolveMethod(args, valueOf(args[0]), toText(method));
}

function methodCall(node: MethodCall, site: Site, manner: Manner): Closure<Result> {
  const { call, context, delivery } = manner;
  const invocant: Expression = site.isList(node.invocant)
    ? { kind: 'builtin', name: 'scalar', args: [node.invocant] }
    : node.invocant;
  const args = [invocant, ...node.args];
  if (typeof node.method !== 'string') {
    return closure(
      (gather, method, call, context, delivery, op) => (f: Frame) => {
        const args = gather(f);
        return call(computedMethod(args, method(f), op), args, context, delivery);
      },
      aliasList(args, site, Access.Argument),
      site.scalar(node.method),
      call,
      context,
      delivery,
      new Op('method lookup', [node.method]),
    );
  }
  const cache = new MethodCache(node.method);
  const few = fewArguments(args, site, manner);
  if (!few) {
    return closure(
      (gather, cache, call, context, delivery) => (f: Frame) => {
        const args = gather(f);
        return call(cache.methodFor(args), args, context, delivery);
      },
      aliasList(args, site, Access.Argument),
      cache,
      call,
      context,
      delivery,
    );
  }
  const slot = lexicalSlot(invocant);
  if (slot !== undefined) {
    return closure(
      (slot, cache, context, delivery, count, _, b, c, d) => (f: Frame) =>
        cache.call(context, delivery, count, f.pad[slot] as Scalar, b?.(f), c?.(f), d?.(f)),
      slot,
      cache,
      context,
      delivery,
      ...few,
    );
  }
  return closure(
    (cache, context, delivery, count, a, b, c, d) => (f: Frame) =>
      cache.call(context, delivery, count, a?.(f), b?.(f), c?.(f), d?.(f)),
    cache,
    context,
    delivery,
    ...few,
  );
}

/** A call's result as it comes, in which one value may stand for a list of one. */
export function callResult(
  node: Call | MethodCall,
  site: Site,
  context: Context,
  call: Invoke = invoke,
  delivery = Delivery.Settled,
): Closure<Result> {
  const manner = { context, delivery, call };
  return node.kind === 'call' ? subCall(node, site, manner) : methodCall(node, site, manner);
}

/** The same, with a count on each value. */
export function ownedResult(
  node: Call | MethodCall,
  site: Site,
  context: Context,
): Closure<Result> {
  return callResult(node, site, context, invoke, Delivery.Owned);
}

const call: NodeCompiler<Call | MethodCall> = {
  result: callResult,
  void: (node, site) => callResult(node, site, Context.Void),
  scalar: (node, site) => callResult(node, site, Context.Scalar) as Closure<Value>,
  owned: (node, site) => ownedResult(node, site, Context.Scalar) as Closure<Value>,
  list: (node, site) => through(listOf, callResult(node, site, Context.List)),
  item: (node, site, access) =>
    callResult(
      node,
      site,
      access === Access.Read ? Context.Scalar : Context.ScalarLvalue,
      access === Access.Modify ? invokeToModify : invoke,
    ) as Closure<Item>,
  aliases: (node, site) => through(listOf, callResult(node, site, Context.ListLvalue)),
};

export const callCompilers: NodeCompilers = { call, methodCall: call };
