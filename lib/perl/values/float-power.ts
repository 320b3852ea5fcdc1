// C's `pow`. V8's is often a bit off (its 10 ** -5 is not 1e-5), so a whole exponent is worked out
// here by squaring, at twice a double's precision.

/** A number as the sum of a double and a far smaller one. */
type Precise = [high: number, low: number];

const SPLITTER = 2 ** 27 + 1;

function upperHalf(float: number): number {
  const scaled = float * SPLITTER;
  return scaled - (scaled - float);
}

/** What rounding took from `a * b` (Dekker's method). */
function productError(a: number, b: number): number {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  const aLower = a - aUpper;
  const bLower = b - bUpper;
  return aUpper * bUpper - a * b + aUpper * bLower + aLower * bUpper + aLower * bLower;
}

function times(a: Precise, b: Precise): Precise {
  const product = a[0] * b[0];
  const error = productError(a[0], b[0]) + a[0] * b[1] + a[1] * b[0];
  const high = product + error;
  return [high, error - (high - product)];
}

export function floatPower(base: number, exponent: number): number {
  const rough = base ** exponent;
  const size = Math.abs(rough);
  // Near the ends of the range, the halves would overflow or lose their bits.
  if ((exponent | 0) !== exponent || !(size > 1e-270 && size < 1e270)) return rough;
  let power: Precise = [1, 0];
  let square: Precise = [base, 0];
  for (let left = Math.abs(exponent); left > 0; left >>>= 1) {
    if (left & 1) power = times(power, square);
    if (left > 1) square = times(square, square);
  }
  const [high, low] = power;
  if (exponent >= 0) return high;
  const inverse = 1 / high;
  return inverse + inverse * (1 - inverse * high - productError(inverse, high) - inverse * low);
}
