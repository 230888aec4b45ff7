// Prints the size of one gcd by the oracle, and by a GMP that is linked in the ordinary way.
#include <gmp.h>

#include <cstdio>

#include "reference/naturals.h"

int main() {
  using mpngcd::test::Limbs;
  Limbs a = {3, 6, 9};
  Limbs b = {5, 10, 15};
  const mpz_t x = MPZ_ROINIT_N(a.data(), 3);
  const mpz_t y = MPZ_ROINIT_N(b.data(), 3);
  mpz_t g;
  mpz_init(g);
  mpz_gcd(g, x, y);
  std::printf("oracle %zu, linked %zu\n", mpngcd::test::reference_gcd(a, b).size(), mpz_size(g));
  mpz_clear(g);
}
