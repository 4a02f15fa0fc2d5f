/* g(N, primes up to LIMIT) by plain pruned inclusion-exclusion. Prints milliseconds and the count.
 * Usage: inclusion-exclusion N LIMIT */

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MAX_PRIMES = 64, MAX_PRIME = 312 };

static uint64_t N, n;
static uint32_t primes[MAX_PRIMES], residues[MAX_PRIMES], inverses[MAX_PRIMES][MAX_PRIME];

/* The h <= n with h = first (mod modulus) that survive the first `count` primes. */
static int64_t survivors(uint64_t first, uint64_t modulus, int count) {
  if (first + modulus > n) {
    for (int i = 0; i < count; i++) {
      uint32_t r = first % primes[i];
      if (r == 0 || r == residues[i]) return 0;
    }
    return 1;
  }
  int64_t total = (n - first) / modulus + 1;
  for (int i = 0; i < count; i++) {
    uint32_t q = primes[i], unit = inverses[i][modulus % q], back = q - first % q;
    uint64_t h = first + modulus * (back * unit % q);
    if (h <= n) total -= survivors(h, modulus * q, i);
    h = first + modulus * ((back + residues[i]) * unit % q);
    if (h <= n && residues[i] != 0) total -= survivors(h, modulus * q, i);
  }
  return total;
}

int main(int argc, char **argv) {
  if (argc != 3 || atoi(argv[2]) > MAX_PRIME) return 2;
  N = strtoull(argv[1], NULL, 10);
  n = N / 2;
  clock_t start = clock();
  int count = 0;
  for (int q = 5; q <= atoi(argv[2]); q++) {
    int d = 2;
    while (q % d != 0) d++;
    if (d < q) continue;
    for (int x = 1; x < q; x++)
      for (int y = 1; y < q; y++)
        if (x * y % q == 1) inverses[count][x] = y;
    residues[count] = N % q;
    primes[count] = q;
    count++;
  }
  int64_t total = 0;
  for (uint64_t first = 1; first <= 5; first += 4)
    if ((N - first) % 3 != 0) total += survivors(first, 6, count);
  printf("%f %lld\n", 1e3 * (clock() - start) / CLOCKS_PER_SEC, (long long)total);
  return 0;
}
