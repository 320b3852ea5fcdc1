// The functions of List::Util that reduce a list with an operator.

import * as perl from '../../../perl/api/index.ts';
import { type NativeSub, NOT_OVERLOADED, type Numeric } from '../../../perl/api/index.ts';
import { Referent, sub, toNumeric, type Value } from '../../../perl/api/index.ts';

type Arithmetic = (left: Numeric, right: Numeric) => Value;

function accumulate(key: string, apply: Arithmetic, values: Value[]): Value {
  let total = perl.overloadsOf(values[0]) ? values[0] : toNumeric(values[0]);
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    if (typeof total === 'number' && typeof value === 'number') {
      total = apply(total, value);
      continue;
    }
    const result =
      total instanceof Referent || value instanceof Referent
        ? perl.overloadBinary(key, total, value)
        : NOT_OVERLOADED;
    total = result === NOT_OVERLOADED ? apply(toNumeric(total), toNumeric(value)) : result;
  }
  return total;
}

/** The sum, if all the items are numbers and it stays where a double is exact for integers. */
function plainSum(items: perl.Item[]): number | undefined {
  let total = 0;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    const value = item instanceof perl.Scalar && item.flags === 0 ? item.value : item;
    if (typeof value !== 'number' || !(Math.abs((total += value)) < 1e15)) return undefined;
  }
  return total;
}

function totalling(key: string, apply: Arithmetic, ifEmpty: Value): NativeSub {
  return perl.aliasingSub('@', (items) => {
    if (items.length === 0) return ifEmpty;
    return (key === '+' && plainSum(items)) || accumulate(key, apply, perl.valuesOf(items));
  });
}

/** `min` and `max`, which give the winning element itself. */
function extreme(greatest: boolean): NativeSub {
  return sub('@', (values) => {
    if (values.length === 0) return undefined;
    let best = values[0];
    let bestNumber = perl.overloadsOf(best) ? undefined : toNumeric(best);
    for (let i = 1; i < values.length; i++) {
      const value = values[i];
      if (typeof value === 'number' && typeof best === 'number') {
        if ((greatest ? value >= best : value < best) || best !== best) bestNumber = best = value;
        continue;
      }
      const order =
        best instanceof Referent || value instanceof Referent
          ? perl.overloadBinary('>', best, value)
          : NOT_OVERLOADED;
      let number: Numeric | undefined;
      if (order === NOT_OVERLOADED) {
        bestNumber ??= toNumeric(best);
        number = toNumeric(value);
        const wins = greatest ? number >= bestNumber : number < bestNumber;
        if (!wins && !Number.isNaN(bestNumber)) continue;
      } else if (perl.toBoolean(order) === greatest) {
        continue;
      }
      best = value;
      bestNumber = number;
    }
    return best;
  });
}

function extremeString(sign: number): NativeSub {
  return sub('@', (values) => {
    let best = values[0];
    for (let i = 1; i < values.length; i++) {
      if (perl.compareStrings(values[i], best) === sign) best = values[i];
    }
    return best;
  });
}

export const totalFunctions = {
  sum: totalling('+', perl.add, undefined),
  sum0: totalling('+', perl.add, 0),
  product: totalling('*', perl.multiply, 1),
  min: extreme(false),
  max: extreme(true),
  minstr: extremeString(-1),
  maxstr: extremeString(1),
};
