// The `glob` operator, which File::Glob also offers under other names.

import { interpreter } from '../runtime/interpreter.ts';
import { findGlob } from '../runtime/symbols.ts';
import { Context } from '../values/code.ts';
import { toInteger } from '../values/convert.ts';
import { tainted } from '../values/taint.ts';
import type { Value } from '../values/value.ts';
import { iterateOverloaded } from './readline.ts';
import { pathOf } from './status.ts';
import { Expansion, GLOB_FLAGS, splitPatterns } from './wildcards.ts';

export function defaultGlobFlags(): number {
  const chosen = findGlob('File::Glob::DEFAULT_FLAGS')?.scalar.get();
  return chosen === undefined ? GLOB_FLAGS.GLOB_CSH : toInteger(chosen);
}

export function expandPatterns(patterns: Value): Value[] {
  const expansion = new Expansion(defaultGlobFlags());
  for (const pattern of splitPatterns(pathOf(patterns, 'glob', 'pattern'))) expansion.add(pattern);
  return expansion.paths.map(tainted);
}

/** For each place that calls `glob` in scalar context, the names still to come, last first. */
const iterations = new WeakMap<object, Value[]>();

/** The next name, then one undef, and then `expand` is asked again. */
export function nextGlobbed(site: object, expand: () => Value[]): Value {
  const names = iterations.get(site) ?? expand().reverse();
  if (names.length > 0) iterations.set(site, names);
  else iterations.delete(site);
  return names.pop();
}

export function globScalar(patterns: Value): Value {
  const site = interpreter.op ?? interpreter.statement;
  const overloaded = iterateOverloaded(patterns, Context.Scalar);
  return overloaded ? overloaded[0] : nextGlobbed(site, () => expandPatterns(patterns));
}

export function globList(patterns: Value): Value[] {
  return iterateOverloaded(patterns, Context.List) ?? expandPatterns(patterns);
}
