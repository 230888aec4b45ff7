#include "reference/quotients.h"

#include <cmath>

namespace mpngcd::test {
namespace {

using Matrix = std::array<Limbs, 4>;

Matrix matrix_product(const Matrix& x, const Matrix& y) {
  const auto entry = [&](size_t row, size_t column) {
    return sum(product(x[2 * row], y[column]), product(x[2 * row + 1], y[2 + column]));
  };
  return {entry(0, 0), entry(0, 1), entry(1, 0), entry(1, 1)};
}

Matrix widened(const std::array<Limb, 4>& m) {
  return {trimmed({m[0]}), trimmed({m[1]}), trimmed({m[2]}), trimmed({m[3]})};
}

}  // namespace

void QuotientSequence::flush() {
  if (small_[1] != 0) matrices_.push_back(widened(small_));
  small_ = {1, 0, 0, 1};
}

void QuotientSequence::grow(double factor) {
  int exponent = 0;
  growth_ = 2 * std::frexp(growth_ * factor, &exponent);
  whole_bits_ += exponent - 1;
}

void QuotientSequence::append(Limb quotient) {
  Limb first = 0;
  if (__builtin_mul_overflow(small_[0], quotient, &first) || first > kLimbMax - small_[1]) flush();
  const auto [m00, m01, m10, m11] = small_;
  small_ = {m00 * quotient + m01, m00, m10 * quotient + m11, m10};

  const double factor = static_cast<double>(quotient) + ratio_;
  ratio_ = 1 / factor;
  grow(factor);
}

void QuotientSequence::append(const Limbs& quotient) {
  if (quotient.size() == 1) return append(quotient[0]);
  flush();
  matrices_.push_back({quotient, {1}, {1}, {}});
  ratio_ = 0;
  grow(static_cast<double>(quotient.back()) +
       std::ldexp(static_cast<double>(quotient[quotient.size() - 2]), -kLimbBits));
  whole_bits_ += (std::ssize(quotient) - 1) * kLimbBits;
}

void QuotientSequence::append_typical(Random& random, Size more_bits) {
  for (const Size end = bits() + more_bits; bits() < end;) append(typical_quotient(random));
}

Operands QuotientSequence::leading_to(const Operands& rest) const {
  std::vector<Matrix> factors = matrices_;
  factors.push_back(widened(small_));
  factors.push_back({rest.a, {}, rest.b, {}});
  while (factors.size() > 1) {
    std::vector<Matrix> products;
    for (size_t i = 0; i + 1 < factors.size(); i += 2) {
      products.push_back(matrix_product(factors[i], factors[i + 1]));
    }
    if (factors.size() % 2 != 0) products.push_back(factors.back());
    factors = std::move(products);
  }
  return {factors[0][0], factors[0][2]};
}

}  // namespace mpngcd::test
