// One routine on GMP's integers or rationals, with many different operands.
#pragma once

#include <gmp.h>

#include <span>

#include "batch.h"
#include "bench/arguments.h"

namespace mpngcd::tune {

// Each pointer is to consecutive integers: the results, the numbers from the first, and those from
// the middle. Two of them make an mpq_t.
struct IntegerCall {
  mpz_ptr out;
  mpz_srcptr x, y;
  long returned;
};

using IntegerRun = void(const test::Oracle& side, std::span<IntegerCall> calls);

// The results have room in advance, as the variables in a program's loop do. They come from malloc,
// which Sides makes every side's allocator.
class IntegerBatch : public Batch {
 public:
  IntegerBatch(IntegerRun* run, size_t results_per_call, std::span<const Arguments> calls);
  ~IntegerBatch() override;

  double time(const test::Oracle* side) override;
  Limbs results() const override;

 protected:
  // Makes the calls ready for a side.
  std::span<IntegerCall> restore();

 private:
  // A result that starts as an operand.
  struct InPlace {
    mpz_ptr result;
    mpz_srcptr operand;
  };

  IntegerRun* run_;
  Limbs pristine_, limbs_;
  std::vector<__mpz_struct> operands_, results_;
  std::vector<InPlace> in_place_;
  std::vector<IntegerCall> calls_;
};

}  // namespace mpngcd::tune
