// Under -T, each expression is wrapped so that it alone sees whether it used tainted data.

import type { Frame } from '../runtime/interpreter.ts';
import type { Expression } from '../syntax/ast.ts';
import { taint, tainted } from '../values/taint.ts';
import type { Value } from '../values/value.ts';

/** The kinds whose result is worked out from their operands. Patterns see to their own. */
const DERIVING_KINDS = new Set(['binary', 'unary', 'interpolation', 'range', 'builtin']);
/** Built-ins that hand back a stored value, or nothing that depends on their operands' text. */
const PASSING_BUILTINS = new Set(['delete', 'splice', 'scalar', 'do', 'require', 'caller', 'ref']);

export function trackTaint<T extends Value | Value[]>(
  node: Expression,
  run: (frame: Frame) => T,
): (frame: Frame) => T {
  const derives =
    DERIVING_KINDS.has(node.kind) && !(node.kind === 'builtin' && PASSING_BUILTINS.has(node.name));
  return (frame) => {
    const outer = taint.seen;
    taint.seen = false;
    const result = run(frame);
    const spreads = derives && taint.seen;
    taint.seen = outer;
    if (!spreads) return result;
    return (Array.isArray(result) ? result.map(tainted) : tainted(result)) as T;
  };
}
