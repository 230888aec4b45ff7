#include "engine/jacobi_state.h"

namespace mpngcd {

// An odd b becomes the denominator, and then subtracting it changes nothing. An even b stays the
// numerator: (b|a) has period b in a if 4 divides b, and otherwise each subtraction from an a that
// is 3 mod 4 negates it. Either way only q mod 4 matters.
constexpr JacobiState JacobiState::subtracted(Limb q) const {
  if (b() % 2 != 0) return {a() - q * b(), b(), false, negative_over_b()};
  Limb sign = negative();
  Limb rest = a();
  for (; q > 0; --q, rest -= b()) sign ^= Limb{b() == 2 && rest % 4 == 3};
  return {rest, b(), true, sign};
}

consteval JacobiState::Table JacobiState::make_table() {
  Table table = {};
  for (Limb bits = 0; bits < kStateCount; ++bits) {
    for (Limb q = 0; q < 4; ++q) {
      const auto set = [&](Limb kind, JacobiState next) {
        table.next[kind * 4 + q][bits] = static_cast<std::uint8_t>(next.bits_);
      };
      const JacobiState state(bits);
      const JacobiState stepped = state.subtracted(q).swapped();
      set(kSubtract, state.subtracted(q));
      set(kSwap, q != 0 ? state.swapped() : state);
      set(kStep, stepped);
      set(kTwoSteps, stepped.subtracted(1).swapped());
    }
  }
  return table;
}

constinit const JacobiState::Table JacobiState::kTable = make_table();

}  // namespace mpngcd
