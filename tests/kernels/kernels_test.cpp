// Every kernel of every tier against the generic one, in guarded buffers and through a wrapper that
// watches the registers. Kernels on 52-bit digits have no generic form, and are checked against
// the oracle's arithmetic.
#include <gtest/gtest-spi.h>

#include "harness/fixture.h"
#include "harness/guarded.h"
#include "kernels/checked_call.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Kernel, shipped_configurations());

const Kernels& generic() { return all_tiers().front().kernels; }

Limbs any_limbs(Random& random, Size n) {
  return random.coin() ? random.number(n) : random.awkward_limbs(n);
}

// Entries below 2^bits, in columns that sum to at most that.
Matrix1 any_matrix(Random& random, int bits) {
  const Limb most = kLimbMax >> (kLimbBits - bits);
  Matrix1 m = {};
  for (int column = 0; column < 2; ++column) {
    m.u[0][column] = random.awkward_limb() & most;
    const Limb room = m.u[0][column] == 0 ? most : most - m.u[0][column] + 1;
    m.u[1][column] = std::min(random.awkward_limb() & most, room);
  }
  return m;
}

TEST(CheckedCall, CatchesBrokenKernels) {
  EXPECT_NONFATAL_FAILURE(checked(mpngcd_test_clobber_register), "preserved register");
#ifdef __aarch64__
  EXPECT_NONFATAL_FAILURE(checked(mpngcd_test_clobber_double), "preserved register");
  EXPECT_NONFATAL_FAILURE(checked(mpngcd_test_change_mode), "floating-point mode");
  EXPECT_NONFATAL_FAILURE(checked(mpngcd_test_change_flags), "floating-point flags");
#else
  checked(mpngcd_test_hide_saved_register);
  EXPECT_NONFATAL_FAILURE(checked(mpngcd_test_hide_saved_register), "backtrace");
#endif
#ifdef __x86_64__
  if (can_see_dirty_vectors()) {
    EXPECT_NONFATAL_FAILURE(checked(mpngcd_test_leave_vectors_dirty), "vzeroupper");
  }
#endif
}

TEST(GuardedDeathTest, CatchesAnAccessPastEitherEnd) {
  for (const Size index : {-1, 5}) {
    EXPECT_DEATH(static_cast<volatile Limb*>(Guarded(5).data())[index] = 0, "");
  }
}

TEST_P(Kernel, Gcd11AndGcd22) {
  for (Size trial = 0; trial < trials(20'000); ++trial) {
    const Limb a = random.awkward_limb() | 1;
    const Limb b = random.awkward_limb() | 1;
    ASSERT_EQ(checked(tier().kernels.gcd_11, a, b).d0, generic().gcd_11(a, b));
    const Limb a1 = random.awkward_limb();
    const Limb b1 = random.awkward_limb();
    mpngcd_double_limb_t g = {};
    if (kLimbBits == 64) {
      g = checked(tier().kernels.gcd_22, a1, a, b1, b);
    } else {
      checked_with_any_types(tier().kernels.gcd_22, &g, a1, a, b1, b);
    }
    const mpngcd_double_limb_t expected = generic().gcd_22(a1, a, b1, b);
    ASSERT_TRUE(g.d0 == expected.d0 && g.d1 == expected.d1);
  }
}

TEST_P(Kernel, Gcd11Pair) {
  for (Size trial = 0; trial < trials(20'000); ++trial) {
    Limb x[4];
    for (Limb& operand : x) operand = random.awkward_limb() >> (trial % 3 * kLimbBits / 3) | 1;
    mpngcd_double_limb_t g = {};
    if (kLimbBits == 64) {
      g = checked(tier().kernels.gcd_11_pair, x[0], x[1], x[2], x[3]);
    } else {
      checked_with_any_types(tier().kernels.gcd_11_pair, &g, x[0], x[1], x[2], x[3]);
    }
    ASSERT_EQ(g.d0, generic().gcd_11(x[0], x[1]));
    ASSERT_EQ(g.d1, generic().gcd_11(x[2], x[3]));
  }
}

#ifdef __x86_64__
extern "C" Limb __gmpn_gcd_11(Limb a, Limb b);

TEST_P(Kernel, ExportedGcd11ClearsRdx) {
  for (Size trial = 0; trial < trials(5000); ++trial) {
    const Limb a = random.awkward_limb();
    const Limb b = random.awkward_limb();
    ASSERT_EQ(checked(__gmpn_gcd_11, a, b).d1, 0U);
    ASSERT_EQ(checked(mpngcd_gcd_11, a | 1, b | 1).d1, 0U);
  }
}
#endif

TEST_P(Kernel, PassesAndCarryChains) {
  for (Size trial = 0; trial < trials(3000); ++trial) {
    const Size n = trial % 40 + 1;
    const Guarded a(any_limbs(random, n));
    const Guarded b(any_limbs(random, n));
    const Limb v = random.awkward_limb();
    for (const auto kernel : {&Kernels::mul_1, &Kernels::addmul_1, &Kernels::submul_1}) {
      const Guarded r(b.all());
      Limbs expected = b.all();
      ASSERT_EQ(checked(tier().kernels.*kernel, r.data(), a.data(), n, v).d0,
                (generic().*kernel)(expected.data(), a.data(), n, v));
      ASSERT_EQ(r.all(), expected);
    }
    for (const auto kernel : {&Kernels::add_n, &Kernels::sub_n}) {
      const Guarded r(n);
      Limbs expected = r.all();
      ASSERT_EQ(checked(tier().kernels.*kernel, r.data(), a.data(), b.data(), n).d0,
                (generic().*kernel)(expected.data(), a.data(), b.data(), n));
      ASSERT_EQ(r.all(), expected);
    }
  }
}

TEST_P(Kernel, Products) {
  const ProductKernels& kernels = tier().kernels.products;
  if (kernels.multiply == nullptr) GTEST_SKIP() << "this tier multiplies pass by pass";
  for (Size trial = 0; trial < trials(6000); ++trial) {
    const Guarded a(any_limbs(random, trial % 11 + 1));
    const Guarded b(any_limbs(random, trial % 13 + 2));
    const Limbs expected = product(a.all(), b.all());
    const Guarded r(a.size() + b.size());
    checked(kernels.multiply, r.data(), a.data(), a.size(), b.data(), b.size());
    ASSERT_EQ(trimmed(r.all()), expected);

    Limbs before = any_limbs(random, r.size());
    const Guarded x(before);
    before.push_back(
        checked(kernels.subtract, x.data(), a.data(), a.size(), b.data(), b.size()).d0);
    ASSERT_EQ(sum(x.all(), expected), trimmed(before));
  }
}

constexpr SweepKernel* Sweeps::*kSweepKinds[] = {&Sweeps::inverse, &Sweeps::inverse_wide,
                                                 &Sweeps::forward};

// x with `below` limbs in front, in `total` limbs.
Limbs placed(const Limbs& x, Size below, Size total) {
  Limbs all(static_cast<size_t>(total));
  std::ranges::copy(x, all.begin() + below);
  return all;
}

TEST_P(Kernel, Sweeps) {
  for (Size trial = 0; trial < trials(3000); ++trial) {
    const Size n = random.between(1, trial % 10 == 0 ? 300 : 12);
    const auto kind = kSweepKinds[trial % 3];
    if (kind == &Sweeps::inverse_wide && tier().kernels.binary_rounds.in_place) continue;
    const Size count = kind == &Sweeps::inverse ? n : n + 1;
    const Size dropped = random.between(0, kMostDropped);
    const Matrix1 m = any_matrix(random, kLimbBits);
    const Operands x = {any_limbs(random, n), any_limbs(random, n)};
    Operands expected = {resized({}, count), resized({}, count)};
    (generic().sweeps.*kind)(&m, expected.a.data(), expected.b.data(), x.a.data(), x.b.data(), n);

    const Guarded a(placed(x.a, dropped, std::max(n + dropped, count)));
    const Guarded b(placed(x.b, dropped, a.size()));
    checked(tier().kernels.sweeps.*kind, &m, a.data(), b.data(), a.data() + dropped,
            b.data() + dropped, n);
    ASSERT_EQ(a.first(count), expected.a);
    ASSERT_EQ(b.first(count), expected.b);
  }
}

TEST_P(Kernel, Batch) {
  for (Size count = 1; count < 140; count += random.between(1, 199 / trials(100) + 1)) {
    const Guarded a(any_limbs(random, count));
    const Guarded b(any_limbs(random, count));
    const Guarded g(count);
    Limbs expected = g.all();
    checked(tier().kernels.gcd_batch, g.data(), a.data(), b.data(), count);
    generic().gcd_batch(expected.data(), a.data(), b.data(), count);
    ASSERT_EQ(g.all(), expected);
  }
}

// The primes differ between tiers, so only the recovered numbers can be compared.
TEST_P(Kernel, Transforms) {
  const TransformKernels& ntt = *tier().kernels.transform;
  for (Size length = kShortestTransform; length <= 4096; length *= 2) {
    const Size stride = length + kResiduePadding;
    const Guarded twiddles(kPrimeCount * stride);
    const Guarded spectra(kVectorLimbs + 3 * twiddles.size());
    const TransformPlan plan = {length, stride, twiddles.as<Residue>()};
    const auto spectrum = [&](int k) {
      return spectra.as<Residue>() + kVectorLimbs + k * twiddles.size();
    };
    const Guarded a(any_limbs(random, random.between(1, length)));
    const Guarded b(any_limbs(random, length + 1 - a.size()));
    const auto call = [&](auto kernel, auto... arguments) {
      return checked_with_any_types(kernel, &plan, arguments...);
    };
    call(ntt.make_twiddles);
    for (int k = 0; k < 2; ++k) call(ntt.forward, spectrum(k), a.data(), a.size());
    call(ntt.forward, spectrum(2), b.data(), b.size());
    const SpectrumMatrix all_b = {spectrum(2), spectrum(2), spectrum(2), spectrum(2), false};
    call(ntt.multiply_matrix, spectrum(0), spectrum(1), &all_b);
    call(ntt.forward, spectrum(1), a.data(), a.size());
    call(ntt.multiply, spectrum(1), spectrum(2));

    const Limbs once = product(a.all(), b.all());
    const Limbs bias =
        product({0, static_cast<Limb>(ntt.longest / 2)}, all_ones(BitCount{length} * kLimbBits));
    for (int k = 0; k < 2; ++k) {
      const auto* limbs = std::bit_cast<const Limb*>(call(ntt.inverse, spectrum(k)).d0);
      Limbs total;
      for (int prime = kPrimeCount - 1; prime >= 0; --prime) {
        const Limb* digits = limbs + prime * stride - 1;
        total = sum(product(total, {ntt.primes[prime]}), Limbs(digits, digits + length));
      }
      ASSERT_TRUE(total == sum(bias, k == 0 ? sum(once, once) : once)) << length;
    }
  }
}

#ifdef __x86_64__
constexpr Limb kDigitMask = (Limb{1} << kDigitBits) - 1;

Limbs value_of_digits(const Limbs& digits) {
  Limbs value;
  for (size_t i = digits.size(); i-- > 0;)
    value = sum(product(value, {kDigitMask + 1}), {digits[i]});
  return value;
}

MPNGCD_SUITE(DigitKernel, configurations_with(&Kernels::digits));
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(DigitKernel);

TEST_P(DigitKernel, ConversionsAndProducts) {
  const DigitKernels& kernels = *tier().kernels.digits;
  for (Size n = 1; n <= kLongestDigitProduct; ++n) {
    const Guarded a(any_limbs(random, n));
    const Guarded digits(round_up_to_vector(digits_for(n)));
    checked(kernels.from_limbs, digits.as<Digit>(), a.data(), n);
    ASSERT_EQ(value_of_digits(digits.first(digits_for(n))), trimmed(a.all()));
    const Guarded back(n + n % 9);
    checked(kernels.to_limbs, back.data(), back.size(), digits.as<Digit>(), digits_for(n));
    ASSERT_EQ(back.all(), resized(a.all(), back.size()));

    const Guarded b(any_limbs(random, random.coin() ? n : random.between(1, n)));
    const Guarded r(n + b.size());
    checked(kernels.multiply, r.data(), a.data(), n, b.data(), b.size());
    ASSERT_EQ(trimmed(r.all()), product(a.all(), b.all()));
  }
}

// Awkward digits overflow twice all the time, which random ones never do.
TEST_P(DigitKernel, Sweeps) {
  for (Size trial = 0; trial < trials(3000); ++trial) {
    const Size n = random.between(1, 40);
    const auto kind = trial % 2 == 0 ? &SweepsOn<Digit>::inverse : &SweepsOn<Digit>::forward;
    const Size count = kind == &SweepsOn<Digit>::inverse ? n : n + 1;
    const Size dropped = random.between(0, kMostDropped);
    const Matrix1 m = any_matrix(random, kDigitBits);
    Operands x = {any_limbs(random, n), any_limbs(random, n)};
    for (Limbs* operand : {&x.a, &x.b}) {
      for (Limb& digit : *operand) digit &= kDigitMask;
    }
    const Guarded a(placed(x.a, kVectorLimbs, kVectorLimbs + round_up_to_vector(count)));
    const Guarded b(placed(x.b, kVectorLimbs, a.size()));
    Limb* r = a.data() + kVectorLimbs - dropped;
    Limb* s = b.data() + kVectorLimbs - dropped;
    checked_with_any_types(tier().kernels.digits->sweeps.*kind, &m, r, s, r + dropped, s + dropped,
                           n);

    const Limbs modulus = power_of_two(count * kDigitBits);
    const auto combination = [&](const Limbs& own, Limb u, const Limbs& other, Limb v) {
      const Limbs weight = kind == &SweepsOn<Digit>::forward ? Limbs{v} : distance(modulus, {v});
      const Limbs total =
          sum(product(value_of_digits(own), {u}), product(value_of_digits(other), weight));
      return divided(total, modulus).remainder;
    };
    const int i = kind == &SweepsOn<Digit>::forward ? 0 : 1;
    ASSERT_EQ(value_of_digits({r, r + count}), combination(x.a, m.u[i][i], x.b, m.u[1 - i][i]));
    ASSERT_EQ(value_of_digits({s, s + count}),
              combination(x.b, m.u[1 - i][1 - i], x.a, m.u[i][1 - i]));
    ASSERT_LE(std::max(*std::max_element(r, r + count), *std::max_element(s, s + count)),
              kDigitMask);
  }
}
#endif

}  // namespace
}  // namespace mpngcd::test
