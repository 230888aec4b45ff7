// The subcommands of mpngcd. Each takes the words after its name and returns the exit status. A
// UsageError or any other exception is reported by main.
#pragma once

#include <span>
#include <stdexcept>

namespace mpngcd::tools {

using Words = std::span<char* const>;

struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Whether the first word is -h or --help.
bool asks_for_help(Words words);

int help_command();
int run_command(Words words);
int compare_command(Words words);
int info_command(Words words);
int gcd_command(Words words);
int merge_command(Words words);

}  // namespace mpngcd::tools
