import {
  aliasingSub,
  castToIv,
  floatOf,
  scalarOf,
  sub,
  toInteger,
  type NativeFunction,
} from '../../perl/api/index.ts';
import { type NativeSub, toNumber, type Value, valueOf } from '../../perl/api/index.ts';
import { checkingUsage, type Subs } from '../_system/interface.ts';
import * as floats from './_floats.ts';
import { erf, erfc, jn, lgamma, tgamma, yn } from './_special-functions.ts';

const INT_MAX = 2 ** 31 - 1;
const FE_TONEAREST = 0;
const PAYLOAD_BITS = 51;
const EXPONENT_ALL_ONES = 0x7ffn << 52n;
const QUIET_BIT = 1n << 51n;

function unaryFunctions(): Record<string, (x: number) => number> {
  const { acos, acosh, asin, asinh, atan, atanh, cbrt, ceil, cosh, expm1, floor } = Math;
  const { log10, log1p, log2, sinh, tan, tanh, trunc } = Math;
  const { logb, rint, round } = floats;
  return {
    ...{
      acos,
      acosh,
      asin,
      asinh,
      atan,
      atanh,
      cbrt,
      ceil,
      cosh,
      expm1,
      floor,
      log10,
      log1p,
      log2,
    },
    ...{ sinh, tan, tanh, trunc, logb, rint, round, erf, erfc, lgamma, tgamma },
    nearbyint: rint,
    exp2: (x) => 2 ** x,
    j0: (x) => jn(0, x),
    j1: (x) => jn(1, x),
    y0: (x) => yn(0, x),
    y1: (x) => yn(1, x),
    isfinite: (x) => Number(Number.isFinite(x)),
    isinf: (x) => (Math.abs(x) === Infinity ? Math.sign(x) : 0),
    isnan: (x) => Number(Number.isNaN(x)),
    isnormal: (x) => Number(classify(x) === 4),
    signbit: (x) => Number(floats.signbit(x)),
    fpclassify: classify,
    ilogb: (x) =>
      Number.isNaN(x) ? -INT_MAX - 1 : Math.max(-INT_MAX - 1, Math.min(logb(x), INT_MAX)),
    getpayload: (x) => Number(BigInt.asUintN(PAYLOAD_BITS, floats.bitsOf(x))),
    issignaling: (x) => Number(Number.isNaN(x) && !(floats.bitsOf(x) & QUIET_BIT)),
  };
}

const BINARY_FUNCTIONS: Record<string, (x: number, y: number) => number | boolean> = {
  copysign: floats.copysign,
  fdim: (x, y) => (x <= y ? 0 : x - y),
  fmax: (x, y) => (Number.isNaN(x) || y > x ? y : x),
  fmin: (x, y) => (Number.isNaN(x) || y < x ? y : x),
  fmod: (x, y) => x % y,
  hypot: Math.hypot,
  isgreater: (x, y) => x > y,
  isgreaterequal: (x, y) => x >= y,
  isless: (x, y) => x < y,
  islessequal: (x, y) => x <= y,
  islessgreater: (x, y) => Math.abs(x - y) > 0,
  isunordered: (x, y) => Number.isNaN(x) || Number.isNaN(y),
  jn: (order, x) => jn(Math.trunc(order) || 0, x),
  yn: (order, x) => yn(Math.trunc(order) || 0, x),
  nextafter: floats.nextafter,
  nexttoward: floats.nextafter,
  remainder: (x, y) => floats.remquo(x, y)[0],
  scalbn: (x, exponent) => floats.ldexp(x, Math.trunc(exponent)),
};

/** FP_NAN, FP_INFINITE, FP_ZERO, FP_SUBNORMAL or FP_NORMAL. */
function classify(x: number): number {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? 0 : 1;
  return x === 0 ? 2 : floats.isSubnormal(x) ? 3 : 4;
}

function nanWith(payload: Value, isQuiet: boolean): number {
  const bits = BigInt.asUintN(PAYLOAD_BITS, BigInt(Math.trunc(toNumber(payload)) || 0));
  return floats.fromBits(EXPONENT_ALL_ONES | (isQuiet ? QUIET_BIT : 0n) | bits);
}

function modf(x: number): Value[] {
  return [floats.copysign(Math.abs(x) === Infinity ? 0 : x % 1, x), floatOf(Math.trunc(x))];
}

/** The functions of one or two floats, which are too many to wrap before they are wanted. */
export function findFloatFunction(name: string): NativeFunction | undefined {
  const unary = unaryFunctions()[name];
  const binary = BINARY_FUNCTIONS[name];
  if (unary)
    return checkingUsage('POSIX', `${name}(x)`, (args) => floatOf(unary(toNumber(args[0]))));
  if (!binary) return undefined;
  return checkingUsage('POSIX', `${name}(x, y)`, (args) =>
    floatOf(Number(binary(toNumber(args[0]), toNumber(args[1])))),
  );
}

export function mathSubs(): Subs {
  return {
    'frexp(num)': ([x]) => floats.frexp(toNumber(x)),
    'ldexp(num, exp)': ([x, exponent]) => floatOf(floats.ldexp(toNumber(x), toInteger(exponent))),
    'modf(num)': ([x]) => modf(toNumber(x)),
    'remquo(x, y)': ([x, y]) => floats.remquo(toNumber(x), toNumber(y)),
    'fma(x, y, z)': ([x, y, z]) => floatOf(floats.fma(toNumber(x), toNumber(y), toNumber(z))),
    'lround(x)': ([x]) => castToIv(floats.round(toNumber(x)) || 0),
    'lrint(x)': ([x]) => castToIv(floats.rint(toNumber(x)) || 0),
    'nan(payload=0)': ([payload = 0]) => nanWith(payload, true),
    // JavaScript's arithmetic has one rounding mode, so a request for another fails.
    'fesetround(x)': ([mode]) => Number(toInteger(mode) !== FE_TONEAREST),
  };
}

function payloadSetter(isQuiet: boolean): NativeSub {
  return aliasingSub(undefined, ([target, payload]) =>
    scalarOf(target).set(nanWith(valueOf(payload), isQuiet)),
  );
}

export const payloadSubs = {
  setpayload: payloadSetter(true),
  setpayloadsig: payloadSetter(false),
  fegetround: sub('', () => FE_TONEAREST),
};
