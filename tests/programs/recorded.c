/* A few calls whose operands the recorder's test knows. */
#include <gmp.h>

int main(void) {
  mpq_t x;
  mpq_t y;
  mpq_inits(x, y, NULL);
  mpq_set_str(x, "-1/6", 10);
  mpq_set_str(y, "7/55340232221128654848", 10); /* The denominator is 3 * 2^64. */
  mpq_add(x, x, y);
  mpq_mul(x, y, y);
  mpz_gcd(mpq_denref(x), mpq_numref(y), mpq_denref(x));
  return mpz_gcd_ui(NULL, mpq_numref(y), 21) != 7;
}
