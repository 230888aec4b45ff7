// What the commands that race have in common.
#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "bench/sides.h"

namespace mpngcd::tune {

struct Option {
  const char* name;
  // It takes an argument if its handler does.
  std::variant<std::function<void()>, std::function<void(const std::string&)>> handler;
};

struct CommandLine {
  SidePaths paths;
  std::vector<const Entry*> entries;
};

// Handles --peer, --build and --help beside the given options; the other words are routines. Exits
// after printing the usage, and throws std::runtime_error for an unknown routine.
CommandLine parse_command_line(int argc, char** argv, const std::string& usage,
                               std::vector<Option> options);

// The exit status of a command, which reports an exception in one line.
int run_command(const char* name, void (*command)(int argc, char** argv), int argc, char** argv);

}  // namespace mpngcd::tune
