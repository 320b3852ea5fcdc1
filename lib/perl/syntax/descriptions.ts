// What perl's messages call each kind of expression.

import { compiling } from '../runtime/compiling.ts';
import { describeOperator as describeName } from '../runtime/op-names.ts';
import { Hint } from '../runtime/statement.ts';
import type { Expression, Variable } from './ast.ts';
import { compilerHooks } from './compiler-hooks.ts';
import { isAggregate, unwrap } from './nodes.ts';

// prettier-ignore
const FIXED: Partial<Record<Expression['kind'], string>> = {
  constant: 'constant item', lastIndex: 'array length', listSlice: 'list slice',
  globElement: 'glob elem', comparisonChain: 'comparison chaining', stateInitializer: 'once',
  conditional: 'conditional expression', range: 'range (or flop)', call: 'subroutine entry',
  anonymousArray: 'anonymous array ([])', anonymousHash: 'anonymous hash ({})',
  anonymousSub: 'single ref constructor', methodCall: 'subroutine entry', map: 'map iterator',
  grep: 'grep iterator', doBlock: 'do block', evalBlock: 'eval {block} exit',
  evalString: 'eval "string"', match: 'pattern match (m//)', substitution: 'substitution (s///)',
  transliteration: 'transliteration (tr///)', quotedPattern: 'pattern quote (qr//)',
};

// prettier-ignore
const ASSIGNING: Record<string, string | undefined> = {
  '&&=': 'logical and assignment (&&=)', '||=': 'logical or assignment (||=)',
  '//=': 'defined or assignment (//=)',
};

// prettier-ignore
const DEREFERENCES = {
  $: 'scalar dereference', '@': 'array dereference', '%': 'hash dereference',
  '&': 'subroutine dereference', '*': 'ref-to-glob cast',
};

// prettier-ignore
const LEXICALS = {
  $: 'private variable', '@': 'private array', '%': 'private hash', '&': 'private subroutine',
};

export const describeBuiltin = describeName;

export function describeOperator(operator: string): string {
  const description = ASSIGNING[operator] ?? describeName(operator);
  const isInteger = compiling.hints & Hint.Integer && /^(?:[-+*/%<>]|[<>=!]=|<=>)$/.test(operator);
  return isInteger ? `integer ${description.replace('numeric ', '')}` : description;
}

function describeVariable(variable: Variable): string {
  return variable.kind === 'lexical' ? LEXICALS[variable.sigil] : DEREFERENCES[variable.sigil];
}

export function describe(written: Expression): string {
  const expression = unwrap(written);
  switch (expression.kind) {
    case 'lexical':
    case 'global':
    case 'dereference':
      return describeVariable(expression);
    case 'element':
      return expression.container.sigil === '@' ? 'array element' : 'hash element';
    case 'slice':
      if (expression.container.sigil === '@') {
        return expression.pairs ? 'index/value array slice' : 'array slice';
      }
      return expression.pairs ? 'key/value hash slice' : 'hash slice';
    case 'list':
      return expression.items.length === 0 ? 'stub' : 'list';
    case 'interpolation':
      return expression.parts.length === 1 ? 'string' : describeName('.');
    case 'binary':
      return compilerHooks.fold(expression)
        ? 'constant item'
        : describeOperator(expression.operator);
    case 'logical':
      return describeName(expression.operator);
    case 'unary':
      if (compilerHooks.fold(expression)) return 'constant item';
      return describeName(expression.operator === '-' ? 'neg' : expression.operator);
    case 'increment':
      return describeName(
        expression.prefix ? `${expression.operator}x` : `x${expression.operator}`,
      );
    case 'assignment':
      return expression.target.kind === 'list' || isAggregate(expression.target)
        ? 'list assignment'
        : 'scalar assignment';
    case 'compoundAssignment':
      return ASSIGNING[`${expression.operator}=`] ?? describeOperator(expression.operator);
    case 'reference':
      return expression.operand.kind === 'list'
        ? 'reference constructor'
        : 'single ref constructor';
    case 'attributed':
      return describe(expression.variable);
    case 'local':
      return describe(expression.target);
    case 'builtin':
      return describeName(expression.name);
    case 'loopControl':
      return expression.verb;
    default:
      return FIXED[expression.kind] ?? expression.kind;
  }
}
