// The file of `mpngcd compare --json`. A forgotten name makes the program itself that file, so
// nothing is touched until there is a report.
#pragma once

#include <string>

namespace mpngcd::tools {

// Throws if the file could not be written now, or is a program. Changes nothing.
void check_json_file(const std::string& path);

// Checks again, and replaces the file in one step. A device, pipe or open descriptor is appended
// to.
void write_json_file(const std::string& path, const std::string& text);

}  // namespace mpngcd::tools
