// The reference checks its own input, since it must work where WebAssembly does not.

/** One prime, or a list. */
export type Primes = bigint | number | readonly (bigint | number)[];

/** No composite below 2^64 is a strong probable prime to all of these (OEIS A014233). */
const BASES = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n];

function power(base: bigint, exponent: bigint, modulus: bigint): bigint {
  if (exponent === 0n) return 1n;
  const root = power(base, exponent / 2n, modulus);
  return (root * root * (exponent % 2n === 1n ? base : 1n)) % modulus;
}

function isStrongProbablePrime(n: bigint, base: bigint): boolean {
  let exponent = n - 1n;
  while (exponent % 2n === 0n) {
    exponent /= 2n;
    if (power(base, exponent, n) === n - 1n) return true;
  }
  return power(base, exponent, n) === 1n;
}

function isPrime(n: bigint): boolean {
  if (BASES.includes(n)) return true;
  return n > 37n && n % 2n === 1n && BASES.every((base) => isStrongProbablePrime(n, base));
}

function checkPrime(p: unknown): bigint {
  if (typeof p !== 'bigint' && typeof p !== 'number') {
    throw new TypeError(`a prime must be a bigint or a number; got ${typeof p}`);
  }
  const exact = typeof p === 'bigint' || Number.isSafeInteger(p);
  if (!exact || p >= 2n ** 64n || !isPrime(BigInt(p))) {
    throw new RangeError(`primes must be primes below 2^64, as bigints above 2^53; got ${p}`);
  }
  return BigInt(p);
}

export function checkSum(N: unknown): void {
  if (typeof N !== 'bigint')
    throw new TypeError(`N must be a bigint, such as 100n; got ${typeof N}`);
  if (N < 2n || N % 2n !== 0n) throw new RangeError(`N must be even and at least 2; got ${N}`);
}

/** The distinct primes above 3, ascending. */
export function avoidedPrimes(primes: Primes): bigint[] {
  const named = new Set((Array.isArray(primes) ? primes : [primes]).map(checkPrime));
  if (named.has(2n) !== named.has(3n)) {
    throw new RangeError('primes must name both 2 and 3 or neither, since both are always avoided');
  }
  return [...named].filter((q) => q > 3n).sort((x, y) => (x < y ? -1 : 1));
}
