// Number theory on JavaScript's BigInt.

export function abs(n: bigint): bigint {
  return n < 0n ? -n : n;
}

const smallPowers: bigint[] = [];

export function powerOfTen(exponent: number): bigint {
  return exponent < 512
    ? (smallPowers[exponent] ??= 10n ** BigInt(exponent))
    : 10n ** BigInt(exponent);
}

export function digitCount(n: bigint): number {
  const size = abs(n);
  const estimate = Math.log10(Number(size));
  if (estimate < 1) return 1;
  if (estimate === Infinity) return size.toString().length;
  const near = Math.round(estimate);
  return Math.abs(estimate - near) > 1e-9
    ? Math.floor(estimate) + 1
    : near + Number(size >= powerOfTen(near));
}

function bitCount(n: bigint): number {
  return n.toString(16).length * 4;
}

export function floorDivide(x: bigint, y: bigint): bigint {
  const quotient = x / y;
  return x < 0n !== y < 0n && quotient * y !== x ? quotient - 1n : quotient;
}

export function floorModulo(x: bigint, y: bigint): bigint {
  const remainder = x % y;
  return remainder !== 0n && remainder < 0n !== y < 0n ? remainder + y : remainder;
}

export function gcd(x: bigint, y: bigint): bigint {
  let [a, b] = [abs(x), abs(y)];
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** The root of a number that is not negative, rounded down. */
export function root(n: bigint, degree: bigint): bigint {
  const bits = BigInt(bitCount(n));
  if (n < 2n || degree === 1n) return n;
  if (degree >= bits) return 1n;
  // Newton's method, from above. The root of the leading half starts it close.
  const dropped = bits / degree / 2n;
  let guess =
    dropped < 4n
      ? 1n << (bits / degree + 1n)
      : (root(n >> (dropped * degree), degree) + 1n) << dropped;
  for (;;) {
    const next = ((degree - 1n) * guess + n / guess ** (degree - 1n)) / degree;
    if (next >= guess) return guess;
    guess = next;
  }
}

/** The logarithm of a positive number to a base above 1, rounded down. */
export function logarithm(n: bigint, base: bigint): bigint {
  if (n < base) return 0n;
  const half = logarithm(n, base * base) * 2n;
  return base ** (half + 1n) <= n ? half + 1n : half;
}

/**
 * The product of `count` numbers from `first` down, `step` apart. Halving keeps the factors alike.
 */
export function fallingProduct(first: bigint, count: bigint, step: bigint): bigint {
  if (count <= 1n) return count === 1n ? first : 1n;
  const half = count / 2n;
  return (
    fallingProduct(first, half, step) * fallingProduct(first - half * step, count - half, step)
  );
}

/** The binomial coefficient, extended to negative arguments as Kronenburg defines it. */
export function binomial(n: bigint, k: bigint): bigint {
  const signed = (power: bigint, size: bigint): bigint => (power % 2n === 0n ? size : -size);
  if (n < 0n) {
    if (k >= 0n) return signed(k, binomial(k - n - 1n, k));
    return k <= n ? signed(n - k, binomial(-k - 1n, n - k)) : 0n;
  }
  if (k < 0n || k > n) return 0n;
  const count = k < n - k ? k : n - k;
  return fallingProduct(n, count, 1n) / fallingProduct(count, count, 1n);
}

/** With the modulus's sign, or undefined if there is no inverse. */
export function modularInverse(x: bigint, modulus: bigint): bigint | undefined {
  let [a, b, u, v] = [floorModulo(x, abs(modulus)), abs(modulus), 1n, 0n];
  while (b !== 0n) [a, b, u, v] = [b, a % b, v, u - (a / b) * v];
  return a === 1n ? floorModulo(u, modulus) : undefined;
}

export function modularPower(x: bigint, exponent: bigint, modulus: bigint): bigint | undefined {
  const base = exponent < 0n ? modularInverse(x, modulus) : x % modulus;
  if (base === undefined) return undefined;
  let result = 1n;
  for (const bit of abs(exponent).toString(2)) {
    result = (result * result) % modulus;
    if (bit === '1') result = (result * base) % modulus;
  }
  return floorModulo(result, modulus);
}

/** Terms 0 to `n` of a sequence like Fibonacci's, which runs backward for a negative `n`. */
export function recurrence(first: bigint, second: bigint, n: bigint, keepAll: boolean): bigint[] {
  const terms = [first];
  let [a, b] = [first, second];
  for (let left = abs(n); left > 0n; left--) {
    [a, b] = n > 0n ? [b, a + b] : [b - a, a];
    if (keepAll) terms.push(a);
  }
  return keepAll ? terms : [a];
}

/** Knuth's `a ↑…↑ b`, with this many arrows. */
export function upArrow(a: bigint, arrows: bigint, b: bigint): bigint {
  if (arrows === 0n) return a * b;
  if (arrows === 1n) return a ** b;
  if (b === 0n || a === 1n) return 1n;
  if (a === 0n) return 1n - (b % 2n);
  if (a === 2n && b === 2n) return 4n;
  let result = a;
  for (let left = b - 1n; left > 0n; left--) result = upArrow(a, arrows - 1n, result);
  return result;
}

export function ackermann(m: bigint, n: bigint): bigint {
  return m < 2n ? n + m + 1n : upArrow(2n, m - 2n, n + 3n) - 3n;
}

/** The digits in any base, the most significant first. */
export function digitsInBase(n: bigint, base: bigint): bigint[] {
  const digits: bigint[] = [];
  for (let rest = n; rest > 0n || digits.length === 0; rest /= base) digits.push(rest % base);
  return digits.toReversed();
}
