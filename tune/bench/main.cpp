// mpngcd-bench: races the library against any libgmp.so, and checks every result that it times.
#include <cmath>
#include <cstdio>

#include "bench/replay.h"
#include "race/command.h"
#include "race/race.h"
#include "workload/lists.h"

namespace mpngcd::tune {
namespace {

constexpr char kUsage[] = R"(Usage: mpngcd-bench [OPTION]... [ROUTINE]...
Times mpngcd and GMP in turns on the same operands, and prints GMP's time over ours:
the median of the rounds, and as "best" the ratio of each side's best round. Scratch is
the peak heap memory over the size of one operand.

  --peer FILE     the libgmp.so to race, and to run the mpz layer on (default: the system's)
  --rival DIR     also race the build of mpngcd in DIR, and print its time over ours
  --build DIR     time the build in DIR in place of this one
  --sizes LIST    sizes in limbs or bits, such as 10b,62b,3,4-256 (default: each routine's own)
  --density N     sizes to each doubling within a range (default: 2)
  --shapes LIST   shapes of operands, recipes from mpngcd-search, "all" for those with
                  speed targets, or "classical" (default: random)
  --both-orders   also time each shape with its operands swapped
  --replay FILE   time a recording's calls; or, if routines are named, those on its gcds
  --seconds S     time to spend on each figure (default: 0.3, or 0.02 in a matrix)
  --matrix        print only the ratios, as shapes by sizes; a rival's follow a slash
  --csv           print CSV instead of a table
  --help          print this

Set MPNGCD_CPU to time a lower tier, or a variant such as avx2-slow-divider.
mpz_gcdext_s is mpz_gcdext with one cofactor. The routines partial_* and reconstruct*
race FLINT, and run only when they are named.
)";

struct Options : CommandLine {
  std::string sizes;
  Size density = 2;
  std::string shapes = "random";
  bool both_orders = false;
  std::string recording;
  double seconds = 0;
  bool matrix = false;
};

Options parse_options(int argc, char** argv) {
  using Text = const std::string&;
  std::string usage = std::string(kUsage) + "\nRoutines (default: all):";
  for (const Routine& routine : all_routines()) usage.append(" ").append(routine.name);
  Options options;
  parse_command_line(
      options, argc, argv, usage + '\n' + shape_names(),
      {{"rival", [&](Text path) { options.paths.rival = path; }},
       {"sizes", [&](Text list) { options.sizes = list; }},
       {"density", [&](Text number) { options.density = parse_positive<Size>(number); }},
       {"shapes", [&](Text list) { options.shapes = list; }},
       {"both-orders", [&] { options.both_orders = true; }},
       {"replay", [&](Text path) { options.recording = path; }},
       {"seconds", [&](Text number) { options.seconds = parse_positive<double>(number); }},
       {"matrix", [&] { options.matrix = true; }}});
  if (options.seconds == 0) options.seconds = options.matrix ? 0.02 : 0.3;
  return options;
}

// The geometric mean and the least of a figure, over one or more measurements.
std::pair<double, double> mean_and_least(const std::vector<Measurement>& series,
                                         double Measurement::*figure) {
  double sum = 0;
  for (const Measurement& m : series) sum += std::log(m.*figure);
  return {std::exp(sum / static_cast<double>(series.size())),
          std::ranges::min(series, {}, figure).*figure};
}

// Measures, and prints as it goes. A series is one routine and shape over a list of sizes.
class Sweep {
 public:
  Sweep(const Options& options, const Sides& sides)
      : options_(options), sides_(sides), matrix_(options.matrix && !options.csv) {
    std::puts(options.csv ? "tier,routine,shape,limbs,mpngcd_ns,gmp_ns,ratio,scratch,best_ratio,"
                            "rival_ns,rival_ratio"
                          : sides.description().c_str());
    if (options.csv || matrix_) return;
    std::printf("\n%-16s %-18s %8s %14s %14s %6s %8s %6s%s\n", "routine", "shape", "limbs",
                "mpngcd ns", "GMP ns", "ratio", "scratch", "best",
                sides.has_rival() ? "  rival" : "");
  }

  void add(const Routine& routine) const {
    const std::vector<Size> sizes = sizes_for(routine, options_.sizes, options_.density);
    const std::vector<Source> sources = sources_for(routine, split(options_.shapes));
    if (matrix_) {
      std::printf("\n%-*s", kShapeWidth, routine.name);
      for (const Size bits : sizes) print_label(size_name(bits).c_str());
      std::putchar(' ');
      for (const char* label : {"mean", "least"}) print_label(label);
      std::putchar('\n');
    }
    for (const Source& source : sources) {
      add_series(routine, source, sizes);
      if (options_.both_orders && source.name != "random") {
        add_series(routine, swapped(source), sizes);
      }
    }
  }

 private:
  static constexpr int kShapeWidth = 26;

  void add_series(const Routine& routine, const Source& source,
                  const std::vector<Size>& sizes) const {
    if (matrix_) std::printf("%-*s", kShapeWidth, source.name.c_str());
    std::vector<Measurement> series;
    for (const Size bits : sizes) {
      const auto seed = static_cast<std::uint64_t>(bits);
      if (const auto m = measure(sides_, routine, source, bits, options_.seconds, seed)) {
        series.push_back(*m);
        matrix_ ? print_cell(m->ratio, m->rival_ratio) : print_row(routine, source, bits, *m);
      } else if (matrix_) {
        print_label("-");
      }
      std::fflush(stdout);
    }
    if (matrix_ ? !series.empty() : series.size() > 1 && !options_.csv) {
      print_summary(routine, source, series);
    } else if (matrix_) {
      std::putchar('\n');
    }
  }

  void print_row(const Routine& routine, const Source& source, Size bits,
                 const Measurement& m) const {
    if (options_.csv) std::printf("%s,", sides_.tier().c_str());
    std::printf(options_.csv ? "%s,%s,%s,%.1f,%.1f,%.3f,%.2f,%.3f"
                             : "%-16s %-18s %8s %14.1f %14.1f %6.2f %8.1f %6.2f",
                routine.name, source.name.c_str(), size_name(bits).c_str(), m.our_nanoseconds,
                m.peer_nanoseconds, m.ratio, m.scratch_limbs / static_cast<double>(limbs_in(bits)),
                m.best_ratio);
    if (options_.csv) {
      std::printf(",%.1f,%.3f", m.rival_nanoseconds, m.rival_ratio);
    } else if (sides_.has_rival()) {
      std::printf(" %6.2f", m.rival_ratio);
    }
    std::putchar('\n');
  }

  void print_summary(const Routine& routine, const Source& source,
                     const std::vector<Measurement>& series) const {
    const auto [mean, least] = mean_and_least(series, &Measurement::ratio);
    const auto [rival_mean, rival_least] = mean_and_least(series, &Measurement::rival_ratio);
    if (matrix_) {
      std::putchar(' ');
      print_cell(mean, rival_mean);
      print_cell(least, rival_least);
    } else {
      std::printf("%-16s %-18s geometric mean %.2f, least %.2f", routine.name, source.name.c_str(),
                  mean, least);
      if (sides_.has_rival()) std::printf("; the rival's %.2f and %.2f", rival_mean, rival_least);
      std::putchar('\n');
    }
    std::putchar('\n');
  }

  void print_label(const char* text) const {
    std::printf(" %*s", sides_.has_rival() ? 11 : 6, text);
  }

  void print_cell(double ratio, double rival_ratio) const {
    std::printf(" %6.2f", ratio);
    if (sides_.has_rival()) std::printf(rival_ratio < 9.995 ? "/%4.2f" : "/%4.1f", rival_ratio);
  }

  const Options& options_;
  const Sides& sides_;
  bool matrix_;
};

void run(int argc, char** argv) {
  Options options = parse_options(argc, argv);
  Sides sides(options.paths);
  if (!options.recording.empty()) {
    replay(sides, options.recording, options.routines, options.seconds, options.csv);
    return;
  }
  if (options.routines.empty()) options.routines = sides.routines_against_gmp();
  const Sweep sweep(options, sides);
  for (const Routine* routine : options.routines) {
    sides.prepare(*routine);
    sweep.add(*routine);
  }
}

}  // namespace
}  // namespace mpngcd::tune

int main(int argc, char** argv) {
  return mpngcd::tune::run_command("mpngcd-bench", mpngcd::tune::run, argc, argv);
}
