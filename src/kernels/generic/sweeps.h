// Sweeps composed from mul_1, addmul_1 and submul_1, for tiers that have no fused kernel.
// Unlike the fused ones they take any matrix; `forward` then works modulo B^(n + 1).
#pragma once

#include <algorithm>

#include "kernels/generic/generic.h"
#include "limb/limbs.h"

namespace mpngcd::generic {

template <PassKernel* mul_1, PassKernel* addmul_1, PassKernel* submul_1>
class ComposedSweeps {
  // Blocks bound the copy of `a` that working in place needs.
  static constexpr Size kBlock = 128;

  // One result, u x + v y or u x - v y, worked out a block at a time.
  template <bool kSubtract>
  struct Combination {
    Limb u, v;
    Limb u_carry = 0, v_carry = 0;

    void next_block(Limb* r, const Limb* x, const Limb* y, Size n) {
      const Limb u_out = mul_1(r, x, n, u);
      u_carry = u_out + increment(r, n, u_carry);
      const Limb v_out = kSubtract ? submul_1(r, y, n, v) : addmul_1(r, y, n, v);
      v_carry = v_out + (kSubtract ? decrement(r, n, v_carry) : increment(r, n, v_carry));
    }
    Limb top() const { return kSubtract ? u_carry - v_carry : u_carry + v_carry; }
  };

  template <bool kInverse, bool kWide>
  static void sweep(const Matrix1* m, Limb* r, Limb* s, const Limb* a, const Limb* b, Size n) {
    Combination<kInverse> first = {m->u[kInverse][kInverse], m->u[!kInverse][kInverse]};
    Combination<kInverse> second = {m->u[!kInverse][!kInverse], m->u[kInverse][!kInverse]};
    for (Size done = 0; done < n; done += kBlock) {
      const Size length = std::min(kBlock, n - done);
      Limb block[kBlock];
      first.next_block(block, a + done, b + done, length);
      second.next_block(s + done, b + done, a + done, length);
      copy(r + done, block, length);
    }
    if constexpr (kWide) {
      r[n] = first.top();
      s[n] = second.top();
    }
  }

 public:
  static constexpr Sweeps kSweeps = {sweep<true, false>, sweep<false, true>, sweep<true, true>};
};

inline constexpr Sweeps kSweeps = ComposedSweeps<mul_1, addmul_1, submul_1>::kSweeps;

// A tier's own sweeps if m is small enough for them, and otherwise the composed ones.
inline const Sweeps& sweeps_for(const Kernels& kernels, const Matrix1& m) {
  const Limb all_bits = m.u[0][0] | m.u[0][1] | m.u[1][0] | m.u[1][1];
  return all_bits <= kLimbMax / 2 ? kernels.sweeps : kSweeps;
}

}  // namespace mpngcd::generic
