/* Makes three outermost calls on stand_in.c: directly, through a pointer, and from inside it. */
#include <gmp.h>
#include <stdio.h>

mp_limb_t lcm_of_odd_limbs(mp_limb_t a, mp_limb_t b);

mp_limb_t (*volatile gcd_1)(mp_srcptr, mp_size_t, mp_limb_t) = mpn_gcd_1;

int main(void) {
  const mp_limb_t x = 1155;
  printf("%lu %lu %lu\n", mpn_gcd_1(&x, 1, 91), gcd_1(&x, 1, 39), lcm_of_odd_limbs(15, 21));
  return 0;
}
