// Operator overloading. `use overload` stores each handler as the method `(+`, `(""` and so on,
// with the fallback in `${"()"}`; this finds them and applies perl's rules for those left out.

import { type Code, Context, type Result } from '../values/code.ts';
import { toBoolean, toNumber, toNumeric, toStringValue, toText } from '../values/convert.ts';
import type { Item } from '../values/counting.ts';
import type { Numeric } from '../values/numbers.ts';
import { type Scalar, ScalarRef } from '../values/scalar.ts';
import type { OverloadTable, Stash } from '../values/stash.ts';
import { Referent, type StringValue, type Value } from '../values/value.ts';
import { callCode, findMethodOrAutoload, resolveStub } from './calls.ts';
import { die } from './errors.ts';
import { interpreter, runtimeHooks, type OpSite } from './interpreter.ts';
import { ancestryOf, classCache, findMethod, findMethodGlob } from './mro.ts';
import { Hint } from './statement.ts';
import { findStash } from './symbols.ts';

/** Every overloadable operation, numbered as the mask of `no overloading` numbers them. */
// prettier-ignore
export const OVERLOAD_KEYS = [
  '()', '${}', '@{}', '%{}', '*{}', '&{}', '++', '--', 'bool', '0+', '""', '!', '=', 'abs', 'neg',
  '<>', 'int', '<', '<=', '>', '>=', '==', '!=', 'lt', 'le', 'gt', 'ge', 'eq', 'ne', 'nomethod',
  '+', '+=', '-', '-=', '*', '*=', '/', '/=', '%', '%=', '**', '**=', '<<', '<<=', '>>', '>>=',
  '&', '&=', '&.', '&.=', '|', '|=', '|.', '|.=', '^', '^=', '^.', '^.=', '<=>', 'cmp', '~', '~.',
  'atan2', 'cos', 'sin', 'exp', 'log', 'sqrt', 'x', 'x=', '.', '.=', '~~', '-X', 'qr',
];

/** Given where no overloading applies and the operator should do what it usually does. */
export const NOT_OVERLOADED = null;
export type Overloaded = Value | typeof NOT_OVERLOADED;

function buildTable(stash: Stash): OverloadTable | null {
  const methods = new Map<string, Code>();
  const declarers = ancestryOf(stash).stashes.filter((ancestor) => ancestor?.hasOverloadSymbols);
  if (declarers.length === 0) return null;
  for (const declarer of declarers) {
    for (const [symbol, glob] of declarer?.symbols ?? []) {
      const key = symbol.slice(1);
      const { code } = glob;
      if (symbol[0] !== '(' || !code || key === ')' || key === '(' || methods.has(key)) continue;
      const byName = /^_?nil$/.test(code.name) && code.home?.name === 'overload';
      methods.set(key, byName ? namedHandler(stash, key, toText(glob.scalar.get())) : code);
    }
  }
  const declared = findMethodGlob(stash, '()')?.scalar.get();
  const fallback = declared === undefined ? undefined : toBoolean(declared);
  const assigning = [...methods].filter(([key]) => /^[^<>=!].*=$|^(?:<<|>>)=$/.test(key));
  const mutators = new Map(assigning.map(([key, code]) => [key.slice(0, -1), code]));
  return methods.size > 0 || fallback === false ? { methods, mutators, fallback } : null;
}

function namedHandler(stash: Stash, key: string, name: string): Code {
  const [, qualifier, base] = /^(?:([^]*)(?:::|'))?([^]*)$/.exec(name) as string[];
  const start = qualifier === undefined ? stash : findStash(qualifier);
  // One that is only declared is autoloaded anew at each call.
  const method = start && (findMethod(start, base) ?? findMethodOrAutoload(start, base));
  if (method) return method;
  die(`Can't resolve method "${name}" overloading "${key}" in package "${stash.displayName}"`);
}

export function overloadsOf(value: Value): OverloadTable | undefined {
  if (!(value instanceof Referent) || value.blessed === undefined) return undefined;
  const cache = classCache(value.blessed);
  if (cache.overloads === undefined) cache.overloads = buildTable(value.blessed);
  return cache.overloads ?? undefined;
}

function isDisabled(key: string): boolean {
  const { hints, hintHash } = interpreter.statement;
  if ((hints & Hint.NoOverloading) === 0) return false;
  const mask = hintHash?.get('overloading');
  const bit = OVERLOAD_KEYS.indexOf(key);
  return mask === undefined || (toText(mask).charCodeAt(bit >> 3) & (1 << (bit & 7))) !== 0;
}

function activeOverloads(value: Value, key: string): OverloadTable | undefined {
  const table = overloadsOf(value);
  return table && !isDisabled(key) ? table : undefined;
}

/** The handler that the value's class has for exactly this operation. */
export function findOverload(value: Value, key: string): Code | undefined {
  return activeOverloads(value, key)?.methods.get(key);
}

export function callHandler(handler: Code, args: Item[], context = Context.Scalar): Result {
  const { op } = interpreter;
  const result = callCode(handler.body ? handler : resolveStub(handler), args, context);
  interpreter.op = op;
  return result;
}

function call(handler: Code, args: Item[]): Value {
  return callHandler(handler, args) as Value;
}

function describeOperand(value: Value): string {
  const stash = overloadsOf(value) && (value as Referent).blessed;
  return stash ? `in overloaded package ${stash.displayName}` : 'has no overloaded magic';
}

/** By comparison: the three-way operator that can stand in for it, and how to read its answer. */
const COMPARISONS = new Map<string, { threeWay: string; holds(order: number): boolean }>([
  ['<', { threeWay: '<=>', holds: (order) => order < 0 }],
  ['<=', { threeWay: '<=>', holds: (order) => order <= 0 }],
  ['>', { threeWay: '<=>', holds: (order) => order > 0 }],
  ['>=', { threeWay: '<=>', holds: (order) => order >= 0 }],
  ['==', { threeWay: '<=>', holds: (order) => order === 0 }],
  ['!=', { threeWay: '<=>', holds: (order) => order !== 0 }],
  ['lt', { threeWay: 'cmp', holds: (order) => order < 0 }],
  ['le', { threeWay: 'cmp', holds: (order) => order <= 0 }],
  ['gt', { threeWay: 'cmp', holds: (order) => order > 0 }],
  ['ge', { threeWay: 'cmp', holds: (order) => order >= 0 }],
  ['eq', { threeWay: 'cmp', holds: (order) => order === 0 }],
  ['ne', { threeWay: 'cmp', holds: (order) => order !== 0 }],
]);

/**
 * A binary operator on objects. `target` is the variable of an assignment form such as `+=`.
 * `numeric` marks the bitwise operators under the `bitwise` feature.
 */
export function overloadBinary(
  key: string,
  left: Value,
  right: Value,
  target?: Scalar,
  numeric = false,
  site?: OpSite,
): Overloaded {
  const ours = activeOverloads(left, key);
  if (ours !== undefined) {
    const mutator = target && ours.mutators.get(key);
    if (target && mutator) {
      copyIfShared(target, left as Referent);
      return call(mutator, marked([target, right, undefined], numeric));
    }
    const handler = target && ours.fallback === false ? undefined : ours.methods.get(key);
    const other = site?.aliasOf?.('right', right) ?? right;
    if (handler) return call(handler, marked([left, other, target ? undefined : false], numeric));
  }
  const theirs = activeOverloads(right, key);
  if (ours === undefined && theirs === undefined) return NOT_OVERLOADED;
  return overloadOtherwise({ key, left, right, target, numeric, site }, ours, theirs);
}

/** Adds the fifth argument, which tells a bitwise handler that the operator is the numeric one. */
function marked(args: Item[], numeric: boolean): Item[] {
  if (numeric) args.splice(3, 1, args[3], true);
  return args;
}

interface Operation {
  key: string;
  left: Value;
  right: Value;
  target: Scalar | undefined;
  numeric: boolean;
  site: OpSite | undefined;
}

/** What is tried when the left operand has no handler for the operator. */
function overloadOtherwise(
  { key, left, right, target, numeric, site }: Operation,
  ours: OverloadTable | undefined,
  theirs: OverloadTable | undefined,
): Overloaded {
  const unswapped = target ? undefined : false;
  let handler = theirs?.methods.get(key);
  if (handler)
    return call(handler, marked([right, site?.aliasOf?.('left', left) ?? left, true], numeric));

  const comparison = COMPARISONS.get(key);
  if (comparison) {
    const { threeWay, holds } = comparison;
    handler = ours?.fallback !== false ? ours?.methods.get(threeWay) : undefined;
    if (handler) return holds(toNumber(call(handler, [left, right, false])));
    handler = theirs?.fallback !== false ? theirs?.methods.get(threeWay) : undefined;
    if (handler) return holds(toNumber(call(handler, [right, left, true])));
  }
  // Joining and repeating make do with the string form, even in preference to `nomethod`.
  const derives = (table?: OverloadTable): boolean => !!table && table.fallback !== false;
  if ((key === '.' || key === 'x') && (derives(ours) || derives(theirs))) return NOT_OVERLOADED;

  const written = target ? `${key}=` : key;
  handler = ours?.methods.get('nomethod');
  if (handler && target) copyIfShared(target, left as Referent);
  if (handler) return call(handler, marked([target ?? left, right, unswapped, written], numeric));
  handler = theirs?.methods.get('nomethod');
  if (handler) return call(handler, marked([right, left, true, written], numeric));

  if ((!ours || ours.fallback) && (!theirs || theirs.fallback)) return NOT_OVERLOADED;
  die(
    `Operation "${written}": no method found,\n\tleft argument ${describeOperand(left)},` +
      `\n\tright argument ${describeOperand(right)}`,
  );
}

/** Before a mutator changes an object that others refer to, the variable gets its own copy. */
function copyIfShared(target: Scalar, object: Referent): void {
  if (object.refs <= 1) return;
  const table = overloadsOf(object) as OverloadTable;
  const handler = table.methods.get('=');
  let copy: Overloaded;
  if (handler) {
    copy = call(handler, [object, undefined, false]);
  } else if (table.fallback !== false && object instanceof ScalarRef && object.type === 'SCALAR') {
    copy = object.copy();
  } else {
    copy = lastResort('=', object, table);
    if (copy === NOT_OVERLOADED) return;
  }
  if (!(copy instanceof Referent)) die('Copy method did not return a reference');
  target.set(copy);
}

function lastResort(key: string, value: Value, table: OverloadTable): Overloaded {
  const handler = table.methods.get('nomethod');
  if (handler) return call(handler, [value, undefined, false, key]);
  if (table.fallback) return NOT_OVERLOADED;
  die(`Operation "${key}": no method found, argument ${describeOperand(value)}`);
}

/** The conversions that can stand in for each, in order. */
const CONVERSIONS: Record<string, string[] | undefined> = {
  '""': ['0+', 'bool'],
  '0+': ['""', 'bool'],
  bool: ['0+', '""'],
  '!': ['bool', '0+', '""'],
};

/** A unary operator, a conversion or a function such as `abs` on an object. */
export function overloadUnary(key: string, value: Value, numeric = false): Overloaded {
  const table = activeOverloads(value, key);
  if (table === undefined) return NOT_OVERLOADED;
  const { methods } = table;
  const handler = methods.get(key);
  const args = marked([value, undefined, false], numeric);
  if (handler) return call(handler, args);
  if (table.fallback !== false) {
    for (const other of CONVERSIONS[key] ?? []) {
      const standIn = methods.get(other);
      if (standIn) return key === '!' ? !toBoolean(call(standIn, args)) : call(standIn, args);
    }
    if (key === 'int') return NOT_OVERLOADED;
    const subtract = methods.get('-');
    if (key === 'neg' && subtract) return call(subtract, [value, 0, true]);
    const canCompare = methods.has('<') || methods.has('<=>');
    if (key === 'abs' && canCompare && (subtract || methods.has('neg'))) {
      return toBoolean(overloadBinary('<', value, 0) as Value)
        ? overloadUnary('neg', value)
        : value;
    }
  }
  return lastResort(key, value, table);
}

/** `++` or `--` on an object. Gives false if it should be treated as a number. */
export function overloadStep(key: '++' | '--', target: Scalar, object: Referent): boolean {
  const table = activeOverloads(object, key);
  if (table === undefined) return false;
  const derive = (name: string): Code | undefined =>
    table.fallback === false ? undefined : table.methods.get(name);
  const direct = table.methods.get(key);
  const mutator = direct ?? derive(`${key[0]}=`);
  const plain = derive(key[0]);
  if (mutator) {
    copyIfShared(target, object);
    call(mutator, direct ? [target, undefined, false] : [target, 1, undefined]);
    // A tied variable is told that its value has changed.
    if (target.magic) target.set(target.value ?? object);
  } else if (plain) {
    target.set(call(plain, [object, 1, undefined]));
  } else {
    if (table.methods.has('nomethod') && table.fallback !== false) copyIfShared(target, object);
    return lastResort(key, target.get(), table) !== NOT_OVERLOADED;
  }
  return true;
}

/** A conversion's answer, unless there is none or it is the object itself. */
function convert(key: string, object: Referent): Overloaded {
  const result = overloadUnary(key, object);
  return result === object ? NOT_OVERLOADED : result;
}

export function objectToString(object: Referent): StringValue {
  const result = convert('""', object);
  if (result !== NOT_OVERLOADED) return toStringValue(result);
  return (
    (isDisabled('""') ? undefined : runtimeHooks.patternString(object)) ?? object.toPlainString()
  );
}

export function objectToNumeric(object: Referent): Numeric {
  const result = convert('0+', object);
  return result === NOT_OVERLOADED ? object.address : toNumeric(result);
}

export function objectToBoolean(object: Referent): boolean {
  const result = convert('bool', object);
  return result === NOT_OVERLOADED || toBoolean(result);
}

/** What an object stands for under `@{}` or its kin: itself, unless that is overloaded. */
export function overloadDereference(key: string, value: Referent): Referent {
  let object = value;
  for (let handler; (handler = findOverload(object, key));) {
    const result = call(handler, [object, undefined, false]);
    if (!(result instanceof Referent)) die('Overloaded dereference did not return a reference');
    if (result === object) break;
    object = result;
  }
  return object;
}
