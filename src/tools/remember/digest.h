#pragma once

#include <bit>
#include <cstdint>

namespace mpngcd::tools {

inline constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;

// A hash of words. Each step is one to one in the word and in the state, so a change to any one
// word is certain to change the value. The product is off the chain, which takes two cycles a word.
struct Digest {
  std::uint64_t value = 0;

  void add(std::uint64_t word) { value = std::rotl(value, 23) + word * kGoldenRatio; }
};

}  // namespace mpngcd::tools
