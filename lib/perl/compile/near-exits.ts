// Whether each `return` of a unit is sure to be a completion, and so none is ever thrown.
//
// If so, the unit needs no `catch` for one, and its branches can be compiled when they are first taken.

import type { Block, Expression, Statement } from '../syntax/ast.ts';
import type { Unit } from '../syntax/unit.ts';

function exitsAtTop(node: Expression): number {
  if (node.kind === 'logical') return exitsAtTop(node.right);
  return node.kind === 'return' || node.kind === 'goto' ? 1 : 0;
}

function exitsOfStatement(node: Statement): number {
  if (node.kind === 'expression') return exitsAtTop(node.expression);
  if (node.kind === 'while' || node.kind === 'foreach' || node.kind === 'block')
    return exitsIn(node.body);
  if (node.kind !== 'if') return 0;
  let count = node.otherwise === undefined ? 0 : exitsIn(node.otherwise);
  for (let i = 0; i < node.branches.length; i++) count += exitsIn(node.branches[i].body);
  return count;
}

function exitsIn({ statements }: Block): number {
  let count = 0;
  for (let i = 0; i < statements.length; i++) count += exitsOfStatement(statements[i]);
  return count;
}

export function hasOnlyNearExits({ exits, body }: Unit): boolean {
  return exits === 0 || (body !== undefined && exitsIn(body) === exits);
}
