// Assignment, whose meaning depends on what is on its left.

import type { CompoundAssignment, Expression, Lexical } from './ast.ts';
import { describe, describeOperator } from './descriptions.ts';
import { fail, reportError, warnExperimental } from './diagnostics.ts';
import { legacyAssignment } from './legacy-rewrites.ts';
import { lintScalarContext } from './lints.ts';
import { checkLvalue } from './lvalues.ts';
import { assignment, isAggregate, sigilOf, unwrap } from './nodes.ts';
import { featureOn } from './pragmas.ts';
import { hiddenStateSlot } from './scopes.ts';

function isListTarget(target: Expression): boolean {
  switch (target.kind) {
    case 'list':
    case 'slice':
      return true;
    case 'local':
      return isListTarget(target.target);
    case 'attributed':
      return isListTarget(target.variable);
    case 'reference':
      return target.operand.kind === 'list' || target.operand.kind === 'slice';
    case 'conditional': {
      const isList = isListTarget(target.then);
      if (isList !== isListTarget(target.otherwise)) {
        reportError('Assignment to both a list and a scalar');
      }
      return isList;
    }
    default:
      return isAggregate(target);
  }
}

function declaredState(target: Expression): Lexical | undefined {
  if (target.kind === 'attributed') return declaredState(target.variable);
  if (target.kind === 'list') return target.items.map(declaredState).find(Boolean);
  return target.kind === 'lexical' && target.declare === 'state' ? target : undefined;
}

function checkAliased(operand: Expression, operator: string, inParentheses: boolean): void {
  const refuse = (what: string): void =>
    reportError(`Can't modify reference to ${what} in ${operator}`);
  switch (operand.kind) {
    case 'list':
      return operand.items.forEach((item) =>
        checkAliased(item, operator, operand.items.length === 1),
      );
    case 'local':
      if (operand.target.kind === 'list' && sigilOf(operand.target) === '@') {
        return refuse('localized parenthesized array');
      }
      return checkAliased(operand.target, operator, false);
    case 'attributed':
      return checkAliased(operand.variable, operator, inParentheses);
    case 'conditional':
      checkAliased(operand.then, operator, inParentheses);
      return checkAliased(operand.otherwise, operator, inParentheses);
    case 'dereference':
      return refuse(operand.sigil === '&' ? '&$x' : describe(operand));
    case 'lexical':
    case 'global':
      if (operand.sigil === '*') refuse(describe(operand));
      else if (operand.sigil === '%' && inParentheses) refuse('parenthesized hash');
      return;
    case 'element':
    case 'slice':
      return;
    default:
      refuse(describe(operand));
  }
}

/** Checks the operand of a `\` that is assigned to (perlref, "Assigning to References"). */
export function checkAliasing(operand: Expression, operator: string): void {
  if (!featureOn('refaliasing')) fail('Experimental aliasing via reference not enabled');
  warnExperimental('refaliasing', 'Aliasing via reference');
  checkAliased(operand, operator, false);
}

export function makeAssignment(written: Expression, value: Expression): Expression {
  const { kind } = written;
  if (kind === 'element' || (kind === 'lexical' && written.declare !== 'state')) {
    if (kind === 'element' || written.sigil === '$') lintScalarContext(value);
    return assignment(written, value);
  }
  // The branches of a `?:` decide the kind of assignment, whatever parentheses it has.
  const target = unwrap(written).kind === 'conditional' ? unwrap(written) : written;
  const directive = legacyAssignment(target, value);
  if (directive) return directive;
  const isList = isListTarget(target);
  if (!isList) lintScalarContext(value);
  checkLvalue(target, isList ? 'list assignment' : 'scalar assignment', false);
  const node = assignment(target, value);
  const variable = declaredState(target);
  if (!variable) return node;
  if ((target.kind === 'attributed' ? target.variable : target).kind === 'list') {
    reportError('Initialization of state variables in list currently forbidden');
  }
  return { kind: 'stateInitializer', variable, assignment: node, flagSlot: hiddenStateSlot() };
}

export function makeCompoundAssignment(
  operator: string,
  target: Expression,
  value: Expression,
): Expression {
  const isLogical = operator === '||' || operator === '&&' || operator === '//';
  const sigil = sigilOf(target);
  const isScalar = target.kind === 'element' || (target.kind === 'lexical' && sigil === '$');
  // `@array x= 3` is the one that takes an array.
  if (!isScalar && (operator !== 'x' || sigil !== '@')) {
    checkLvalue(target, describeOperator(isLogical ? `${operator}=` : operator), true);
  }
  const compound = operator as CompoundAssignment['operator'];
  return { kind: 'compoundAssignment', operator: compound, target, value };
}
