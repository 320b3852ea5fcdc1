// The error, gamma and Bessel functions. They agree with the C library to about 14 digits.

const SQRT_PI = Math.sqrt(Math.PI);
/** Stirling's series is good to the last digit from here on. */
const STIRLING_FROM = 12;
const STIRLING_TERMS = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];
/** Beyond this, Hankel's expansion serves for the Bessel functions of low order. */
const HANKEL_FROM = 25;

export function erf(x: number): number {
  if (!(Math.abs(x) < 2)) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let sum = x;
  for (let n = 1, term = x; n < 60; n++) sum += term *= (2 * x * x) / (2 * n + 1);
  return (2 / SQRT_PI) * Math.exp(-x * x) * sum;
}

export function erfc(x: number): number {
  if (x < 0.75) return 1 - erf(x);
  let fraction = x;
  for (let n = 500; n > 0; n--) fraction = x + n / 2 / fraction;
  return Math.exp(-x * x) / SQRT_PI / fraction;
}

function stirlingCorrection(x: number): number {
  return STIRLING_TERMS.reduceRight((sum, term) => sum / (x * x) + term) / x;
}

function sinOfPiTimes(x: number): number {
  return Math.sin(Math.PI * (x % 2));
}

export function tgamma(x: number): number {
  if (x === 0) return 1 / x;
  if (x > 172) return Infinity;
  if (x < 0) return Number.isInteger(x) ? NaN : Math.PI / (sinOfPiTimes(x) * tgamma(1 - x));
  let product = 1;
  if (Number.isInteger(x)) {
    while (--x > 1) product *= x;
    return product;
  }
  for (; x < STIRLING_FROM; x++) product *= x;
  const halfPower = x ** (x / 2 - 0.25);
  const scale = Math.sqrt(2 * Math.PI) * Math.exp(stirlingCorrection(x));
  return (((halfPower / Math.exp(x)) * halfPower) / product) * scale;
}

export function lgamma(x: number): number {
  if (Math.abs(x) === Infinity || (x <= 0 && Number.isInteger(x))) return Infinity;
  if (x < 0) return Math.log(Math.PI / Math.abs(sinOfPiTimes(x))) - lgamma(1 - x);
  if (!(x >= 100)) return Math.log(tgamma(x));
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + stirlingCorrection(x);
}

/** J and Y of a low order for a large argument. */
function hankel(order: number, x: number): [j: number, y: number] {
  const sums = [1, 0];
  for (let k = 1, term = 1; k < 24; k++) {
    term *= (4 * order * order - (2 * k - 1) ** 2) / (8 * k * x);
    sums[k % 2] += k % 4 < 2 ? term : -term;
  }
  const shift = (order / 2 + 0.25) * Math.PI;
  const cos = Math.cos(x) * Math.cos(shift) + Math.sin(x) * Math.sin(shift);
  const sin = Math.sin(x) * Math.cos(shift) - Math.cos(x) * Math.sin(shift);
  const scale = Math.sqrt(2 / (Math.PI * x));
  return [scale * (sums[0] * cos - sums[1] * sin), scale * (sums[0] * sin + sums[1] * cos)];
}

/** J of every order up to beyond `order`, by Miller's downward recurrence. */
function besselSequence(order: number, x: number): number[] {
  const top = 2 * Math.ceil((Math.max(order, x) + 40 + Math.sqrt(40 * order)) / 2);
  // Ratios of neighbours cannot overflow, as the terms themselves would.
  const ratios = Array.from({ length: top + 2 }, () => 0);
  for (let n = top; n > 0; n--) ratios[n] = 1 / ((2 * n) / x - ratios[n + 1] || Number.EPSILON);
  const terms = [1];
  for (let n = 1; n <= top; n++) terms.push(terms[n - 1] * ratios[n]);
  const total = terms.reduce((sum, term, n) => (n % 2 === 0 ? sum + 2 * term : sum), -1);
  return terms.map((term) => term / total);
}

function recurUpward(order: number, x: number, zeroth: number, first: number): number {
  for (let n = 1; n <= order && Number.isFinite(zeroth); n++) {
    [zeroth, first] = [first, ((2 * n) / x) * first - zeroth];
  }
  return zeroth;
}

export function jn(order: number, x: number): number {
  if (order < 0 || x < 0) {
    const flips = order < 0 !== x < 0 && order % 2 !== 0;
    return (flips ? -1 : 1) * jn(Math.abs(order), Math.abs(x));
  }
  if (!Number.isFinite(x)) return 1 / x;
  if (x === 0) return Number(order === 0);
  if (x <= HANKEL_FROM || order > x) return besselSequence(order, x)[order];
  return recurUpward(order, x, hankel(0, x)[0], hankel(1, x)[0]);
}

/** Y of orders 0 and 1, by Neumann's series in J. */
function neumann(x: number): [number, number] {
  const j = besselSequence(1, x);
  const logarithm = Math.log(x / 2) + 0.5772156649015329;
  let [zeroth, first] = [logarithm * j[0], logarithm * j[1] - j[0] / x];
  for (let k = 1; 2 * k + 1 < j.length; k++) {
    const weight = (k % 2 ? -1 : 1) / k;
    zeroth -= 2 * weight * j[2 * k];
    first += weight * (j[2 * k - 1] - j[2 * k + 1]);
  }
  return [(2 / Math.PI) * zeroth, (2 / Math.PI) * first];
}

export function yn(order: number, x: number): number {
  if (order < 0) return (order % 2 ? -1 : 1) * yn(-order, x);
  if (!(x > 0)) return x === 0 ? -Infinity : NaN;
  if (x === Infinity) return 0;
  const [zeroth, first] = x > HANKEL_FROM ? [hankel(0, x)[1], hankel(1, x)[1]] : neumann(x);
  return recurUpward(order, x, zeroth, first);
}
