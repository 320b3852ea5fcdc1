// `rand` and `srand`. Perl carries its own drand48, so a seed gives the same numbers everywhere.

import { randomSeed } from '../host/clock.ts';
import type { BuiltinTable } from '../runtime/builtin.ts';
import { warnUnlessDisabled } from '../runtime/warnings.ts';
import { toNumber, toText } from '../values/convert.ts';
import { integerOf, type Numeric, scanNumber, UV_MAX } from '../values/numbers.ts';
import type { Value } from '../values/value.ts';

// The 48 bits of state and of the multiplier are kept in halves, whose products are exact.
const HALF = 0x1000000;
const MULTIPLIER_HIGH = 0x5de;
const MULTIPLIER_LOW = 0xece66d;
const INCREMENT = 0xb;

const state = { seeded: false, high: 0, low: 0 };

function seedWith(seed: Numeric): void {
  const word = Number(BigInt(seed) & 0xffffffffn);
  state.high = word >>> 8;
  state.low = ((word & 0xff) << 16) | 0x330e;
  state.seeded = true;
}

/** The next number from 0 up to 1. */
export function nextRandom(): number {
  if (!state.seeded) seedWith(randomSeed());
  const { high, low } = state;
  const product = low * MULTIPLIER_LOW + INCREMENT;
  const carry = Math.floor(product / HALF);
  state.low = (product - carry * HALF) | 0;
  state.high =
    (Math.imul(high, MULTIPLIER_LOW) + Math.imul(low, MULTIPLIER_HIGH) + carry) & (HALF - 1);
  return (state.high * HALF + state.low) / (HALF * HALF);
}

function rand(limit: Value): Value {
  const scale = toNumber(limit);
  return (scale === 0 ? 1 : scale) * nextRandom();
}

/** The seed is read from the string, without its sign or fraction. */
function seedFrom(value: Value): Numeric {
  const text = toText(value);
  const digits = /^\s*[+-]?(\d*)(?:\.\d*)?\s*$/.exec(text)?.[1];
  if (digits !== undefined && scanNumber(text).whole && BigInt(digits) <= UV_MAX) {
    return integerOf(BigInt(digits));
  }
  warnUnlessDisabled('overflow', 'Integer overflow in srand');
  return UV_MAX;
}

function srand(value?: Value): Value {
  const seed = value === undefined ? randomSeed() : seedFrom(value);
  seedWith(seed);
  return seed === 0 ? '0 but true' : seed;
}

export function randomBuiltins(): BuiltinTable {
  return {
    rand: {
      prototype: ';$',
      scalar: rand,
      variant: (count) => (count === 0 ? { prototype: ';$', scalar: nextRandom } : undefined),
    },
    srand: { prototype: ';$', scalar: srand },
  };
}
