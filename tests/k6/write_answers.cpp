// Writes problems and GMP's answers to standard output, for check_answers. Each record is six
// numbers, each a size and then its limbs: a, b, the gcd, |S|, and as lists of 0 or 1 limbs whether
// S is negative and whether the Jacobi symbol is -1.
#include <cstdio>

#include "reference/shapes.h"

namespace mpngcd::test {
namespace {

void write(const Limbs& x) {
  const Limb n = x.size();
  std::fwrite(&n, sizeof n, 1, stdout);
  for (const Limb& limb : x) std::fwrite(&limb, sizeof limb, 1, stdout);
}

void write_record(Operands x) {
  x = for_mpn_gcd(x);
  if (x.b[0] % 2 == 0) std::swap(x.a, x.b);
  const Cofactor answer = reference_gcdext(x.a, x.b);
  for (const Limbs& number :
       {x.a, x.b, answer.gcd, answer.magnitude, Limbs(answer.negative ? 1 : 0),
        Limbs(reference_jacobi(x.a, x.b) < 0 ? 1 : 0)}) {
    write(number);
  }
}

}  // namespace
}  // namespace mpngcd::test

int main() {
  using namespace mpngcd::test;
  Random random(1);
  for (const Shape& shape : all_shapes()) {
    for (int trial = 0; trial < 200; ++trial) write_record(shape.make(random, trial % 4 + 1));
    for (const long n : {5, 9, 17, 40, 130, 700}) write_record(shape.make(random, n));
  }
  write_record(shape_named("common-factor").make(random, 20'000));
  return std::ferror(stdout);
}
