// The `legacy` features that change what code does and not how it is written: `$[`, `$*`, `$#`, and
// `split` into `@_`. One pass over a finished unit rewrites the nodes that they touch into calls
// of helper built-ins, which the pragma's module supplies.

import { compiling, setHint } from '../runtime/compiling.ts';
import type { StatementRecord } from '../runtime/statement.ts';
import { toInteger } from '../values/convert.ts';
import type { BuiltinCall, Expression, Statement } from './ast.ts';
import { compilation } from './compilation.ts';
import { fail } from './diagnostics.ts';
import { punctuationVariable } from './globals.ts';
import { isLegacy, legacy } from './legacy-features.ts';
import { assignment, builtin, constant, sigilOf, unwrap } from './nodes.ts';
import type { Unit } from './unit.ts';
import { type Position, type Visitor, walk } from './walk.ts';

const BASE_HINT = 'legacy/base';
/** By built-in, which argument is a position. */
const POSITION_ARGUMENT: Record<string, number> = { substr: 1, splice: 1, index: 2, rindex: 2 };

function isArrayBase(expression: Expression): boolean {
  const inner = unwrap(expression.kind === 'local' ? expression.target : expression);
  return inner.kind === 'global' && inner.sigil === '$' && inner.glob.name === '[';
}

/** `$[ = 1` is a directive to the compiler, which holds to the end of the block. */
export function legacyAssignment(target: Expression, value: Expression): Expression | undefined {
  if (!isLegacy('array_base') || !isArrayBase(target)) return undefined;
  const given = unwrap(value);
  if (given.kind !== 'constant') fail('That use of $[ is unsupported');
  setHint(BASE_HINT, toInteger(given.value));
  return { ...given, inlined: true };
}

function shifted(position: Expression, base: number): Expression {
  return builtin('legacy from base', [constant(base), position]);
}

function plus(position: Expression, base: number): Expression {
  return { kind: 'binary', operator: '+', left: position, right: constant(base) };
}

function rebaseBuiltin(node: BuiltinCall, base: number): Expression {
  const index = Object.hasOwn(POSITION_ARGUMENT, node.name) ? POSITION_ARGUMENT[node.name] : -1;
  if (node.args[index]) node.args[index] = shifted(builtin('scalar', [node.args[index]]), base);
  return index === 2 ? plus(node, base) : node;
}

function rebase(node: Expression, base: number): Expression {
  switch (node.kind) {
    case 'global':
      return isArrayBase(node) ? constant(base) : node;
    case 'element':
      if (node.container.sigil === '@') node.key = shifted(builtin('scalar', [node.key]), base);
      return node;
    case 'slice':
      if (node.container.sigil === '@') node.keys = shifted(node.keys, base);
      return node;
    case 'listSlice':
      return { ...node, indices: shifted(node.indices, base) };
    case 'lastIndex':
      return builtin('legacy last index', [node.array, constant(base)]);
    case 'builtin':
      return rebaseBuiltin(node, base);
    default:
      return node;
  }
}

function splitIntoArguments(expression: Expression): Expression {
  const split = unwrap(expression);
  if (split.kind === 'logical') return { ...split, right: splitIntoArguments(split.right) };
  if (split.kind !== 'split') return expression;
  return builtin('scalar', [assignment(punctuationVariable('@', '_'), split)]);
}

/** Rewrites a `split` that is an operand of this node in scalar context. */
function rewriteScalarSplits(node: Expression): void {
  if (node.kind === 'assignment' && node.target.kind !== 'list') {
    const isScalar = node.target.kind === 'element' || sigilOf(node.target) === '$';
    if (isScalar) node.value = splitIntoArguments(node.value);
  } else if (node.kind === 'binary' && node.operator !== 'x') {
    node.left = splitIntoArguments(node.left);
    node.right = splitIntoArguments(node.right);
  } else if (node.kind === 'logical') {
    node.left = splitIntoArguments(node.left);
  } else if (node.kind === 'builtin' && node.name === 'scalar') {
    node.args = node.args.map(splitIntoArguments);
  }
}

function rewriteSplitStatement(statement: Statement, { ancestors }: Position, unit: Unit): void {
  if (statement.kind === 'if') {
    for (const branch of statement.branches)
      branch.condition = splitIntoArguments(branch.condition);
  } else if (statement.kind === 'expression') {
    const parent = ancestors.at(-1);
    const block = parent && 'block' in parent ? parent.block : unit.body;
    const givesValue = block?.statements.at(-1) === statement;
    if (!givesValue) statement.expression = splitIntoArguments(statement.expression);
  }
}

function rewriteExpression(node: Expression, record: StatementRecord): Expression {
  const mentions = compilation.legacyMentions;
  if (isLegacy('split_to_args', record)) rewriteScalarSplits(node);
  if (node.kind === 'match' || node.kind === 'substitution') {
    if (mentions?.multiline && isLegacy('multiline_variable', record)) {
      const { parts } = node.pattern;
      const isEmpty = parts.length === 1 && parts[0].kind === 'constant' && parts[0].value === '';
      if (!isEmpty) parts.unshift(builtin('legacy multiline', []));
    }
  } else if (node.kind === 'builtin' && node.name === 'print') {
    if (mentions?.numberFormat && isLegacy('number_format', record)) {
      node.args = [builtin('legacy format numbers', node.args)];
    }
  }
  const base = toInteger(record.hintHash?.get(BASE_HINT) ?? 0);
  return base === 0 ? node : rebase(node, base);
}

export function rewriteLegacyUnit(unit: Unit): void {
  if (!legacy.loaded || !unit.body) return;
  const { source } = compilation.options;
  // These two cost something at run time, so they apply only in a file that sets them.
  compilation.legacyMentions ??= {
    multiline: /\$\*\s*\)?\s*=/.test(source),
    numberFormat: /\$#\s*\)?\s*=/.test(source),
  };
  const rewrite: Visitor = (node, position) => {
    if (!('record' in node)) return rewriteExpression(node, position.record);
    if (isLegacy('split_to_args', node.record)) rewriteSplitStatement(node, position, unit);
    return node;
  };
  walk(unit.body, rewrite, { ancestors: [], record: compiling });
}
