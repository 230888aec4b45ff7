// mpngcd-bench: races the library against any libgmp.so, and checks every result that it times.
#include "bench/command.h"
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
  Format format = Format::kTable;
};

std::string usage() {
  std::string text = std::string(kUsage) + "\nRoutines (default: all):";
  for (const Entry& entry : all_entries()) text.append(" ").append(entry.name);
  text += "\nShapes:";
  for (const test::Shape& shape : test::all_shapes()) text.append(" ").append(shape.name);
  text += "\nShapes of fractions:";
  for (const Source& shape : fraction_shapes()) text.append(" ").append(shape.name);
  return text + '\n';
}

Options parse_options(int argc, char** argv) {
  using Text = const std::string&;
  Options options;
  std::string rival;
  static_cast<CommandLine&>(options) = parse_command_line(
      argc, argv, usage(),
      {{"rival", [&](Text path) { rival = path; }},
       {"sizes", [&](Text list) { options.sizes = list; }},
       {"density", [&](Text number) { options.density = parse_positive<Size>(number); }},
       {"shapes", [&](Text list) { options.shapes = list; }},
       {"both-orders", [&] { options.both_orders = true; }},
       {"replay", [&](Text path) { options.recording = path; }},
       {"seconds", [&](Text number) { options.seconds = parse_positive<double>(number); }},
       {"matrix", [&] { options.format = Format::kMatrix; }},
       {"csv", [&] { options.format = Format::kCsv; }}});
  options.paths.rival = rival;
  if (options.seconds == 0) options.seconds = options.format == Format::kMatrix ? 0.02 : 0.3;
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

void run(int argc, char** argv) {
  Options options = parse_options(argc, argv);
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
  return mpngcd::tune::run_command("mpngcd-bench", mpngcd::tune::run, argc, argv);
}
