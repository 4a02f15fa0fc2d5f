/* A kernel as C, with no WebAssembly runtime. run.sh builds it. */

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "coprime-pairs.h"
#include "kernel.h"

/* The names that wasm2c gives to an instance, to its own functions and to the kernel's exports. */
#if OLD_WABT
typedef Z_kernel_instance_t Kernel;
#define MODULE(name) Z_kernel_##name
#define EXPORT(name) Z_kernelZ_##name
#else
typedef w2c_kernel Kernel;
#define MODULE(name) wasm2c_kernel_##name
#define EXPORT(name) w2c_kernel_##name
#endif

enum { LENGTH = 6, MEGABYTES = 16 };

static u32 checked(u32 result) {
  if ((int32_t)result >= COPRIME_PAIRS_OK) return result;
  fprintf(stderr, "status %" PRId32 "\n", (int32_t)result);
  exit(1);
}

int main(void) {
  Kernel kernel;
  wasm_rt_init();
#if OLD_WABT
  MODULE(init_module)();
#endif
  MODULE(instantiate)(&kernel);
  wasm_rt_memory_t *memory = EXPORT(memory)(&kernel);
  if (EXPORT(abiVersion)(&kernel) != COPRIME_PAIRS_ABI_VERSION) {
    fprintf(stderr, "the kernel has another version of the ABI\n");
    return 1;
  }

  printf("g(100, 7) = %" PRId64 "\n", (int64_t)EXPORT(count)(&kernel, 100, 7));

  const u64 primes[] = {5, 7};
  u32 region = EXPORT(reserve)(&kernel, 1024);
  memcpy(memory->data + region, primes, sizeof primes);
  /* The light kernel refuses more than one prime. */
  int is_light = (int32_t)EXPORT(setPrimes)(&kernel, region, 2) == COPRIME_PAIRS_BAD_ARGUMENT;
  if (is_light) checked(EXPORT(setPrimes)(&kernel, region, 1));
  checked(EXPORT(startRange)(&kernel, 90, 100, COPRIME_PAIRS_U32, MEGABYTES));
  for (u32 done = 0; done < LENGTH;)
    done += checked(EXPORT(next)(&kernel, region + 4 * done, LENGTH - done));

  /* memory->data is read again, since `next` can grow the memory and move it. */
  const u32 *values = (const u32 *)(memory->data + region);
  printf("g(90..100, {%s}) =", is_light ? "5" : "5, 7");
  for (int i = 0; i < LENGTH; i++) printf(" %" PRIu32, values[i]);
  printf("\n");

  MODULE(free)(&kernel);
  wasm_rt_free();
  return 0;
}
