#include "bench/replay.h"

#include <bit>
#include <cstdio>
#include <map>
#include <stdexcept>

#include "bench/recording.h"
#include "race/race.h"

namespace mpngcd::tune {
namespace {

// A routine, and the power of two that bounds the size.
using Classes = std::map<std::pair<const Routine*, size_t>, std::vector<Arguments>>;

void classify(Classes& classes, const Routine& routine, size_t limbs, Arguments arguments,
              Random& random) {
  if (!routine.adapt(arguments, random)) return;
  classes[{&routine, std::bit_ceil(limbs)}].push_back(std::move(arguments));
}

Classes as_called(const Recording& recording) {
  Random random(1);
  Classes classes;
  for (const auto& [routine, arguments] : recording.calls) {
    size_t limbs = 0;
    for (const Integer& x : arguments.numbers) limbs = std::max(limbs, x.magnitude.size());
    classify(classes, *routine, limbs, arguments, random);
  }
  return classes;
}

Classes as_gcds(const Recording& recording, const Routine& routine) {
  if (routine.takes != Routine::kPairs)
    throw std::runtime_error(std::string(routine.name) + " cannot replay gcds");
  Random random(1);
  Classes classes;
  for (const RecordedCall& call : recording.calls) {
    for (test::Operands& pair : underlying_pairs(call)) {
      const size_t limbs = std::min(pair.a.size(), pair.b.size());
      classify(classes, routine, limbs, arguments_of(std::move(pair)), random);
    }
  }
  return classes;
}

struct Row {
  std::string routine, limbs;
  double calls;
  Measurement measurement;
};

std::string class_name(size_t most) {
  return (most > 2 ? std::to_string(most / 2 + 1) + "-" : "") + std::to_string(most);
}

// Every round goes through the whole sample, so that a small class is not learnt by heart.
std::vector<Row> race_classes(Sides& sides, const Classes& classes, double seconds) {
  std::vector<Row> rows;
  std::vector<std::unique_ptr<Batch>> batches;
  std::vector<Race> races;
  for (const auto& [key, calls] : classes) {
    const auto [routine, most] = key;
    sides.prepare(*routine);
    rows.push_back({routine->name, class_name(most), static_cast<double>(calls.size()), {}});
    batches.push_back(std::make_unique<Batch>(calls, routine->results));
    races.emplace_back(sides, *routine);
  }
  const Stopwatch stopwatch;
  for (int round = 0; round < 3 || stopwatch.seconds() < seconds; ++round) {
    for (size_t k = 0; k < races.size(); ++k) races[k].round(*batches[k]);
  }
  for (size_t k = 0; k < races.size(); ++k) rows[k].measurement = races[k].measurement();
  return rows;
}

Row total_of(const std::vector<Row>& rows, const std::string& routine) {
  Row total = {routine, "all", 0, {}};
  for (const Row& row : rows) total.calls += row.calls;
  Measurement& sum = total.measurement;
  for (const Row& row : rows) {
    const double weight = row.calls / total.calls;
    sum.our_nanoseconds += weight * row.measurement.our_nanoseconds;
    sum.peer_nanoseconds += weight * row.measurement.peer_nanoseconds;
    sum.rival_nanoseconds += weight * row.measurement.rival_nanoseconds;
  }
  sum.ratio = sum.peer_nanoseconds / sum.our_nanoseconds;
  sum.rival_ratio = sum.rival_nanoseconds / sum.our_nanoseconds;
  return total;
}

void print_header(const Sides& sides, const std::string& path, const Recording& recording,
                  bool csv) {
  if (csv) {
    std::puts("tier,routine,limbs,calls,percent_of_our_time,mpngcd_ns,gmp_ns,ratio,rival_ratio");
    return;
  }
  std::printf("%s\n%s: %zu of %.0f calls\n\n", sides.description().c_str(), path.c_str(),
              recording.calls.size(), recording.program_calls);
  std::printf("%-16s %9s %7s %9s %11s %11s %6s%s\n", "routine", "limbs", "calls", "our time",
              "mpngcd ns", "GMP ns", "ratio", sides.has_rival() ? "  rival" : "");
}

void print_rows(const Sides& sides, std::vector<Row> rows, const std::string& name, bool csv) {
  if (rows.empty()) return;
  rows.push_back(total_of(rows, name));
  const auto our_time = [](const Row& row) { return row.calls * row.measurement.our_nanoseconds; };
  for (const Row& row : rows) {
    const Measurement& m = row.measurement;
    if (csv) std::printf("%s,", sides.tier().c_str());
    std::printf(
        csv ? "%s,%s,%.0f,%.1f,%.1f,%.1f,%.3f" : "%-16s %9s %7.0f %8.1f%% %11.1f %11.1f %6.2f",
        row.routine.c_str(), row.limbs.c_str(), row.calls,
        100 * our_time(row) / our_time(rows.back()), m.our_nanoseconds, m.peer_nanoseconds,
        m.ratio);
    if (csv || sides.has_rival()) std::printf(csv ? ",%.3f" : " %6.2f", m.rival_ratio);
    std::putchar('\n');
  }
}

}  // namespace

void replay(Sides& sides, const std::string& path, std::span<const Routine* const> routines,
            double seconds, bool csv) {
  const Recording recording = read_recording(path);
  print_header(sides, path, recording, csv);
  if (routines.empty()) {
    print_rows(sides, race_classes(sides, as_called(recording), seconds), "all", csv);
  }
  for (const Routine* routine : routines) {
    print_rows(sides, race_classes(sides, as_gcds(recording, *routine), seconds), routine->name,
               csv);
  }
}

}  // namespace mpngcd::tune
