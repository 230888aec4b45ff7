#include "tools/command/report.h"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <iomanip>
#include <ostream>
#include <sstream>

#include "mpngcd.h"
#include "tools/command/lines.h"
#include "tools/reach.h"

namespace mpngcd::tools {
namespace {

constexpr char kNoCalls[] =
    R"(mpngcd compare: the program made no call to GMP's gcd routines that could be seen. Perhaps:
  - it computes no gcds, inverses, Jacobi symbols or rational arithmetic with GMP;
  - it has GMP linked statically, so its calls never pass through the dynamic loader;
  - it has a copy of GMP with hidden symbols, as some Python wheels do (try the system's package);
  - it is setuid, or clears LD_PRELOAD before it starts the real work.
)";

// What the JSON calls each Reach, and what it leaves out.
constexpr struct {
  const char* name;
  const char* warning;
} kReaches[] = {
    {"none",
     "mpngcd compare: On this architecture no call can be counted, so the program ran on GMP "
     "alone.\n"},
    {"start", "On this architecture a GMP that is loaded by dlopen cannot be counted.\n"},
    {"all", ""}};
constexpr auto kOurReach = kReaches[static_cast<int>(kReach)];

double ratio(const Figures& f) { return f.our_seconds > 0 ? f.gmp_seconds / f.our_seconds : 0; }
double saved_seconds(const Figures& f) { return f.gmp_seconds - f.our_seconds; }

double gcd_share(const Report& report) {
  return report.plain_seconds > 0 ? report.total.gmp_seconds / report.plain_seconds : 0;
}

double speedup(const Report& report) {
  const double seconds = report.plain_seconds - saved_seconds(report.total);
  return seconds > 0 ? report.plain_seconds / seconds : 1;
}

// The first calls run on cold caches, so a handful of short ones say nothing.
bool is_measured(const Figures& f) {
  constexpr std::uint64_t kFewestCalls = 20;
  constexpr double kLeastSeconds = 0.05;
  return (f.calls >= kFewestCalls || f.gmp_seconds >= kLeastSeconds) && ratio(f) > 0;
}

// Over plain `run`.
double remembering_speedup(const Report& report) {
  const double before = report.plain_seconds - saved_seconds(report.total);
  const double after = before - report.remembering.saved_seconds;
  return before > 0 && after > 0 ? before / after : 1;
}

// A smaller gain may be lost to the caches, where the table displaces the program's own data.
bool remembering_pays(const Report& report) {
  constexpr double kLeastSpeedup = 1.05;
  return is_measured(report.total) && remembering_speedup(report) >= kLeastSpeedup;
}

std::string fixed(double value, int decimals) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << value;
  return text.str();
}

void print_row(std::ostream& out, const std::string& routine, const std::string& limbs,
               const Figures& f) {
  // A long name takes its room from the limbs.
  out << routine << ' ' << std::setw(33 - static_cast<int>(routine.size())) << limbs
      << std::setw(12) << f.calls << std::setw(12) << fixed(f.gmp_seconds * 1e3, 3) << std::setw(12)
      << fixed(f.our_seconds * 1e3, 3) << std::setw(8)
      << (is_measured(f) ? fixed(ratio(f), 2) : "-") << std::setw(12) << f.mismatches << '\n';
}

void print_rows(std::ostream& out, const Report& report) {
  out << "\nmpngcd compare: version " << mpngcd_version() << ", tier " << mpngcd_tier()
      << "\nroutine                      limbs       calls      GMP ms   mpngcd ms   ratio  "
         "mismatches\n";
  bool has_rationals = false;
  for (const Row& row : report.rows) {
    const std::string least =
        row.least_limbs < row.most_limbs ? std::to_string(row.least_limbs) + '-' : "";
    print_row(out, row.routine, least + std::to_string(row.most_limbs), row.figures);
    has_rationals = has_rationals || std::string(row.routine).starts_with("mpq_");
  }
  print_row(out, "total", "", report.total);
  out << "\nLimbs are the " << GMP_LIMB_BITS << "-bit words in a call's longest operand.\n";
  if (has_rationals) out << "The mpq rows include their products and divisions, not only gcds.\n";
}

void print_warnings(std::ostream& out, const Report& report) {
  out << kOurReach.warning;
  if (report.signal != 0) {
    out << "The program was killed by signal " << report.signal << " (" << strsignal(report.signal)
        << "). The report covers the run until then.\n";
  }
  if (report.missed_a_process)
    out << "A child process that loads GMP could not be counted. Did it change user?\n";
  if (report.replaced_already) {
    out << "The program has GMP's gcd replaced already, as when it links libmpngcd. That counts "
           "as\n"
           "GMP here, and direct calls of it are not seen.\n";
  }
  if (report.total.mismatches == 0) return;
  out << "MISMATCH: mpngcd and GMP disagreed on " << report.total.mismatches
      << " calls. The program got GMP's answers.\n";
  if (report.mismatch_path.empty()) {
    out << "Their operands could not be saved. Try again in a directory that the program can "
           "write.\n";
  } else {
    out << "The operands of the first " << std::min(report.total.mismatches, kMostSavedMismatches)
        << " are in " << report.mismatch_path << '\n';
  }
}

void print_verdict(std::ostream& out, const Report& report) {
  out << "These calls take " << fixed(100 * gcd_share(report), 0)
      << "% of the run's CPU time, about " << fixed(report.plain_seconds, 3) << " s on GMP.\n";
  const double gain = speedup(report);
  if (!is_measured(report.total)) {
    out << "They are too few to time.\n";
  } else if (std::abs(gain - 1) < 0.005) {
    out << "The whole run would be no faster under mpngcd run.\n";
  } else {
    out << "The whole run would be " << fixed(gain, gain < 1.2 ? 2 : 1)
        << " times as fast under mpngcd run.\n";
  }
}

void print_remembering(std::ostream& out, const Report& report) {
  const auto [gcds, recalled, seconds] = report.remembering;
  if (gcds == 0 || !is_measured(report.total)) return;
  out << "--remember would recall "
      << fixed(100 * static_cast<double>(recalled) / static_cast<double>(gcds), 0)
      << "% of the long gcds, for " << fixed(remembering_speedup(report), 2)
      << " times that speed: "
      << (remembering_pays(report) ? "try mpngcd run --remember.\n" : "it does not pay.\n");
}

// In ASCII. JSON holds only Unicode, so what is not UTF-8 becomes the replacement character.
std::string json_string(const std::string& bytes) {
  std::ostringstream out;
  out << '"' << std::hex << std::setfill('0');
  const auto escape = [&](unsigned unit) { out << "\\u" << std::setw(4) << unit; };
  for (const char32_t c : from_utf8(bytes)) {
    const bool is_surrogate = c >= 0xD800 && c < 0xE000;
    if (c >= kStrayByte || is_surrogate) {
      escape(0xFFFD);
    } else if (c > 0xFFFF) {
      escape(0xD800 + (c - 0x10000) / 0x400);
      escape(0xDC00 + c % 0x400);
    } else if (c < ' ' || c > '~' || c == '"' || c == '\\') {
      escape(c);
    } else {
      out << static_cast<char>(c);
    }
  }
  return out.str() + '"';
}

std::string json_hex(const std::string& bytes) {
  std::ostringstream out;
  out << '"' << std::hex << std::setfill('0');
  for (const char byte : bytes) out << std::setw(2) << +static_cast<unsigned char>(byte);
  return out.str() + '"';
}

void print_fields(std::ostream& out, const Figures& f) {
  out << R"("calls": )" << f.calls << R"(, "gmp_seconds": )" << f.gmp_seconds
      << R"(, "mpngcd_seconds": )" << f.our_seconds << R"(, "ratio": )" << ratio(f)
      << R"(, "mismatches": )" << f.mismatches;
}

}  // namespace

Report summarize(const Ledger& ledger, double cpu_seconds) {
  const auto seconds = [](const Counter& time) { return static_cast<double>(time) / 1e9; };
  Report report;
  double comparing_seconds = 0;
  for (int routine = 0; routine < kRoutineCount; ++routine) {
    for (int size = 0; size < kSizeClasses; ++size) {
      const Tally& tally = ledger.tallies[routine][size];
      if (tally.calls == 0) continue;
      const auto net = [&](const Counter& time) {
        return std::max(seconds(time) - seconds(tally.clock_time), 0.0);
      };
      const Figures f = {tally.calls, tally.mismatches, net(tally.gmp_time), net(tally.our_time)};
      const std::uint64_t most = std::uint64_t{1} << size;
      report.rows.push_back({routine_name(routine), most / 2 + 1, most, f});
      Figures& total = report.total;
      total = {total.calls + f.calls, total.mismatches + f.mismatches,
               total.gmp_seconds + f.gmp_seconds, total.our_seconds + f.our_seconds};
      // One reading of the clock lies half before a trial and half after it.
      comparing_seconds += seconds(tally.whole_time) + seconds(tally.clock_time);
    }
  }
  report.plain_seconds = std::max(cpu_seconds - comparing_seconds, 0.0) + report.total.gmp_seconds;
  const auto saved_time = static_cast<std::int64_t>(ledger.memory.saved_time);
  report.remembering = {ledger.memory.gcds, ledger.memory.recalled,
                        static_cast<double>(saved_time) / 1e9};
  const std::string path(ledger.mismatch_path,
                         strnlen(ledger.mismatch_path, sizeof ledger.mismatch_path));
  if (report.total.mismatches > 0 && access(path.c_str(), F_OK) == 0) report.mismatch_path = path;
  report.replaced_already = ledger.replaced_already > 0;
  return report;
}

void print_table(std::ostream& out, const Report& report) {
  if (report.rows.empty() && kReach != Reach::kNone) out << kNoCalls;
  if (!report.rows.empty()) print_rows(out, report);
  print_warnings(out, report);
  if (!report.rows.empty()) print_verdict(out, report);
  print_remembering(out, report);
}

void print_json(std::ostream& out, const Report& report) {
  out << std::setprecision(9) << "{\n  \"version\": " << json_string(mpngcd_version())
      << ",\n  \"tier\": " << json_string(mpngcd_tier()) << ",\n  ";
  print_fields(out, report.total);
  out << ",\n  \"saved_seconds\": " << saved_seconds(report.total)
      << ",\n  \"run_seconds\": " << report.plain_seconds
      << ",\n  \"gcd_share\": " << gcd_share(report) << ",\n  \"speedup\": " << speedup(report)
      << ",\n  \"remember\": {\"gcds\": " << report.remembering.gcds << R"(, "recalled": )"
      << report.remembering.recalled << R"(, "saved_seconds": )" << report.remembering.saved_seconds
      << R"(, "speedup": )" << remembering_speedup(report) << R"(, "recommended": )"
      << std::boolalpha << remembering_pays(report) << '}'
      << ",\n  \"signal\": " << (report.signal != 0 ? std::to_string(report.signal) : "null")
      << ",\n  \"missed_a_process\": " << report.missed_a_process
      << ",\n  \"replaced_already\": " << report.replaced_already << ",\n  \"mismatch_file\": "
      << (report.mismatch_path.empty() ? "null" : json_string(report.mismatch_path))
      << ",\n  \"mismatch_file_hex\": "
      << (report.mismatch_path.empty() ? "null" : json_hex(report.mismatch_path))
      << ",\n  \"reach\": " << json_string(kOurReach.name) << ",\n  \"rows\": [";
  for (const Row& row : report.rows) {
    out << (&row == report.rows.data() ? "" : ",")
        << "\n    {\"routine\": " << json_string(row.routine)
        << ", \"min_limbs\": " << row.least_limbs << ", \"max_limbs\": " << row.most_limbs << ", ";
    print_fields(out, row.figures);
    out << '}';
  }
  out << "\n  ]\n}\n";
}

}  // namespace mpngcd::tools
