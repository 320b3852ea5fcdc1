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

const BASE_HINT = 'legacy/base';
/** The fields of nodes that lead out of the unit's own tree. */
const NOT_SYNTAX = /^(?:unit|glob|record|scope|site|table|lexicalSubs)$/;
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

class Rewriter {
  private record: StatementRecord = compiling;

  /** These two cost something at run time, so they apply only in a file that mentions them. */
  constructor(private readonly sets: { multiline: boolean; numberFormat: boolean }) {}

  private rewrite(node: Expression): Expression {
    const { record } = this;
    if (isLegacy('split_to_args', record)) rewriteScalarSplits(node);
    if (node.kind === 'match' || node.kind === 'substitution') {
      if (this.sets.multiline && isLegacy('multiline_variable', record)) {
        const { parts } = node.pattern;
        const isEmpty = parts.length === 1 && parts[0].kind === 'constant' && parts[0].value === '';
        if (!isEmpty) parts.unshift(builtin('legacy multiline', []));
      }
    } else if (node.kind === 'builtin' && node.name === 'print') {
      if (this.sets.numberFormat && isLegacy('number_format', record)) {
        node.args = [builtin('legacy format numbers', node.args)];
      }
    }
    const base = toInteger(record.hintHash?.get(BASE_HINT) ?? 0);
    return base === 0 ? node : rebase(node, base);
  }

  private visitStatement(statement: Statement, isLast: boolean): void {
    this.record = statement.record;
    this.visitFields(statement);
    if (!isLegacy('split_to_args', statement.record)) return;
    if (statement.kind === 'expression' && !isLast) {
      statement.expression = splitIntoArguments(statement.expression);
    } else if (statement.kind === 'if') {
      for (const branch of statement.branches)
        branch.condition = splitIntoArguments(branch.condition);
    }
  }

  /** Goes by the nodes' own fields, so that it needs no case for each kind of node. */
  visitFields(parent: object, givesValue = true): void {
    const fields = parent as Record<string, unknown>;
    const isLoop = fields.kind === 'while' || fields.kind === 'foreach';
    for (const [key, child] of Object.entries(fields)) {
      if (typeof child !== 'object' || child === null || fields.kind === 'constant') continue;
      if (key === 'statements') {
        const { record } = this;
        const statements = child as Statement[];
        for (const one of statements)
          this.visitStatement(one, givesValue && one === statements.at(-1));
        this.record = record;
      } else if (!NOT_SYNTAX.test(key) || ('kind' in child && key === 'glob')) {
        this.visitFields(child, !isLoop);
        if ('kind' in child) fields[key] = this.rewrite(child as Expression);
      }
    }
  }
}

export function rewriteLegacyUnit(unit: Unit): void {
  if (!legacy.loaded || !unit.body) return;
  const { source } = compilation.options;
  compilation.legacyMentions ??= {
    multiline: /\$\*\s*\)?\s*=/.test(source),
    numberFormat: /\$#\s*\)?\s*=/.test(source),
  };
  new Rewriter(compilation.legacyMentions).visitFields(unit.body);
}
