// Sizes at which a count of bits or bytes no longer fits 32 bits.
#include <gtest/gtest.h>
#include <sys/mman.h>

#include "mpz/on_oracle.h"
#include "mpz/temporaries.h"

namespace mpngcd::test {
namespace {

size_t bytes_requested = 0;
size_t bytes_released = 0;

TEST(Temporaries, AskForEveryByte) {
  mpz::GmpCalls calls = oracle_calls();
  calls.mp_get_memory_functions = [](void* (**allocate)(size_t), void* (**)(void*, size_t, size_t),
                                     void (**release)(void*, size_t)) noexcept {
    if (allocate != nullptr)
      *allocate = [](size_t bytes) -> void* { return &(bytes_requested = bytes); };
    if (release != nullptr)
      *release = [](void* /*block*/, size_t bytes) { bytes_released = bytes; };
  };
  for (const std::int64_t limbs : {1 << 26, 1 << 27, (1 << 28) + 1}) {
    mpz::Temporaries(calls).take(limbs);
    EXPECT_EQ(bytes_requested, static_cast<std::uint64_t>(limbs) * sizeof(Limb));
    EXPECT_EQ(bytes_released, bytes_requested);
  }
}

TEST(TemporariesDeathTest, RefuseWhatNoAddressSpaceHolds) {
  const std::int64_t wraps_to_one_limb = (std::int64_t{1} << (kLimbBits - 2)) + 1;
  EXPECT_DEATH(mpz::Temporaries(oracle_calls()).take(wraps_to_one_limb), "overflow in mpz type");
}

// Two copies of this numerator have 2^32 bits.
TEST(Layer32, JacobiSymbolOfTwoToThe31Bits) {
  if (kLimbBits != 32) GTEST_SKIP() << "the count of bits is wide enough";
  constexpr BitCount kExponent = (BitCount{1} << 31) + 4200;
  constexpr auto kLimbs = static_cast<int>(kExponent / kLimbBits + 1);
  constexpr size_t kBytes = kLimbs * sizeof(Limb);
  void* pages = mmap(nullptr, kBytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  ASSERT_NE(pages, MAP_FAILED);
  const __mpz_struct a = {0, kLimbs, static_cast<Limb*>(pages)};
  a._mp_d[0] = 12345;
  a._mp_d[kLimbs - 1] = Limb{1} << kExponent % kLimbBits;
  constexpr DoubleLimb kDenominator = 1'000'000'000'000'000'003;
  Limb limbs[] = {low(kDenominator), high(kDenominator)};
  const __mpz_struct b = {0, 2, limbs};
  EXPECT_EQ(layer_on_oracle().mpz_jacobi(&a, &b), 1);
  munmap(pages, kBytes);
}

}  // namespace
}  // namespace mpngcd::test
