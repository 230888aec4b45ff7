#include "harness/configurations.h"

namespace mpngcd::test {
namespace {

// Between them, these take operands of a few dozen limbs down every path.
struct Lowering {
  const char* name;
  void (*apply)(Parameters& p);
};

constexpr Lowering kLowerings[] = {
    {"binary",
     [](Parameters& p) {
       p.lehmer = p.lehmer_gcdext = kNever;
       p.division_gap = p.fold_1 = p.digit_sweep = p.barrett = p.hensel_block = 1;
     }},
    {"lehmer",
     [](Parameters& p) {
       p.half_gcd = p.half_gcd_leaf = p.fold_1 = kNever;
       p.division_gap = kLimbBits - 1;
       p.split_division = p.vector_lehmer = 1;
       p.hensel_block = 3;
       p.lehmer = p.lehmer_gcdext = p.digit_sweep = 1;
     }},
    {"karatsuba",
     [](Parameters& p) {
       p.transform_product = p.transform_matrix = kNever;
       p.lehmer = p.lehmer_gcdext = p.half_gcd = p.half_gcd_leaf = p.barrett = 1;
       p.digit_product = 1;
       p.vector_lehmer = kNever;
       p.karatsuba = 5;
     }},
    {"transform",
     [](Parameters& p) {
       p.lehmer = p.lehmer_gcdext = p.half_gcd = p.barrett = p.digit_sweep = 1;
       p.half_gcd_leaf = 8;
       p.vector_lehmer = 1;
       p.transform_product = p.transform_matrix = 3;
     }},
};

}  // namespace

const std::vector<Configuration>& configurations() {
  static const std::vector<Configuration> all = [] {
    std::vector<Configuration> list;
    const FeatureSet features = decode_features(read_cpuid());
    for (const Tier& tier : all_tiers()) {
      // Every variant's speed is a matter of taste, but only some can run at all.
      if ((tier.needs & ~(features | feature::kFastDivider | feature::kFastZeroCount)) != 0)
        continue;
      const std::string name =
          std::string(tier.name).append("_").append(std::to_string(&tier - all_tiers().data()));
      list.push_back({name, tier, true});
      if (!is_best_variant(tier)) continue;
      for (const Lowering& lowering : kLowerings) {
        list.push_back({std::string(name).append("_").append(lowering.name), tier, false});
        lowering.apply(list.back().tier.parameters);
      }
    }
    return list;
  }();
  return all;
}

}  // namespace mpngcd::test
