// What may be modified, and the errors for what may not.

import { checkAliasing } from './assignments.ts';
import type { BuiltinCall, Call, Expression } from './ast.ts';
import { compilation } from './compilation.ts';
import { describe } from './descriptions.ts';
import { fail, reportError, warn } from './diagnostics.ts';
import { isAggregate, sigilOf } from './nodes.ts';

const LVALUE_BUILTIN = /^(?:substr|vec|pos|keys)$/;

function isAssignment(operator: string): boolean {
  return operator === 'scalar assignment' || operator === 'list assignment';
}

function refuse(target: Expression, operator: string): void {
  reportError(`Can't modify ${describe(target)} in ${operator}`);
}

/** Whether the expression gives one modifiable scalar, as a `\$` prototype wants. */
export function isScalarLvalue(target: Expression): boolean {
  switch (target.kind) {
    case 'element':
    case 'lastIndex':
    case 'compoundAssignment':
    case 'call':
    case 'methodCall':
      return true;
    case 'increment':
      return target.prefix;
    case 'assignment':
    case 'local':
      return isScalarLvalue(target.target);
    case 'conditional':
      return isScalarLvalue(target.then) && isScalarLvalue(target.otherwise);
    case 'builtin':
      return LVALUE_BUILTIN.test(target.name);
    default:
      return sigilOf(target) === '$' || sigilOf(target) === '*';
  }
}

function checkCall({ code }: Call, operator: string): void {
  const known = code.kind === 'global' ? code.glob.code : undefined;
  if (!known?.body || known.isLvalue) return;
  reportError(`Can't modify non-lvalue subroutine call of &${known.fullName} in ${operator}`);
}

function checkBuiltin(target: BuiltinCall, operator: string): void {
  const { name, args } = target;
  if (name === 'undef' && /^(?:list assignment|chom?p|tied|untie)$/.test(operator)) return;
  if (name === 'scalar' && args.length > 0 && !isAssignment(operator)) {
    return checkLvalue(args[0], operator, true);
  }
  if (name === 'keys' && (operator === 'list assignment' || sigilOf(args[0]) === '@')) {
    return refuse(target, operator);
  }
  if (!LVALUE_BUILTIN.test(name) || args.length === 4) return refuse(target, operator);
  if ((name === 'substr' || name === 'vec') && args.length > 0) {
    if (isAggregate(args[0])) refuse(args[0], name);
    else if (args[0].kind === 'constant') refuse(args[0], name);
  }
}

/** `scalarOnly` tells that the operator cannot take a whole array or hash. */
export function checkLvalue(target: Expression, operator: string, scalarOnly: boolean): void {
  if (compilation.errors.length > 0) return;
  switch (target.kind) {
    case 'lexical':
    case 'global':
    case 'dereference':
      if (scalarOnly && (target.sigil === '@' || target.sigil === '%')) refuse(target, operator);
      return;
    case 'element':
    case 'lastIndex':
    case 'methodCall':
    case 'compoundAssignment':
    case 'stateInitializer':
      return;
    case 'assignment':
      if (scalarOnly && isAggregate(target.target) && /^(?:subst|transl)/.test(operator)) {
        refuse(target, operator);
      }
      return;
    case 'slice':
      return target.pairs ? refuse(target, operator) : undefined;
    case 'list':
      if (target.items.length === 0 && operator !== 'list assignment') {
        if (operator !== 'chop' && operator !== 'chomp') refuse(target, operator);
      }
      // In scalar context, only the last item is the target.
      for (const item of scalarOnly ? target.items.slice(-1) : target.items)
        checkLvalue(item, operator, scalarOnly);
      return;
    case 'local':
      return isAggregate(target) && scalarOnly ? refuse(target.target, operator) : undefined;
    case 'attributed':
      return checkLvalue(target.variable, operator, scalarOnly);
    case 'conditional':
      if (target.condition.kind === 'constant') return;
      checkLvalue(target.then, operator, scalarOnly);
      return checkLvalue(target.otherwise, operator, scalarOnly);
    case 'increment':
      return target.prefix ? undefined : refuse(target, operator);
    case 'call':
      return checkCall(target, operator);
    case 'builtin':
      return checkBuiltin(target, operator);
    case 'reference':
      return isAssignment(operator)
        ? checkAliasing(target.operand, operator)
        : refuse(target, operator);
    case 'binary':
      // `(undef) x 2` skips two values.
      if (target.operator === 'x' && operator === 'list assignment') {
        return checkLvalue(target.left, operator, false);
      }
      return refuse(target, operator);
    case 'logical':
      return target.left.kind === 'constant' ? undefined : refuse(target, operator);
    default:
      refuse(target, operator);
  }
}

export function checkLocalizable(target: Expression, forDeletion = false): void {
  switch (target.kind) {
    case 'lexical':
      return fail(`Can't localize lexical variable ${target.sigil}${target.name}`);
    case 'list':
      return target.items.forEach((item) => checkLocalizable(item));
    case 'conditional':
      checkLocalizable(target.then);
      return checkLocalizable(target.otherwise);
    case 'global':
    case 'dereference':
    case 'element':
    case 'local':
    case 'reference':
      return;
    case 'slice':
      return target.pairs && !forDeletion ? refuse(target, 'local') : undefined;
    case 'builtin':
      if (target.name === 'undef') return;
      if (!LVALUE_BUILTIN.test(target.name)) return refuse(target, 'local');
      break;
    case 'assignment':
    case 'compoundAssignment':
    case 'lastIndex':
    case 'call':
    case 'methodCall':
      break;
    case 'increment':
      if (!target.prefix) return refuse(target, 'local');
      break;
    default:
      return refuse(target, 'local');
  }
  warn('syntax', `Useless localization of ${describe(target)}`);
}
