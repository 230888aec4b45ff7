#include "tools/command/json_file.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "tools/command/commands.h"

namespace mpngcd::tools {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const std::string& path, const std::string& why) {
  throw std::runtime_error("cannot write " + path + ": " + why);
}

// Where the bytes go.
struct Target {
  fs::path file;
  bool is_stream;
  mode_t mode;
};

// Follows links, even to a file that is yet to be. One in /proc, where /dev/stdout leads, stands
// for an open descriptor, whose file others are writing too.
Target follow(const std::string& path) {
  struct stat status = {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (!exists && errno != ENOENT) refuse(path, std::strerror(errno));
  if (S_ISDIR(status.st_mode)) refuse(path, "it is a directory");
  const mode_t mask = umask(0);
  umask(mask);
  Target target = {path, exists && !S_ISREG(status.st_mode),
                   exists ? status.st_mode & 0777 : 0666 & ~mask};
  std::error_code ignored;
  while (!target.is_stream && fs::is_symlink(target.file, ignored)) {
    const fs::path directory = target.file.parent_path();
    target.is_stream = fs::canonical(directory, ignored).string().starts_with("/proc/");
    if (!target.is_stream) target.file = directory / fs::read_symlink(target.file);
  }
  return target;
}

// Some file systems mark every file executable, an earlier report too.
bool is_program(const Target& target) {
  std::string start(4, '\0');
  std::ifstream(target.file).read(start.data(), std::ssize(start));
  return ((target.mode & 0111) != 0 && start[0] != '{') || start.starts_with("#!") ||
         start == "\177ELF";
}

Target checked_target(const std::string& path) {
  Target target = follow(path);
  if (!target.is_stream && is_program(target))
    throw UsageError(path + " is a program. --json needs the name of a file for the report first");
  if (access(path.c_str(), W_OK) != 0 && errno != ENOENT) refuse(path, "it is read-only");
  if (target.is_stream) return target;

  const fs::path directory = target.file.parent_path() / ".";
  std::error_code error;
  if (!fs::exists(directory, error)) refuse(path, "its directory does not exist");
  if (fs::hard_link_count(directory, error) == 0) refuse(path, "its directory has been deleted");
  if (access(directory.c_str(), W_OK) != 0) refuse(path, "its directory is read-only");
  return target;
}

}  // namespace

void check_json_file(const std::string& path) { checked_target(path); }

void write_json_file(const std::string& path, const std::string& text) {
  const Target target = checked_target(path);
  if (target.is_stream) {
    if (!(std::ofstream(path, std::ios::app) << text << std::flush))
      refuse(path, std::strerror(errno));
    return;
  }
  std::string temporary = target.file.parent_path() / ".mpngcd-XXXXXX";
  std::FILE* file = fdopen(mkstemp(temporary.data()), "w");
  if (file == nullptr) refuse(path, "cannot create a file in its directory");
  fchmod(fileno(file), target.mode);
  const bool written =
      std::fputs(text.c_str(), file) >= 0 && std::fflush(file) == 0 && fsync(fileno(file)) == 0;
  if (std::fclose(file) != 0 || !written ||
      std::rename(temporary.c_str(), target.file.c_str()) != 0) {
    const int error = errno;
    unlink(temporary.c_str());
    refuse(path, std::strerror(error));
  }
}

}  // namespace mpngcd::tools
