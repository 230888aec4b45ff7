// The cofactor is unique modulo V / G, and that is all GMP's choice depends on. So the reduction
// may take any route, binary steps included, and the cofactor is put in its range at the end.
#include "gcd/gcdext.h"

#include <algorithm>
#include <cstdlib>

#include "arith/divide.h"
#include "arith/hensel.h"
#include "engine/binary_steps.h"
#include "engine/opening.h"
#include "engine/reduce.h"
#include "gcd/gcdext_1.h"
#include "kernels/generic/sweeps.h"

namespace mpngcd {
namespace {

// G, and S = +-value modulo `modulus` = V / G. Both of those have n limbs, and value <= modulus.
struct Solution {
  Limb* gcd;
  Size gcd_size;
  Limb* value;
  Limb* modulus;
  Size n;
  bool negative;
};

// Multiplies the row by any matrix. After a long quotient one entry is often a single limb, and
// half of a sweep's products would be of zeros.
void multiply_row(const Kernels& kernels, Pair& row, const Matrix1& m) {
  constexpr Size kLongRow = 8;
  const Size n = row.n;
  zero_extend(row, n + 1);
  const int longer = int{row.a[n - 1] == 0};
  Limb* const entries[] = {row.a, row.b};
  if (n >= kLongRow && size_below_zeros(entries[1 - longer], n) <= 1) {
    const Limb single = entries[1 - longer][0];
    for (const int column : {1 - longer, longer}) {
      Limb* entry = entries[column];
      entry[n] = kernels.mul_1(entry, entries[longer], n, m.u[longer][column]);
      const TwoLimbs added = TwoLimbs::product(single, m.u[1 - longer][column]);
      increment(entry, n + 1, added.low);
      increment(entry + 1, n, added.high);
    }
  } else {
    generic::sweeps_for(kernels, m).forward(&m, row.a, row.b, row.a, row.b, row.n++);
  }
  row.trim();
}

// Finishes operands of one limb. After that one operand is G and the other 0, and the second row of
// the record's matrix holds V / G in G's column and the cofactor in the other.
template <class LastLimb>
Solution solve(const Tier& tier, const Pair& operands, Pair& row, LastLimb solve_limbs) {
  const Size n = operands.n;
  if (n == 1 && operands.a[0] != 0 && operands.b[0] != 0) {
    const LimbBezout last = solve_limbs(operands.a[0], operands.b[0]);
    // (a; b) = m (G; 0).
    const Limb lift = mask_if(static_cast<SignedLimb>(last.s) <= 0);
    const Matrix1 m = {{{last.a_over_gcd, (last.a_over_gcd & lift) - last.t},
                        {last.b_over_gcd, (last.b_over_gcd & lift) + last.s}}};
    multiply_row(tier.kernels, row, m);
    operands.a[0] = last.gcd;
  }
  return operands.a[n - 1] != 0 ? Solution{operands.a, n, row.b, row.a, row.n, false}
                                : Solution{operands.b, n, row.a, row.b, row.n, true};
}

Solution solve_euclidean(const Tier& tier, const Pair& operands, Pair& row) {
  return solve(tier, operands, row,
               [&](Limb a, Limb b) { return gcdext_1(tier.parameters, a, b); });
}

// Divides the value by 2^twos modulo the modulus, which is odd.
void remove_twos(Workspace& workspace, const Solution& s, BitCount twos) {
  const Kernels& kernels = workspace.kernels();
  const auto whole = static_cast<Size>(twos / kLimbBits);
  const auto bits = static_cast<int>(twos % kLimbBits);
  const Scratch scratch(workspace, s.n + whole + 1);
  Limb* x = scratch.limbs();
  copy_padded(x, s.n + whole, {s.value, s.n});
  if (whole > 0) hensel_remainder(workspace, x, s.n + whole - 1, {s.modulus, s.n});

  const Limb multiple = (0 - x[0]) * inverse_mod_base(s.modulus[0]) & ((Limb{1} << bits) - 1);
  x[s.n] = kernels.addmul_1(x, s.modulus, s.n, multiple);
  shift_right(x, s.n + 1, bits);
  copy(s.value, x, s.n);
}

// Extends the solution from the odd part of its modulus to the whole, which has 0 < zeros <
// kLimbBits more factors of two. U is odd, and modulo 2^zeros the cofactor is simply G / U.
void restore_zeros(const Kernels& kernels, Solution& s, Limb u_low, int zeros) {
  const Limb cofactor = s.gcd[0] * inverse_mod_base(u_low);
  const Limb missing = (s.negative ? 0 - cofactor : cofactor) - s.value[0];
  const Limb multiple = missing * inverse_mod_base(s.modulus[0]) & ((Limb{1} << zeros) - 1);
  s.value[s.n] = kernels.addmul_1(s.value, s.modulus, s.n, multiple);
  s.n = shift_left(s.modulus, s.n, zeros);
}

// What binary steps must know of U and V, with their common factors of two divided out.
struct LowBits {
  BitCount v_zeros;
  Limb u_low;  // The lowest v_zeros bits are right, if those are fewer than a limb.

  LowBits(Number u, const Limb* v) {
    const BitCount u_zeros = trailing_zeros(u.limbs);
    const auto i = static_cast<Size>(u_zeros / kLimbBits);
    v_zeros = std::max<BitCount>(trailing_zeros(v) - u_zeros, 0);
    u_low = funnel_right(i + 1 < u.n ? u.limbs[i + 1] : 0, u.limbs[i],
                         static_cast<int>(u_zeros % kLimbBits));
  }
};

// Binary steps leave a power of two in the cofactor, which only an odd modulus can divide out. So
// the modulus loses its own factors of two, fewer than kLimbBits, and they are dealt with apart.
Solution solve_binary(Workspace& workspace, Pair& operands, Record& record, const LowBits& low) {
  // A common factor does not change the cofactor.
  const BitCount common_zeros = strip_common_zeros(operands);
  binary_steps(workspace, operands, 1, record);
  Solution s = solve(workspace.tier(), operands, record.rows[0], binary_gcdext_1);

  const auto zeros = static_cast<int>(low.v_zeros);
  if (zeros > 0) {
    const Size n = s.n;
    shift_right(s.modulus, n, zeros);
    s.n = normalized_size(s.modulus, n);
    // Dividing by a power of B reduces a value of the modulus's size too.
    if (s.n < n || record.twos < kLimbBits) remainder(workspace, s.value, n, {s.modulus, s.n});
  }
  remove_twos(workspace, s, record.twos);
  if (zeros > 0) restore_zeros(workspace.kernels(), s, low.u_low, zeros);
  s.gcd_size = shift_left(s.gcd, s.gcd_size, common_zeros);
  return s;
}

// Of value and value - modulus, takes the smaller; a tie is +1 against -1.
Bezout least_cofactor(const Kernels& kernels, const Solution& s) {
  Limb* other = s.modulus;
  kernels.sub_n(other, other, s.value, s.n);
  const bool flip = s.negative ? !is_less(s.value, other, s.n) : is_less(other, s.value, s.n);
  return {{s.gcd, s.gcd_size}, normalized(flip ? other : s.value, s.n), s.negative != flip};
}

// With V = q u + r and G = u s + r t, Euclid's cofactor is s - q t. s and t have opposite signs.
Bezout with_one_limb(Workspace& workspace, Limb* memory, Limb u, Limb* v, Size vn) {
  const auto magnitude = [](Limb x) {
    return static_cast<Limb>(std::abs(static_cast<SignedLimb>(x)));
  };
  if (vn > 1) divide(workspace, memory, v, vn, {&u, 1});
  const LimbBezout last =
      v[0] != 0 ? gcdext_1(workspace.parameters(), u, v[0]) : LimbBezout{u, 1, 0, 1, 0};
  v[0] = last.gcd;
  if (vn > 1) {
    workspace.kernels().mul_1(memory, memory, vn, magnitude(last.t));
    increment(memory, vn, magnitude(last.s));
  } else {
    memory[0] = magnitude(last.s);
  }
  return {{v, 1}, normalized(memory, vn), static_cast<SignedLimb>(last.t) > 0};
}

}  // namespace

Bezout gcdext(Workspace& workspace, Limb* memory, Limb* u, Size un, Limb* v, Size vn) {
  un = normalized_size(u, un);
  if (un > vn) {
    remainder(workspace, u, un, {v, vn});
    un = size_below_zeros(u, vn);
  }
  if (un == 0) return {{v, vn}, {memory, 0}, false};
  if (un == 1) return with_one_limb(workspace, memory, u[0], v, vn);

  const Size capacity = vn + 2;
  Pair row = identity_row(1, memory, capacity);
  Record record = {
      .rows = {&row, 1}, .capacity = capacity, .last_quotient = Record::LastQuotient::kOptional};
  Pair operands = {u, v, vn};
  const LowBits low({u, un}, v);
  // Binary steps pay for the length of the rows, which only grows.
  const bool may_be_binary = vn < workspace.parameters().lehmer_gcdext;
  const auto lacks_modulus = [&] { return record.last_quotient == Record::LastQuotient::kLeftOut; };
  if (!opening(workspace, operands, 1, may_be_binary ? kNever : 1, record) && !lacks_modulus()) {
    record.last_quotient = Record::LastQuotient::kNeeded;
    if (low.v_zeros < kLimbBits)
      return least_cofactor(workspace.kernels(), solve_binary(workspace, operands, record, low));
    reduce(workspace, operands, {1}, record);
  }
  const Solution s = solve_euclidean(workspace.tier(), operands, row);
  // The modulus would be at least B times the value, which is therefore the least cofactor.
  if (lacks_modulus()) return {{s.gcd, s.gcd_size}, normalized(s.value, s.n), s.negative};
  return least_cofactor(workspace.kernels(), s);
}

bool invert(Workspace& workspace, Limb* r, Size rn, Number a, Number m) {
  if (m.n == 0) return false;
  const Size un = std::max(a.n, m.n);
  const Scratch scratch(workspace, gcdext_memory(m.n) + un + m.n);
  Limb* u = scratch.limbs();
  Limb* v = u + un;
  copy_padded(u, un, a);
  copy(v, m.limbs, m.n);
  const Bezout result = gcdext(workspace, v + m.n, u, un, v, m.n);
  if (result.gcd.n != 1 || result.gcd.limbs[0] != 1) return false;

  copy_padded(u, m.n, result.cofactor);
  if (result.negative && result.cofactor.n > 0) workspace.kernels().sub_n(u, m.limbs, u, m.n);
  copy_padded(r, rn, {u, m.n});
  return true;
}

}  // namespace mpngcd
