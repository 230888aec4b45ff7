#include <iostream>
#include <utility>

#include "cpu/dispatch.h"
#include "tools/command/commands.h"

namespace mpngcd::tools {

int info_command(Words words) {
  if (!words.empty()) throw UsageError("info takes no arguments");
  constexpr std::pair<FeatureSet, const char*> kFeatureNames[] = {
      {feature::kCmov, "cmov"},
      {feature::kAvx2, "avx2"},
      {feature::kAvx512, "avx512-ifma"},
      {feature::kFastDivider, "fast-divider"},
      {feature::kFastZeroCount, "fast-zero-count"}};
  const Tier& chosen = active_tier();
  const CpuidRecord cpu = read_cpuid();
  const FeatureSet features = decode_features(cpu);

  std::cout << "version:  " << mpngcd_version() << "\nlimbs:    " << kLimbBits
            << " bits\ncpu:      " << (cpu.vendor[0] != '\0' ? cpu.vendor : "not x86")
            << "\nfeatures:";
  for (const auto& [feature, name] : kFeatureNames) {
    if ((features & feature) != 0) std::cout << ' ' << name;
  }
  std::cout << "\ntiers:   ";
  for (const Tier& tier : all_tiers()) {
    if (!is_best_variant(tier)) continue;
    std::cout << ' ' << tier.name
              << (best_tier(features, tier.name) == nullptr ? " (unsupported)" : "");
  }
  std::cout << "\nchosen:   " << chosen.name
            << "\nvariant:  " << (chosen.variant != nullptr ? chosen.variant : chosen.name) << '\n';
  return 0;
}

}  // namespace mpngcd::tools
