// The theorem for one prime, in its short form: g = X − K, or X − ⌈K/2⌉ where p divides N.
// X counts the pairs coprime to 6. K counts the multiples of p below N that can be a part: those
// ≡ 1 (mod 6) for N ≡ 2, those ≡ 5 for N ≡ 4, and both for N ≡ 0. O(1) time.

/** X: the paper's m + 1 where 3 divides N, and ⌊m/2⌋ + 1 elsewhere. */
export function candidates(N: u64): u64 {
  const sixth = N / 6;
  const residue = N - sixth * 6;
  return select<u64>(sixth, (sixth + 1 + u64(residue == 2)) >> 1, residue == 0);
}

/** K for sums ≡ residue (mod 6), counting the multiples up to `last` · p. */
export function multiples(last: u64, residue: u32, pMod6: u32): u64 {
  const cycles = last / 6;
  const remainder = u32(last - cycles * 6);
  const ofOne = cycles + u64(remainder >= pMod6);
  const ofFive = cycles + u64(remainder >= 6 - pMod6);
  return select<u64>(ofOne, 0, residue != 4) + select<u64>(ofFive, 0, residue != 2);
}

export function closedForm(N: u64, p: u64): u64 {
  const last = N / p;
  const K = inline.always(multiples(last, u32(N % 6), u32(p % 6)));
  return inline.always(candidates(N)) - select<u64>((K + 1) >> 1, K, last * p == N);
}
