/* Adds and multiplies as many small fractions as its argument says. */
#include <gmp.h>
#include <stdlib.h>

int main(int argc, char** argv) {
  mpq_t x, y;
  mpq_inits(x, y, NULL);
  for (unsigned long i = strtoul(argv[argc - 1], NULL, 10); i > 0; --i) {
    mpq_set_ui(x, 1, i % 1009 + 1);
    mpq_set_ui(y, 1, i % 773 + 1);
    (i % 2 == 0 ? mpq_add : mpq_mul)(x, x, y);
  }
  return 0;
}
