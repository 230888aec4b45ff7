// mpngcd-search: looks for slow inputs, as the fuzzer looks for wrong ones.
#include <bit>
#include <cstdio>
#include <map>

#include "race/command.h"
#include "search/climb.h"
#include "workload/lists.h"

namespace mpngcd::tune {
namespace {

constexpr char kUsage[] = R"(Usage: mpngcd-search [OPTION]... [ROUTINE]...
Climbs toward the operands with the lowest ratio of GMP's time to ours, and prints the worst
recipe and the worst classical sequences for each routine and band of sizes. mpngcd-bench takes
a recipe as a shape. The routines are by default gcd, gcdext, jacobi_n and all the mpz_* and mpq_*.
Name partial_* or reconstruct* to search those against FLINT.

  --peer FILE     the libgmp.so to race (default: the system's)
  --build DIR     time the build of mpngcd in DIR in place of this one
  --sizes LIST    sizes in limbs, as for mpngcd-bench (default: 2-8192)
  --seconds S     time for the whole search (default: 60)
  --from LIST     recipes to start from, beside random ones
  --seed N        (default: 1)
  --csv           print CSV instead of a table
  --help          print this

)";

struct Options : CommandLine {
  std::string sizes = "2-8192";
  double seconds = 60;
  std::vector<Recipe> starts;
  std::uint64_t seed = 1;
};

Options parse_options(int argc, char** argv) {
  using Text = const std::string&;
  Options options;
  const auto add_starts = [&](Text list) {
    for (const std::string& recipe : split(list)) options.starts.emplace_back(recipe);
  };
  parse_command_line(
      options, argc, argv, std::string(kUsage) + kRecipeHelp,
      {{"sizes", [&](Text list) { options.sizes = list; }},
       {"seconds", [&](Text number) { options.seconds = parse_positive<double>(number); }},
       {"from", add_starts},
       {"seed", [&](Text number) { options.seed = parse_positive<std::uint64_t>(number); }}});
  return options;
}

std::vector<const Routine*> default_routines(const Sides& sides) {
  std::vector routines = {&routine_named("gcd"), &routine_named("gcdext"),
                          &routine_named("jacobi_n")};
  for (const Routine* routine : sides.routines_against_gmp()) {
    if (routine->library == Routine::kLayer) routines.push_back(routine);
  }
  return routines;
}

// A band spans two doublings.
void add_niches(std::vector<Niche>& niches, const Routine& routine, const std::string& sizes) {
  constexpr Size kDensity = 8;
  if (routine.takes == Routine::kRandomPairs)
    throw std::runtime_error(std::string(routine.name) + " takes no recipes");
  std::map<size_t, std::vector<Size>> bands;
  for (const Size bits : sizes_for(routine, sizes, kDensity)) {
    bands[std::bit_width(static_cast<size_t>(limbs_in(bits) - 1)) / 2].push_back(bits);
  }
  for (const auto& band : bands) {
    for (const bool classical : {false, true}) niches.push_back({&routine, band.second, classical});
  }
}

void print(const Findings& findings, const Sides& sides, bool csv) {
  if (csv) {
    std::puts("ratio,routine,limbs,mpngcd_ns,gmp_ns,recipe");
  } else {
    std::printf("%s\nThe worst of %ld trials:\n\n%6s %-22s %6s %12s %12s  %s\n",
                sides.description().c_str(), findings.trials, "ratio", "routine", "limbs",
                "mpngcd ns", "GMP ns", "recipe");
  }
  for (const auto& [routine, bits, recipe, m] : findings.worst_first) {
    std::printf(csv ? "%.3f,%s,%s,%.1f,%.1f,%s\n" : "%6.2f %-22s %6s %12.1f %12.1f  %s\n", m.ratio,
                routine->name, size_name(bits).c_str(), m.our_nanoseconds, m.peer_nanoseconds,
                recipe.text().c_str());
  }
}

void run(int argc, char** argv) {
  const Options options = parse_options(argc, argv);
  Sides sides(options.paths);
  std::vector<Niche> niches;
  for (const Routine* routine :
       options.routines.empty() ? default_routines(sides) : options.routines) {
    sides.prepare(*routine);
    add_niches(niches, *routine, options.sizes);
  }
  print(climb(sides, niches, options.starts, options.seconds, options.seed), sides, options.csv);
}

}  // namespace
}  // namespace mpngcd::tune

int main(int argc, char** argv) {
  return mpngcd::tune::run_command("mpngcd-search", mpngcd::tune::run, argc, argv);
}
