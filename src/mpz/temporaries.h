#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "limb/limb.h"
#include "mpz/gmp_calls.h"
#include "support/stack.h"

namespace mpngcd::mpz {

// The temporary limbs of one call, which all last until it ends. They come from the stack while
// that has room, and then from the allocator of the call's GMP.
class Temporaries {
 public:
  // The most times that one call may ask for limbs.
  static constexpr int kMostTaken = 20;

  // The stack that holds all the temporaries of short operands, which have n limbs together.
  static constexpr std::size_t stack_bytes([[maybe_unused]] std::int64_t n) {
#ifdef MPNGCD_VERIFY
    return sizeof(Limb);  // Separate heap blocks let AddressSanitizer see an overrun.
#else
    return static_cast<std::size_t>(
        std::min<std::int64_t>(5 * (n + 4) * std::int64_t{sizeof(Limb)}, 6144));
#endif
  }

  explicit Temporaries(const GmpCalls& gmp, StackMemory stack = {})
      : gmp_(gmp),
        stack_(static_cast<Limb*>(stack.start)),
        stack_left_(static_cast<Size>(stack.bytes / sizeof(Limb))) {}
  ~Temporaries() {
    if (block_count_ > 0) release();
  }
  Temporaries(const Temporaries&) = delete;
  Temporaries& operator=(const Temporaries&) = delete;

  const GmpCalls& gmp() const { return gmp_; }

  // The count is 64 bits wide so that a sum of 32-bit sizes cannot wrap.
  Limb* take(std::int64_t limbs) {
    if (limbs > stack_left_) return allocate(limbs);
    stack_left_ -= static_cast<Size>(limbs);
    return stack_ + stack_left_;
  }

  // The limbs of `spare` if it is not null and has enough. A result that is built there need not be
  // copied, and one that is not grows `spare` only once its size is known.
  Limb* take(std::int64_t limbs, mpz_ptr spare) {
    return spare != nullptr && spare->_mp_alloc >= limbs ? spare->_mp_d : take(limbs);
  }

 private:
  struct Block {
    void* start;
    std::size_t bytes;
  };

  Limb* allocate(std::int64_t limbs);
  void release();

  const GmpCalls& gmp_;
  Limb* stack_;
  Size stack_left_;
  int block_count_ = 0;
  // Kept here, on the stack, so that a garbage-collecting allocator sees the blocks as live.
  Block blocks_[kMostTaken];
};

}  // namespace mpngcd::mpz

// The temporaries of a call on operands that have n limbs together.
#define MPNGCD_TEMPORARIES(gmp, n) Temporaries(gmp, MPNGCD_ON_STACK(Temporaries::stack_bytes(n)))
