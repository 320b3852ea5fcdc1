// Literals under `overload::constant`, which hands each to a sub in `%^H` as it is read.

import { callScalar } from '../runtime/calls.ts';
import { compiling, getHint } from '../runtime/compiling.ts';
import { Hint } from '../runtime/statement.ts';
import { Code } from '../values/code.ts';
import { retain } from '../values/counting.ts';
import { stringOf, type Value } from '../values/value.ts';
import type { Constant } from './ast.ts';
import { syncLine } from './compilation.ts';
import { reportError, reportErrorHere } from './diagnostics.ts';
import { input } from './input.ts';
import { constant } from './nodes.ts';

function overloaded(key: string, source: string, value: Value, use: string | undefined): Constant {
  const handler = getHint(key);
  const report = use && !input.outer ? reportError : reportErrorHere;
  const name = `Constant(${use ?? source})`;
  if (!(handler instanceof Code)) {
    const hasHints = compiling.hints & Hint.LocalizeHintHash && compiling.hintHash;
    report(hasHints ? `${name}: $^H{${key}} is not defined` : `${name} unknown`);
    return constant(value);
  }
  syncLine();
  const result = callScalar(handler, [stringOf(source), value, use]);
  if (result === undefined)
    report(`${name}: Call to &{$^H{${key}}} did not return a defined value`);
  return constant(retain(result ?? value));
}

/** The number whose literal runs from `start` to the scanner. */
export function overloadNumber(
  key: 'integer' | 'float' | 'binary',
  start: number,
  value: Value,
): Constant {
  const bit =
    key === 'integer' ? Hint.NewInteger : key === 'float' ? Hint.NewFloat : Hint.NewBinary;
  if ((compiling.hints & bit) === 0) return constant(value);
  return overloaded(key, input.text.slice(start, input.at).replaceAll('_', ''), value, undefined);
}

/** A constant piece of a string or pattern. `use` tells the handler which operator it is in. */
export function overloadString(
  key: 'q' | 'qr',
  source: string,
  value: Value,
  use: string,
): Constant {
  if ((compiling.hints & (key === 'q' ? Hint.NewString : Hint.NewPattern)) === 0) {
    return constant(value);
  }
  return overloaded(key, source, value, use === 'qr' ? 'qq' : use);
}
