// What the commands that race have in common.
#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "race/sides.h"

namespace mpngcd::tune {

struct Option {
  const char* name;
  // It takes an argument if its handler does.
  std::variant<std::function<void()>, std::function<void(const std::string&)>> handler;
};

struct CommandLine {
  bool csv = false;
  SidePaths paths;
  std::vector<const Routine*> routines;
};

// Handles --peer, --build, --csv and --help beside the given options; the other words are routines.
// Exits after printing the usage, and throws std::runtime_error for an unknown routine.
void parse_command_line(CommandLine& line, int argc, char** argv, const std::string& usage,
                        std::vector<Option> options);

// In bits: those of the list, unless it is empty or the routine has only one size.
std::vector<Size> sizes_for(const Routine& routine, const std::string& list, Size density);

// The exit status of a command, which reports an exception in one line.
int run_command(const char* name, void (*command)(int argc, char** argv), int argc, char** argv);

}  // namespace mpngcd::tune
