#include "harness/checks.h"

#include <algorithm>
#include <sstream>
#include <tuple>

#include "harness/guarded.h"
#include "reference/oracle.h"

namespace mpngcd::test {

Mismatch unless(bool agreed, const char* routine, const Operands& x) {
  if (agreed) return {};
  constexpr size_t kMostShown = 40;
  std::ostringstream text;
  text << routine << " is wrong on" << std::hex;
  for (const Limbs* operand : {&x.a, &x.b}) {
    text << " {";
    for (size_t i = 0; i < std::min(operand->size(), kMostShown); ++i)
      text << " 0x" << (*operand)[i];
    text << (operand->size() > kMostShown ? " ... }" : " }");
  }
  return text.str();
}

namespace {

Limbs limbs_of(DoubleLimb x) { return {low(x), high(x)}; }

// The buffers of one call.
struct Buffers {
  Buffers(const Operands& x, Size result_size) : a(x.a), b(x.b), own(result_size) {}

  // An operand that is too short for the result is not overwritten.
  const Guarded& result(Aliasing aliasing) const {
    const Guarded& chosen = aliasing == Aliasing::kFirst    ? a
                            : aliasing == Aliasing::kSecond ? b
                                                            : own;
    return chosen.size() >= own.size() ? chosen : own;
  }
  bool kept(const Operands& x, const Guarded& result) const {
    return (&result == &a || a.all() == x.a) && (&result == &b || b.all() == x.b);
  }

  Guarded a, b, own;
};

}  // namespace

Aliasing any_aliasing(Random& random) { return static_cast<Aliasing>(random.between(0, 2)); }

Mismatch check_gcd(const Operands& x, Aliasing aliasing) {
  const Buffers in(x, std::ssize(x.b));
  const Guarded& g = in.result(aliasing);
  const Size n = mpngcd_gcd(g.data(), in.a.data(), in.a.size(), in.b.data(), in.b.size());
  return unless(g.first(n) == reference_gcd(x.a, x.b), "gcd", x);
}

Mismatch check_gcd_any(const Operands& x, Aliasing aliasing) {
  const Limbs expected = reference_gcd(x.a, x.b);
  const Buffers in(x, std::ssize(expected));
  const Guarded& g = in.result(aliasing);
  const Size n = mpngcd_gcd_any(g.data(), in.a.data(), in.a.size(), in.b.data(), in.b.size());
  return unless(g.first(n) == expected && in.kept(x, g), "gcd_any", x);
}

Mismatch check_gcd_cofactors(const Operands& x) {
  const Limbs expected = reference_gcd(x.a, x.b);
  const Buffers in(x, std::ssize(expected));
  const Guarded of_a(in.a.size());
  const Guarded of_b(in.b.size());
  Size an = -1;
  Size bn = -1;
  const Size n = mpngcd_gcd_cofactors(in.own.data(), of_a.data(), &an, of_b.data(), &bn,
                                      in.a.data(), in.a.size(), in.b.data(), in.b.size());
  const bool cofactors_right =
      (an == 0 && bn == 0) || (of_a.first(an) == divided(x.a, expected).quotient &&
                               of_b.first(bn) == divided(x.b, expected).quotient);
  return unless(in.own.first(n) == expected && cofactors_right && in.kept(x, in.own),
                "gcd_cofactors", x);
}

Mismatch check_gcd_1(const Limbs& x, Limb y) {
  const Guarded in(x);
  const Limbs g = {mpngcd_gcd_1(in.data(), in.size(), y)};
  return unless(trimmed(g) == reference_gcd(x, {y}) && in.all() == x, "gcd_1", {x, {y}});
}

Mismatch check_gcd_22(DoubleLimb a, DoubleLimb b) {
  const Operands x = {limbs_of(a), limbs_of(b)};
  const mpngcd_double_limb_t g = mpngcd_gcd_22(high(a), low(a), high(b), low(b));
  const Limb of_low_limbs = mpngcd_gcd_11(low(a), low(b));
  return unless(trimmed({g.d0, g.d1}) == reference_gcd(x.a, x.b), "gcd_22", x) +
         unless(trimmed({of_low_limbs}) == reference_gcd({low(a)}, {low(b)}), "gcd_11", x);
}

Mismatch check_batch(const Operands& x, Aliasing aliasing) {
  const Buffers in(x, std::ssize(x.a));
  const Guarded& g = in.result(aliasing);
  mpngcd_gcd_batch(g.data(), in.a.data(), in.b.data(), g.size());
  Limbs expected(x.a.size());
  std::ranges::transform(x.a, x.b, expected.begin(), [](Limb a, Limb b) {
    return a == 0 || b == 0 ? a | b : gmp().gcd_1(&a, 1, b);
  });
  return unless(g.all() == expected && in.kept(x, g), "gcd_batch", x);
}

Mismatch check_gcdext(const Operands& x) {
  const Buffers in(x, std::ssize(x.b));
  const Guarded s(in.b.size());
  Size sn = 0;
  const Size gn = mpngcd_gcdext(in.own.data(), s.data(), &sn, in.a.data(), in.a.size(), in.b.data(),
                                in.b.size());
  const Cofactor ours = {in.own.first(gn), s.first(std::abs(sn)), sn < 0};
  return unless(ours == reference_gcdext(x.a, x.b) && s.untouched_from(std::abs(sn)), "gcdext", x);
}

Mismatch check_gcdext_1(Limb a, Limb b) {
  const auto answer = [=](const Routines& library) {
    SignedLimb s = 0;
    SignedLimb t = 0;
    const Limb g = library.gcdext_1(&s, &t, a, b);
    return std::tuple(g, s, t);
  };
  return unless(answer(kOurRoutines) == answer(gmp()), "gcdext_1", {{a}, {b}});
}

Mismatch check_invert(const Operands& x, Aliasing aliasing) {
  const Buffers in(x, std::ssize(x.b));
  const Guarded& r = in.result(aliasing);
  const Limbs before = r.all();
  const int found = mpngcd_invert(r.data(), in.a.data(), in.a.size(), in.b.data(), in.b.size());
  const Limbs m = trimmed(x.b);
  if (m.empty() || reference_gcd(x.a, m) != Limbs{1}) {
    return unless(found == 0 && r.all() == before && in.kept(x, r), "invert", x);
  }
  const Limbs inverse = trimmed(r.first(in.b.size()));
  const bool inverts = divided(product(inverse, x.a), m).remainder == divided({1}, m).remainder;
  return unless(found == 1 && less(inverse, m) && inverts && in.kept(x, r), "invert", x);
}

Mismatch check_jacobi(const Operands& x, bool negate) {
  const int expected = reference_jacobi(x.a, x.b) * (negate ? -1 : 1);
  const auto bit = static_cast<unsigned>(negate);
  const Size n = std::max(std::ssize(x.a), std::ssize(x.b));
  const Buffers in({resized(x.a, n), resized(x.b, n)}, 0);
  const unsigned bits = jacobi_bits(in.a.data(), in.b.data(), bit);
  Mismatch mismatch =
      unless(mpngcd_jacobi_n(in.a.data(), in.b.data(), n, bits) == expected, "jacobi_n", x);
  if (n <= 2) {
    const Buffers two({resized(x.a, 2), resized(x.b, 2)}, 0);
    mismatch += unless(mpngcd_jacobi_2(two.a.data(), two.b.data(), bit) == expected, "jacobi_2", x);
  }
  if (n == 1) {
    const Limb a = resized(x.a, 1)[0];
    const auto noisy_bit = static_cast<int>((a & ~Limb{2}) | bit << 1);
    mismatch += unless(mpngcd_jacobi_base(a, x.b[0], noisy_bit) == expected, "jacobi_base", x);
  }
  return mismatch;
}

Mismatch check_hgcd2(DoubleLimb a, DoubleLimb b) {
  const auto answer = [=](const Routines& library) {
    Matrix1 m = {{{5, 6}, {7, 8}}};
    const int moved = library.hgcd2(high(a), low(a), high(b), low(b), &m);
    return std::tuple(moved, m.u[0][0], m.u[0][1], m.u[1][0], m.u[1][1]);
  };
  return unless(answer(kOurRoutines) == answer(gmp()), "hgcd2", {limbs_of(a), limbs_of(b)});
}

Mismatch check_division(const Operands& x) {
  const auto [quotient, rest] = divided(x.a, x.b);
  const Guarded a(x.a);
  const Guarded d(x.b);
  const bool divisible = mpngcd_divisible(a.data(), a.size(), d.data(), d.size()) != 0;
  Mismatch mismatch = unless(divisible == rest.empty(), "divisible", x);
  if (a.size() < d.size()) return mismatch;
  mpngcd_mod(a.data(), a.size(), d.data(), d.size());
  const Guarded multiple(resized(distance(x.a, rest), a.size()));
  const Guarded q(a.size() - d.size() + 1);
  mpngcd_divexact(q.data(), multiple.data(), a.size(), d.data(), d.size());
  return mismatch + unless(trimmed(a.first(d.size())) == rest, "mod", x) +
         unless(trimmed(q.all()) == quotient, "divexact", x);
}

Mismatch check_linear(const Matrix1& m, const Operands& x, bool in_place) {
  const Size n = std::ssize(x.a);
  // GMP's matrix routines cannot work in place, so only ours are asked to.
  const auto agree = [&](Size room, auto call) {
    const auto answer = [&](const Routines& library, bool aliased) {
      const Guarded r(resized(aliased ? x.a : x.b, room));
      const Guarded a(x.a);
      const Guarded b(resized(x.b, room));
      const auto returned = call(library, r.data(), aliased ? r.data() : a.data(), b.data());
      return std::tuple(returned, r.all(), a.all(), b.all());
    };
    return answer(kOurRoutines, in_place) == answer(gmp(), false);
  };
  const auto row_agrees = [&](decltype(mpngcd_mul_1)* Routines::*routine) {
    const auto answer = [&](const Routines& library) {
      const Guarded r(x.b);
      const Guarded a(x.a);
      const Limb out = (library.*routine)(r.data(), in_place ? r.data() : a.data(), n, m.u[0][0]);
      return std::tuple(out, r.all());
    };
    return answer(kOurRoutines) == answer(gmp());
  };
  const auto inverse = [&](const Routines& library, Limb* r, const Limb* a, Limb* b) {
    return library.matrix22_mul1_inverse_vector(&m, r, a, b, n);
  };
  const auto forward = [&](const Routines& library, Limb* r, const Limb* a, Limb* b) {
    return library.hgcd_mul_matrix1_vector(&m, r, a, b, n);
  };
  // Some builds of GMP need the entries' top bits clear for this one.
  const bool top_bits_clear = (m.u[0][0] | m.u[0][1] | m.u[1][0] | m.u[1][1]) <= kLimbMax / 2;
  return unless(agree(n, inverse), "matrix22_mul1_inverse_vector", x) +
         unless(!top_bits_clear || agree(n + 1, forward), "hgcd_mul_matrix1_vector", x) +
         unless(row_agrees(&Routines::mul_1), "mul_1", x) +
         unless(row_agrees(&Routines::submul_1), "submul_1", x);
}

Mismatch check_family(const Operands& x, Random& random) {
  const Operands either_order = random.coin() ? x : Operands{x.b, x.a};
  const Operands with_an_odd = for_mpn_gcd(either_order);
  const bool swap = with_an_odd.b[0] % 2 == 0 || (with_an_odd.a[0] % 2 != 0 && random.coin());
  Mismatch mismatch = check_gcd(with_an_odd, any_aliasing(random));
  mismatch += check_gcd_any(either_order, any_aliasing(random));
  mismatch += check_gcd_cofactors(either_order);
  mismatch += check_gcdext(either_order);
  mismatch += check_invert(with_an_odd, any_aliasing(random));
  mismatch +=
      check_jacobi(swap ? Operands{with_an_odd.b, with_an_odd.a} : with_an_odd, random.coin());
  return mismatch;
}

}  // namespace mpngcd::test
