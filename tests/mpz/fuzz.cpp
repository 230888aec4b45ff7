// Differential fuzzing of the mpz layer against GMP, and of mpngcd_mpz.h against plain loops. The
// input chooses the tier and four numbers, which are products of factors that they may share.
#include <fuzzer/FuzzedDataProvider.h>

#include <cstdio>

#include "cpu/dispatch.h"
#include "harness/configurations.h"
#include "mpz/many_checks.h"
#include "mpz/on_oracle.h"
#include "reference/euclid.h"

namespace mpngcd::test {
namespace {

std::array<Integer, 4> choose_parts(FuzzedDataProvider& input) {
  constexpr size_t kMostBytes[] = {1, sizeof(Limb), 2 * sizeof(Limb), 20 * sizeof(Limb)};
  const size_t most_bytes = input.PickValueInArray(kMostBytes);
  std::array<Integer, 4> parts;
  parts.fill(small_integer(1));
  for (int factors = 0; factors < 8 && input.remaining_bytes() > 0; ++factors) {
    // The low bits say which parts get the factor, and the high ones which change sign.
    const unsigned users = input.ConsumeIntegral<uint8_t>();
    Limbs factor(most_bytes / sizeof(Limb) + 1);
    input.ConsumeData(factor.data(), input.ConsumeIntegralInRange<size_t>(1, most_bytes));
    for (size_t k = 0; k < parts.size(); ++k) {
      auto& [magnitude, negative] = parts[k];
      if ((users >> k & 1) != 0) magnitude = product(magnitude, trimmed(factor));
      negative = negative != ((users >> (k + 4) & 1) != 0) && !magnitude.empty();
    }
  }
  return parts;
}

// The first three parts by turns over the fourth, modulo a number that leaves most of them room.
std::string check_solution(const std::array<Integer, 4>& parts, Random& random) {
  Size bits = 1;
  for (const Integer& part : parts) bits = std::max(bits, bit_length(part.magnitude));
  const Limbs m = sum(product(random.bits(2 * bits + random.between(-1, 2)), {2}), {1});
  std::vector<Integer> residues;
  for (size_t k = 0; k < 9; ++k) {
    const auto& [numerator, negative] = parts[k % 3];
    if (const auto a = residue_of({numerator, parts[3].magnitude, negative}, m)) {
      residues.push_back({*a});
    }
  }
  return check_reconstruct_many(residues, m, nullptr, nullptr, random);
}

std::string check_header(const std::array<Integer, 4>& parts, Random& random) {
  const auto& [a, b, c, d] = parts;
  std::string mismatch = check_gcd_and_lcm({a, b, c, d, b}, random);
  if (!b.magnitude.empty()) {
    mismatch += check_continued_fraction(a, b.magnitude, random);
    mismatch += check_approximate(a, b.magnitude, sum(c.magnitude, {1}), random);
  }
  return d.magnitude.empty() ? mismatch : mismatch + check_solution(parts, random);
}

}  // namespace
}  // namespace mpngcd::test

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  using namespace mpngcd::test;
  FuzzedDataProvider input(data, size);
  const Configuration& configuration =
      configurations()[input.ConsumeIntegralInRange<size_t>(0, configurations().size() - 1)];
  Random random(input.ConsumeIntegral<uint8_t>());
  const std::array<Integer, 4> parts = choose_parts(input);

  const GuardedOracleHeap heap;
  mpngcd::chosen_tier = &configuration.tier;
  std::string mismatch = check_integers(layer_on_oracle(), parts[0], parts[1], random) +
                         check_rationals(layer_on_oracle(), parts, random) +
                         check_header(parts, random);
  mpngcd::chosen_tier = nullptr;
  const bool gmp_may_leak = parts[1].magnitude.empty() || parts[3].magnitude.empty();
  if (GuardedOracleHeap::live_blocks() > 0 && !gmp_may_leak) mismatch += " a block was not freed";
  if (!mismatch.empty()) {
    std::fprintf(stderr, "%s: %s\n", configuration.name.c_str(), mismatch.c_str());
    std::abort();
  }
  return 0;
}
