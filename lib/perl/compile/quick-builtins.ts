// The usual cases of the commonest built-ins, which specialised code works out with no call. Each
// gives undefined for any other case, and the built-in itself then takes over.

import { isSettled } from '../builtins/characters.ts';
import { type Frame, interpreter } from '../runtime/interpreter.ts';
import type { BuiltinCall } from '../syntax/ast.ts';
import { type Scalar, ScalarFlag } from '../values/scalar.ts';
import { taint } from '../values/taint.ts';
import type { Value } from '../values/value.ts';
import type { Op } from './op.ts';
import { type Closure, constantly } from './site.ts';
import { closure, inlined, isSpecializing } from './specialize.ts';
import { isOwnScalar } from './variables.ts';

type Quick = (value: Value, second: Value, third: Value) => Value;
type General = (operand: unknown, second?: Value, third?: Value) => Value;

const OF_VALUE: Record<string, Quick | undefined> = {
  int: (value) => (typeof value === 'number' && (value | 0) === value ? value : undefined),
  ref: (value) => (typeof value === 'object' ? undefined : ''),
};

/** These take a variable, by name and number of arguments. */
const OF_VARIABLE: Record<string, Quick | undefined> = {
  'length 1': (text) => (typeof text === 'string' ? text.length : undefined),
  'ord 1': (text) =>
    typeof text === 'string' && text.length === 1 ? text.charCodeAt(0) : undefined,
  'substr 3': (text, at, length) =>
    length === 1 &&
    typeof text === 'string' &&
    typeof at === 'number' &&
    at >>> 0 === at &&
    at < text.length &&
    isSettled(text.length)
      ? text[at]
      : undefined,
};

/** `operands` compiles what the general form takes. */
export function quickCall(
  { name, args }: BuiltinCall,
  general: General,
  op: Op,
  operands: () => Closure<unknown>[],
): Closure<Value> | undefined {
  if (!isSpecializing() || taint.mode !== 0) return undefined;
  const ofValue = OF_VALUE[name];
  if (ofValue) {
    return closure(
      (quick, general, op, read) => (f: Frame) => {
        const value = read(f) as Value;
        return quick(value, undefined, undefined) ?? ((interpreter.op = op), general(value));
      },
      inlined(ofValue),
      general,
      op,
      operands()[0],
    );
  }
  const ofVariable = OF_VARIABLE[`${name} ${args.length}`];
  const [subject] = args;
  if (!ofVariable || !isOwnScalar(subject)) return undefined;
  const [find, second = constantly(undefined), third = second] = operands();
  return closure(
    (quick, general, op, find, readSecond, readThird) => (f: Frame) => {
      const variable = find(f) as Scalar;
      const second = readSecond(f) as Value;
      const third = readThird(f) as Value;
      return (
        ((variable.flags & ScalarFlag.SlowGet) === 0
          ? quick(variable.value, second, third)
          : undefined) ?? ((interpreter.op = op), general(variable, second, third))
      );
    },
    inlined(ofVariable),
    general,
    op,
    find,
    second,
    third,
  );
}
