// mpngcd-bench: races the library against any libgmp.so, and checks every result that it times.
#include <getopt.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <sstream>
#include <stdexcept>
#include <string>

#include "reference/allocator_hook.h"
#include "workload.h"

namespace mpngcd::tune {
namespace {

constexpr char kUsage[] = R"(Usage: mpngcd-bench [OPTION]... [ROUTINE]...
Times mpngcd and GMP in turns on the same operands, and prints GMP's time over ours:
the median of the rounds, and last the ratio of each side's best round. Scratch is the
peak heap memory over the size of one operand.

  --peer FILE     the libgmp.so to race (default: the system's)
  --sizes LIST    sizes in limbs, such as 3,4,100 or 3-256 (default: each routine's own range)
  --density N     sizes to each doubling within a range (default: 2)
  --shapes LIST   shapes of operands, or "all" (default: random)
  --seconds S     time to spend on each row, beyond one round (default: 0.3)
  --csv           print CSV instead of a table
  --help          print this

Set MPNGCD_CPU to time a lower tier.
)";

struct Options {
  std::string peer = test::kSystemGmp;
  std::string sizes;
  Size density = 2;
  std::string shapes = "random";
  double seconds = 0.3;
  bool csv = false;
  std::vector<const Routine*> routines;
};

std::vector<std::string> split(const std::string& list) {
  std::vector<std::string> items;
  std::istringstream stream(list);
  for (std::string item; std::getline(stream, item, ',');) items.push_back(item);
  return items;
}

template <class Value>
Value parse_positive(const std::string& text) {
  Value value = 0;
  std::istringstream stream(text);
  if (!(stream >> value) || !stream.eof() || value <= 0) {
    throw std::runtime_error("not a positive number: " + text);
  }
  return value;
}

// Evenly spaced on a log scale, with both ends. Beyond the quadratic range, each power of two is
// followed by the size just past it, where methods built on transforms are at their worst.
void add_range(std::vector<Size>& sizes, Size least, Size most, Size density) {
  const auto add = [&](Size n) {
    if (n >= least && n <= most && (sizes.empty() || n != sizes.back())) sizes.push_back(n);
  };
  add(least);
  for (Size power = 1; power <= most; power *= 2) {
    for (Size step = 0; step < density; ++step) {
      add(power + power * step / density);
      if (step == 0 && power >= 256) add(power + 1);
    }
  }
  add(most);
}

std::vector<Size> sizes_for(const Options& options, const Routine& routine) {
  std::vector<Size> sizes;
  if (options.sizes.empty() || routine.least == routine.most) {
    add_range(sizes, routine.least, routine.most, options.density);
    return sizes;
  }
  for (const std::string& item : split(options.sizes)) {
    const size_t dash = item.find('-');
    const auto least = parse_positive<Size>(item.substr(0, dash));
    const Size most =
        dash == std::string::npos ? least : parse_positive<Size>(item.substr(dash + 1));
    if (most < least) throw std::runtime_error("an empty range of sizes: " + item);
    add_range(sizes, least, most, options.density);
  }
  return sizes;
}

std::vector<const test::Shape*> shapes_for(const Options& options, const Routine& routine) {
  std::vector<const test::Shape*> shapes;
  if (options.shapes == "all" && routine.has_shapes) {
    for (const test::Shape& shape : test::benchmark_shapes()) shapes.push_back(&shape);
    return shapes;
  }
  for (const std::string& name : split(routine.has_shapes ? options.shapes : "random")) {
    shapes.push_back(&test::shape_named(name));
  }
  return shapes;
}

struct Measurement {
  double our_nanoseconds, peer_nanoseconds, ratio;
  double scratch;     // Peak heap over the size of one operand.
  double best_ratio;  // Of each side's fastest round, which shows the machine at its quietest.
};

// The sides take turns to go first. Times and ratio are the medians of the rounds.
Measurement race(const test::Oracle& peer, Workload& workload, Size n, double seconds) {
  std::vector<double> ours;
  std::vector<double> theirs;
  std::vector<double> ratios;
  test::allocator_hook().peak_bytes = 0;
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::duration<double>(seconds);
  do {
    const bool peer_first = ratios.size() % 2 == 0;
    const double first = workload.time(peer_first ? &peer : nullptr);
    const Limbs first_results = workload.results();
    const double second = workload.time(peer_first ? nullptr : &peer);
    if (workload.results() != first_results)
      throw std::runtime_error("the results differ from GMP's");
    ours.push_back(peer_first ? second : first);
    theirs.push_back(peer_first ? first : second);
    ratios.push_back(theirs.back() / ours.back());
  } while (std::chrono::steady_clock::now() < deadline);
  const auto peak = static_cast<double>(test::allocator_hook().peak_bytes);
  return {median(ours), median(theirs), median(ratios),
          peak / sizeof(Limb) / static_cast<double>(n),
          std::ranges::min(theirs) / std::ranges::min(ours)};
}

void run_series(const Options& options, const test::Oracle& peer, const Routine& routine,
                const test::Shape& shape) {
  const std::vector<Size> sizes = sizes_for(options, routine);
  double log_sum = 0;
  double least = INFINITY;
  for (const Size n : sizes) {
    Workload workload(routine, shape, n);
    const Measurement m = race(peer, workload, n, options.seconds);
    std::printf(options.csv ? "%s,%s,%s,%ld,%.1f,%.1f,%.3f,%.2f,%.3f\n"
                            : "%-7s %-11s %-14s %8ld %14.1f %14.1f %6.2f %8.1f %6.2f\n",
                mpngcd_tier(), routine.name, shape.name, n, m.our_nanoseconds, m.peer_nanoseconds,
                m.ratio, m.scratch, m.best_ratio);
    std::fflush(stdout);
    log_sum += std::log(m.ratio);
    least = std::min(least, m.ratio);
  }
  if (!options.csv && sizes.size() > 1) {
    std::printf("%-7s %-11s %-14s geometric mean %.2f, least %.2f\n\n", mpngcd_tier(), routine.name,
                shape.name, std::exp(log_sum / static_cast<double>(sizes.size())), least);
  }
}

[[noreturn]] void print_usage(std::FILE* to, int status) {
  std::fprintf(to, "%s\nRoutines (default: all):", kUsage);
  for (const Routine& routine : all_routines()) std::fprintf(to, " %s", routine.name);
  std::fputs("\nShapes:", to);
  for (const test::Shape& shape : test::all_shapes()) std::fprintf(to, " %s", shape.name);
  std::fputs("\n", to);
  std::exit(status);
}

Options parse_options(int argc, char** argv) {
  static constexpr option kOptions[] = {
      {"peer", required_argument, nullptr, 'p'},    {"sizes", required_argument, nullptr, 'n'},
      {"density", required_argument, nullptr, 'd'}, {"shapes", required_argument, nullptr, 's'},
      {"seconds", required_argument, nullptr, 't'}, {"csv", no_argument, nullptr, 'c'},
      {"help", no_argument, nullptr, 'h'},          {}};
  Options options;
  for (int code = 0; (code = getopt_long(argc, argv, "", kOptions, nullptr)) != -1;) {
    if (code == 'p') options.peer = optarg;
    if (code == 'n') options.sizes = optarg;
    if (code == 'd') options.density = parse_positive<Size>(optarg);
    if (code == 's') options.shapes = optarg;
    if (code == 't') options.seconds = parse_positive<double>(optarg);
    if (code == 'c') options.csv = true;
    if (code == 'h') print_usage(stdout, 0);
    if (code == '?') print_usage(stderr, 2);
  }
  for (int i = optind; i < argc; ++i) options.routines.push_back(&routine_named(argv[i]));
  if (options.routines.empty()) {
    for (const Routine& routine : all_routines()) options.routines.push_back(&routine);
  }
  return options;
}

void run(const Options& options) {
  const test::Oracle peer(options.peer);
  if (options.csv) {
    std::puts("tier,routine,shape,limbs,mpngcd_ns,gmp_ns,ratio,scratch,best_ratio");
  } else {
    std::printf("mpngcd %s against GMP %s (%s)\n\n", mpngcd_version(), peer.version().c_str(),
                options.peer.c_str());
    std::printf("%-7s %-11s %-14s %8s %14s %14s %6s %8s %6s\n", "tier", "routine", "shape", "limbs",
                "mpngcd ns", "GMP ns", "ratio", "scratch", "best");
  }
  for (const Routine* routine : options.routines) {
    for (const test::Shape* shape : shapes_for(options, *routine)) {
      run_series(options, peer, *routine, *shape);
    }
  }
}

}  // namespace
}  // namespace mpngcd::tune

int main(int argc, char** argv) {
  try {
    mpngcd::tune::run(mpngcd::tune::parse_options(argc, argv));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "mpngcd-bench: %s\n", error.what());
    return 1;
  }
}
