// The functions of math.h that look inside a double, or that must round only once.

const SMALLEST_NORMAL = 2 ** -1022;
const view = new DataView(new ArrayBuffer(8));

export function bitsOf(x: number): bigint {
  view.setFloat64(0, x);
  return view.getBigUint64(0);
}

export function fromBits(bits: bigint): number {
  view.setBigUint64(0, bits);
  return view.getFloat64(0);
}

export function signbit(x: number): boolean {
  return bitsOf(x) >> 63n === 1n;
}

export function copysign(x: number, sign: number): number {
  return signbit(sign) ? -Math.abs(x) : Math.abs(x);
}

export function isSubnormal(x: number): boolean {
  return x !== 0 && Math.abs(x) < SMALLEST_NORMAL;
}

export function ldexp(x: number, exponent: number): number {
  // 2 ** exponent may itself be out of range, so go in steps, the one that may round being last.
  let left = Math.max(-2200, Math.min(exponent, 2200));
  for (; left > 1000; left -= 1000) x *= 2 ** 1000;
  for (; left < -1000; left += 900) x *= 2 ** -900;
  return x * 2 ** left;
}

export function frexp(x: number): [fraction: number, exponent: number] {
  if (x === 0 || !Number.isFinite(x)) return [x, 0];
  const scale = isSubnormal(x) ? 64 : 0;
  const exponent = Number((bitsOf(x * 2 ** scale) >> 52n) & 0x7ffn) - 1022 - scale;
  return [ldexp(x, -exponent), exponent];
}

export function logb(x: number): number {
  if (x === 0) return -Infinity;
  return Number.isFinite(x) ? frexp(x)[1] - 1 : Math.abs(x);
}

export function nextafter(x: number, toward: number): number {
  if (Number.isNaN(x) || Number.isNaN(toward)) return NaN;
  if (x === toward) return toward;
  if (x === 0) return copysign(Number.MIN_VALUE, toward);
  return fromBits(bitsOf(x) + (x < toward === x > 0 ? 1n : -1n));
}

/** Halves go away from zero. */
export function round(x: number): number {
  return x < 0 ? -Math.round(-x) : Math.round(x);
}

/** Halves go to the even neighbour. */
export function rint(x: number): number {
  return Math.abs(x % 1) === 0.5 ? 2 * round(x / 2) : round(x);
}

/** The remainder from the nearest multiple, and the low bits of which multiple that is. */
export function remquo(x: number, y: number): [remainder: number, quotient: number] {
  const divisor = Math.abs(y);
  const reduced = Math.abs(x) % (8 * divisor);
  let rest = reduced % divisor;
  let quotient = Math.round((reduced - rest) / divisor);
  if (2 * rest > divisor || (2 * rest === divisor && quotient % 2 === 1)) {
    rest -= divisor;
    quotient++;
  }
  return [signbit(x) ? -rest : rest, (signbit(x) === signbit(y) ? quotient : -quotient) || 0];
}

export function fma(x: number, y: number, z: number): number {
  if (![x, y, z].every(Number.isFinite) || x === 0 || y === 0 || z === 0) return x * y + z;
  const [a, b, c] = [x, y, z].map(frexp).map(([fraction, exponent]) => ({
    digits: BigInt(fraction * 2 ** 53),
    exponent: exponent - 53,
  }));
  const lowest = Math.min(a.exponent + b.exponent, c.exponent);
  const product = (a.digits * b.digits) << BigInt(a.exponent + b.exponent - lowest);
  const sum = product + (c.digits << BigInt(c.exponent - lowest));
  // Keep 64 bits, the last standing for all that were dropped, so that Number() rounds rightly.
  const dropped = BigInt(Math.max(sum.toString(2).length - 64, 0));
  const kept = sum >> dropped;
  return ldexp(Number(kept << dropped === sum ? kept : kept | 1n), lowest + Number(dropped));
}
