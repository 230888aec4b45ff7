#include "tools/command/json_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "tools/command/commands.h"

namespace mpngcd::tools {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_file(const std::string& path, const std::string& why) {
  throw std::runtime_error("cannot write " + path + ": " + why);
}

// Where the bytes go.
struct Target {
  fs::path file;
  struct stat status = {};  // Its mode is zero if it is yet to be.
  bool is_stream = false;   // Then it is written to, and never replaced.
  int descriptor = -1;      // The one of ours that it stands for, if any.
};

// Follows links, even to a file that is yet to be. One in /proc, where /dev/stdout leads, stands
// for an open descriptor, whose file others are writing too.
Target follow(const std::string& path) {
  Target target = {path};
  const bool exists = stat(path.c_str(), &target.status) == 0;
  if (!exists && errno != ENOENT) refuse_file(path, std::strerror(errno));
  if (S_ISDIR(target.status.st_mode)) refuse_file(path, "it is a directory");
  for (std::error_code ignored;;) {
    const fs::path directory = fs::canonical(target.file.parent_path() / ".", ignored);
    const bool in_proc = directory.string().starts_with("/proc/");
    if (in_proc && !exists) refuse_file(path, "it is not open");
    if (in_proc && directory == fs::canonical("/proc/self/fd", ignored))
      target.descriptor = std::stoi(target.file.filename());
    target.is_stream = in_proc || (exists && !S_ISREG(target.status.st_mode));
    if (in_proc || !fs::is_symlink(target.file, ignored)) return target;
    target.file = target.file.parent_path() / fs::read_symlink(target.file);
  }
}

// Some file systems mark every file executable, an earlier report too.
bool is_program(const Target& target) {
  if (!S_ISREG(target.status.st_mode)) return false;
  const std::string report_start = "{\n  \"version\": ";
  std::string start(report_start.size(), '\0');
  std::ifstream(target.file).read(start.data(), std::ssize(start));
  return ((target.status.st_mode & 0111) != 0 && start != report_start) ||
         start.starts_with("#!") || start.starts_with("\177ELF");
}

Target checked_target(const std::string& path) {
  Target target = follow(path);
  if (target.descriptor >= 0) {
    if ((fcntl(target.descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY)
      refuse_file(path, "it is read-only");
    return target;
  }
  if (is_program(target))
    throw UsageError(path + " is a program. --json needs the name of a file for the report first");
  if (access(path.c_str(), W_OK) != 0 && errno != ENOENT) refuse_file(path, "it is read-only");
  if (target.is_stream) return target;

  const fs::path directory = target.file.parent_path() / ".";
  std::error_code error;
  if (!fs::exists(directory, error)) refuse_file(path, "its directory does not exist");
  if (fs::hard_link_count(directory, error) == 0)
    refuse_file(path, "its directory has been deleted");
  if (access(directory.c_str(), W_OK) != 0) refuse_file(path, "its directory is read-only");
  return target;
}

// A pipe may never get a reader, so the signals that were held for the program must end the wait.
// Those that are pending were meant for it, and are dropped.
void allow_interruption() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGHUP, SIGINT, SIGQUIT, SIGTERM}) {
    std::signal(number, std::signal(number, SIG_IGN));
    sigaddset(&signals, number);
  }
  sigprocmask(SIG_UNBLOCK, &signals, nullptr);
}

// Our own descriptor is not opened again: a socket cannot be, and a file would get a second offset,
// so that the next writer would overwrite the report.
bool append(const Target& target, const std::string& text) {
  allow_interruption();
  std::FILE* file = target.descriptor >= 0 ? fdopen(dup(target.descriptor), "w")
                                           : std::fopen(target.file.c_str(), "a");
  if (file == nullptr) return false;
  const bool written = std::fputs(text.c_str(), file) >= 0;
  return std::fclose(file) == 0 && written;
}

// The new file gets the mode of the old one, and its owner and group as far as we may give them.
void inherit(int descriptor, const struct stat& old) {
  const mode_t mask = umask(0);
  umask(mask);
  fchmod(descriptor, old.st_mode != 0 ? old.st_mode & 0777 : 0666 & ~mask);
  if (old.st_mode == 0) return;
  for (const uid_t owner : {old.st_uid, geteuid()}) {
    if (fchown(descriptor, owner, old.st_gid) == 0) return;
  }
}

}  // namespace

void check_json_file(const std::string& path) { checked_target(path); }

void write_json_file(const std::string& path, const std::string& text) {
  const Target target = checked_target(path);
  if (target.is_stream) {
    if (!append(target, text)) refuse_file(path, std::strerror(errno));
    return;
  }
  std::string temporary = target.file.parent_path() / ".mpngcd-XXXXXX";
  std::FILE* file = fdopen(mkstemp(temporary.data()), "w");
  if (file == nullptr) refuse_file(path, "cannot create a file in its directory");
  inherit(fileno(file), target.status);
  const bool written =
      std::fputs(text.c_str(), file) >= 0 && std::fflush(file) == 0 && fsync(fileno(file)) == 0;
  if (std::fclose(file) != 0 || !written ||
      std::rename(temporary.c_str(), target.file.c_str()) != 0) {
    const int error = errno;
    unlink(temporary.c_str());
    refuse_file(path, std::strerror(error));
  }
}

}  // namespace mpngcd::tools
