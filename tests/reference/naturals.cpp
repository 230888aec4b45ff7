#include "reference/naturals.h"

#include <gmp.h>

#include <algorithm>
#include <bit>

#include "reference/oracle.h"

namespace mpngcd::test {
namespace {

// Calls the oracle's copy of a function that gmp.h declares.
#define MPNGCD_STRING(symbol) #symbol
#define ORACLE(function)                                                                \
  ([] {                                                                                 \
    static auto* const found = gmp().find<decltype(function)>(MPNGCD_STRING(function)); \
    return found;                                                                       \
  }())

// A read-only view of limbs as an mpz_t.
struct View : __mpz_struct {
  explicit View(const Limbs& x) : __mpz_struct{} {
    static constexpr Limb kZero = 0;
    ORACLE(mpz_roinit_n)(this, x.empty() ? &kZero : x.data(), std::ssize(x));
  }
};

template <class Operation, class... Arguments>
Limbs result_of(Operation* operation, Arguments... arguments) {
  mpz_t result;
  ORACLE(mpz_init)(result);
  operation(result, arguments...);
  Limbs limbs(result->_mp_d, result->_mp_d + std::abs(result->_mp_size));
  ORACLE(mpz_clear)(result);
  return limbs;
}

Limbs magnitude_of(decltype(mpz_add)* operation, const Limbs& a, const Limbs& b) {
  const View x(a);
  const View y(b);
  return result_of(operation, &x, &y);
}

}  // namespace

Limbs trimmed(Limbs x) {
  while (!x.empty() && x.back() == 0) x.pop_back();
  return x;
}

Limbs resized(Limbs x, Size n) {
  x.resize(static_cast<size_t>(n));
  return x;
}

Limbs power_of_two(BitCount exponent) {
  Limbs x(static_cast<size_t>(exponent / kLimbBits));
  x.push_back(Limb{1} << exponent % kLimbBits);
  return x;
}

Limbs all_ones(BitCount bits) { return distance(power_of_two(bits), {1}); }

Limbs power(Limb base, Size exponent) {
  return result_of(ORACLE(mpz_ui_pow_ui), base, static_cast<Limb>(exponent));
}

Limbs factorial(Size n) { return result_of(ORACLE(mpz_fac_ui), static_cast<Limb>(n)); }
Limbs primorial(Size n) { return result_of(ORACLE(mpz_primorial_ui), static_cast<Limb>(n)); }
Limbs fibonacci_number(Size n) { return result_of(ORACLE(mpz_fib_ui), static_cast<Limb>(n)); }
Limbs lucas_number(Size n) { return result_of(ORACLE(mpz_lucnum_ui), static_cast<Limb>(n)); }

Limbs binomial(Size n, Size k) {
  return result_of(ORACLE(mpz_bin_uiui), static_cast<Limb>(n), static_cast<Limb>(k));
}

Limbs shifted_left(const Limbs& x, Size bits) {
  const View view(x);
  return result_of(ORACLE(mpz_mul_2exp), &view, static_cast<mp_bitcnt_t>(bits));
}

Limbs low_bits(const Limbs& x, Size bits) {
  const View view(x);
  return result_of(ORACLE(mpz_tdiv_r_2exp), &view, static_cast<mp_bitcnt_t>(bits));
}

Size bit_length(const Limbs& x) {
  return x.empty() ? 0 : std::ssize(x) * kLimbBits - std::countl_zero(x.back());
}

Limbs odd_part(const Limbs& x) {
  if (x[0] % 2 != 0) return x;
  const View view(x);
  return result_of(ORACLE(mpz_tdiv_q_2exp), &view, ORACLE(mpz_scan1)(&view, 0));
}

Limbs sum(const Limbs& a, const Limbs& b) { return magnitude_of(ORACLE(mpz_add), a, b); }
Limbs distance(const Limbs& a, const Limbs& b) { return magnitude_of(ORACLE(mpz_sub), a, b); }
Limbs product(const Limbs& a, const Limbs& b) { return magnitude_of(ORACLE(mpz_mul), a, b); }
Limbs reference_gcd(const Limbs& a, const Limbs& b) { return magnitude_of(ORACLE(mpz_gcd), a, b); }

QuotientAndRemainder divided(const Limbs& a, const Limbs& b) {
  return {magnitude_of(ORACLE(mpz_tdiv_q), a, b), magnitude_of(ORACLE(mpz_tdiv_r), a, b)};
}

bool less(const Limbs& a, const Limbs& b) {
  if (a.size() != b.size()) return a.size() < b.size();
  return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
}

int reference_jacobi(const Limbs& a, const Limbs& b) {
  const View x(a);
  const View y(b);
  return ORACLE(mpz_jacobi)(&x, &y);
}

Cofactor reference_gcdext(const Limbs& a, const Limbs& b) {
  Limbs v = trimmed(b);
  const Size vn = std::ssize(v);
  // GMP fails an assertion on a zero U unless it is longer than V.
  const Size un = std::max<Size>(std::ssize(a), trimmed(a).empty() ? vn + 1 : vn);
  Limbs u = resized(a, un + 1);
  v.push_back(0);
  Limbs g(v.size());
  Limbs s(v.size());
  Size sn = 0;
  const Size gn = gmp().gcdext(g.data(), s.data(), &sn, u.data(), un, v.data(), vn);
  return {resized(g, gn), resized(s, std::abs(sn)), sn < 0};
}

Limb Random::awkward_limb() {
  const auto bit = [this] { return Limb{1} << between(0, kLimbBits - 1); };
  switch (between(0, 7)) {
    case 0:
      return static_cast<Limb>(between(0, 4));
    case 1:
      return kLimbMax - static_cast<Limb>(between(0, 4));
    case 2:
      return bit() + static_cast<Limb>(between(-2, 2));
    case 3:
      return (Limb{0} - bit()) & (bit() - 1);
    case 4:
      return limb() / bit();
    case 5:
      return limb() * bit();
    default:
      return limb();
  }
}

Limbs Random::bits(Size count) {
  Limbs x = number((count + kLimbBits - 1) / kLimbBits);
  const Size spare = std::ssize(x) * kLimbBits - count;
  if (count > 0) x.back() = (x.back() | Limb{1} << (kLimbBits - 1)) >> spare;
  return x;
}

Limbs Random::number(Size n) {
  Limbs x(static_cast<size_t>(n));
  for (Limb& value : x) value = limb();
  if (n > 0 && x.back() == 0) x.back() = 1;
  return x;
}

Limbs Random::runs_of_bits(Size n) {
  Limbs x(static_cast<size_t>(n));
  const Size bits = n * kLimbBits;
  const Size longest = std::max<Size>(bits / between(1, 8), 1);
  bool ones = true;
  for (Size end = bits; end > 0; ones = !ones) {
    const Size start = std::max<Size>(end - between(1, longest), 0);
    for (Size i = start; ones && i < end; ++i) {
      x[static_cast<size_t>(i / kLimbBits)] |= Limb{1} << i % kLimbBits;
    }
    end = start;
  }
  return x;
}

Limbs Random::awkward_limbs(Size n) {
  Limbs x(static_cast<size_t>(n));
  Limb repeated = awkward_limb();
  for (Limb& value : x) {
    if (between(0, 3) == 0) repeated = awkward_limb();
    value = repeated;
  }
  return x;
}

}  // namespace mpngcd::test
