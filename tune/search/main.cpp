// mpngcd-search: looks for slow inputs, as the fuzzer looks for wrong ones.
#include <bit>
#include <cstdio>
#include <map>

#include "bench/command.h"
#include "bench/lists.h"
#include "search/climb.h"

namespace mpngcd::tune {
namespace {

constexpr char kUsage[] = R"(Usage: mpngcd-search [OPTION]... [ROUTINE]...
Climbs toward the operands with the lowest ratio of GMP's time to ours, and prints the worst
recipe for each routine and band of sizes. mpngcd-bench takes a recipe as a shape. The routines
are by default gcd, gcdext and jacobi_n, and their mpz functions.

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
  bool csv = false;
};

Options parse_options(int argc, char** argv) {
  using Text = const std::string&;
  Options options;
  const auto add_starts = [&](Text list) {
    for (const std::string& recipe : split(list)) options.starts.emplace_back(recipe);
  };
  static_cast<CommandLine&>(options) = parse_command_line(
      argc, argv, std::string(kUsage) + kRecipeHelp,
      {{"sizes", [&](Text list) { options.sizes = list; }},
       {"seconds", [&](Text number) { options.seconds = parse_positive<double>(number); }},
       {"from", add_starts},
       {"seed", [&](Text number) { options.seed = parse_positive<std::uint64_t>(number); }},
       {"csv", [&] { options.csv = true; }}});
  return options;
}

std::vector<const Entry*> default_entries(const Sides& sides) {
  std::vector<const Entry*> entries;
  for (const char* name : {"gcd", "gcdext", "jacobi_n", "mpz_gcd", "mpz_gcdext", "mpz_jacobi"}) {
    if (sides.can_race(entry_named(name))) entries.push_back(&entry_named(name));
  }
  return entries;
}

// A band spans two doublings.
void add_niches(std::vector<Niche>& niches, const Entry& entry, const std::string& sizes) {
  constexpr Size kDensity = 8;
  if (entry.takes != Takes::kPairs) throw std::runtime_error(entry.name + " takes no recipes");
  std::map<size_t, std::vector<Size>> bands;
  for (const Size bits : sizes_for(entry, sizes, kDensity)) {
    bands[std::bit_width(static_cast<size_t>(limbs_in(bits) - 1)) / 2].push_back(bits);
  }
  for (const auto& band : bands) niches.push_back({&entry, band.second});
}

void print(const Findings& findings, const Sides& sides, bool csv) {
  if (csv) {
    std::puts("ratio,routine,limbs,mpngcd_ns,gmp_ns,recipe");
  } else {
    std::printf("%s\nThe worst of %ld trials:\n\n%6s %-12s %6s %12s %12s  %s\n",
                sides.description().c_str(), findings.trials, "ratio", "routine", "limbs",
                "mpngcd ns", "GMP ns", "recipe");
  }
  for (const auto& [entry, bits, recipe, m] : findings.worst_first) {
    std::printf(csv ? "%.3f,%s,%s,%.1f,%.1f,%s\n" : "%6.2f %-12s %6s %12.1f %12.1f  %s\n", m.ratio,
                entry->name.c_str(), size_name(bits).c_str(), m.our_nanoseconds, m.peer_nanoseconds,
                recipe.text().c_str());
  }
}

void run(int argc, char** argv) {
  const Options options = parse_options(argc, argv);
  Sides sides(options.paths);
  std::vector<Niche> niches;
  for (const Entry* entry : options.entries.empty() ? default_entries(sides) : options.entries) {
    sides.prepare(*entry);
    add_niches(niches, *entry, options.sizes);
  }
  print(climb(sides, niches, options.starts, options.seconds, options.seed), sides, options.csv);
}

}  // namespace
}  // namespace mpngcd::tune

int main(int argc, char** argv) {
  return mpngcd::tune::run_command("mpngcd-search", mpngcd::tune::run, argc, argv);
}
