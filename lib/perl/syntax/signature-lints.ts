// `@_` in a sub with a signature, which is experimental.

import { compiling } from '../runtime/compiling.ts';
import { underscore } from '../runtime/symbols.ts';
import type { Expression } from './ast.ts';
import { describe } from './descriptions.ts';
import { warnByDefaultAt } from './diagnostics.ts';
import type { Unit } from './unit.ts';
import { type Node, type Position, walk } from './walk.ts';

function describeUser(user: Node | undefined): string {
  if (!user || 'record' in user) return 'array dereference';
  const isIteration = user.kind === 'builtin' && /^(?:keys|values|each)$/.test(user.name);
  return isIteration ? `${user.name} on array` : describe(user as Expression);
}

function argumentsUse(node: Node, { ancestors }: Position): string | undefined {
  const parent = ancestors.findLast(({ kind }) => kind !== 'list');
  if (node.kind === 'call' && node.args === undefined)
    return 'Implicit use of @_ in subroutine entry';
  if (node.kind === 'goto' && typeof node.target !== 'string') return 'Implicit use of @_ in goto';
  if (node.kind !== 'global' || node.glob !== underscore || node.sigil !== '@') return undefined;
  return `${node.implied ? 'Implicit use' : 'Use'} of @_ in ${describeUser(parent)}`;
}

/** An eval's body counts as part of the sub that it runs in. */
function isUnderSignature(unit: Unit): boolean {
  return (
    unit.hasSignature || (unit.kind === 'eval' && !!unit.outer && isUnderSignature(unit.outer))
  );
}

export function lintArgumentsUnderSignature(unit: Unit): void {
  if (!unit.mayUseArguments || !unit.body || !isUnderSignature(unit)) return;
  const check = (node: Node, position: Position): void => {
    const use = argumentsUse(node, position);
    if (!use) return;
    const message = `${use} with signatured subroutine is experimental`;
    warnByDefaultAt(position.record, 'experimental::args_array_with_signatures', message);
  };
  walk(unit.body, check, { ancestors: [], record: compiling });
}
