// Math::BigInt::Calc: the core of Math::BigInt::Lib's interface to unsigned integers, for programs
// that look inside a number. Math::BigInt itself does not go through it.

import { definePort, type NativeFunction, stringOf, toText } from '../../../perl/api/index.ts';
import { Context, type Value } from '../../../perl/api/index.ts';
import { gcd, root } from '../_big/integers.ts';

/** A class method on numbers, each of which is a string of digits. It gives a new one. */
function method(compute: (...operands: bigint[]) => Value): NativeFunction {
  return ([, ...args]) => {
    const result = compute(...args.map((arg) => BigInt(toText(arg))));
    return typeof result === 'bigint' ? `${result}` : result;
  };
}

const divide: NativeFunction = ([, ...args], context) => {
  const [x, y] = args.map((arg) => BigInt(toText(arg)));
  return context === Context.List ? [`${x / y}`, `${x % y}`] : `${x / y}`;
};

export default definePort({
  package: 'Math::BigInt::Calc',
  version: '1.999830',
  subs: {
    _new: method((x) => x),
    _copy: method((x) => x),
    _str: method((x) => x),
    _num: method(Number),
    _zero: method(() => 0n),
    _one: method(() => 1n),
    _two: method(() => 2n),
    _ten: method(() => 10n),
    _add: method((x, y) => x + y),
    _sub: ([, x, y]) => `${BigInt(toText(x)) - BigInt(toText(y))}`,
    _mul: method((x, y) => x * y),
    _div: divide,
    _mod: method((x, y) => x % y),
    _pow: method((x, y) => x ** y),
    _inc: method((x) => x + 1n),
    _dec: method((x) => x - 1n),
    _gcd: method(gcd),
    _sqrt: method((x) => root(x, 2n)),
    _acmp: method((x, y) => Number(x > y) - Number(x < y)),
    _len: method((x) => `${x}`.length),
    _zeros: method((x) => (x === 0n ? 0 : `${x}`.length - `${x}`.replace(/0+$/, '').length)),
    _is_zero: method((x) => Number(x === 0n)),
    _is_one: method((x) => Number(x === 1n)),
    _is_even: method((x) => Number(x % 2n === 0n)),
    _is_odd: method((x) => Number(x % 2n === 1n)),
    _check: ([, x]) =>
      /^(?:0|[1-9]\d*)$/.test(toText(x)) ? 0 : stringOf(`'${toText(x)}' is not a number`),
  },
});
