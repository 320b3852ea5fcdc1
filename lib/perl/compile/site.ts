// A site is a place in the program being compiled: it knows the statement, the scope and the
// constructs around it, and turns an expression there into a closure for the use that is wanted.
// Each kind of node supplies the uses that it has its own code for; the rest are derived here.

import type { Frame } from '../runtime/interpreter.ts';
import type { StatementRecord } from '../runtime/statement.ts';
import type { Block, BuiltinCall, Expression, Statement } from '../syntax/ast.ts';
import type { Unit } from '../syntax/unit.ts';
import type { Context, Result } from '../values/code.ts';
import type { Item } from '../values/counting.ts';
import { type Scalar, scalarOf } from '../values/scalar.ts';
import { taint } from '../values/taint.ts';
import type { Value } from '../values/value.ts';
import { isTrue, writeScalar } from './fast-paths.ts';
import type { Construct, Jump } from './jumps.ts';
import { type AnyClosure, closure, inlined, isSpecializing, shared } from './specialize.ts';
import { specializing, Tier } from './tier.ts';
import { trackTaint } from './taint.ts';

export type Closure<T> = (frame: Frame) => T;
export type Store = (frame: Frame, value: Value) => unknown;

/**
 * How a statement ended: null if the next one should run, a Jump, or else the result of the sub or
 * block, with a count on each value so that it outlives the scopes that it leaves.
 */
export type Completion = null | Jump | Result;
export type Run = Closure<Completion>;

/** Why a variable is wanted rather than its value. */
export const enum Access {
  /** To look at it. Nothing is created, and an element may come as its bare value. */
  Read,
  /** To pass it to a sub. A missing element is created only if it is written. */
  Argument,
  Modify,
}

export interface NodeCompiler<Node> {
  scalar?(node: Node, site: Site): Closure<Value>;
  /** Gives a fresh list. Without it, the node is one scalar in list context too. */
  list?(node: Node, site: Site): Closure<Value[]>;
  /** For a kind that has `list`: whether this node may give other than one value. */
  isList?(node: Node, site: Site): boolean;
  boolean?(node: Node, site: Site): Closure<boolean> | undefined;
  /** A value with the node's truth, if that is quicker to get than `boolean` or `scalar`. */
  condition?(node: Node, site: Site): Closure<Value> | undefined;
  void?(node: Node, site: Site): Closure<unknown> | undefined;
  /** The node as a variable to modify. */
  lvalue?(node: Node, site: Site): Closure<Scalar> | undefined;
  /** The node as a variable, where `lvalue` would not do. */
  item?(node: Node, site: Site, access: Access): Closure<Item> | undefined;
  /** `list`, but with variables as themselves. */
  aliases?(node: Node, site: Site, access: Access): Closure<Item[]> | undefined;
  /** For a call: its result in a list context, where one value may stand for a list of one. */
  result?(node: Node, site: Site, context: Context): Closure<Result>;
  /** A quicker way to assign to the node than through `lvalue`. */
  store?(node: Node, site: Site): Store | undefined;
  /** `scalar` for a value that will certainly be stored, and so need not be made mortal. */
  kept?(node: Node, site: Site): Closure<Value>;
  /** `scalar` with a count on the value, for a node that would otherwise give one up. */
  owned?(node: Node, site: Site): Closure<Value>;
}

type NodeOf<Kind> = Expression extends infer Node
  ? Node extends { kind: infer Kinds }
    ? Kind extends Kinds
      ? Node
      : never
    : never
  : never;
export type NodeCompilers = { [Kind in Expression['kind']]?: NodeCompiler<NodeOf<Kind>> };
export type BuiltinCompilers = Record<string, NodeCompiler<BuiltinCall>>;

const byKind = new Map<string, NodeCompiler<never>>();
const byBuiltinName = new Map<string, NodeCompiler<never>>();

export function registerCompilers(nodes: NodeCompilers, builtins: BuiltinCompilers = {}): void {
  for (const [kind, compiler] of Object.entries(nodes)) byKind.set(kind, compiler);
  for (const name in builtins) byBuiltinName.set(name, builtins[name]);
}

function compilerFor(node: Expression): NodeCompiler<Expression> {
  const special = node.kind === 'builtin' ? byBuiltinName.get(node.name) : undefined;
  return (special ?? byKind.get(node.kind)) as NodeCompiler<Expression>;
}

/** What the code in a scope has done that leaving the scope must undo. */
export class ScopeEffects {
  readonly slots: number[] = [];
  usesSaveStack = false;
  matches = false;
}

/** What is shared by every compilation of one unit, but for those as an lvalue. */
export class Compilation {
  /** How often, as plain code, each block has been entered and each guarded statement has run. */
  readonly usage = new Map<Block | Statement, { entries: number; runs: number }>();
  /** By node, and then by `Site.surroundings`. */
  readonly tiers = new Map<object, Map<string, unknown>>();
  /** The blocks that a `return` inside an expression leaves by a throw. */
  readonly thrownReturns = new Set<object>();
  /** Those that a sub has been called in so far. */
  readonly contexts: Context[] = [];

  constructor(
    readonly unit: Unit,
    /** Whether a branch may be compiled when it is first taken (near-exits.ts). */
    readonly defersBranches = false,
  ) {}
}

function repeats({ kind, node }: Construct): boolean {
  return kind === 'topicLoop' || (kind === 'loop' && (node as Statement).kind !== 'block');
}

/** A branch is seldom taken if it has run less than once for this much work of the code around it. */
const SELDOM = 250;

export class Site {
  constructor(
    readonly compilation: Compilation,
    readonly record: StatementRecord,
    readonly scope: ScopeEffects,
    readonly construct: Construct | undefined,
  ) {}

  at(record: StatementRecord): Site {
    record.enclosure = this.construct;
    return new Site(this.compilation, record, this.scope, this.construct);
  }

  inNewScope(): Site {
    return new Site(this.compilation, this.record, new ScopeEffects(), this.construct);
  }

  inside(construct: Construct): Site {
    return new Site(this.compilation, this.record, this.scope, construct);
  }

  /** Whether a loop of this unit is around it. */
  get isInLoop(): boolean {
    let { construct } = this;
    while (construct && !repeats(construct)) construct = construct.outer;
    return construct !== undefined;
  }

  hasHint(bits: number): boolean {
    return (this.record.hints & bits) !== 0;
  }

  /** The one tier of a loop, which outlasts the recompiling of whatever is around it. */
  tier<Made extends AnyClosure>(
    node: object,
    compile: (tier: Tier<Made> | undefined) => Made,
  ): Tier<Made> {
    const { tiers } = this.compilation;
    let variants = tiers.get(node);
    if (variants === undefined) tiers.set(node, (variants = new Map()));
    const { surroundings } = this;
    if (!variants.has(surroundings)) variants.set(surroundings, new Tier(compile));
    return variants.get(surroundings) as Tier<Made>;
  }

  /** How a jump or a `return` gets out of here, which may differ with the context of the sub. */
  private get surroundings(): string {
    let text = '';
    for (let at = this.construct; at && at.kind !== 'sub'; at = at.outer)
      text += `${at.kind}${at.context ?? ''} `;
    return text;
  }

  isSeldom(node: Block | Statement): boolean {
    const usage = isSpecializing() ? this.compilation.usage.get(node) : undefined;
    return (
      !!usage && ('statements' in node ? usage.entries : usage.runs) * SELDOM < specializing.work
    );
  }

  /** Leaves a branch that has seldom run out of specialised code, until it gets hot by itself. */
  branch<T>(node: Block | Statement, compile: () => Closure<T>): Closure<T> {
    if (!this.isSeldom(node)) return compile();
    let tier: Tier<Closure<T>> | undefined;
    return (frame) => (tier ??= new Tier(compile)).warm(1)(frame);
  }

  isList(node: Expression): boolean {
    const compiler = compilerFor(node);
    return compiler.list !== undefined && (compiler.isList?.(node, this) ?? true);
  }

  scalar(node: Expression): Closure<Value> {
    const run =
      compilerFor(node).scalar?.(node, this) ??
      closure((list) => (f: Frame) => list(f).at(-1), this.list(node));
    return taint.mode === 0 ? run : trackTaint(node, run);
  }

  result(node: Expression, context: Context): Closure<Result> | undefined {
    return taint.mode === 0 ? compilerFor(node).result?.(node, this, context) : undefined;
  }

  kept(node: Expression): Closure<Value> {
    return compilerFor(node).kept?.(node, this) ?? this.scalar(node);
  }

  owned(node: Expression): Closure<Value> | undefined {
    return taint.mode === 0 ? compilerFor(node).owned?.(node, this) : undefined;
  }

  list(node: Expression): Closure<Value[]> {
    const run = this.isList(node) ? compilerFor(node).list?.(node, this) : undefined;
    if (run) return taint.mode === 0 ? run : trackTaint(node, run);
    return closure((value) => (f: Frame) => [value(f)], this.scalar(node));
  }

  boolean(node: Expression): Closure<boolean> {
    return (
      compilerFor(node).boolean?.(node, this) ??
      closure(
        (isTrue, test) => (f: Frame) => isTrue(test(f)),
        inlined(isTrue),
        this.condition(node),
      )
    );
  }

  /** A value that is wanted only for its truth, which the caller works out. */
  condition(node: Expression): Closure<Value> {
    const compiler = compilerFor(node);
    return (compiler.condition ?? compiler.boolean)?.(node, this) ?? this.scalar(node);
  }

  void(node: Expression): Closure<unknown> {
    return compilerFor(node).void?.(node, this) ?? this.scalar(node);
  }

  /** The node's own way to be a variable, if it is one. */
  private variable(node: Expression, access: Access): Closure<Item> | undefined {
    const compiler = compilerFor(node);
    return compiler.item?.(node, this, access) ?? compiler.lvalue?.(node, this);
  }

  lvalue(node: Expression): Closure<Scalar> {
    return compilerFor(node).lvalue?.(node, this) ?? this.scalarVariable(node, Access.Modify);
  }

  /** The node's variable, or a temporary one with its value. */
  scalarVariable(node: Expression, access: Access): Closure<Scalar> {
    const compiler = compilerFor(node);
    const direct = compiler.item ? undefined : compiler.lvalue?.(node, this);
    return direct ?? closure((item) => (f: Frame) => scalarOf(item(f)), this.item(node, access));
  }

  item(node: Expression, access: Access): Closure<Item> {
    return this.variable(node, access) ?? this.scalar(node);
  }

  aliases(node: Expression, access: Access): Closure<Item[]> {
    if (this.isList(node))
      return compilerFor(node).aliases?.(node, this, access) ?? this.list(node);
    return closure((item) => (f: Frame) => [item(f)], this.item(node, access));
  }

  store(node: Expression): Store {
    return (
      compilerFor(node).store?.(node, this) ??
      closure(
        (write, target) => (f: Frame, value: Value) => write(target(f), value),
        writeScalar(),
        this.lvalue(node),
      )
    );
  }
}

function newConstant(value: unknown): Closure<unknown> {
  return closure((constant) => (_: Frame) => constant, value);
}

const commonConstant = shared(newConstant);

export function constantly<T>(value: T): Closure<T> {
  const isCommon =
    typeof value === 'number'
      ? Object.is(value, value & 255)
      : typeof value === 'boolean' || value === undefined || value === null || value === '';
  return (isCommon ? commonConstant : newConstant)(value) as Closure<T>;
}

/** Runs `first` for its effect, and then `second`. */
export function andThen<T>(first: Closure<unknown>, second: Closure<T>): Closure<T> {
  return closure((first, second) => (f: Frame) => (first(f), second(f)), first, second);
}

/** Runs each for its effect. The tree is balanced, so that a long list is not a deep one. */
export function inSequence(steps: Closure<unknown>[]): Closure<unknown> {
  if (steps.length < 2) return steps[0] ?? constantly(undefined);
  const half = steps.length >> 1;
  return andThen(inSequence(steps.slice(0, half)), inSequence(steps.slice(half)));
}

/** Passes one closure's result through a function. */
export function through<From, To>(convert: (value: From) => To, read: Closure<From>): Closure<To> {
  return closure((convert, read) => (f: Frame) => convert(read(f)), convert, read);
}
