// One row for each routine. The benchmark, the search and the tuner know no others.
#include "workload/routines.h"

#include <stdexcept>

#include "workload/many.h"
#include "workload/preconditions.h"
#include "workload/runs.h"
#include "workload/sec_invert.h"

namespace mpngcd::tune {
namespace {

using namespace run;
using enum Routine::Library;
using enum Routine::Takes;
using test::kFlint;

constexpr char kLayerSizes[] = "4b,10b,31b,62b,1-1024";

// clang-format off
constexpr Routine kRoutines[] = {
    {"gcd",         "2-1000000", kCore, kPairs,       {one_odd, longer_first},     1, each<gcd>},
    {"gcd_1",       "1-1000",    kCore, kRandomPairs, {b_random<kLimbBits>},       0, each<gcd_1>},
    {"gcd_1_half",  "1-1000",    kCore, kRandomPairs, {b_random<kLimbBits / 2>},   0, each<gcd_1>},
    {"gcd_11",      "1",         kCore, kPairs,       {both_odd, padded<1>},       0, each<gcd_11>},
    {"gcd_22",      "2",         kCore, kPairs,       {both_odd, padded<2>},       1, each<gcd_22>},
    {"hgcd",        "4-32768",   kCore, kPairs,       {padded<>},                  3, hgcd},
    {"hgcd2",       "2",         kCore, kRandomPairs, {},                          1, each<hgcd2>},
    {"gcdext",      "2-65536",   kCore, kPairs,       {longer_first},              2, each<gcdext>},
    {"gcdext_1",    "1",         kCore, kPairs,       {padded<1>},                 1,
     each<gcdext_1>},
    {"invert",      "4-64",      kCore, kRandomPairs, {invertible},                1,
     our_invert, gmps_invert},
    {"sec_invert",  "1-128",     kCore, kRandomPairs, {invertible, padded<>},      1, sec_invert},
    {"sec_invert_s2n", "1-128",  kCore, kRandomPairs, {invertible, padded<>},      1,
     sec_invert, s2ns_invert, kS2nBignum},
    {"jacobi_n",    "2-16384",   kCore, kPairs,       {one_odd, b_odd, padded<>},  0,
     each<jacobi_n>},
    {"jacobi_base", "1",         kCore, kPairs,       {one_odd, b_odd, padded<1>}, 0,
     each<jacobi_base>},
    {"jacobi_2",    "2",         kCore, kPairs,       {one_odd, b_odd, padded<2>}, 0,
     each<jacobi_2>},
    {"batch",       "1024",      kCore, kRandomPairs, {},                          1,
     our_batch, each<loop_on_gcd_1>},

    {"mpz_gcd",          kLayerSizes, kLayer, kPairs, {},            1, of_integers<"__gmpz_gcd">},
    {"mpz_gcd_ui",       kLayerSizes, kLayer, kPairs, {b_in_a_limb}, 1, gcd_ui},
    {"mpz_lcm",          kLayerSizes, kLayer, kPairs, {},            1, of_integers<"__gmpz_lcm">},
    {"mpz_gcdext",       kLayerSizes, kLayer, kPairs, {},            3, bezout<2>},
    {"mpz_gcdext_s",     kLayerSizes, kLayer, kPairs, {},            2, bezout<1>},
    {"mpz_invert",       kLayerSizes, kLayer, kPairs, {b_nonzero},   1, inverse},
    // Two even numbers have the symbol 0, at no cost.
    {"mpz_jacobi",       kLayerSizes, kLayer, kPairs, {one_odd},     0, jacobi},
    {"mpq_canonicalize", kLayerSizes, kLayer, kPairs, {b_nonzero, in_place}, 2, canonicalize},

    {"mpq_add", kLayerSizes, kLayer, kFractions, {as_fractions<kDenominator, kDenominator>}, 2,
     of_fractions<"__gmpq_add">},
    {"mpq_sub", kLayerSizes, kLayer, kFractions, {as_fractions<kDenominator, kDenominator>}, 2,
     of_fractions<"__gmpq_sub">},
    {"mpq_mul", kLayerSizes, kLayer, kFractions, {as_fractions<kNumerator, kDenominator>}, 2,
     of_fractions<"__gmpq_mul">},
    {"mpq_div", kLayerSizes, kLayer, kFractions, {as_fractions<kNumerator, kNumerator>, b_nonzero},
     2, of_fractions<"__gmpq_div">},

    {"partial_half",           "4-2048",  kLayer, kPairs, {larger_first, with_bound<2>},      4,
     our_partial, flints_partial, kFlint},
    {"partial_three_quarters", "8-32",    kLayer, kPairs, {larger_first, with_bound<3>},      4,
     our_partial, flints_partial, kFlint},
    {"reconstruct",            "4-32768", kLayer, kPairs, {with_a_fraction<>},                2,
     our_reconstruct<true>, flints_reconstruct<true>, kFlint},
    {"reconstruct_none",       "4-32768", kLayer, kPairs, {larger_first, without_a_fraction}, 2,
     our_reconstruct<true>, flints_reconstruct<true>, kFlint},
    {"reconstruct_default",    "4-32768", kLayer, kPairs, {with_a_fraction<>},                2,
     our_reconstruct<false>, flints_reconstruct<false>, kFlint},
    {"reconstruct_small",      "1-2048",  kLayer, kPairs, {with_a_fraction<7, 7>},            2,
     our_reconstruct<true>, flints_reconstruct<true>, kFlint},
    {"reconstruct_integer",    "1-2048",  kLayer, kPairs, {with_a_fraction<14, 1>},           2,
     our_reconstruct<true>, flints_reconstruct<true>, kFlint},
    {"continued_fraction",     "1-65536", kLayer, kPairs, {in_lowest_terms},                  0,
     our_continued_fraction, flints_continued_fraction, kFlint},

    {"gcd_many",        "1-256", kLayer, kRandomPairs, {with_half_in_common}, 1,
     our_gcd_many, loop_on_gcd, nullptr, kEntries},
    {"gcd_many_most",   "1-256", kLayer, kRandomPairs, {with_most_in_common}, 1,
     our_gcd_many, loop_on_gcd, nullptr, kEntries},
    {"lcm_many",        "1-256", kLayer, kRandomPairs, {as_any_divisor},      1,
     our_lcm_many, loop_on_lcm, nullptr, kEntries},
    {"lcm_many_most",   "1-256", kLayer, kRandomPairs, {as_large_divisor},    1,
     our_lcm_many, loop_on_lcm, nullptr, kEntries},
    {"lcm_many_random", "1-16",  kLayer, kRandomPairs, {as_entry},            1,
     our_lcm_many, loop_on_lcm, nullptr, kEntries},

    {"reconstruct_many",       "2-1024", kLayer, kRandomPairs, {over_one_denominator}, 2,
     our_reconstruct_many, loop_on_reconstruct, nullptr, kEntries, Routine::kOurselves},
    {"reconstruct_many_apart", "2-256",  kLayer, kRandomPairs, {over_any_denominator}, 2,
     our_reconstruct_many, loop_on_reconstruct, nullptr, kEntries, Routine::kOurselves},
};
// clang-format on

}  // namespace

std::span<const Routine> all_routines() { return kRoutines; }

const Routine& routine_named(std::string_view name) {
  const auto* found = std::ranges::find(kRoutines, name, &Routine::name);
  if (found == std::end(kRoutines)) throw std::runtime_error("no routine " + std::string(name));
  return *found;
}

}  // namespace mpngcd::tune
