/* Calls half-gcd as RELIC does, with GMP's private functions for the matrix and the scratch. */
#include <gmp.h>
#include <mpngcd.h>

void __gmpn_hgcd_matrix_init(struct hgcd_matrix* m, mp_size_t n, mp_ptr entries);
mp_size_t __gmpn_hgcd_itch(mp_size_t n);

int main(void) {
  mp_limb_t a[] = {0, 0, 70};
  mp_limb_t b[] = {0, 0, 30};
  mp_limb_t entries[12];
  mp_limb_t scratch[100];
  struct hgcd_matrix m;
  __gmpn_hgcd_matrix_init(&m, 3, entries);
#ifndef WITHOUT_ITCH
  if (__gmpn_hgcd_itch(3) > 100) return 2;
#endif
#ifdef OUR_NAME
  const mp_size_t n = mpngcd_hgcd(a, b, 3, &m, scratch);
#else
  const mp_size_t n = mpn_hgcd(a, b, 3, &m, scratch);
#endif
  return !(n == 3 && a[2] == 10 && b[2] == 10 && m.p[0][0][0] == 5 && m.p[0][1][0] == 2);
}
