// A forward `goto` into a `do` block that is part of an expression, which perl allows (deprecated)
// wherever no other operand would be left unevaluated. The compiler jumps only between statements,
// so the statement gets an entrance of its own, and a flag that steers it on to the label:
//
//     if (0) { LABEL: $flag = 1 }
//     ($flag ? 1 : $test) && do { $flag = 0, goto LABEL if $flag; ...; LABEL: ... };

import type { Block, Expression, ExpressionStatement, Lexical, Statement } from './ast.ts';
import { compilation } from './compilation.ts';
import { assignment, constant, list } from './nodes.ts';
import { hiddenStateSlot } from './scopes.ts';
import { expressionStatement } from './statements.ts';

export function noteGoto(label: string): void {
  (compilation.unit.forwardGotos ??= { named: new Set(), reached: [] }).named.add(label);
}

export function noteLabels(labels: string[]): string[] {
  const gotos = compilation.unit.forwardGotos;
  gotos?.reached.push(...labels.filter((label) => gotos.named.has(label)));
  return labels;
}

function hasLabel(block: Block | undefined, label: string): boolean {
  return !!block?.statements.some((statement) => {
    if (statement.labels?.includes(label)) return true;
    if (statement.kind !== 'if') return 'body' in statement && hasLabel(statement.body, label);
    const blocks = [...statement.branches.map(({ body }) => body), statement.otherwise];
    return blocks.some((inner) => hasLabel(inner, label));
  });
}

/** The operands that can be evaluated with nothing before them. */
function leadingOperands(node: Expression): Expression[] {
  switch (node.kind) {
    case 'unary':
    case 'increment':
    case 'reference':
    case 'dereference':
      return [node.operand];
    case 'lastIndex':
      return [node.array];
    case 'evalString':
      return [node.source];
    case 'assignment':
    case 'return':
      return node.value ? [node.value] : [];
    case 'builtin':
      return node.args.slice(0, 1);
    case 'list':
      return node.items.slice(0, 1);
    case 'binary':
      return [node.left];
    case 'logical':
      return [node.left, node.right];
    case 'conditional':
      return [node.condition, node.then, node.otherwise];
    default:
      return [];
  }
}

/** The nodes from this one down to the `do` block with the label; none if there is no such way. */
function pathTo(label: string, node: Expression): Expression[] {
  if (node.kind === 'doBlock') return hasLabel(node.block, label) ? [node] : [];
  for (const operand of leadingOperands(node)) {
    const rest = pathTo(label, operand);
    if (rest.length > 0) return [node, ...rest];
  }
  return [];
}

function forced(flag: Lexical, value: number | undefined, otherwise: Expression): Expression {
  // oxlint-disable-next-line no-thenable
  return { kind: 'conditional', condition: flag, then: constant(value), otherwise };
}

function steer(path: Expression[], flag: Lexical, jump: Statement): void {
  path.forEach((node, index) => {
    const next = path[index + 1];
    if (node.kind === 'doBlock') {
      node.block.statements.unshift(jump);
    } else if (node.kind === 'logical' && next === node.right) {
      node.left = forced(flag, { '&&': 1, '||': 0, '//': undefined }[node.operator], node.left);
    } else if (node.kind === 'conditional' && next !== node.condition) {
      node.condition = forced(flag, Number(next === node.then), node.condition);
    }
  });
}

/** The statement to put before this one, if a label is in its expression. */
function entranceTo(label: string, target: ExpressionStatement): Statement | undefined {
  const path = pathTo(label, target.expression);
  if (path.length === 0) return undefined;
  const { record } = target;
  const flag: Lexical = { kind: 'lexical', sigil: '$', name: '', slot: hiddenStateSlot() };
  compilation.unit.exits++;
  const right = list([assignment(flag, constant(0)), { kind: 'goto', target: label }]);
  const jump: Expression = { kind: 'logical', operator: '&&', left: flag, right };
  steer(path, flag, expressionStatement(jump, record));
  const raise = { ...expressionStatement(assignment(flag, constant(1)), record), labels: [label] };
  const body = { statements: [raise], firstSlot: 0, endSlot: 0 };
  const branches = [{ condition: constant(0), negated: false, body, record }];
  return { kind: 'if', record, branches, otherwise: undefined };
}

/** Adds what must precede `next`, before which `reachedBefore` of the labels had come. */
export function addEntrances(
  statements: Statement[],
  next: Statement,
  reachedBefore: number,
): void {
  if (next.kind !== 'expression') return;
  for (const label of compilation.unit.forwardGotos?.reached.slice(reachedBefore) ?? []) {
    const entrance = entranceTo(label, next);
    if (entrance) statements.push(entrance);
  }
}
