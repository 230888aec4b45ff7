/* Knows only GMP and MPFR. Prints 1/3 + 22/7 to 20 places. */
#include <gmp.h>
#include <mpfr.h>

int main(void) {
  mpq_t x, y;
  mpfr_t sum;
  mpq_inits(x, y, NULL);
  mpq_set_ui(x, 1, 3);
  mpq_set_ui(y, 22, 7);
  mpq_add(x, x, y);
  mpfr_init2(sum, 100);
  mpfr_set_q(sum, x, MPFR_RNDN);
  mpfr_printf("%.20Rf\n", sum);
  mpfr_clear(sum);
  mpq_clears(x, y, NULL);
  return 0;
}
