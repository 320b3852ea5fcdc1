// Calls of the built-ins that are declared in tables. See runtime/builtin.ts.

import { chompElements } from '../builtins/strings.ts';
import { type Builtin, findBuiltin, type Operand } from '../runtime/builtin.ts';
import { die } from '../runtime/errors.ts';
import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { describeOperator } from '../runtime/op-names.ts';
import { ensureGlob, newAnonymousGlob, underscore } from '../runtime/symbols.ts';
import type { BuiltinCall, Expression } from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import type { PerlArray } from '../values/array.ts';
import { toBoolean } from '../values/convert.ts';
import type { Scalar } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';
import { isArguments } from './argument-use.ts';
import { shiftArgument } from './arguments.ts';
import { aliasList, tuple, valueList } from './lists.ts';
import { globName, Op } from './op.ts';
import { quickCall } from './quick-builtins.ts';
import {
  Access,
  andThen,
  type BuiltinCompilers,
  type Closure,
  constantly,
  type NodeCompiler,
  type NodeCompilers,
  type Site,
  through,
} from './site.ts';
import { closure } from './specialize.ts';
import { choose } from './steps.ts';
import { arrayOf, containerOf, globOf, isAggregate, isVariable } from './variables.ts';

type Implementation<T> = (...operands: unknown[]) => T;

const BY_PROTOTYPE: Record<string, Operand | undefined> = {
  $: 'value',
  _: 'value',
  '*': 'handle',
  '@': 'list',
  '\\$': 'variable',
};

function entryFor(node: BuiltinCall, site: Site): Builtin {
  const entry = findBuiltin(node.name);
  if (!entry)
    return { prototype: '', scalar: () => die(`The ${node.name} function is unimplemented`) };
  const [first] = node.args;
  const constant = first?.kind === 'constant' ? first.value : undefined;
  return entry.variant?.(node.args.length, site.record.hints, constant) ?? entry;
}

function operandKinds(entry: Builtin): Operand[] {
  if (entry.operands) return entry.operands;
  const parts = (entry.prototype ?? '@').match(/\\\[.*?\]|\\.|[^;]/g) ?? [];
  return (entry.operands = parts.map((part) => BY_PROTOTYPE[part] ?? 'container'));
}

/** Built-ins whose operand may also be a file's name, so that a string is not taken for a handle. */
const TAKES_FILE_NAME = /^(?:-.|l?stat|chdir|truncate|system|exec)$/;

function handle(written: Expression, call: BuiltinCall, site: Site): Closure<Value> {
  const node = unwrap(written);
  if (isVariable(node) && node.sigil === '*') return globOf(node, site);
  const isName = node.kind === 'constant' && typeof node.value === 'string';
  if (!isName || TAKES_FILE_NAME.test(call.name)) return site.scalar(node);
  return constantly(ensureGlob(node.value as string, site.record.stash));
}

/** What a handle that is opened into this variable calls itself. */
function handleName(node: Expression): string {
  if (node.kind === 'lexical') return `$${node.name}`;
  if (node.kind === 'global') return `$${globName(node.glob)}`;
  if (node.kind !== 'element' || node.container.kind === 'dereference') return '_GEN_0';
  return handleName(node.container) + (node.container.sigil === '@' ? '[...]' : '{...}');
}

function vivifyHandle(variable: Scalar, name: string): Value {
  if (variable.get() === undefined) variable.set(newAnonymousGlob(name));
  return variable.get();
}

function newHandle(written: Expression, call: BuiltinCall, site: Site): Closure<Value> {
  const node = unwrap(written);
  const inner = node.kind === 'local' || node.kind === 'assignment' ? node.target : node;
  const isScalar = inner.kind === 'element' || (isVariable(inner) && inner.sigil === '$');
  if (!isScalar) return handle(node, call, site);
  return closure(
    (find, name) => (f: Frame) => vivifyHandle(find(f), name),
    site.lvalue(node),
    handleName(inner),
  );
}

function container(written: Expression, site: Site): Closure<unknown> {
  const node = unwrap(written);
  if (isAggregate(node)) return containerOf(node, site);
  if (node.kind === 'conditional') {
    const [yes, no] = [node.then, node.otherwise].map((arm) => container(arm, site));
    return choose(site.condition(node.condition), yes, no);
  }
  const inner =
    node.kind === 'local' ? node.target : node.kind === 'attributed' ? node.variable : node;
  if (isVariable(inner) && inner.sigil !== '$')
    return site.scalar({ kind: 'reference', operand: node });
  return site.lvalue(node);
}

function operands(call: BuiltinCall, kinds: Operand[], site: Site): Closure<unknown>[] {
  const compiled: Closure<unknown>[] = [];
  let next = 0;
  for (const kind of kinds) {
    if (kind === 'object') {
      compiled.push(call.object ? handle(call.object, call, site) : constantly(null));
    } else if (kind === 'list') {
      compiled.push(valueList(call.args.slice(next), site));
    } else if (kind === 'aliases') {
      compiled.push(aliasList(call.args.slice(next), site, Access.Argument));
    } else if (next < call.args.length) {
      compiled.push(SINGLE_OPERANDS[kind](call.args[next++], call, site));
    } else {
      break;
    }
  }
  return compiled;
}

type OperandCompiler = (node: Expression, call: BuiltinCall, site: Site) => Closure<unknown>;

const SINGLE_OPERANDS: Record<Exclude<Operand, 'object' | 'list' | 'aliases'>, OperandCompiler> = {
  value: (node, _, site) => site.scalar(node),
  variable: (node, _, site) => site.lvalue(node),
  item: (node, _, site) => site.item(node, Access.Read),
  argument: (node, _, site) => site.item(node, Access.Argument),
  container: (node, _, site) => container(node, site),
  handle,
  newHandle,
};

/** The operands run first, since they may be built-ins with an `op` of their own. */
function invoke<T>(run: Implementation<T>, op: Op, parts: Closure<unknown>[]): Closure<T> {
  const [a, b, c] = parts;
  switch (parts.length) {
    case 1:
      return closure(
        (run, op, a) => (f: Frame) => {
          const first = a(f);
          interpreter.op = op;
          return run(first);
        },
        run,
        op,
        a,
      );
    case 2:
      return closure(
        (run, op, a, b) => (f: Frame) => {
          const first = a(f);
          const second = b(f);
          interpreter.op = op;
          return run(first, second);
        },
        run,
        op,
        a,
        b,
      );
    case 3:
      return closure(
        (run, op, a, b, c) => (f: Frame) => {
          const first = a(f);
          const second = b(f);
          const third = c(f);
          interpreter.op = op;
          return run(first, second, third);
        },
        run,
        op,
        a,
        b,
        c,
      );
    default:
      return closure(
        (run, op, gather) => (f: Frame) => {
          const all = gather(f);
          interpreter.op = op;
          return run(...all);
        },
        run,
        op,
        tuple<unknown>(parts),
      );
  }
}

function describeCall({ name, args }: BuiltinCall, site: Site): string {
  const trimsOne =
    (name === 'chomp' || name === 'chop') && args.length === 1 && !site.isList(args[0]);
  return trimsOne ? `scalar ${name}` : describeOperator(name);
}

const opsByCall = new WeakMap<BuiltinCall, Op>();

/** One for each call in the source, however often it is compiled: `glob` keeps its place by it. */
function opFor(node: BuiltinCall, site: Site): Op {
  let op = node.name === 'glob' ? opsByCall.get(node) : undefined;
  op ??= new Op(describeCall(node, site), node.args);
  if (node.name === 'glob') opsByCall.set(node, op);
  return op;
}

function isFileTest(node: Expression | undefined): node is BuiltinCall {
  return node?.kind === 'builtin' && node.name[0] === '-';
}

function apply<T>(
  node: BuiltinCall,
  site: Site,
  run: (...operands: never[]) => T,
  kinds?: Operand[],
): Closure<T> {
  const parts = operands(node, kinds ?? operandKinds(entryFor(node, site)), site);
  return invoke(run as Implementation<T>, opFor(node, site), parts);
}

/** Where it is modified, its first operand is too. */
function lvalueKinds(entry: Builtin): Operand[] {
  const [first, ...rest] = operandKinds(entry);
  return [first === 'container' ? first : 'variable', ...rest];
}

function scalarCall(node: BuiltinCall, site: Site): Closure<Value> {
  const { scalar, list } = entryFor(node, site);
  if (isFileTest(node) && isFileTest(node.args[0])) {
    const inner = site.scalar(node.args[0]);
    const outer = site.scalar({
      ...node,
      args: [{ kind: 'global', sigil: '*', glob: underscore }],
    });
    return (frame) => {
      const result = inner(frame);
      return toBoolean(result) ? outer(frame) : result;
    };
  }
  if (scalar) {
    const compileOperands = (): Closure<unknown>[] =>
      operands(node, operandKinds(entryFor(node, site)), site);
    const run = scalar as Implementation<Value>;
    const op = opFor(node, site);
    return quickCall(node, run, op, compileOperands) ?? invoke(run, op, compileOperands());
  }
  return through((values) => values.at(-1), apply<Value[]>(node, site, list ?? (() => [])));
}

const builtin: NodeCompiler<BuiltinCall> = {
  scalar: scalarCall,
  isList: (node, site) => entryFor(node, site).list !== undefined,
  list: (node, site) => apply(node, site, entryFor(node, site).list ?? (() => [])),
  void(node, site) {
    const run = entryFor(node, site).void;
    return run && apply(node, site, run);
  },
  item(node, site, access) {
    const entry = entryFor(node, site);
    const [subject] = node.args;
    const isAliased =
      subject && (subject.kind === 'element' || isVariable(subject)) && !isAggregate(subject);
    return entry.lvalue && (access === Access.Modify || (access === Access.Argument && isAliased))
      ? apply(node, site, entry.lvalue, lvalueKinds(entry))
      : undefined;
  },
  store(node, site) {
    const entry = entryFor(node, site);
    if (!entry.assign) return undefined;
    return closure(
      (assign, op, gather) => (f: Frame, value: Value) => {
        const all = gather(f);
        interpreter.op = op;
        return assign(value, ...all);
      },
      entry.assign as Implementation<void>,
      opFor(node, site),
      tuple<unknown>(operands(node, lvalueKinds(entry), site)),
    );
  },
};

export const builtinCompilers: NodeCompilers = { builtin };

/** The array in `chomp @lines` and in `chomp(my @lines = ...)`. */
function chompedArray(node: Expression, site: Site): Closure<PerlArray> | undefined {
  const target = node.kind === 'assignment' && node.target.kind === 'lexical' ? node.target : node;
  if (!isAggregate(target) || target.sigil !== '@') return undefined;
  const array = arrayOf(target, site, true);
  return target === node ? array : andThen(site.void(node), array);
}

/** The commonest built-ins for containers, where the general way would make needless lists. */
export const containerShortcuts: BuiltinCompilers = {
  shift: {
    scalar: ({ args: [array] }, site) =>
      isArguments(array)
        ? shiftArgument
        : closure((read) => (f: Frame) => (read(f) as PerlArray).shift(), container(array, site)),
  },
  push: {
    ...builtin,
    void(node, site) {
      const [array, value] = node.args.map(unwrap);
      if (node.args.length !== 2 || !isAggregate(array) || site.isList(value))
        return builtin.void?.(node, site);
      return closure(
        (array, read) => (f: Frame) => array(f).push(read(f)),
        arrayOf(array, site, true),
        site.scalar(value),
      );
    },
  },
  chomp: {
    ...builtin,
    scalar(node, site) {
      const array = node.args.length === 1 ? chompedArray(unwrap(node.args[0]), site) : undefined;
      return array
        ? invoke(chompElements as Implementation<Value>, opFor(node, site), [array])
        : scalarCall(node, site);
    },
  },
  values: {
    ...builtin,
    aliases({ args: [node] }, site) {
      const whole = unwrap(node);
      return isAggregate(whole)
        ? through((found) => found.aliases(), containerOf(whole, site))
        : undefined;
    },
  },
  reverse: {
    ...builtin,
    aliases: ({ args }, site, access) =>
      access === Access.Modify
        ? through((items) => items.reverse(), aliasList(args, site, access))
        : undefined,
  },
};
