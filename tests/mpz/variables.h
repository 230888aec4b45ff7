// Integers as the arguments of a test.
#pragma once

#include <algorithm>
#include <cstdlib>

#include "mpz/checks.h"

namespace mpngcd::test {

// As mpz_roinit_n makes it.
inline __mpz_struct view_of(const Limbs& magnitude, bool negative = false) {
  const auto n = static_cast<int>(magnitude.size());
  return {0, negative ? -n : n, const_cast<Limb*>(magnitude.data())};
}

inline Integer value_of(mpz_srcptr x) {
  return {{x->_mp_d, x->_mp_d + std::abs(x->_mp_size)}, x->_mp_size < 0};
}

// Variables of the oracle's GMP. Each starts with no spare limbs, or with some.
class Variables {
 public:
  Variables(const std::vector<Integer>& values, Random& random) : x_(values.size()) {
    for (size_t k = 0; k < values.size(); ++k) {
      const auto& [magnitude, negative] = values[k];
      const Size n = std::ssize(magnitude);
      const Size room = n + (random.coin() ? 0 : random.between(0, 12));
      oracle_library().mpz_init(&x_[k]);
      if (room > 0) oracle_library()._mpz_realloc(&x_[k], room);
      std::ranges::copy(magnitude, x_[k]._mp_d);
      x_[k]._mp_size = static_cast<int>(negative ? -n : n);
    }
  }
  ~Variables() {
    for (__mpz_struct& x : x_) oracle_library().mpz_clear(&x);
  }
  Variables(const Variables&) = delete;
  Variables& operator=(const Variables&) = delete;

  // Null for a negative index.
  mpz_ptr operator[](Size k) { return k < 0 ? nullptr : &x_[static_cast<size_t>(k)]; }
  mpq_ptr fraction(Size k) { return reinterpret_cast<mpq_ptr>((*this)[k]); }

  std::vector<Integer> values() const {
    std::vector<Integer> all;
    all.reserve(x_.size());
    for (const __mpz_struct& x : x_) all.push_back(value_of(&x));
    return all;
  }

 private:
  std::vector<__mpz_struct> x_;
};

}  // namespace mpngcd::test
