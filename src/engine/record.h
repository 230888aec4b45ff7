// What a reduction remembers about its steps. This is all that tells gcd, gcdext, the Jacobi
// symbol, continued fractions and the inner calls of half-gcd apart.
#pragma once

#include <span>

#include "arith/workspace.h"
#include "engine/jacobi_state.h"
#include "engine/quotient_stream.h"
#include "limb/limbs.h"
#include "limb/pair.h"

namespace mpngcd {

// The original operands are M (a; b) for the current ones, where M has no negative entry and its
// determinant is 2^twos. No entry exceeds an original operand over the current one it multiplies.
struct Record {
  // The rows of M that are kept: none for gcd, the second for gcdext, both inside half-gcd.
  std::span<Pair> rows;
  // The limbs that each entry has room for: two more than it can ever need.
  Size capacity = 0;
  BitCount twos = 0;
  JacobiState* jacobi = nullptr;
  // For Euclid's steps only, and never beside `jacobi`.
  QuotientStream* quotients = nullptr;
  // A long quotient that leaves no remainder costs a row a long product, and changes only the entry
  // that multiplies the gcd. A cofactor that Euclid's steps found can do without that.
  enum class LastQuotient { kNeeded, kOptional, kLeftOut } last_quotient = LastQuotient::kNeeded;

  // If so, the engine returns as soon as it can, and leaves nothing of use in operands or rows.
  bool is_abandoned() const { return quotients != nullptr && quotients->is_stopped(); }

  bool needs_quotient(Limb divisor_low) const {
    return !rows.empty() || quotients != nullptr || (jacobi != nullptr && divisor_low % 2 == 0);
  }

  // The Jacobi symbol's part of add_quotient, which needs only q mod 4.
  void add_to_jacobi(bool from_a, Limb q) const {
    if (jacobi == nullptr) return;
    jacobi->swap_if(mask_if(!from_a));
    jacobi->subtract(q);
    jacobi->swap_if(mask_if(!from_a));
  }

  // b has been taken from a, or a from b.
  void add_subtraction(const Kernels& kernels, bool from_a) const {
    add_to_jacobi(from_a, 1);
    if (quotients != nullptr) [[unlikely]] {
      static constexpr Limb kOnce = 1;
      quotients->add(from_a, {&kOnce, 1});
    }
    for (Pair& row : rows) {
      Limb* target = from_a ? row.b : row.a;
      row.a[row.n] = row.b[row.n] = 0;
      const Limb carry = kernels.add_n(target, row.a, row.b, row.n);
      target[row.n] = carry;
      row.n += static_cast<Size>(carry);
    }
  }

  // q b has been taken from a, or q a from b. q is normalised and nonzero.
  void add_quotient(Workspace& workspace, bool from_a, Number q) const {
    add_to_jacobi(from_a, q.limbs[0]);
    if (quotients != nullptr) quotients->add(from_a, q);
    if (!rows.empty()) add_to_rows(workspace, from_a, q);
  }
  void add_to_rows(Workspace& workspace, bool from_a, Number q) const;

  // The even one of the operands, which are given as they now stand, has lost its trailing zeros.
  void add_zeros(const Pair& operands, bool from_a, BitCount zeros);
};

// Row 0 or 1 of the identity, in 2 capacity limbs of memory.
inline Pair identity_row(int row, Limb* memory, Size capacity) {
  const Pair pair = {memory, memory + capacity, 1};
  pair.a[0] = Limb{row == 0};
  pair.b[0] = Limb{row == 1};
  return pair;
}

// Widens a pair to n >= pair.n limbs.
inline void zero_extend(Pair& pair, Size n) {
  // A limb or two is usual, and not worth a call.
  for (int k = 0; k < 2 && pair.n < n; ++k, ++pair.n) pair.a[pair.n] = pair.b[pair.n] = 0;
  if (n == pair.n) return;
  clear(pair.a + pair.n, n - pair.n);
  clear(pair.b + pair.n, n - pair.n);
  pair.n = n;
}

}  // namespace mpngcd
