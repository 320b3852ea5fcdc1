// Perl's sub. Whether its body is Perl or TypeScript, it is called the same way.

import { type Item, release, retain } from './counting.ts';
import { type Scalar, valuesOf } from './scalar.ts';
import type { Stash } from './stash.ts';
import { Referent, type ReferentExtra, type Value } from './value.ts';

export const enum Context {
  /** Only for the compiler: whichever of the next three the running sub was called in. */
  Any = -1,
  Void,
  Scalar,
  List,
  /** An lvalue sub gives Scalars in these two; any other sub treats them as the two above. */
  ScalarLvalue,
  ListLvalue,
}

/** One value stands for a list of one. A list is fresh, and is only given in list context. */
export type Result = Value | Value[];

export interface CodeBody {
  /** `args` is the callee's to keep or change. The result is mortal, or held by something else. */
  call(code: Code, args: Item[], context: Context): Result;
  /** Whether it takes only the values of its arguments, so that it needs no aliases. */
  readonly copiesArguments?: boolean;
  /** Whether it has no statements. */
  readonly isEmpty?: boolean;
  /** Enters the sub once, with its caller's `@_`, and lets `use` run it often in scalar context. */
  repeat?<T>(code: Code, use: (run: () => Value) => T): T;
  /** A call has no count on its sub until that is all that keeps it. Gives whether it took one. */
  holdWhileRunning?(code: Code): boolean;
  free?(): void;
}

export class Code extends Referent {
  refs = 0;
  blessed: Stash | undefined = undefined;
  extra: ReferentExtra | undefined = undefined;
  /** Absent while the sub is only declared. */
  body: CodeBody | undefined = undefined;
  prototype: string | undefined = undefined;
  /** The package and name that `caller` gives. */
  home: Stash | undefined;
  name: string;
  isLvalue = false;
  isMethod = false;
  /** A `my sub` or `state sub`, which has no package in its name. */
  isLexical = false;
  isFormat = false;
  /** What a constant sub gives, which the parser may inline. A list constant has an array. */
  constant: Scalar | Scalar[] | undefined = undefined;

  constructor(home: Stash | undefined, name: string) {
    super();
    this.home = home;
    this.name = name;
  }

  get type(): string {
    return this.isFormat ? 'FORMAT' : 'CODE';
  }

  get fullName(): string {
    return this.isLexical ? this.name : `${this.home?.displayName ?? '__ANON__'}::${this.name}`;
  }

  setBody(body: CodeBody | undefined): void {
    const old = this.body;
    this.body = body;
    this.constant = undefined;
    old?.free?.();
  }

  override free(): void {
    if (!this.body?.holdWhileRunning?.(this)) super.free();
  }

  dispose(): void {
    this.setBody(undefined);
  }
}

/** A sub in TypeScript that sees its arguments as aliases. */
export type AliasingFunction = (args: Item[], context: Context, code: Code) => Result | void;
/** A sub in TypeScript. If it gives a list in scalar context, the last value is taken. */
export type NativeFunction = (args: Value[], context: Context, code: Code) => Result | void;

export class NativeBody implements CodeBody {
  constructor(
    private readonly run: AliasingFunction,
    /** Referents that `run` closes over, which are kept alive for as long as the sub is. */
    private readonly held: Item[] = [],
    /** If so, `run` is given values. */
    readonly copiesArguments = false,
  ) {
    held.forEach(retain);
  }

  call(code: Code, args: Item[], context: Context): Result {
    const wanted = context > Context.List ? context - 2 : context;
    const result = this.run(this.copiesArguments ? valuesOf(args) : args, wanted, code) as Result;
    return wanted !== Context.List && Array.isArray(result) ? result.at(-1) : result;
  }

  free(): void {
    this.held.forEach(release);
  }
}

export function nativeBody(run: NativeFunction, held?: Item[]): NativeBody {
  return new NativeBody(run as AliasingFunction, held, true);
}

/** Makes `code` a constant sub, with the empty prototype. */
export function makeConstant(code: Code, constant: Scalar | Scalar[]): Code {
  const scalars = [constant].flat();
  const run: AliasingFunction = Array.isArray(constant)
    ? (_, context) => (context === Context.List ? valuesOf(constant) : constant.length)
    : () => constant.get();
  code.setBody(new NativeBody(run, scalars));
  code.prototype = '';
  code.constant = constant;
  return code;
}
