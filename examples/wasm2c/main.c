/* The scalar kernel as C, with no WebAssembly runtime. run.sh builds it. */

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "kernel.h"

enum { U32 = 0, LENGTH = 6, BAD_ARGUMENT = -4 };

static u32 checked(u32 result) {
  if ((int32_t)result >= 0) return result;
  fprintf(stderr, "status %" PRId32 "\n", (int32_t)result);
  exit(1);
}

int main(void) {
  Z_kernel_instance_t kernel;
  wasm_rt_init();
  Z_kernel_init_module();
  Z_kernel_instantiate(&kernel);
  wasm_rt_memory_t *memory = Z_kernelZ_memory(&kernel);

  printf("g(100, 7) = %" PRId64 "\n", (int64_t)Z_kernelZ_count(&kernel, 100, 7));

  const u64 primes[] = {5, 7};
  u32 region = Z_kernelZ_reserve(&kernel, 1024);
  memcpy(memory->data + region, primes, sizeof primes);
  /* The light kernel refuses more than one prime. */
  int is_light = (int32_t)Z_kernelZ_setPrimes(&kernel, region, 2) == BAD_ARGUMENT;
  if (is_light) checked(Z_kernelZ_setPrimes(&kernel, region, 1));
  checked(Z_kernelZ_startRange(&kernel, 90, 100, U32, 16));
  for (u32 done = 0; done < LENGTH;)
    done += checked(Z_kernelZ_next(&kernel, region + 4 * done, LENGTH - done));

  /* memory->data is read again, since `next` can grow the memory and move it. */
  const u32 *values = (const u32 *)(memory->data + region);
  printf("g(90..100, {%s}) =", is_light ? "5" : "5, 7");
  for (int i = 0; i < LENGTH; i++) printf(" %" PRIu32, values[i]);
  printf("\n");

  Z_kernel_free(&kernel);
  wasm_rt_free();
  return 0;
}
