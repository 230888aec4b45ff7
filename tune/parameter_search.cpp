// One parameter at a time, from the arithmetic upwards. Each candidate value is timed, in turns
// with the others, on work that spans all the candidates, and scored by the geometric mean. Of
// the values that are about as good as the best, the middle one wins: it is the likeliest to suit
// other CPUs, and to be chosen again.
#include "parameter_search.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <iostream>
#include <stdexcept>

#include "arith/divide.h"
#include "arith/hensel.h"
#include "arith/multiply.h"
#include "cpu/dispatch.h"
#include "machine.h"
#include "workload.h"

namespace mpngcd::tune {
namespace {

void run_products(const test::Oracle* /*peer*/, std::span<const Call> calls) {
  Workspace workspace(active_tier());
  for (const Call& c : calls) multiply(workspace, c.out, {c.a, c.an}, {c.b, c.bn});
}

constexpr Routine kProduct = {
    "product",   1, 1, false, [](test::Operands x, test::Random& /*random*/) { return x; },
    run_products};

template <auto remainder_of>
void run_remainders(const test::Oracle* /*peer*/, std::span<const Call> calls) {
  Workspace workspace(active_tier());
  for (const Call& c : calls) {
    remainder_of(workspace, c.a, c.an, {c.b, c.bn});
    copy(c.out, c.a, c.bn);
  }
}

Routine like_product(decltype(Routine::run) run) {
  Routine routine = kProduct;
  routine.run = run;
  return routine;
}

// An odd divisor of n limbs, and a dividend kTimes as long.
template <int kTimes>
constexpr test::Shape kDivision = {
    "division", [](test::Random& random, Size n) {
      test::Operands x = {random.number(kTimes * n), random.number(n)};
      x.b[0] |= 1;
      return x;
    }};

// Single limbs whose sizes differ by any number of bits.
test::Operands uneven_limbs(test::Random& random, Size /*n*/) {
  return {{random.limb() | 1}, {random.limb() >> random.between(0, kHalfLimbBits) | 1}};
}
constexpr test::Shape kUneven = {"uneven", uneven_limbs};

struct Work {
  const Routine* routine;
  const test::Shape* shape;
  std::vector<Size> sizes;
};

struct Search {
  const char* name;
  Size Parameters::*parameter;
  std::vector<Size> candidates;
  std::vector<Work> work;
  // Whether the parameter has any effect with these kernels.
  bool (*applies)(const Kernels&) = [](const Kernels& /*kernels*/) { return true; };
};

bool has_digits(const Kernels& kernels) { return kernels.digits != nullptr; }
bool has_lehmer(const Kernels& kernels) { return kernels.lehmer != nullptr; }

// In the order of measurement.
std::vector<Search> searches() {
  const test::Shape* random = &test::shape_named("random");
  const Routine* gcd = &routine_named("gcd");
  const Routine* gcdext = &routine_named("gcdext");
  static Routine limb_pairs = routine_named("gcd_1");
  limb_pairs.adapt = kProduct.adapt;
  static const Routine from_top = like_product(run_remainders<remainder>);
  static const Routine from_bottom = like_product(run_remainders<hensel_remainder>);
#define PARAMETER(name) #name, &Parameters::name
  return {
      {PARAMETER(digit_product),
       {6, 8, 10, 12, 16, 24},
       {{&kProduct, random, {6, 8, 10, 12, 16, 20}}},
       has_digits},
      {PARAMETER(karatsuba),
       {12, 16, 24, 28, 32, 48, 64, 96, 128, 192, 257},
       {{&kProduct, random, {14, 20, 28, 40, 56, 80, 110, 160, 220}}}},
      {PARAMETER(transform_product),
       {64, 96, 128, 192, 256, 384, 512, 768, 1536, 3072, 6144},
       {{&kProduct, random, {80, 110, 160, 220, 320, 440, 640, 1100, 2200, 4400}}}},
      {PARAMETER(split_division),
       {12, 16, 20, 24, 32, 48, 64, 96},
       {{&from_top, &kDivision<2>, {14, 18, 22, 28, 40, 56, 80}}}},
      {PARAMETER(barrett),
       {16, 24, 32, 48, 64, 96, 192, 384, 768, 1536},
       {{&from_top, &kDivision<4>, {20, 28, 40, 56, 80, 140, 280, 560, 1100}}}},
      {PARAMETER(hensel_block),
       {6, 8, 10, 12, 16, 24, kNever},
       {{&from_bottom, &kDivision<2>, {7, 9, 11, 14, 20, 28, 40, 56}}}},
      {PARAMETER(hardware_division), {0, 1}, {{&routine_named("hgcd2"), random, {2}}}},
      {PARAMETER(division_gap),
       {4, 6, 8, 12, 16, 24},
       {{&limb_pairs, &kUneven, {1}}, {&limb_pairs, random, {1}}}},
      {PARAMETER(fold_1),
       {4, 6, 8, 10, 12, 16, 24},
       {{&routine_named("gcd_1"), random, {5, 7, 9, 11, 14, 20}}}},
      {PARAMETER(digit_sweep),
       {6, 8, 10, 12, 16, 20, 28},
       {{gcd, random, {12, 16, 24, 32, 48}}, {gcdext, random, {12, 16, 24, 32}}},
       has_digits},
      {PARAMETER(vector_lehmer),
       {4, 6, 8, 12, 16, 24},
       {{gcd, random, {32, 64, 100}}, {gcdext, random, {32, 64}}},
       has_lehmer},
      {PARAMETER(transform_matrix),
       {24, 48, 96, 192, 384, 768, 1536},
       {{gcd, random, {1500, 5000}}}},
      {PARAMETER(half_gcd_leaf), {16, 32, 64, 128, 256, 512}, {{gcd, random, {3000, 6000}}}},
      {PARAMETER(half_gcd),
       {128, 256, 384, 512, 768, 1024, 1536, 2048},
       {{gcdext, random, {200, 450, 900, 1800}}, {gcd, random, {450, 900, 1800}}}},
      {PARAMETER(lehmer),
       {1, 8, 16, 32, 48, 64, 96, 128, 256, 384, 512, 768},
       {{gcd, random, {6, 24, 56, 110, 320, 640}}}},
      {PARAMETER(lehmer_gcdext),
       {1, 8, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384},
       {{gcdext, random, {6, 12, 20, 28, 40, 56, 80, 110, 160, 220, 320}}}},
  };
#undef PARAMETER
}

// Noise only ever adds time, so each figure is the best of its rounds.
Size best_candidate(Tier& tier, const Search& search, int rounds) {
  std::vector<double> scores(search.candidates.size());
  int figures = 0;
  for (const Work& work : search.work) {
    for (const Size n : work.sizes) {
      Workload workload(*work.routine, *work.shape, n, 4096);
      workload.time(nullptr);
      const Limbs expected = workload.results();
      std::vector<double> best(scores.size(), INFINITY);
      for (int round = 0; round < rounds; ++round) {
        for (size_t k = 0; k < best.size(); ++k) {
          tier.parameters.*search.parameter = search.candidates[k];
          best[k] = std::min(best[k], workload.time(nullptr));
          if (workload.results() != expected)
            throw std::runtime_error("the results depend on a parameter");
        }
      }
      for (size_t k = 0; k < best.size(); ++k) scores[k] += std::log(best[k]);
      ++figures;
    }
  }
  constexpr double kAboutAsGood = 0.005;
  const double limit = std::ranges::min(scores) + kAboutAsGood * figures;
  std::vector<Size> good;
  for (size_t k = 0; k < scores.size(); ++k) {
    if (scores[k] <= limit) good.push_back(search.candidates[k]);
  }
  return good[good.size() / 2];
}

Parameters tuned(Tier tier, int rounds) {
  chosen_tier = &tier;
  // An x86 tier with no variant for fast dividers never divides, and nor does the portable one.
  const bool may_divide = (tier.needs & (feature::kFastDivider | feature::kAvx512)) != 0 ||
                          tier.name == std::string("aarch64");
  for (const Search& search : searches()) {
    if (!search.applies(tier.kernels)) continue;
    if (search.parameter == &Parameters::hardware_division && !may_divide) continue;
    tier.parameters.*search.parameter = best_candidate(tier, search, rounds);
    std::cerr << tier.name << ": " << search.name << " = " << tier.parameters.*search.parameter
              << '\n';
  }
  chosen_tier = nullptr;
  return tier.parameters;
}

void write_tier(std::ostream& file, std::string name, const Parameters& parameters) {
  std::vector<Search> fields = searches();
  std::ranges::sort(fields, {},
                    [&](const Search& search) { return &(parameters.*search.parameter); });
  name[0] = static_cast<char>(std::toupper(name[0]));
  file << "[[maybe_unused]] constexpr Parameters k" << name << "Parameters = {\n";
  for (const Search& field : fields) {
    const Size value = parameters.*field.parameter;
    file << "    ." << field.name << " = " << (value == kNever ? "kNever" : std::to_string(value))
         << ",\n";
  }
  file << "};\n";
}

}  // namespace

void write_parameters(std::ostream& file, int rounds) {
  file << "// Written by mpngcd-tune, with " << kLimbBits << "-bit limbs, on " << cpu_name()
       << ".\n";
  const FeatureSet features = decode_features(read_cpuid());
  for (const Tier& tier : all_tiers()) {
    if (!is_best_variant(tier)) continue;
    const Tier* runnable = best_tier(features, tier.name);
    file << (runnable != nullptr ? "\n" : "\n// Not measured: that CPU cannot run this tier.\n");
    write_tier(file, tier.name, runnable != nullptr ? tuned(*runnable, rounds) : tier.parameters);
  }
}

}  // namespace mpngcd::tune
