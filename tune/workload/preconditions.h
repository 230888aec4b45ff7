// The preconditions that routines.cpp gives its routines. Each changes as little as it can.
#pragma once

#include <algorithm>

#include "reference/euclid.h"
#include "reference/shapes.h"
#include "workload/arguments.h"

namespace mpngcd::tune {

// ---- Pairs ----

// A recording can hold zeros, which stay.
inline bool one_odd(Arguments& x, Random& /*random*/) {
  if (x.a().empty() || x.b().empty()) return true;
  test::Operands pair = test::without_common_twos({std::move(x.a()), std::move(x.b())});
  x.a() = std::move(pair.a);
  x.b() = std::move(pair.b);
  return true;
}

inline bool both_odd(Arguments& x, Random& /*random*/) {
  for (Integer& number : x.numbers) number.magnitude = test::odd_part(number.magnitude);
  return true;
}

// After one_odd. Adding 1 to an even b would undo a common factor, so a takes its place.
inline bool b_odd(Arguments& x, Random& /*random*/) {
  if (x.b()[0] % 2 == 0) std::swap(x.a(), x.b());
  return x.b() != Limbs{1};
}

inline bool b_nonzero(Arguments& x, Random& /*random*/) { return !x.b().empty(); }

inline bool longer_first(Arguments& x, Random& /*random*/) {
  if (x.a().size() < x.b().size()) std::swap(x.a(), x.b());
  return true;
}

inline bool larger_first(Arguments& x, Random& /*random*/) {
  if (test::less(x.a(), x.b())) std::swap(x.a(), x.b());
  return true;
}

// Both are padded to kLimbs limbs, or if that is 0, to the length of the longer.
template <size_t kLimbs = 0>
bool padded(Arguments& x, Random& /*random*/) {
  const size_t n = std::max({x.a().size(), x.b().size(), kLimbs});
  for (Integer& number : x.numbers) number.magnitude.resize(n);
  return kLimbs == 0 || n == kLimbs;
}

template <int kBits>
bool b_random(Arguments& x, Random& random) {
  x.b() = {std::max<Limb>(random.limb() >> (kLimbBits - kBits), 1)};
  return true;
}

inline bool b_in_a_limb(Arguments& x, Random& /*random*/) {
  x.b() = test::trimmed(test::resized(x.b(), 1));
  return true;
}

// A residue that has an inverse, as under a prime modulus.
inline bool invertible(Arguments& x, Random& /*random*/) {
  x.b()[0] |= 1;
  x.a() = test::divided(x.a(), x.b()).remainder;
  while (test::reference_gcd(x.a(), x.b()) != Limbs{1}) x.a() = test::sum(x.a(), {1});
  return true;
}

inline bool in_place(Arguments& x, Random& /*random*/) {
  x.aliasing = kResultIsFirst;
  return true;
}

// ---- Fractions ----

enum Part : size_t { kNumerator, kDenominator };

// A pair becomes these parts of two fractions, which are the ones whose gcd the routine takes. The
// other parts have up to a limb.
template <Part kOfFirst, Part kOfSecond>
bool as_fractions(Arguments& x, Random& random) {
  if (x.numbers.size() == 4) return true;
  std::vector<Integer> parts(4);
  const auto place = [&](size_t k, Limbs given) {
    Limbs other = random.number(1);
    for (Limbs common; (common = test::reference_gcd(other, given)) != Limbs{1};) {
      other = test::divided(other, common).quotient;
    }
    parts[k] = {std::move(given)};
    parts[k ^ 1] = {std::move(other)};
  };
  place(kOfFirst, std::move(x.a()));
  place(2 + kOfSecond, std::move(x.b()));
  x.numbers = std::move(parts);
  return true;
}

// ---- Euclid's algorithm, stopped part-way ----

// (a, b, bound), where the bound has so many quarters of the bits of a.
template <Size kQuarters>
bool with_bound(Arguments& x, Random& random) {
  x.numbers.push_back({random.bits(test::bit_length(x.a()) * kQuarters / 4)});
  return true;
}

inline constexpr Size kNearlyTheBound = Size{1} << 30;

// (residue, m, n_max, d_max), where m is a, made odd, and the bounds are the default ones. The
// residue is that of a fraction whose parts have so many bits.
template <Size kNumeratorBits = kNearlyTheBound, Size kDenominatorBits = kNumeratorBits>
bool with_a_fraction(Arguments& x, Random& random) {
  Limbs m = std::move(x.a());
  m[0] |= 1;
  const Limbs bound = test::default_bound(m);
  const Size most = test::bit_length(bound) - 1;
  if (most < 1) return false;
  const test::SignedFraction fraction = {random.bits(std::min(kNumeratorBits, most)),
                                         random.bits(std::min(kDenominatorBits, most)),
                                         random.coin()};
  const std::optional<Limbs> residue = test::residue_of(fraction, m);
  if (residue) x.numbers = {{*residue}, {m}, {bound}, {bound}};
  return residue.has_value();
}

// The same for b modulo a, with a d_max that leaves a random residue one chance in 400 of being a
// fraction's.
inline bool without_a_fraction(Arguments& x, Random& /*random*/) {
  const Limbs n_max = test::default_bound(x.a());
  const Limbs d_max = test::divided(n_max, {256}).quotient;
  x.numbers = {{test::divided(x.b(), x.a()).remainder}, {x.a()}, {n_max}, {d_max}};
  return !d_max.empty();
}

}  // namespace mpngcd::tune
