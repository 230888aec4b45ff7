#pragma once

#include <cstddef>
#include <cstdint>

#include "limb/limb.h"
#include "mpz/gmp_calls.h"

namespace mpngcd::mpz {

// The temporary limbs of one call, which all last until it ends. They come from the stack while
// that has room, and then from the allocator of the call's GMP.
class Temporaries {
 public:
  // The most times that one call may ask for limbs.
  static constexpr int kMostTaken = 16;

  explicit Temporaries(const GmpCalls& gmp) : gmp_(gmp) {}
  ~Temporaries() {
    if (block_count_ > 0) release();
  }
  Temporaries(const Temporaries&) = delete;
  Temporaries& operator=(const Temporaries&) = delete;

  const GmpCalls& gmp() const { return gmp_; }

  // The count is 64 bits wide so that a sum of 32-bit sizes cannot wrap.
  Limb* take(std::int64_t limbs) {
    if (limbs > kStackLimbs - stack_used_) return allocate(limbs);
    Limb* taken = stack_ + stack_used_;
    stack_used_ += static_cast<Size>(limbs);
    return taken;
  }

  // The limbs of `spare` if it is not null and has enough. A result that is built there need not be
  // copied, and one that is not grows `spare` only once its size is known.
  Limb* take(std::int64_t limbs, mpz_ptr spare) {
    return spare != nullptr && spare->_mp_alloc >= limbs ? spare->_mp_d : take(limbs);
  }

 private:
#ifdef MPNGCD_VERIFY
  // Separate heap blocks let AddressSanitizer see an overrun.
  static constexpr Size kStackLimbs = 1;
#else
  static constexpr Size kStackLimbs = 6144 / sizeof(Limb);
#endif

  struct Block {
    void* start;
    std::size_t bytes;
  };

  Limb* allocate(std::int64_t limbs);
  void release();

  const GmpCalls& gmp_;
  Size stack_used_ = 0;
  int block_count_ = 0;
  // Kept here, on the stack, so that a garbage-collecting allocator sees the blocks as live.
  Block blocks_[kMostTaken];
  Limb stack_[kStackLimbs];
};

}  // namespace mpngcd::mpz
