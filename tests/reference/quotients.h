// Pairs of numbers, built from the quotients that Euclid's algorithm is to find in them.
#pragma once

#include <array>
#include <vector>

#include "reference/naturals.h"

namespace mpngcd::test {

struct Operands {
  Limbs a, b;
};

class QuotientSequence {
 public:
  // A quotient is not zero.
  void append(Limb quotient);
  void append(const Limbs& quotient);
  // Appends quotients like those of random numbers, until the sequence is worth this many bits
  // more.
  void append_typical(Random& random, Size more_bits);

  // By how much the quotients lengthen a pair, to within a bit.
  Size bits() const { return whole_bits_; }

  // The pair that has these quotients, and then comes to the given one.
  Operands leading_to(const Operands& rest) const;

 private:
  using Matrix = std::array<Limbs, 4>;
  void flush();
  void grow(double factor);

  // The product of the quotients' matrices is that of these, and then of the small one.
  std::vector<Matrix> matrices_;
  std::array<Limb, 4> small_ = {1, 0, 0, 1};
  // Its first entry is about growth_ 2^whole_bits_, and its second is ratio_ times that.
  double growth_ = 1, ratio_ = 0;
  Size whole_bits_ = 0;
};

// Roughly the distribution of the quotients of random numbers.
inline Limb typical_quotient(Random& random) {
  return static_cast<Limb>(255 / random.between(1, 255));
}

}  // namespace mpngcd::test
