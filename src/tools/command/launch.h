// Starting a program with our libraries preloaded.
#pragma once

#include <filesystem>
#include <string>

#include "tools/command/commands.h"

namespace mpngcd::tools {

// Our files are found from the command's own place, in a build tree or an installation.
std::filesystem::path find_file(const std::string& name,
                                const std::filesystem::path& installed_subdirectory);

// The program and its arguments, from after an optional "--".
Words program_in(Words words);

// Sets the environment for a program under `mpngcd compare`.
void preload_for_compare();

// Replaces this process. If that fails, prints why and returns the status that a shell would.
int execute(Words program);

}  // namespace mpngcd::tools
