// A sample of a program's calls, as the recorder writes it. The first line is "calls N", the number
// that the program made. Each other line is one call:
//
//     ROUTINE ALIASING NUMBER...
//
// with the benchmark's name for the routine, the flags of Aliasing in decimal, and the two integers
// or the four parts of two fractions in signed hexadecimal.
#pragma once

#include <string>
#include <vector>

#include "workload/routines.h"

namespace mpngcd::tune {

struct RecordedCall {
  const Routine* routine;
  Arguments arguments;
};

struct Recording {
  double program_calls = 0;
  std::vector<RecordedCall> calls;
};

// Throws std::runtime_error if the file is not a recording.
Recording read_recording(const std::string& path);

// The pairs of nonzero numbers whose gcd a call takes, by the textbook's formulas.
std::vector<test::Operands> underlying_pairs(const RecordedCall& call);

}  // namespace mpngcd::tune
