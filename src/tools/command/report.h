// What `mpngcd compare` says at the end.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "tools/compare/ledger.h"

namespace mpngcd::tools {

struct Figures {
  std::uint64_t calls = 0;
  std::uint64_t mismatches = 0;
  // Without the cost of reading the clock.
  double gmp_seconds = 0;
  double our_seconds = 0;
};

struct Row {
  const char* routine;
  std::uint64_t least_limbs, most_limbs;
  Figures figures;
};

// What --remember would do with the gcds of two numbers of several limbs.
struct Remembering {
  std::uint64_t gcds = 0;
  std::uint64_t recalled = 0;
  double saved_seconds = 0;  // Over plain `run`. Negative if it costs more.
};

struct Report {
  std::vector<Row> rows;
  Figures total;
  Remembering remembering;
  // The CPU time of the whole run on GMP alone: what was measured, less what comparing added.
  double plain_seconds = 0;
  std::string mismatch_path;  // Empty if nothing was saved.
  int signal = 0;             // That killed the program.
  bool missed_a_process = false;
  bool replaced_already = false;
};

Report summarize(const Ledger& ledger, double cpu_seconds);
void print_table(std::ostream& out, const Report& report);
void print_json(std::ostream& out, const Report& report);

}  // namespace mpngcd::tools
