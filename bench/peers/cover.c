/* Goldbach's zeros among the even sums in [FROM, FROM + WIDTH], by the kernel's cover with teams of
 * large parts, in 128-bit registers. Prints the milliseconds, then how many sums it found a pair for.
 * Usage: cover FROM WIDTH, with FROM past 10^7 and the window's end below 2^64 − 2^29. */

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef uint64_t u64;
typedef u64 Vector __attribute__((vector_size(16), aligned(1), may_alias));

/* A run is 1,024 sums of one residue. The table has one array for each of 96 residues below 420. */
enum { M = 210, TEAMS = 112, RUN = 1024, WINDOW = 1 << 21, DEPTH = 512, FIRST_BATCH = 16 };
enum { BYTES = WINDOW / 8 + DEPTH, STRIDE = (BYTES + 512) | 64 };

static uint8_t table[96 * STRIDE];
static int array_of[2 * M], lengths[M / 2];
static uint32_t stretches[M / 2][TEAMS + FIRST_BATCH];
/* The primes from 11, each with the inverse of M. The first SIEVING of them are below 2048. */
enum { SIEVING = 305 };
static uint32_t primes[4096], steps[4096];

static u64 montgomery(u64 x, u64 y, u64 n, u64 inverse) {
  unsigned __int128 product = (unsigned __int128)x * y;
  u64 high = product >> 64, less = (unsigned __int128)((u64)product * inverse) * n >> 64;
  return high - less + (high < less ? n : 0);
}

/* For an odd n, by Sinclair's bases from `first` up to `end`. All seven suffice below 2^64. */
static int passes_bases(u64 n, int first, int end) {
  static const u64 bases[] = {2, 325, 9375, 28178, 450775, 9780504, 1795265022};
  u64 inverse = n, one = -n % n;
  for (int i = 0; i < 5; i++) inverse *= 2 - n * inverse;
  int twos = __builtin_ctzll(n - 1);
  for (int i = first; i < end; i++) {
    u64 base = ((unsigned __int128)bases[i] << 64) % n, x = one;
    if (base == 0) continue;
    for (u64 e = (n - 1) >> twos; e; e >>= 1) {
      u64 product = montgomery(x, base, n, inverse);
      x = e & 1 ? product : x;
      base = montgomery(base, base, n, inverse);
    }
    int passes = x == one;
    for (int j = 0; j < twos && !passes; j++) {
      passes = x == n - one;
      x = montgomery(x, x, n, inverse);
    }
    if (!passes) return 0;
  }
  return 1;
}

static int is_prime(u64 n) {
  static const int small[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53};
#pragma GCC unroll 16
  for (int i = 0; i < 16; i++)
    if (n % small[i] == 0) return n == (u64)small[i];
  return n < 59 * 59 ? n > 1 : passes_bases(n, 0, 7);
}

/* Bit t of the array for s is set if neither 210t + s nor 210(t + 8) + s is prime. */
static void make_table(void) {
  int count = 0, classes = 0;
  for (uint32_t p = 11; (u64)p * p < 8ull * M * (BYTES + 9); p += 2) {
    if (!is_prime(p)) continue;
    steps[count] = 1;
    while (steps[count] % M) steps[count] += p;
    steps[count] /= M;
    primes[count] = p;
    count++;
  }
  for (int s = 0; s < M; s++) {
    array_of[s] = -1;
    array_of[s + M] = -1;
    if (s % 2 == 0 || s % 3 == 0 || s % 5 == 0 || s % 7 == 0) continue;
    array_of[s] = classes * STRIDE;
    array_of[s + M] = (48 + classes) * STRIDE;
    classes++;
    uint8_t *low = table + array_of[s];
    uint8_t *high = table + array_of[s + M];
    low[0] = s == 1;
    for (int i = 0; i < count; i++) {
      uint32_t p = primes[i], t = (p - s * steps[i] % p) % p;
      if (M * t + s == p) t += p;
      for (; t < 8 * (BYTES + 8); t += p) low[t >> 3] |= 1 << (t & 7);
    }
    for (int at = 0; at <= BYTES; at++) low[at] &= low[at + 1];
    for (int at = 0; at < BYTES; at++) high[at] = low[at] >> 1 | low[at + 1] << 7;
  }
}

/* Marks the numbers (turn − 1 − 8 · depth) · M + s that a prime below 2048 divides. */
static void sieve_candidates(u64 turn, uint8_t out[M][DEPTH + 1]) {
  memset(out, 0, M * (DEPTH + 1));
  for (int i = 0; i < SIEVING; i++) {
    uint32_t p = primes[i], top = (turn - 1) * M % p, eighth = (p * (8 - p % 8) + 1) / 8;
    uint32_t unit = steps[i] * eighth % p;
    for (int s = 1; s < M; s += 2)
      if (array_of[s] >= 0)
        for (uint32_t depth = (top + s) * unit % p; depth <= DEPTH; depth += p) out[s][depth] = 1;
  }
}

static void add_stretch(int residue, uint32_t stretch) {
  stretches[residue][lengths[residue]] = stretch;
  lengths[residue]++;
}

/* Finds the teams of primes q and q − 8M below the window, and each one's stretch for each residue. */
static void place_teams(u64 turn) {
  static uint8_t out[M][DEPTH + 1];
  sieve_candidates(turn, out);
  memset(lengths, 0, sizeof lengths);
  for (int depth = 0, found = 0; found < TEAMS && depth < DEPTH; depth++)
    for (int s = 1; s < M && found < TEAMS; s += 2) {
      if (array_of[s] < 0 || out[s][depth] || out[s][depth + 1]) continue;
      u64 q = (turn - 1 - 8 * depth) * M + s, other = q - 8 * M;
      if (!passes_bases(q, 0, 1) || !passes_bases(other, 0, 1)) continue;
      if (!passes_bases(q, 1, 7) || !passes_bases(other, 1, 7)) continue;
      out[s][depth + 1] = 1;
      found++;
      for (int r = 0; r < M; r += 2)
        if (array_of[r - s + M] >= 0) add_stretch(r / 2, array_of[r - s + M] + depth);
    }
  for (int i = 0; i < M / 2; i++)
    while (lengths[i] < FIRST_BATCH || lengths[i] % 4) add_stretch(i, stretches[i][0]);
}

/* Whether any sum of the run has no pair among the large parts. If so, `open` has them. */
static inline int leaves_open(const uint8_t *base, const uint32_t *at, int length, u64 *open) {
  Vector v[8];
  for (int j = 0; j < 8; j++) v[j] = ~(Vector){0, 0};
  for (int i = 0, end = FIRST_BATCH; i < length; end += 4) {
    for (; i < end; i += 2)
#pragma GCC unroll 8
      for (int j = 0; j < 8; j++)
        v[j] &= ((const Vector *)(base + at[i]))[j] & ((const Vector *)(base + at[i + 1]))[j];
    Vector any = v[0] | v[1] | v[2] | v[3] | v[4] | v[5] | v[6] | v[7];
    if ((any[0] | any[1]) == 0) return 0;
  }
  for (int j = 0; j < 8; j++) ((Vector *)open)[j] = v[j];
  return 1;
}

static int has_pair(u64 N) {
  for (u64 h = 3; h <= N / 2; h += 2)
    if (is_prime(h) && is_prime(N - h)) return 1;
  return 0;
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  u64 from = strtoull(argv[1], 0, 10), to = from + strtoull(argv[2], 0, 10), open[RUN / 64];
  u64 paired = (to - from) / 2 + 1;
  struct timespec start, end;
  clock_gettime(CLOCK_MONOTONIC, &start);
  make_table();
  for (u64 window = from / M; window <= to / M; window += WINDOW) {
    place_teams(window);
    for (u64 turn = window; turn < window + WINDOW && turn <= to / M; turn += RUN)
      for (int r = 0; r < M; r += 2) {
        const uint8_t *base = table + (turn - window) / 8;
        __builtin_prefetch(base + r / 2 % 96 * STRIDE + 512);
        __builtin_prefetch(base + r / 2 % 96 * STRIDE + 576);
        if (!leaves_open(base, stretches[r / 2], lengths[r / 2], open)) continue;
        for (int word = 0; word < RUN / 64; word++)
          for (u64 bits = open[word]; bits; bits &= bits - 1) {
            u64 N = (turn + 64 * word + __builtin_ctzll(bits)) * M + r;
            paired -= N >= from && N <= to && !has_pair(N);
          }
      }
  }
  clock_gettime(CLOCK_MONOTONIC, &end);
  printf("%f %llu\n", 1e3 * (end.tv_sec - start.tv_sec) + 1e-6 * (end.tv_nsec - start.tv_nsec),
         (unsigned long long)paired);
  return 0;
}
