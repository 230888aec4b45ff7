// mpngcd-bench: races the library against any libgmp.so, and checks every result that it times.
#include <getopt.h>

#include <cstdio>
#include <cstdlib>

#include "bench/lists.h"
#include "bench/printer.h"
#include "bench/replay.h"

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
  --shapes LIST   shapes of operands, recipes from mpngcd-search, or "all"
                  (default: random)
  --both-orders   also time each shape with its operands swapped
  --replay FILE   time a recording's calls; or, if routines are named, those on its gcds
  --seconds S     time to spend on each figure (default: 0.3, or 0.02 in a matrix)
  --matrix        print only the ratios, as shapes by sizes; a rival's follow a slash
  --csv           print CSV instead of a table
  --help          print this

Set MPNGCD_CPU to time a lower tier, or a variant such as avx2-slow-divider.
mpz_gcdext_s is mpz_gcdext with one cofactor.
)";

struct Options {
  SidePaths paths;
  std::string sizes;
  Size density = 2;
  std::string shapes = "random";
  bool both_orders = false;
  std::string recording;
  double seconds = 0;
  Format format = Format::kTable;
  std::vector<const Entry*> entries;
};

[[noreturn]] void print_usage(std::FILE* to, int status) {
  std::fprintf(to, "%s\nRoutines (default: all):", kUsage);
  for (const Entry& entry : all_entries()) std::fprintf(to, " %s", entry.name.c_str());
  std::fputs("\nShapes:", to);
  for (const test::Shape& shape : test::all_shapes()) std::fprintf(to, " %s", shape.name);
  std::fputs("\nShapes of fractions:", to);
  for (const Source& shape : fraction_shapes()) std::fprintf(to, " %s", shape.name.c_str());
  std::fputs("\n", to);
  std::exit(status);
}

Options parse_options(int argc, char** argv) {
  static constexpr option kOptions[] = {{"peer", required_argument, nullptr, 'p'},
                                        {"rival", required_argument, nullptr, 'r'},
                                        {"build", required_argument, nullptr, 'b'},
                                        {"sizes", required_argument, nullptr, 'n'},
                                        {"density", required_argument, nullptr, 'd'},
                                        {"shapes", required_argument, nullptr, 's'},
                                        {"both-orders", no_argument, nullptr, 'o'},
                                        {"replay", required_argument, nullptr, 'f'},
                                        {"seconds", required_argument, nullptr, 't'},
                                        {"matrix", no_argument, nullptr, 'm'},
                                        {"csv", no_argument, nullptr, 'c'},
                                        {"help", no_argument, nullptr, 'h'},
                                        {}};
  Options options;
  for (int code = 0; (code = getopt_long(argc, argv, "", kOptions, nullptr)) != -1;) {
    if (code == 'p') options.paths.peer = optarg;
    if (code == 'r') options.paths.rival = optarg;
    if (code == 'b') options.paths.build = optarg;
    if (code == 'n') options.sizes = optarg;
    if (code == 'd') options.density = parse_positive<Size>(optarg);
    if (code == 's') options.shapes = optarg;
    if (code == 'o') options.both_orders = true;
    if (code == 'f') options.recording = optarg;
    if (code == 't') options.seconds = parse_positive<double>(optarg);
    if (code == 'm') options.format = Format::kMatrix;
    if (code == 'c') options.format = Format::kCsv;
    if (code == 'h') print_usage(stdout, 0);
    if (code == '?') print_usage(stderr, 2);
  }
  if (options.seconds == 0) options.seconds = options.format == Format::kMatrix ? 0.02 : 0.3;
  for (int i = optind; i < argc; ++i) options.entries.push_back(&entry_named(argv[i]));
  return options;
}

void sweep(const Options& options, const Sides& sides, const Entry& entry, Printer& printer) {
  const std::vector<Size> sizes = sizes_for(entry, options.sizes, options.density);
  const auto series = [&](const Source& source) {
    printer.begin_series(entry.name, source.name, sizes);
    for (const Size bits : sizes) {
      const auto seed = static_cast<std::uint64_t>(bits);
      printer.add(bits, measure(sides, entry, source, bits, options.seconds, seed));
    }
    printer.end_series();
  };
  for (const Source& source : sources_for(entry, split(options.shapes))) {
    series(source);
    if (options.both_orders && source.name != "random") series(swapped(source));
  }
}

void run(Options options) {
  Sides sides(options.paths);
  if (!options.recording.empty()) {
    replay(sides, options.recording, options.entries, options.seconds,
           options.format == Format::kCsv);
    return;
  }
  if (options.entries.empty()) {
    for (const Entry& entry : all_entries()) {
      if (sides.can_race(entry) && entry.peer_library == nullptr) options.entries.push_back(&entry);
    }
  }
  Printer printer(options.format, sides);
  for (const Entry* entry : options.entries) {
    sides.prepare(*entry);
    sweep(options, sides, *entry, printer);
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
