// Knows only GMP's classes. Prints the 30th harmonic number.
#include <gmpxx.h>

#include <iostream>

int main() {
  mpq_class sum;
  for (int n = 1; n <= 30; ++n) sum += mpq_class(1, n);
  std::cout << sum << '\n';
  return 0;
}
