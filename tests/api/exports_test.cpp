// Input outside GMP's contract: the right answer where one fits, and otherwise one line and abort.
#include <csignal>

#include "harness/fixture.h"

namespace mpngcd::test {
namespace {

MPNGCD_SUITE(Precondition, shipped_configurations());

TEST_P(Precondition, EvenOperandsInEitherOrder) {
  for (Size trial = 0; trial < trials(500); ++trial) {
    const Limbs even = power_of_two(random.between(1, 200));
    const Operands x = {product(random.number(random.between(1, 8)), even),
                        product(random.number(random.between(1, 8)), even)};
    ASSERT_AGREES(check_gcd(x, any_aliasing(random)) + check_gcdext(x));
  }
}

TEST_P(Precondition, ZeroOperands) {
  ASSERT_AGREES(check_gcd({{6, 7, 0}, {0, 0}}, Aliasing::kNone));
  ASSERT_AGREES(check_gcd({{0}, {6, 7}}, Aliasing::kNone));
  ASSERT_AGREES(check_gcd({{0, 0}, {0}}, Aliasing::kNone));
  ASSERT_AGREES(check_gcd_1({0, 0, 0}, 12) + check_gcd_1({0}, 12));
  ASSERT_AGREES(check_gcd_1({12}, 0) + check_gcd_1({12, 0}, 0) + check_gcd_1({0}, 0));
  ASSERT_AGREES(check_jacobi({{0}, {1}}, false) + check_jacobi({{0, 0, 0}, {1, 0, 0}}, true));

  SignedLimb s = 7;
  SignedLimb t = 7;
  EXPECT_TRUE(mpngcd_gcdext_1(&s, &t, 12, 0) == 12 && s == 1 && t == 0);
  EXPECT_TRUE(mpngcd_gcdext_1(&s, &t, 0, 12) == 12 && s == 0 && t == 1);
  EXPECT_TRUE(mpngcd_gcdext_1(&s, &t, 0, 0) == 0 && s == 0 && t == 0);

  Limb u[] = {12, 0};
  Limb v = 0;
  Limb g = 7;
  Limb cofactor = 7;
  Size sn = 7;
  EXPECT_TRUE(mpngcd_gcdext(&g, &cofactor, &sn, u, 2, &v, 1) == 1 && g == 12 && sn == 1 &&
              cofactor == 1);
  u[0] = 0;
  EXPECT_TRUE(mpngcd_gcdext(&g, &cofactor, &sn, u, 2, &v, 1) == 0 && sn == 0);
}

TEST(PreconditionDeathTest, OneLineNamesTheRoutineAndTheCause) {
  Limb odd[] = {3, 5, 7};
  Limb even[] = {4, 5};
  Limb zero[] = {0, 0};
  Limb out[4] = {};
  Size sn = 0;
  const Matrix1 m = {};
  const auto dies = [](const char* message, void (*call)(void*), void* context) {
    EXPECT_EXIT(call(context), ::testing::KilledBySignal(SIGABRT),
                std::string("^mpngcd: ").append(message).append("[^\n]*\n(qemu[^\n]*\n)?$"));
  };
  const auto expect = [&]<class Call>(const char* message, Call call) {
    dies(
        message, [](void* context) { (*static_cast<Call*>(context))(); }, &call);
  };
  expect("gcd: a size is below 1", [&] { mpngcd_gcd(out, odd, 0, even, 1); });
  expect("gcd: a size is below 1", [&] { mpngcd_gcd(out, odd, 2, even, -1); });
  expect("gcd: the second operand is zero", [&] { mpngcd_gcd(out, odd, 3, zero, 2); });
  expect("gcd_1: a size is below 1", [&] { mpngcd_gcd_1(odd, 0, 5); });
  expect("gcd_1: the second operand is zero", [&] { mpngcd_gcd_1(odd, 2, 0); });
  expect("gcd_any: a size is negative", [&] { mpngcd_gcd_any(out, odd, -1, even, 1); });
  expect("gcd_batch: a size is negative", [&] { mpngcd_gcd_batch(out, odd, even, -1); });
  expect("gcdext: a size is below 1", [&] { mpngcd_gcdext(out, out + 2, &sn, odd, 2, even, 0); });
  expect("gcdext: the second operand is zero",
         [&] { mpngcd_gcdext(out, out + 2, &sn, odd, 3, zero, 2); });
  expect("invert: a size is negative", [&] { mpngcd_invert(out, odd, 1, even, -2); });
  expect("partial_gcdext: a size is below 1",
         [&] { mpngcd_partial_gcdext(out, out, out, out, odd, 0, zero, 0, zero, 0); });
  expect("partial_gcdext: a size is negative",
         [&] { mpngcd_partial_gcdext(out, out, out, out, odd, 1, zero, 0, zero, -1); });
  expect("partial_gcdext: the first operand is less",
         [&] { mpngcd_partial_gcdext(out, out, out, out, odd, 2, even, 2, zero, 0); });
  expect("reconstruct: a size is negative",
         [&] { mpngcd_reconstruct(out, &sn, out, odd, -1, even, 2, nullptr, 0, nullptr, 0); });
  expect("reconstruct: the modulus is zero",
         [&] { mpngcd_reconstruct(out, &sn, out, odd, 1, zero, 2, nullptr, 0, nullptr, 0); });
  // Twice (5B + 3)^2, which only the whole product shows to be too small.
  const Limb twice_square[] = {18, 60, 50};
  // No fraction has the first residue. With a longer bound, even 1 / 1 may have a rival.
  const Limb residues[][3] = {{0, 0, 25}, {1, 0, 0}};
  for (const Size bound_size : {2, 3}) {
    expect("reconstruct: twice the product", [&] {
      mpngcd_reconstruct(out, &sn, out, residues[bound_size - 2], 3, twice_square, 3, odd,
                         bound_size, odd, 2);
    });
  }
  expect("reconstruct: twice the product",
         [&] { mpngcd_reconstruct(out, &sn, out, odd, 1, &twice_square[0], 1, odd, 1, odd, 1); });
  hgcd_matrix zeros = {3, 1, {{out, out}, {out, out}}};
  expect("hgcd: a size is below 1", [&] { mpngcd_hgcd(odd, even, 0, &zeros, nullptr); });
  expect("hgcd: the matrix has too little room",
         [&] { mpngcd_hgcd(odd, odd, 3, &zeros, nullptr); });
  zeros.alloc = 5;
  expect("hgcd: a row of the matrix is zero", [&] { mpngcd_hgcd(odd, odd, 3, &zeros, nullptr); });
  expect("jacobi_base: the denominator is even", [&] { mpngcd_jacobi_base(3, 0, 0); });
  expect("jacobi_2: the denominator is even", [&] { mpngcd_jacobi_2(odd, even, 0); });
  expect("jacobi_n: the denominator is even", [&] { mpngcd_jacobi_n(odd, zero, 2, 0); });
  expect("jacobi_n: a size is below 1", [&] { mpngcd_jacobi_n(even, odd, 0, 0); });
  expect("matrix22_mul1_inverse_vector: a size",
         [&] { mpngcd_matrix22_mul1_inverse_vector(&m, out, odd, even, 0); });
  expect("hgcd_mul_matrix1_vector: a size",
         [&] { mpngcd_hgcd_mul_matrix1_vector(&m, out, odd, even, 0); });
  expect("mul: a size is below 1", [&] { mpngcd_mul(out, odd, 2, even, 0); });
  expect("divexact: a size is below 1", [&] { mpngcd_divexact(out, odd, 2, even, 0); });
  expect("divexact: the dividend is shorter", [&] { mpngcd_divexact(out, odd, 1, even, 2); });
  expect("divexact: the divisor's top limb", [&] { mpngcd_divexact(out, odd, 3, zero, 2); });
  expect("mod: a size is below 1", [&] { mpngcd_mod(odd, 2, even, 0); });
  expect("mod: the dividend is shorter", [&] { mpngcd_mod(odd, 1, even, 2); });
  expect("mod: the divisor's top limb", [&] { mpngcd_mod(odd, 3, zero, 2); });
  expect("divisible: a size is negative", [&] { mpngcd_divisible(odd, 2, even, -1); });
  expect("continued_fraction: a size is negative",
         [&] { mpngcd_continued_fraction(odd, 1, even, -1, nullptr, nullptr); });
  expect("approximate: a size is negative",
         [&] { mpngcd_approximate(out, &sn, out, odd, 1, even, 1, odd, -1); });
  expect("mul_1: a size is below 1", [&] { mpngcd_mul_1(out, odd, 0, 3); });
  expect("submul_1: a size is below 1", [&] { mpngcd_submul_1(out, odd, -5, 3); });
}

}  // namespace
}  // namespace mpngcd::test
