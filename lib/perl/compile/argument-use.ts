// How a sub uses `@_`.

import { interpreter } from '../runtime/interpreter.ts';
import { underscore } from '../runtime/symbols.ts';
import type { Expression, Statement } from '../syntax/ast.ts';
import type { Unit } from '../syntax/unit.ts';
import { type Node, walk } from '../syntax/walk.ts';

export function isArguments(node: Expression): boolean {
  return node.kind === 'global' && node.sigil === '@' && node.glob === underscore;
}

/** `shift` of `@_`. */
export function isArgumentShift(node: Expression): boolean {
  return node.kind === 'builtin' && node.name === 'shift' && isArguments(node.args[0]);
}

function declaresOnly(node: Expression): boolean {
  return node.kind === 'list'
    ? node.items.every(declaresOnly)
    : node.kind === 'lexical' && node.declare === 'my';
}

function takesArguments(statement: Statement): boolean {
  if (statement.kind === 'signature')
    return statement.parameters.every(({ fallback }) => !fallback);
  if (statement.kind !== 'expression' || statement.labels) return false;
  const node = statement.expression;
  return (
    node.kind === 'assignment' &&
    declaresOnly(node.target) &&
    (isArguments(node.value) || isArgumentShift(node.value))
  );
}

/** A file or a format has the `@_` of the code that runs it, and so has a sort sub. */
const RUNS_OTHER_CODE = new Set(['do', 'require', 'write']);

function mayReachArguments(node: Node): boolean {
  if (node.kind === 'global') return node.glob === underscore && node.sigil !== '$';
  if (node.kind === 'call') return node.args === undefined;
  if (node.kind === 'sort') return !!node.comparator && node.comparator.kind !== 'doBlock';
  if (node.kind === 'builtin') return RUNS_OTHER_CODE.has(node.name);
  // A block that List::Util calls, or one in a pattern, has the `@_` around it.
  if (node.kind === 'anonymousSub') return node.unit.mayUseArguments;
  return node.kind === 'goto' || node.kind === 'evalString' || node.kind === 'signature';
}

/** Whether the sub copies its arguments to `my` variables first, and then leaves `@_` alone. */
export function copiesArguments({ body, hasEval }: Unit): boolean {
  if (!body || hasEval) return false;
  const rest = body.statements.findIndex((statement) => !takesArguments(statement));
  let reaches = false;
  walk(
    rest < 0 ? [] : body.statements.slice(rest),
    (node) => void (reaches ||= mayReachArguments(node)),
    { ancestors: [], record: interpreter.statement },
  );
  return !reaches;
}
