// The condition of a statement, as tests that lead to one another.
//
// Plain code follows them in a loop, so that `&&`, `||` and `!` need no closures of their own.

import type { Frame } from '../runtime/interpreter.ts';
import { not } from '../runtime/unary-operators.ts';
import type { Expression } from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import { toBoolean } from '../values/convert.ts';
import type { Value } from '../values/value.ts';
import { constantTruth } from './constants.ts';
import type { Closure, Site } from './site.ts';
import { isSpecializing } from './specialize.ts';

/** The next test, or whether the condition holds. */
export type Outcome = Guard | boolean;

export class Guard {
  constructor(
    readonly test: Closure<Value>,
    readonly ifTrue: Outcome,
    readonly ifFalse: Outcome,
    /** Whether `test` is the operand of a `!`, which an object may overload. */
    readonly isNegated: boolean,
  ) {}

  /** Where a value of `test` leads. */
  after(value: Value): Outcome {
    const isTrue =
      this.isNegated === true && typeof value === 'object'
        ? !toBoolean(not(value))
        : toBoolean(value);
    return isTrue === true ? this.ifTrue : this.ifFalse;
  }

  holds(frame: Frame): boolean {
    let outcome = this.after(this.test(frame));
    while (typeof outcome !== 'boolean') outcome = outcome.after(outcome.test(frame));
    return outcome;
  }
}

/** Compiles the tests in the order written, and gives what links them to what follows. */
function testsOf(written: Expression, site: Site): (ifTrue: Outcome, ifFalse: Outcome) => Guard {
  const node = unwrap(written);
  if (node.kind === 'logical' && node.operator !== '//' && constantTruth(node.left) === undefined) {
    const left = testsOf(node.left, site);
    const right = testsOf(node.right, site);
    return node.operator === '&&'
      ? (ifTrue, ifFalse) => left(right(ifTrue, ifFalse), ifFalse)
      : (ifTrue, ifFalse) => left(ifTrue, right(ifTrue, ifFalse));
  }
  if (node.kind === 'unary' && node.operator === '!') {
    const operand = site.scalar(node.operand);
    return (ifTrue, ifFalse) => new Guard(operand, ifFalse, ifTrue, true);
  }
  const test = site.condition(node);
  return (ifTrue, ifFalse) => new Guard(test, ifTrue, ifFalse, false);
}

/** What holds if the truth of the condition is as wanted. In specialised code it is one test. */
export function guardOf(condition: Expression, wanted: boolean, site: Site): Guard {
  return unwrap(condition).kind === 'logical' && !isSpecializing()
    ? testsOf(condition, site)(wanted, !wanted)
    : new Guard(site.condition(condition), wanted, !wanted, false);
}

/** As in perl, `if (!$x)` with no other branch is `unless ($x)`, whatever overloading `!` may have. */
export function loneGuardOf(condition: Expression, wanted: boolean, site: Site): Guard {
  const node = unwrap(condition);
  return node.kind === 'unary' && node.operator === '!'
    ? guardOf(node.operand, !wanted, site)
    : guardOf(condition, wanted, site);
}
