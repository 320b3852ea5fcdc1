// How a built-in is declared. The parser, `prototype("CORE::name")` and the compiler all read the
// same entry. The compiler evaluates the operands, sets `interpreter.op` and calls one function.

import type { Scalar } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';

/** What an operand is passed as. */
export type Operand =
  /** A Value, from scalar context. For the prototypes `$` and `_`. */
  | 'value'
  /** The same, but a bareword or `*NAME` is the Glob itself. For `*`. */
  | 'handle'
  /** The same, but an undefined variable first gets a new glob named after it, as in `open`. */
  | 'newHandle'
  /** The indirect object of `print` or `exec`, which takes no argument's place; null if absent. */
  | 'object'
  /** All the rest as a fresh Value[], from list context. For `@`. */
  | 'list'
  /** All the rest as an Item[], in which variables are their Scalars. */
  | 'aliases'
  /** A Scalar to write to, created if need be. For `\$`. */
  | 'variable'
  /** An Item, only to read: a variable is its Scalar, so that its buffer form or `pos` shows. */
  | 'item'
  /** An Item, from scalar context, aliased as the argument of a sub is. */
  | 'argument'
  /** A PerlArray, PerlHash, Glob or Scalar, as written. For `\@`, `\%` and `\[...]`. */
  | 'container';

/** Takes one parameter for each operand. Optional ones that were left out are not passed. */
type Implementation<Result> = (...operands: never[]) => Result;

export interface Builtin {
  /** What `prototype("CORE::name")` gives. */
  prototype: string | undefined;
  /** Needed only where they differ from what the prototype implies. */
  operands?: Operand[];
  /** In scalar context, and as a list of one if there is no `list`. */
  scalar?: Implementation<Value>;
  /** In list context: a fresh list. If there is no `scalar`, that context takes its last value. */
  list?: Implementation<Value[]>;
  /** In void context, where that can be quicker. */
  void?: Implementation<unknown>;
  /** Where it is modified or aliased: a mortal, magical scalar. Operand 0 is then a `variable`. */
  lvalue?: Implementation<Scalar>;
  /** A shortcut for `name(...) = VALUE`, which gets the value and then `lvalue`'s operands. */
  assign?: Implementation<void>;
  /** Picks another entry by the number of arguments written, by `$^H`, or by a constant first one. */
  variant?(argumentCount: number, hints: number, firstConstant?: Value): Builtin | undefined;
}

export type BuiltinTable = Record<string, Builtin>;

const builtins = new Map<string, Builtin | (() => BuiltinTable)>();

export function registerBuiltins(table: BuiltinTable): void {
  for (const name in table) builtins.set(name, table[name]);
}

/** For a table that most programs never need, and so should not pay for. `names` lists its keys. */
export function deferBuiltins(makeTable: () => BuiltinTable, names: string): void {
  for (const name of names.split(' ')) builtins.set(name, makeTable);
}

export function builtinNames(): Iterable<string> {
  return builtins.keys();
}

export function findBuiltin(name: string): Builtin | undefined {
  const found = builtins.get(name);
  if (typeof found !== 'function') return found;
  const table = found();
  registerBuiltins(table);
  return table[name];
}
