// Arithmetic modulo any m below 2^64. WebAssembly has no 128-bit product or quotient.

const LOW: u64 = 0xffffffff;

/** ⌊(remainder · 2^32 + digit) / m⌋, for remainder < m and m ≥ 2^63: one step of Knuth's algorithm D. */
function knuthDigit(remainder: u64, digit: u64, m: u64): u64 {
  const mHigh = m >> 32;
  // At most 2^32 + 1, so its product with the low half of m fits.
  let quotient = remainder / mHigh;
  let spare = remainder - quotient * mHigh;
  while (spare <= LOW && quotient * (m & LOW) > ((spare << 32) | digit)) {
    quotient--;
    spare += mHigh;
  }
  return quotient;
}

/** The remainder of that division. */
function appendDigit(remainder: u64, digit: u64, m: u64): u64 {
  return ((remainder << 32) | digit) - inline.always(knuthDigit(remainder, digit, m)) * m;
}

/** ⌊(remainder · 2^32 + digit) / m⌋, for remainder < m and any m. */
export function quotientDigit(remainder: u64, digit: u64, m: u64): u64 {
  if (m <= LOW) return ((remainder << 32) | digit) / m;
  const shift = clz(m);
  return knuthDigit(
    (remainder << shift) | ((digit << shift) >> 32),
    (digit << shift) & LOW,
    m << shift,
  );
}

function mulModWide(x: u64, y: u64, m: u64): u64 {
  // Scaling x and m alike gives the division its leading bit, and keeps the high word below m.
  const shift = clz(m);
  x <<= shift;
  m <<= shift;
  const bottom = (x & LOW) * (y & LOW);
  const cross = (x >> 32) * (y & LOW) + (bottom >> 32);
  const middle = (x & LOW) * (y >> 32) + (cross & LOW);
  const high = (x >> 32) * (y >> 32) + (cross >> 32) + (middle >> 32);
  return appendDigit(appendDigit(high, middle & LOW, m), bottom & LOW, m) >> shift;
}

/** x · y mod m, for x, y < m. */
export function mulMod(x: u64, y: u64, m: u64): u64 {
  return m <= LOW ? (x * y) % m : mulModWide(x, y, m);
}

/** (x + y) mod m, for x < m and y ≤ m; x + y itself could pass 2^64. */
export function addMod(x: u64, y: u64, m: u64): u64 {
  return select<u64>(x - (m - y), x + y, x >= m - y);
}

export function powMod(base: u64, exponent: u64, m: u64): u64 {
  let power: u64 = 1;
  for (; exponent != 0; exponent >>= 1) {
    power = select<u64>(inline.always(mulMod(power, base, m)), power, exponent & 1);
    base = inline.always(mulMod(base, base, m));
  }
  return power;
}

/** The x in [0, m) with a · x ≡ 1, for a coprime to m. */
export function inverse(a: u64, m: u64): u64 {
  // Euclid's coefficients alternate in sign, so only their sizes are kept: a·x ≡ r, a·y ≡ −s.
  let r = a % m;
  let s = m;
  let x: u64 = 1;
  let y: u64 = 0;
  while (r > 1) {
    y += (s / r) * x;
    s %= r;
    if (s == 1) return m - y;
    x += (r / s) * y;
    r %= s;
  }
  return x % m;
}

/** ⌈2^64 · factor / q⌉ for 0 < factor < q < 2^31, and 0 for a larger q. */
export function fractionOf(factor: u64, q: u64): u64 {
  if (q >> 31) return 0;
  const high = (factor << 32) / q;
  return (high << 32) + (((factor << 32) - high * q) << 32) / q + 1;
}

/**
 * h · factor mod q. The low 64 bits of h · fraction are the fractional part of h · factor / q, too
 * high by under h/2^64. That cannot reach the next multiple of 1/q while h · q < 2^63.
 */
export function scaled(h: u64, factor: u64, fraction: u64, q: u64): u64 {
  if (fraction == 0) return mulMod(h % q, factor, q);
  if (clz(h) + clz(q) <= 64) h %= q;
  return ((((h * fraction) >> 32) + 1) * q) >> 32;
}

/** Among `count` even sums from `first`, the first place at which the odd q divides one; or else `count`. */
export function placeOfMultiple(first: u64, q: u64, count: u32): u32 {
  const place = q - 1 - (((first >> 1) - 1) % q);
  return u32(min(place, u64(count)));
}

/** ⌊√x⌋, for x < 2^52, where a double's root cannot round up to a whole number. */
export function squareRoot(x: u64): u64 {
  return u64(sqrt(f64(x)));
}

/** A number of `count` 32-bit words, least first, modulo m. */
export function wideMod(words: usize, count: i32, m: u64): u64 {
  let remainder: u64 = 0;
  for (let i = count - 1; i >= 0; i--) {
    const word = u64(load<u32>(words + 4 * usize(i)));
    if (m <= LOW) remainder = ((remainder << 32) | word) % m;
    else remainder = addMod(mulModWide(remainder, (LOW + 1) % m, m), word, m);
  }
  return remainder;
}
