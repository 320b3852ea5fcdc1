// `~~`, by the table in perlop's "Smartmatch Operator". The right operand decides the test.

import { callScalar } from '../runtime/calls.ts';
import { die } from '../runtime/errors.ts';
import { hasHint, runtimeHooks } from '../runtime/interpreter.ts';
import { findOperator, operate } from '../runtime/operators.ts';
import { describeOperator } from '../runtime/op-names.ts';
import { callHandler, findOverload } from '../runtime/overload.ts';
import { patternOperators } from '../runtime/pattern-operators.ts';
import { Hint } from '../runtime/statement.ts';
import { PerlArray } from '../values/array.ts';
import { Code } from '../values/code.ts';
import { isNumber, looksLikeNumber, toBoolean } from '../values/convert.ts';
import { PerlHash } from '../values/hash.ts';
import { Referent, type Value } from '../values/value.ts';

function isPattern(value: Value): boolean {
  return value instanceof Referent && runtimeHooks.patternString(value) !== undefined;
}

function isObject(value: Value): boolean {
  return value instanceof Referent && value.blessed !== undefined && !isPattern(value);
}

function matchesAny(pattern: Value, subjects: Value[]): boolean {
  const prepared = patternOperators.prepareOne(patternOperators.newSite('m', ''), pattern);
  return subjects.some((subject) => patternOperators.test(prepared, subject));
}

function compare(symbol: string, left: Value, right: Value): boolean {
  const isSigned = hasHint(Hint.Integer);
  const site = {
    description: describeOperator('~~'),
    operator: findOperator(symbol, isSigned),
    isSigned,
  };
  return toBoolean(operate(left, right, site));
}

function matchHash(left: Value, hash: PerlHash): boolean {
  if (left instanceof PerlHash) {
    return left.size === hash.size && left.keys().every((key) => hash.exists(key));
  }
  if (left instanceof PerlArray) return left.values().some((key) => hash.exists(key));
  if (isPattern(left)) return matchesAny(left, hash.keys());
  return left !== undefined && hash.exists(left);
}

function matchArray(left: Value, array: PerlArray, seen: Set<Value>): boolean {
  const values = array.values();
  if (left instanceof PerlHash) return values.some((key) => left.exists(key));
  if (isPattern(left)) return matchesAny(left, values);
  if (left === undefined) return values.includes(undefined);
  // A structure that contains itself matches only itself.
  if (seen.has(array)) return left === array;
  const inner = new Set(seen).add(array);
  if (!(left instanceof PerlArray)) return values.some((value) => matches(left, value, inner));
  return (
    left.length === values.length && values.every((value, i) => matches(left.get(i), value, inner))
  );
}

function matches(left: Value, right: Value, seen: Set<Value>): boolean {
  const rightHandler = findOverload(right, '~~');
  if (rightHandler) return toBoolean(callHandler(rightHandler, [right, left, true]) as Value);
  if (right === undefined) return left === undefined;
  if (isObject(right)) die('Smart matching a non-overloaded object breaks encapsulation');
  const plain = isObject(left) ? undefined : left;
  if (right instanceof Code) {
    const subjects =
      plain instanceof PerlHash
        ? plain.keys()
        : plain instanceof PerlArray
          ? plain.values()
          : [left];
    return subjects.every((subject) => toBoolean(callScalar(right, [subject])));
  }
  if (right instanceof PerlHash)
    return isObject(left) ? right.exists(left) : matchHash(left, right);
  if (right instanceof PerlArray) {
    return isObject(left)
      ? right.values().some((value) => matches(left, value, seen))
      : matchArray(left, right, seen);
  }
  if (isPattern(right)) {
    const subjects =
      plain instanceof PerlHash
        ? plain.keys()
        : plain instanceof PerlArray
          ? plain.values()
          : [left];
    return matchesAny(right, subjects);
  }
  const leftHandler = findOverload(left, '~~');
  if (leftHandler) return toBoolean(callHandler(leftHandler, [left, right, false]) as Value);
  if (left === undefined) return false;
  const numeric = isNumber(right) || (isNumber(left) && looksLikeNumber(right));
  return compare(numeric ? '==' : 'eq', left, right);
}

export function smartmatch(left: Value, right: Value): boolean {
  return matches(left, right, new Set());
}
