/* Calls mpn_sec_invert as Nettle does, with and without an inverse, and prints a limb of the
 * result. It fails if a block comes back to GMP's allocator with anything in it. */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>

enum { kLimbs = 40 }; /* Enough that `compare` allocates its copies. */
static int blocks;

static void release(void* block, size_t bytes) {
  for (size_t i = 0; i < bytes; ++i) {
    if (((const char*)block)[i] != 0) abort();
  }
  ++blocks;
  free(block);
}

int main(void) {
  mp_limb_t r[kLimbs], a[kLimbs], m[kLimbs];
  mp_limb_t* scratch = malloc((size_t)mpn_sec_invert_itch(kLimbs) * sizeof(mp_limb_t));
  mp_set_memory_functions(NULL, NULL, release);
  /* M is all ones, and so a multiple of 3. The inverse of 2 is its top bit. */
  for (mp_limb_t low = 2; low <= 3; ++low) {
    for (int i = 0; i < kLimbs; ++i) a[i] = 0, m[i] = GMP_NUMB_MAX;
    a[0] = low;
    const int found = mpn_sec_invert(r, a, m, kLimbs, 2 * kLimbs * GMP_NUMB_BITS, scratch);
    printf("%lx ", found ? r[kLimbs - 1] : 0);
  }
  printf("after %d blocks\n", blocks);
  free(scratch);
  return 0;
}
