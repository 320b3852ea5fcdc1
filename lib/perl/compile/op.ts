// What an operator leaves in `interpreter.op`, so that a warning can name it and its operands.
// Nothing is recorded while things go well: the operands are looked at again only for a warning.

import { interpreter, type OpSite } from '../runtime/interpreter.ts';
import { describeOperator } from '../runtime/op-names.ts';
import { findOperator, type Operator } from '../runtime/operators.ts';
import { Hint } from '../runtime/statement.ts';
import type { Expression } from '../syntax/ast.ts';
import type { Item } from '../values/counting.ts';
import type { Scalar } from '../values/scalar.ts';
import type { Value } from '../values/value.ts';
import type { Site } from './site.ts';
import { undefinedNames } from './undefined-names.ts';

export { globName } from './undefined-names.ts';

/**
 * The built-ins that do not convert their operands from left to right, and the order that they do.
 */
// prettier-ignore
const CONVERSION_ORDERS: Record<string, number[] | undefined> = {
  atan2: [1, 0], substr: [2, 1, 3, 0], vec: [2, 1, 0], index: [2, 0, 1], rindex: [2, 0, 1],
  sysopen: [3, 2, 1], socket: [3, 2, 1], socketpair: [4, 3, 2],
};

/** These have the handle as an operand too, so that no other is ever alone. */
const PRINTING = /^(?:print|printf|say)$/;

export class Op implements OpSite {
  /** Several undefined operands are named in turn. */
  private warnings = 0;

  constructor(
    readonly description: string,
    /** In the order that the operator converts them. */
    private readonly operands: Expression[],
  ) {}

  nameUndefined(): string | undefined {
    const { description, operands } = this;
    const ordered =
      CONVERSION_ORDERS[description]?.flatMap((index) => operands[index] ?? []) ?? operands;
    const isAlone =
      operands.filter(({ kind }) => kind !== 'constant').length === 1 &&
      !PRINTING.test(description);
    const names = ordered.flatMap((operand) => undefinedNames(operand, isAlone));
    return names[this.warnings++ % names.length];
  }
}

export class OperatorOp extends Op {
  readonly operator: Operator;

  constructor(
    description: string,
    operands: Expression[],
    symbol: string,
    readonly isSigned: boolean,
    private readonly left?: Expression,
    private readonly right?: Expression,
  ) {
    super(description, operands);
    this.operator = findOperator(symbol, isSigned);
  }

  aliasOf(side: 'left' | 'right', value: Value): Item {
    const node = side === 'left' ? this.left : this.right;
    if ((node?.kind !== 'lexical' && node?.kind !== 'global') || node.sigil !== '$') return value;
    const variable =
      node.kind === 'lexical' ? (interpreter.frame.pad[node.slot] as Scalar) : node.glob.scalar;
    return variable.flags === 0 && variable.value === value ? variable : value;
  }
}

const TAKES_LEFT_FIRST = /^(?:[a-wyz]|[.&|^])/;
const HAS_INTEGER_FORM = /^(?:[-+*/%]|[<>]=?|[=!]=|<=>)$/;

export function operatorOp(
  symbol: string,
  left: Expression[],
  right: Expression,
  site: Site,
): OperatorOp {
  const useInteger = site.hasHint(Hint.Integer);
  let description = describeOperator(symbol);
  if (useInteger && HAS_INTEGER_FORM.test(symbol)) {
    description = `integer ${description.replace('numeric ', '')}`;
  }
  const operands = TAKES_LEFT_FIRST.test(symbol) ? [...left, right] : [right, ...left];
  return new OperatorOp(description, operands, symbol, useInteger, left[0], right);
}
