#include "workload/lists.h"

#include <algorithm>
#include <cstdint>

namespace mpngcd::tune {
namespace {

Size parse_size(const std::string& text) {
  constexpr Size kMost = Size{1} << 24;
  const auto size = parse_positive<Size>(text);
  if (size > kMost) throw std::runtime_error("too large a size: " + text);
  return size;
}

// Evenly spaced on a log scale, with both ends. Beyond the quadratic range, each power of two is
// followed by the size just past it, where methods built on transforms are at their worst.
void add_range(std::vector<Size>& sizes, Size least, Size most, Size density) {
  const auto add = [&](Size n) {
    if (n >= least && n <= most && (sizes.empty() || n * kLimbBits != sizes.back())) {
      sizes.push_back(n * kLimbBits);
    }
  };
  add(least);
  for (Size power = 1; power <= most; power *= 2) {
    const Size steps = std::min(density, power);
    for (Size step = 0; step < steps; ++step) {
      add(power + static_cast<Size>(std::int64_t{power} * step / steps));
      if (step == 0 && power >= 256) add(power + 1);
    }
  }
  add(most);
}

}  // namespace

std::vector<std::string> split(const std::string& list, char separator) {
  std::vector<std::string> items;
  std::istringstream stream(list);
  for (std::string item; std::getline(stream, item, separator);) items.push_back(item);
  return items;
}

std::vector<Size> parse_sizes(const std::string& list, Size density) {
  std::vector<Size> sizes;
  for (const std::string& item : split(list)) {
    if (item.ends_with('b')) {
      sizes.push_back(parse_size(item.substr(0, item.size() - 1)));
      continue;
    }
    const size_t dash = item.find('-');
    const Size least = parse_size(item.substr(0, dash));
    const Size most = dash == std::string::npos ? least : parse_size(item.substr(dash + 1));
    if (most < least) throw std::runtime_error("an empty range of sizes: " + item);
    add_range(sizes, least, most, density);
  }
  if (sizes.empty()) throw std::runtime_error("an empty list of sizes");
  return sizes;
}

std::string size_name(Size bits) {
  return bits % kLimbBits == 0 ? std::to_string(bits / kLimbBits) : std::to_string(bits) + "b";
}

}  // namespace mpngcd::tune
