#pragma once

#include <utility>

#include "mpz/integer.h"

namespace mpngcd::mpz {

// Room for a variable's next value: its own limbs if it has enough, and otherwise new ones, which
// it gets only with that value. Until then it is as it was, and may be read as an operand.
class Result {
 public:
  // A null variable has null limbs, and takes no value.
  Result(mpz_ptr variable, Size room, const GmpCalls& gmp) : variable_(variable), gmp_(gmp) {
    if (variable != nullptr && variable->_mp_alloc < room) gmp._mpz_realloc(&spare_, room);
  }
  ~Result() {
    if (spare_._mp_alloc > 0) gmp_.mpz_clear(&spare_);
  }
  Result(const Result&) = delete;
  Result& operator=(const Result&) = delete;

  Limb* limbs() const {
    return variable_ == nullptr || spare_._mp_alloc > 0 ? spare_._mp_d : variable_->_mp_d;
  }

  // The value is in the first n limbs, which may end in zeros.
  void keep(Size n, bool negative) {
    if (variable_ == nullptr) return;
    if (spare_._mp_alloc > 0) std::swap(*variable_, spare_);
    set_size(variable_, normalized_size(variable_->_mp_d, n), negative);
  }

 private:
  mpz_ptr variable_;
  const GmpCalls& gmp_;
  __mpz_struct spare_ = {};
};

}  // namespace mpngcd::mpz
