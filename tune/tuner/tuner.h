// The two jobs of mpngcd-tune. Each names the CPU as given, and throws std::runtime_error for a
// wrong result.
#pragma once

#include <iosfwd>
#include <string>

namespace mpngcd::tune {

// Measures the parameters of every tier that this CPU can run, and writes a file for the build.
// More rounds take longer and resist noise better. Progress goes to standard error.
void write_parameters(std::ostream& file, const std::string& cpu, int rounds);

// Races the textbook algorithms beside ours, measures the classical figures, and prints it all as
// Markdown tables.
void report_classics(const std::string& cpu);

}  // namespace mpngcd::tune
