// One parameter at a time, from the arithmetic upwards. Each candidate value is timed, in turns
// with the others, on work that spans all the candidates, and scored by the geometric mean. Of
// the values that are about as good as the best, the middle one wins: it is the likeliest to suit
// other CPUs, and to be chosen again.
#include <algorithm>
#include <cctype>
#include <cmath>
#include <iostream>
#include <stdexcept>

#include "arith/divide.h"
#include "arith/hensel.h"
#include "arith/multiply.h"
#include "cpu/dispatch.h"
#include "tuner/tuner.h"
#include "workload/sources.h"

namespace mpngcd::tune {
namespace {

Number number(mpz_srcptr x) { return {x->_mp_d, x->_mp_size}; }

double products(const Oracle* /*side*/, Calls calls) {
  Workspace workspace(active_tier());
  return timed(calls, [&](Call& c) {
    multiply(workspace, c.out->_mp_d, number(c.a), number(c.b));
    c.out->_mp_size = c.a->_mp_size + c.b->_mp_size;
  });
}

template <auto remainder_of>
double remainders(const Oracle* /*side*/, Calls calls) {
  Workspace workspace(active_tier());
  return timed(calls, [&](Call& c) {
    remainder_of(workspace, c.a->_mp_d, c.a->_mp_size, number(c.b));
    c.out->_mp_size = c.b->_mp_size;
    copy(c.out->_mp_d, c.a->_mp_d, c.b->_mp_size);
  });
}

// An odd divisor, and a dividend kTimes as long.
template <int kTimes>
bool as_division(Arguments& x, Random& random) {
  x.a() = random.number(kTimes * std::ssize(x.b()));
  x.b()[0] |= 1;
  return true;
}

// Single limbs whose sizes differ by any number of bits.
bool uneven(Arguments& x, Random& random) {
  x = arguments_of({{random.limb() | 1}, {random.limb() >> random.between(0, kHalfLimbBits) | 1}});
  return true;
}

// Work that has no peer, on random operands.
Routine own_routine(Run* run, Precondition* precondition = nullptr) {
  return {"", "", Routine::kCore, Routine::kRandomPairs, {precondition}, 1, run};
}

struct Work {
  Routine routine;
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
  const Routine product = own_routine(products);
  const Routine& gcd = routine_named("gcd");
  const Routine& gcdext = routine_named("gcdext");
  const Routine& gcd_1 = routine_named("gcd_1");
#define PARAMETER(name) #name, &Parameters::name
  return {
      {PARAMETER(digit_product),
       {6, 8, 10, 12, 16, 24},
       {{product, {6, 8, 10, 12, 16, 20}}},
       has_digits},
      {PARAMETER(karatsuba),
       {12, 16, 24, 28, 32, 48, 64, 96, 128, 192, 257},
       {{product, {14, 20, 28, 40, 56, 80, 110, 160, 220}}}},
      {PARAMETER(transform_product),
       {64, 96, 128, 192, 256, 384, 512, 768, 1536, 3072, 6144},
       {{product, {80, 110, 160, 220, 320, 440, 640, 1100, 2200, 4400}}}},
      {PARAMETER(split_division),
       {12, 16, 20, 24, 32, 48, 64, 96},
       {{own_routine(remainders<remainder>, as_division<2>), {14, 18, 22, 28, 40, 56, 80}}}},
      {PARAMETER(barrett),
       {96, 160, 224, 352, 512, 768, 1536},
       {{own_routine(remainders<remainder>, as_division<4>), {140, 200, 280, 400, 560, 1100}},
        {own_routine(remainders<remainder>, as_division<2>), {280, 400, 560, 800, 1100}}}},
      {PARAMETER(hensel_block),
       {6, 8, 10, 12, 16, 24, kNever},
       {{own_routine(remainders<hensel_remainder>, as_division<2>),
         {7, 9, 11, 14, 20, 28, 40, 56}}}},
      {PARAMETER(hardware_division), {0, 1}, {{routine_named("hgcd2"), {2}}}},
      {PARAMETER(division_gap),
       {4, 6, 8, 12, 16, 24},
       {{own_routine(gcd_1.ours, uneven), {1}}, {gcd_1, {1}}}},
      {PARAMETER(fold_1), {4, 6, 8, 10, 12, 16, 24}, {{gcd_1, {5, 7, 9, 11, 14, 20}}}},
      {PARAMETER(digit_sweep),
       {6, 8, 10, 12, 16, 20, 28},
       {{gcd, {12, 16, 24, 32, 48}}, {gcdext, {12, 16, 24, 32}}},
       has_digits},
      {PARAMETER(vector_lehmer),
       {4, 6, 8, 12, 16, 24},
       {{gcd, {32, 64, 100}}, {gcdext, {32, 64}}},
       has_lehmer},
      {PARAMETER(transform_matrix), {24, 48, 96, 192, 384, 768, 1536}, {{gcd, {1500, 5000}}}},
      {PARAMETER(half_gcd_leaf), {16, 32, 64, 128, 256, 512}, {{gcd, {3000, 6000}}}},
      {PARAMETER(half_gcd),
       {128, 256, 384, 512, 768, 1024, 1536, 2048},
       {{gcdext, {200, 450, 900, 1800}}, {gcd, {450, 900, 1800}}}},
      {PARAMETER(lehmer),
       {1, 8, 16, 32, 48, 64, 96, 128, 256, 384, 512, 768},
       {{gcd, {6, 24, 56, 110, 320, 640}}}},
      {PARAMETER(lehmer_gcdext),
       {1, 8, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384},
       {{gcdext, {6, 12, 20, 28, 40, 56, 80, 110, 160, 220, 320}}}},
  };
#undef PARAMETER
}

// Noise only ever adds time, so each figure is the best of its rounds.
Size best_candidate(Tier& tier, const Search& search, int rounds) {
  std::vector<double> scores(search.candidates.size());
  int figures = 0;
  for (const auto& [routine, sizes] : search.work) {
    for (const Size n : sizes) {
      Random random(static_cast<std::uint64_t>(n));
      const auto batch = fresh_batch(routine, sources_for(routine, {})[0], n * kLimbBits,
                                     std::max<Size>(4096 / n, 1), random);
      routine.ours(nullptr, batch->restore());
      const Limbs expected = batch->results();
      std::vector<double> best(scores.size(), INFINITY);
      for (int round = 0; round < rounds; ++round) {
        for (size_t k = 0; k < best.size(); ++k) {
          tier.parameters.*search.parameter = search.candidates[k];
          best[k] = std::min(best[k], routine.ours(nullptr, batch->restore()));
          if (batch->results() != expected)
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

void write_parameters(std::ostream& file, const std::string& cpu, int rounds) {
  file << "// Written by mpngcd-tune, with " << kLimbBits << "-bit limbs, on " << cpu << ".\n";
  const FeatureSet features = decode_features(read_cpuid());
  for (const Tier& tier : all_tiers()) {
    if (!is_best_variant(tier)) continue;
    const Tier* runnable = best_tier(features, tier.name);
    file << (runnable != nullptr ? "\n" : "\n// Not measured: that CPU cannot run this tier.\n");
    write_tier(file, tier.name, runnable != nullptr ? tuned(*runnable, rounds) : tier.parameters);
  }
}

}  // namespace mpngcd::tune
