#include "tools/command/launch.h"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

namespace mpngcd::tools {
namespace {

namespace fs = std::filesystem;

constexpr char kRunModule[] = "mpngcd_run.so";
constexpr char kRememberModule[] = "mpngcd_remember.so";
constexpr char kCompareModule[] = "mpngcd_compare.so";

std::string value_of(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr ? value : "";
}

void set_to_list(const char* variable, const std::string& first, const std::string& second) {
  setenv(variable, (first + (first.empty() || second.empty() ? "" : ":") + second).c_str(), 1);
}

// The user's preloads stay, and come first. Ours go, whether an outer mpngcd or the user put them
// there: under compare they would be on GMP's side too.
void prepare_environment() {
  std::string old = value_of("LD_PRELOAD");
  std::ranges::replace(old, ' ', ':');
  setenv("LD_PRELOAD", "", 1);
  std::istringstream items(old);
  for (std::string item; std::getline(items, item, ':');) {
    const std::string name = fs::path(item).filename();
    if (name != kRunModule && name != kRememberModule && name != kCompareModule &&
        !name.starts_with("libmpngcd.so") && !name.starts_with("libmpngcd_mpz.so")) {
      set_to_list("LD_PRELOAD", value_of("LD_PRELOAD"), item);
    }
  }
  // Or a program built with GCC's AddressSanitizer would refuse any preload, lest it define malloc.
  set_to_list("ASAN_OPTIONS", "verify_asan_link_order=0", value_of("ASAN_OPTIONS"));
}

// The loader splits LD_PRELOAD at spaces, and has no way to quote one. LD_LIBRARY_PATH it does not.
void preload(const fs::path& file) {
  const std::string path = file.string();
  if (path.find_first_of(":;") != std::string::npos) {
    throw std::runtime_error("cannot preload from a path with a colon or semicolon: " + path);
  }
  const bool has_space = path.find(' ') != std::string::npos;
  if (has_space) set_to_list("LD_LIBRARY_PATH", file.parent_path(), value_of("LD_LIBRARY_PATH"));
  set_to_list("LD_PRELOAD", value_of("LD_PRELOAD"), has_space ? file.filename() : file);
}

}  // namespace

fs::path find_file(const std::string& name, const fs::path& installed_subdirectory) {
  const fs::path here = fs::read_symlink("/proc/self/exe").parent_path();
  // An installation that has been moved keeps the path from its command to its libraries.
  const fs::path libraries = here / fs::path(MPNGCD_LIBDIR).lexically_relative(MPNGCD_BINDIR);
  for (const fs::path& directory : {here, here / ".libs", libraries / installed_subdirectory,
                                    MPNGCD_LIBDIR / installed_subdirectory}) {
    if (fs::exists(directory / name)) return (directory / name).lexically_normal();
  }
  throw std::runtime_error("cannot find " + name + " in " + here.string() + " or " +
                           (libraries / installed_subdirectory).lexically_normal().string());
}

Words program_in(Words words) {
  if (!words.empty() && words[0] == std::string("--")) {
    words = words.subspan(1);
  } else if (!words.empty() && words[0][0] == '-') {
    throw UsageError(std::string("unknown option '") + words[0] + "'");
  }
  if (words.empty()) throw UsageError("the program to run is missing");
  return words;
}

void preload_for_compare() {
  prepare_environment();
  preload(find_file(kCompareModule, "mpngcd"));
}

int execute(Words program) {
  std::vector<char*> arguments(program.begin(), program.end());
  arguments.push_back(nullptr);
  execvp(arguments[0], arguments.data());
  const int error = errno;
  std::cerr << "mpngcd: cannot run " << arguments[0] << ": " << std::strerror(error) << '\n';
  return error == ENOENT ? 127 : 126;
}

int run_command(Words words) {
  const bool remembers = !words.empty() && words[0] == std::string("--remember");
  if (remembers) words = words.subspan(1);
  if (asks_for_help(words)) return help_command();
  const Words program = program_in(words);
  prepare_environment();
  if (remembers) preload(find_file(kRememberModule, "mpngcd"));  // Its mpn_gcd must come first.
  preload(find_file(MPNGCD_SONAME, ""));
  preload(find_file(kRunModule, "mpngcd"));
  return execute(program);
}

}  // namespace mpngcd::tools
