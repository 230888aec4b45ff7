// Follows a Jacobi symbol through Euclid's algorithm from the quotients alone, which is what lets
// it ride on steps found from the operands' top limbs. The method is from
// Möller, "Efficient computation of the Jacobi symbol" (2019).
#pragma once

#include <cstdint>

#include "kernels/kernels.h"

namespace mpngcd {

// The symbol sought is +-(a|b) or +-(b|a) for the current operands a, b >= 0. The state holds the
// sign, which operand is the denominator, and both operands modulo 4.
class JacobiState {
 public:
  constexpr JacobiState(Limb a, Limb b, bool a_is_denominator, Limb negative)
      : bits_((negative & 1) | Limb{a_is_denominator} << 1 | (a & 3) << 2 | (b & 3) << 4) {}

  constexpr Limb negative() const { return bits_ & 1; }
  constexpr bool a_is_denominator() const { return (bits_ & 2) != 0; }
  // The sign for (a|b), by quadratic reciprocity. b is odd.
  constexpr Limb negative_over_b() const { return (bits_ ^ (bits_ & a() & b()) >> 1) & 1; }

  // a -= q b.
  void subtract(Limb q) { move(kSubtract, q); }
  // Exchanges a and b if the mask is set.
  void swap_if(Limb mask) { move(kSwap, mask & 1); }
  // (a, b) -> (b, a - q b), and if `twice` is 1 the same again with a quotient of 1.
  void euclid_step(Limb q, Limb twice) { move(kStep + twice, q); }

  // For a kernel that takes such steps by itself.
  StepAutomaton automaton() const { return {kTable.next + kStep * 4, bits_}; }
  void resume(const StepAutomaton& automaton) { bits_ = automaton.state; }

 private:
  enum Move { kSubtract, kSwap, kStep, kTwoSteps, kMoveCount };
  static constexpr int kStateCount = StepAutomaton::kStateCount;
  struct Table {
    std::uint8_t next[kMoveCount * 4][kStateCount];
  };

  constexpr explicit JacobiState(Limb bits) : bits_(bits) {}
  constexpr Limb a() const { return bits_ >> 2 & 3; }
  constexpr Limb b() const { return bits_ >> 4; }
  constexpr JacobiState swapped() const { return {b(), a(), !a_is_denominator(), negative()}; }
  constexpr JacobiState subtracted(Limb q) const;
  static consteval Table make_table();
  static const Table kTable;

  void move(Limb kind, Limb q) { bits_ = kTable.next[kind * 4 + (q & 3)][bits_]; }

  Limb bits_;
};

}  // namespace mpngcd
