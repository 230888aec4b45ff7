/* As much of a GMP as the modules need to take it for one: its allocator's variables, a routine of
 * the gcd family that calls another through the loader, and a function outside the family that
 * does. It shows how the loader binds them, and says nothing about the mpz layer. */
#include <gmp.h>
#include <stdlib.h>

mp_limb_t __gmpn_gcd_11(mp_limb_t a, mp_limb_t b);

static void release(void* block, size_t bytes) {
  (void)bytes;
  free(block);
}

void* (*__gmp_allocate_func)(size_t) = malloc;
void (*__gmp_free_func)(void*, size_t) = release;

/* Like most of GMP it has data, and so on PowerPC a second entry point. */
static volatile mp_limb_t steps;

mp_limb_t __gmpn_gcd_11(mp_limb_t a, mp_limb_t b) {
  for (; b != 0; ++steps) {
    const mp_limb_t remainder = a % b;
    a = b;
    b = remainder;
  }
  return a;
}

/* Only for one limb, and odd operands. */
mp_limb_t mpn_gcd_1(mp_srcptr x, mp_size_t n, mp_limb_t y) {
  if (n != 1) abort();
  return __gmpn_gcd_11(x[0], y);
}

mp_limb_t lcm_of_odd_limbs(mp_limb_t a, mp_limb_t b) { return a / __gmpn_gcd_11(a, b) * b; }
