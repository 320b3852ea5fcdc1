// Calls of subs and methods.

import { callCode, listOf, resolveMethod, resolveStub } from '../runtime/calls.ts';
import { calledCode, toCode } from '../runtime/dereference.ts';
import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { findMethod, findSuperMethod } from '../runtime/mro.ts';
import { findGlob, findStash, underscore } from '../runtime/symbols.ts';
import type { Call, Expression, MethodCall, Variable } from '../syntax/ast.ts';
import { Code, Context, type Result } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import type { Item } from '../values/counting.ts';
import { symbolTables } from '../values/generation.ts';
import { valueOf } from '../values/scalar.ts';
import type { Stash } from '../values/stash.ts';
import { Referent, type Value } from '../values/value.ts';
import { openItem } from './fast-paths.ts';
import { aliasList } from './lists.ts';
import { invokeToModify } from './lvalue-subs.ts';
import { Op } from './op.ts';
import { codeOf } from './references.ts';
import {
  Access,
  type Closure,
  type NodeCompiler,
  type NodeCompilers,
  type Site,
  through,
} from './site.ts';
import { closure, inlined } from './specialize.ts';
import { PerlSub } from './subroutine.ts';

/** How a call is made once its sub and arguments are known. */
type Invoke = (code: Code, args: Item[], context: Context) => Result;

/** Each place gets its own copy of this, so that V8 sees which body it calls. */
const invokeDirectly: Invoke = (code, args, context) =>
  code.body === undefined ? callCode(code, args, context) : code.body.call(code, args, context);

export function calleeOf(node: Variable, site: Site): Closure<Code> {
  if (node.kind === 'global')
    return closure((glob) => (_: Frame) => glob.slots.code ?? calledCode(glob), node.glob);
  return codeOf(
    node,
    site,
    calledCode,
    inlined((value) =>
      value instanceof Code && value.blessed === undefined ? value : toCode(value),
    ),
  );
}

/** `&name;`. */
function callSharingArguments(code: Code, context: Context): Result {
  const target = code.body ? code : resolveStub(code);
  return target.body instanceof PerlSub
    ? target.body.call(target, undefined, context)
    : callCode(target, underscore.array.aliases(), context);
}

function subCall(node: Call, site: Site, context: Context, invoke: Invoke): Closure<Result> {
  if (node.args === undefined) {
    return closure(
      (callee, context) => (f: Frame) => callSharingArguments(callee(f), context),
      calleeOf(node.code, site),
      context,
    );
  }
  if (node.code.kind === 'global' && node.args.length === 0) {
    return closure(
      (glob, invoke, context) => (_: Frame) =>
        invoke(glob.slots.code ?? calledCode(glob), [], context),
      node.code.glob,
      invoke,
      context,
    );
  }
  return closure(
    (gather, callee, invoke, context) => (f: Frame) => {
      const args = gather(f);
      return invoke(callee(f), args, context);
    },
    aliasList(node.args, site, Access.Argument),
    calleeOf(node.code, site),
    invoke,
    context,
  );
}

const MAX_CACHED_CLASSES = 64;

/** What one call site found last time, which holds until the symbol tables change. */
class MethodCache {
  /** The class of an object, or the class name that was the invocant. */
  key: Stash | string | null = null;
  /** What it found for other classes. */
  private others: Map<unknown, Code> | undefined = undefined;
  generation = 0;
  code: Code | undefined = undefined;

  constructor(private readonly name: string) {}

  resolve(args: Item[], invocant: Value): Code {
    const key = invocant instanceof Referent ? invocant.blessed : invocant;
    if (this.generation !== symbolTables.generation) {
      this.generation = symbolTables.generation;
      this.key = null;
      this.others = undefined;
    }
    const known = this.others?.get(key);
    if (known) return known;
    const stash =
      typeof key === 'string'
        ? classNamed(key)
        : invocant instanceof Referent
          ? invocant.blessed
          : undefined;
    const code = stash && this.lookUp(stash);
    if (!code?.body) return resolveMethod(args, invocant, this.name);
    if (this.key === null) Object.assign(this, { key, code });
    else if ((this.others ??= new Map()).size < MAX_CACHED_CLASSES) this.others.set(key, code);
    return code;
  }

  private lookUp(stash: Stash): Code | undefined {
    const { name } = this;
    if (name.startsWith('SUPER::'))
      return findSuperMethod(interpreter.statement.stash, name.slice(7));
    return findMethod(stash, name);
  }
}

/** A file handle of the same name would come first. */
function classNamed(name: string): Stash | undefined {
  return name === '' || findGlob(name)?.slots.io ? undefined : findStash(name);
}

function computedMethod(args: Item[], method: Value, op: Op): Code {
  if (method instanceof Code) return method;
  interpreter.op = op;
  return resolveMethod(args, valueOf(args[0]), toText(method));
}

function methodCall(
  node: MethodCall,
  site: Site,
  context: Context,
  invoke: Invoke,
): Closure<Result> {
  const invocant: Expression = site.isList(node.invocant)
    ? { kind: 'builtin', name: 'scalar', args: [node.invocant] }
    : node.invocant;
  const gather = aliasList([invocant, ...node.args], site, Access.Argument);
  if (typeof node.method !== 'string') {
    return closure(
      (gather, method, invoke, context, op) => (f: Frame) => {
        const args = gather(f);
        return invoke(computedMethod(args, method(f), op), args, context);
      },
      gather,
      site.scalar(node.method),
      invoke,
      context,
      new Op('method lookup', [node.method]),
    );
  }
  return closure(
    (gather, open, cache, invoke, context) => (f: Frame) => {
      const args = gather(f);
      const invocant = open(args[0]);
      const key = invocant instanceof Referent ? invocant.blessed : invocant;
      const isKnown = key === cache.key && cache.generation === symbolTables.generation;
      return invoke(isKnown ? (cache.code as Code) : cache.resolve(args, invocant), args, context);
    },
    gather,
    openItem(),
    new MethodCache(node.method),
    invoke,
    context,
  );
}

/** A call's result as it comes, in which one value may stand for a list of one. */
export function callResult(
  node: Call | MethodCall,
  site: Site,
  context: Context,
  invoke = inlined(invokeDirectly),
): Closure<Result> {
  return node.kind === 'call'
    ? subCall(node, site, context, invoke)
    : methodCall(node, site, context, invoke);
}

const call: NodeCompiler<Call | MethodCall> = {
  result: callResult,
  void: (node, site) => callResult(node, site, Context.Void),
  scalar: (node, site) => callResult(node, site, Context.Scalar) as Closure<Value>,
  list: (node, site) => through(listOf, callResult(node, site, Context.List)),
  item: (node, site, access) =>
    callResult(
      node,
      site,
      access === Access.Read ? Context.Scalar : Context.ScalarLvalue,
      access === Access.Modify ? invokeToModify : undefined,
    ) as Closure<Item>,
  aliases: (node, site) => through(listOf, callResult(node, site, Context.ListLvalue)),
};

export const callCompilers: NodeCompilers = { call, methodCall: call };
