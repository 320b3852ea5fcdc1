// A walk over a finished tree, for the few checks that need to see a whole body. It goes by the
// nodes' own fields, so it needs no case for each kind of node; ordinary code never comes here.

import type { StatementRecord } from '../runtime/statement.ts';
import type { Expression, Statement } from './ast.ts';

export type Node = Expression | Statement;

/** Where a node stands: the nodes around it, innermost last, and its statement's record. */
export interface Position {
  ancestors: Node[];
  record: StatementRecord;
}

/** Sees a node after its children, and may give another to take its place. */
export type Visitor = (node: Node, position: Position) => Node | void;

/** The fields that lead out of the unit's own tree. */
const NOT_SYNTAX = /^(?:unit|record|scope|site|table|lexicalSubs)$/;

export function walk(parent: object, visit: Visitor, position: Position): void {
  const fields = parent as Record<string, unknown>;
  if (fields.kind === 'constant' || fields.kind === 'global') return;
  for (const [key, child] of Object.entries(fields)) {
    if (typeof child !== 'object' || child === null || NOT_SYNTAX.test(key)) continue;
    if (!('kind' in child)) {
      walk(child, visit, position);
      continue;
    }
    const node = child as Node;
    const inside = 'record' in node ? { ...position, record: node.record } : position;
    inside.ancestors.push(node);
    walk(node, visit, inside);
    inside.ancestors.pop();
    fields[key] = visit(node, inside) ?? node;
  }
}
