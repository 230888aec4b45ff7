// Detection, on recorded CPUID values and on the CPU at hand.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>

#include "cpu/dispatch.h"

namespace mpngcd::test {
namespace {

constexpr CpuidRecord kZen5 = {"AuthenticAMD", 0xb00f21, 0xfffa3203, 0x178bfbfd,
                               0xf1bf07ab,     0x405fc6, 0x4003f3,   0xe7};
// These were recorded under qemu.
constexpr CpuidRecord kK6 = {"AuthenticAMD", 0x583, 0x80000000, 0x8003bf, 0, 0, 0, 0};
constexpr CpuidRecord kK7 = {"AuthenticAMD", 0x623, 0x80000000, 0x783fbfd, 0, 0, 0, 0};
constexpr CpuidRecord kOpteron = {"AuthenticAMD", 0xf61, 0x80000001, 0x78bfbfd, 0, 0, 0, 0};
constexpr CpuidRecord kNehalem = {"GenuineIntel", 0x106a3, 0x80982201, 0x78bfbfd, 0, 0, 0x1, 0};
constexpr CpuidRecord kHaswell = {"GenuineIntel", 0x306c4, 0xfed83203, 0x78bfbfd,
                                  0x3a9,          0,       0x21,       0x7};
constexpr CpuidRecord kRome = {"AuthenticAMD", 0x830f10, 0xfed8320b, 0x78bfbfd,
                               0x19801a9,      0x4,      0x75,       0x7};

using namespace feature;
constexpr FeatureSet kModern = kCmov | kFastZeroCount | kFastDivider;

FeatureSet with(CpuidRecord cpu, std::uint32_t CpuidRecord::*word, std::uint32_t value) {
  cpu.*word = value;
  return decode_features(cpu);
}

TEST(Cpu, RecordedCpus) {
  EXPECT_EQ(decode_features({}), 0U);
  EXPECT_EQ(decode_features(kK6), 0U);
  EXPECT_EQ(decode_features(kK7), kCmov);
  EXPECT_EQ(decode_features(kOpteron), kCmov);
  EXPECT_EQ(decode_features(kNehalem), kCmov | kFastZeroCount);
  EXPECT_EQ(decode_features(kHaswell), kCmov | kFastZeroCount | kAvx2);
  EXPECT_EQ(decode_features(kRome), kModern | kAvx2);
  EXPECT_EQ(decode_features(kZen5), kModern | kAvx2 | kAvx512);
}

TEST(Cpu, VectorsThatTheOperatingSystemDoesNotSave) {
  EXPECT_EQ(with(kZen5, &CpuidRecord::xcr0, 0x7), kModern | kAvx2);
  EXPECT_EQ(with(kZen5, &CpuidRecord::xcr0, 0x3), kModern);
  EXPECT_EQ(with(kZen5, &CpuidRecord::leaf1_ecx, kZen5.leaf1_ecx & ~(1U << 27)), kModern);
}

TEST(Cpu, EachExtensionOfATierIsRequired) {
  for (const int bit : {16, 17, 21, 28, 30, 31}) {
    EXPECT_EQ(with(kZen5, &CpuidRecord::leaf7_ebx, kZen5.leaf7_ebx & ~(1U << bit)),
              kModern | kAvx2);
  }
  for (const int bit : {3, 5, 8}) {
    EXPECT_EQ(
        with(kZen5, &CpuidRecord::leaf7_ebx, kZen5.leaf7_ebx & ~(1U << bit)) & (kAvx2 | kAvx512),
        0U);
  }
}

TEST(Cpu, SmallerRequirements) {
  EXPECT_EQ(with(kZen5, &CpuidRecord::leaf7_ecx, 0), kModern | kAvx2) << "no VBMI";
  EXPECT_EQ(with(kZen5, &CpuidRecord::extended_ecx, 0), kModern) << "no LZCNT";
  EXPECT_EQ(with(kHaswell, &CpuidRecord::leaf7_ecx, 1U << 8), kModern | kAvx2)
      << "GFNI marks Ice Lake";
}

TEST(Cpu, UnknownFamiliesGetTheBest) {
  EXPECT_EQ(with(kZen5, &CpuidRecord::signature, 0x4f00f00), kModern | kAvx2 | kAvx512);
  EXPECT_EQ(with(kHaswell, &CpuidRecord::signature, 0x400f00), kModern | kAvx2);
}

TEST(Cpu, TiersOfRecordedCpus) {
  if (std::ranges::all_of(all_tiers(), [](const Tier& tier) { return tier.needs == 0; })) {
    GTEST_SKIP() << "this build has no x86 tiers";
  }
  const auto tier_of = [](const CpuidRecord& cpu) { return best_tier(decode_features(cpu)); };
  if (kLimbBits == 64) {
    EXPECT_STREQ(tier_of(kOpteron)->name, "x86_64");
    EXPECT_STREQ(tier_of(kHaswell)->name, "avx2");
    EXPECT_STREQ(tier_of(kZen5)->name, "avx512");
    EXPECT_EQ(best_tier(decode_features(kRome), "avx512"), nullptr);
  } else {
    EXPECT_STREQ(tier_of(kK6)->name, "k6");
    EXPECT_STREQ(tier_of(kK7)->name, "k7");
    EXPECT_STREQ(tier_of(kZen5)->name, "k7");
    EXPECT_NE(tier_of(kZen5)->kernels.gcd_11, tier_of(kK7)->kernels.gcd_11);
    EXPECT_EQ(best_tier(decode_features(kK6), "k7"), nullptr);
  }
  EXPECT_EQ(tier_of(kHaswell)->parameters.hardware_division, 0);
  EXPECT_EQ(best_tier(decode_features(kZen5), "generic")->parameters.hardware_division, 0);
}

TEST(Cpu, EachVariantCanBeForcedWhereItRuns) {
  for (const Tier& tier : all_tiers()) {
    EXPECT_TRUE(tier.variant != nullptr || is_best_variant(tier)) << tier.name;
    if (tier.variant == nullptr) continue;
    EXPECT_EQ(best_tier(~FeatureSet{0}, tier.variant), &tier);
    EXPECT_EQ(best_tier(tier.needs & ~(kFastDivider | kFastZeroCount), tier.variant), &tier);
  }
  EXPECT_EQ(best_tier(decode_features(kNehalem), "avx2-slow-divider"), nullptr);
  EXPECT_EQ(best_tier(decode_features(kK6), "k7-slow-count"), nullptr);
}

TEST(Cpu, AutomaticChoice) {
  const char* expected = std::getenv("MPNGCD_TEST_EXPECTED_TIER");
  if (expected == nullptr) GTEST_SKIP() << "only an emulated CPU is known in advance";
  EXPECT_STREQ(mpngcd_tier(), expected);
}

}  // namespace
}  // namespace mpngcd::test
