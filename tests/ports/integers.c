/* Prints what each function of the mpz layer gives at five sizes, in 13 outermost calls a size. */
#include <gmp.h>

static void print_results(unsigned long size) {
  mpz_t a, b, r, s, t;
  mpz_inits(a, b, r, s, t, NULL);
  mpz_ui_pow_ui(a, 6, size);
  mpz_ui_pow_ui(b, 7, size);
  mpz_add_ui(a, a, 7);

  const int exists = mpz_invert(r, a, b);
  const int symbol = mpz_jacobi(a, b);
  mpz_set_si(t, -3);
  mpz_powm(s, a, t, b); /* GMP itself calls mpz_invert. */
  gmp_printf("%d %Zx %d %Zx\n", exists, r, symbol, s);

  mpz_mul_ui(a, a, 1001);
  mpz_gcd(r, a, b);
  mpz_lcm(s, a, b);
  gmp_printf("%Zx %Zx %lu\n", r, s, mpz_gcd_ui(NULL, a, 77));
  mpz_gcdext(r, s, t, a, b);
  gmp_printf("%Zx %Zx %Zx\n", r, s, t);
  gmp_printf("%Mu\n", mpn_gcd_1(mpz_limbs_read(a), (mp_size_t)mpz_size(a), 26));

  mpq_t x, y;
  mpq_inits(x, y, NULL);
  mpq_set_num(x, a);
  mpq_set_den(x, b);
  mpq_canonicalize(x);
  mpq_inv(y, x);
  static void (*const operations[])(mpq_ptr, mpq_srcptr, mpq_srcptr) = {mpq_add, mpq_mul, mpq_sub,
                                                                        mpq_div};
  for (int k = 0; k < 4; ++k) {
    operations[k](y, y, x);
    gmp_printf("%Qx\n", y);
  }
  mpq_clears(x, y, NULL);
  mpz_clears(a, b, r, s, t, NULL);
}

int main(void) {
  for (unsigned long size = 5; size < 10000; size *= 6) print_results(size);
  return 0;
}
