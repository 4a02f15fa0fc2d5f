/* g(2n, P) for n = 1 to LENGTH, into an array. Prints the median milliseconds and the values' sum.
 * Usage: range short|period LENGTH P */

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { RUNS = 31, LANES = 16 };
typedef uint32_t Vector __attribute__((vector_size(4 * LANES)));

static void short_form(uint32_t *restrict out, int length, int p) {
  int a = (p % 6 == 1 ? p - 1 : 5 * p - 1) / 6, b = p - 1 - a;
  /* Division in doubles is exact here, and lets the compiler vectorise the loop. */
  double divisor = p;
  for (int n = 1; n <= length; n++) {
    int residue = n % 3, m = n / 3 - (residue != 1);
    int omega = (int)((m + p) / divisor) - 1, r = m - omega * p;
    int divides = (int)(n / divisor) * p == n;
    int K = (residue != 2) * (omega + (r >= a)) + (residue != 1) * (omega + (r >= b));
    out[n - 1] = (m >> (residue != 0)) + 1 - ((K + divides) >> divides);
  }
}

/* Rows of eight periods, 48P values, are whole vectors. Each row is the one above plus `steps`. */
static void period_law(uint32_t *restrict out, int length, int p) {
  int width = 48 * p / LANES, vectors = length / LANES;
  Vector *rows = (Vector *)out, row[2 * width], steps[width];
  short_form((uint32_t *)row, 96 * p, p);
  for (int j = 0; j < width; j++) steps[j] = row[width + j] - row[j];
  for (int i = 0; i < vectors; i += width) {
    int count = vectors - i < width ? vectors - i : width;
    for (int j = 0; j < count; j++) {
      rows[i + j] = row[j];
      row[j] += steps[j];
    }
  }
}

static int ascending(const void *x, const void *y) {
  return (*(const double *)x > *(const double *)y) - (*(const double *)x < *(const double *)y);
}

int main(int argc, char **argv) {
  if (argc != 4 || atoi(argv[2]) % LANES != 0) return 2;
  int length = atoi(argv[2]), p = atoi(argv[3]);
  void (*volatile fill)(uint32_t *, int, int) = strcmp(argv[1], "short") ? period_law : short_form;
  uint32_t *out = aligned_alloc(sizeof(Vector), 4 * (size_t)length);
  double times[RUNS];
  for (int run = 0; run < RUNS; run++) {
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    fill(out, length, p);
    clock_gettime(CLOCK_MONOTONIC, &end);
    times[run] = 1e3 * (end.tv_sec - start.tv_sec) + 1e-6 * (end.tv_nsec - start.tv_nsec);
  }
  qsort(times, RUNS, sizeof *times, ascending);
  unsigned long long sum = 0;
  for (int i = 0; i < length; i++) sum += out[i];
  printf("%f %llu\n", times[RUNS / 2], sum);
  return 0;
}
