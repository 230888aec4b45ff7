#include "cpu/dispatch.h"

#include <cstdlib>
#include <cstring>

#include "support/diagnostics.h"

namespace mpngcd {
namespace {

// Null if the variable is unset or empty.
const char* setting(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr && *value != '\0' ? value : nullptr;
}

}  // namespace

constinit std::atomic<const Tier*> chosen_tier = nullptr;

const Tier& choose_tier() {
  const FeatureSet features = decode_features(read_cpuid());
  const char* wanted = setting("MPNGCD_CPU");
  const Tier* granted = best_tier(features, wanted);
  const Tier* tier = granted != nullptr ? granted : best_tier(features);

  const Tier* rivals_choice = nullptr;
  if (!chosen_tier.compare_exchange_strong(rivals_choice, tier)) return *rivals_choice;

  if (granted == nullptr) {
    const bool known = best_tier(~FeatureSet{0}, wanted) != nullptr;
    print_line({"mpngcd: ", known ? "this CPU cannot run the tier" : "unknown tier",
                " in MPNGCD_CPU=", wanted, "; using ", tier->name});
  }
  const char* verbose = setting("MPNGCD_VERBOSE");
  if (verbose != nullptr && std::strcmp(verbose, "0") != 0) {
    print_line({"mpngcd " MPNGCD_VERSION ", tier ", tier->name});
    // On a line of its own, since scripts take the last word of that one for the tier.
    if (tier->variant != nullptr) print_line({"mpngcd: variant ", tier->variant});
  }
  return *tier;
}

}  // namespace mpngcd
