// Working out an expression of constants while it is being parsed.

import { compiling } from '../runtime/compiling.ts';
import { attempt } from '../runtime/errors.ts';
import { interpreter } from '../runtime/interpreter.ts';
import { StatementRecord } from '../runtime/statement.ts';
import type { Expression } from '../syntax/ast.ts';
import { Unit } from '../syntax/unit.ts';
import { Referent, type Value } from '../values/value.ts';
import { Compilation, ScopeEffects, Site } from './site.ts';
import { compilePlainly } from './specialize.ts';

function isFoldable(node: Expression): boolean {
  switch (node.kind) {
    case 'constant':
      return !(node.value instanceof Referent);
    case 'list':
      return node.items.length === 1 && isFoldable(node.items[0]);
    case 'unary':
      return isFoldable(node.operand);
    case 'binary':
    case 'logical':
      return node.operator !== 'x' && isFoldable(node.left) && isFoldable(node.right);
    default:
      return false;
  }
}

export function fold(node: Expression): { value: Value } | undefined {
  if (!isFoldable(node)) return undefined;
  if (node.kind === 'constant') return { value: node.value };
  const { file, line, stash, hints } = compiling;
  // With every warning fatal, anything worth a warning is left for run time.
  const record = new StatementRecord(file, line, stash, hints, undefined, '\xff'.repeat(20));
  const site = new Site(
    new Compilation(new Unit('eval', undefined)),
    record,
    new ScopeEffects(),
    undefined,
  );
  const { dieHook } = interpreter;
  let value: Value;
  interpreter.dieHook = undefined;
  const error = attempt(() => {
    interpreter.statement = record;
    value = compilePlainly(() => site.scalar(node))(interpreter.frame);
  });
  interpreter.dieHook = dieHook;
  return error ? undefined : { value };
}
