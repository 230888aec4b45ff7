#include "tools/command/gmp_prefix.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <vector>

#include "tools/command/binutils.h"
#include "tools/command/refusal.h"

namespace mpngcd::tools {
namespace {

namespace fs = std::filesystem;

constexpr char kSignature[] = "Written by mpngcd merge, which may replace this file.";

struct File {
  fs::path path;
  std::string bytes;
  const char* mark;  // What any earlier one of ours contains.
};

std::string signed_header(const std::string& header) {
  if (header.find(kSignature) != std::string::npos) return header;
  return header + "\n/* " + kSignature + " */\n";
}

// Paths from the file's own place survive a move.
std::string pkg_config_file(const std::string& version) {
  return std::string("# ") + kSignature + R"(
prefix=${pcfiledir}/../..
includedir=${prefix}/include
libdir=${prefix}/lib

Name: GNU MP
Description: GMP, with the gcd routines of mpngcd
Cflags: -I${includedir}
Libs: -L${libdir} -lgmp
Version: )" +
         version + '\n';
}

void require_absent_or_ours(const File& file) {
  std::error_code ignored;  // Writing will meet it again.
  const fs::file_status status = fs::symlink_status(file.path, ignored);
  if (!fs::exists(status)) return;
  if (!fs::is_regular_file(status) || read_file(file.path).find(file.mark) == std::string::npos)
    throw Refusal(file.path, "exists, and was not written by mpngcd merge");
}

[[noreturn]] void fail_to_write(const fs::path& path, int error) {
  throw std::runtime_error("cannot write " + path.string() + ": " + std::strerror(error));
}

// Files that wait beside their places. What is not committed is removed, with its new directories.
class Staging {
 public:
  Staging() = default;
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;

  ~Staging() {
    for (const Move& move : moves_) unlink(move.from.c_str());
    for (; !directories_.empty(); directories_.pop_back()) rmdir(directories_.back().c_str());
  }

  void add(const File& file) {
    make_directory(file.path.parent_path());
    std::string temporary = file.path.parent_path() / ".mpngcd-XXXXXX";
    const int descriptor = mkstemp(temporary.data());
    if (descriptor < 0) fail_to_write(file.path, errno);
    moves_.push_back({temporary, file.path});

    const mode_t mask = umask(0);
    umask(mask);
    fchmod(descriptor, 0666 & ~mask);
    std::FILE* stream = fdopen(descriptor, "w");
    if (stream == nullptr) fail_to_write(file.path, errno);
    const bool written = std::fwrite(file.bytes.data(), file.bytes.size(), 1, stream) == 1 &&
                         std::fflush(stream) == 0 && fsync(descriptor) == 0;
    if (std::fclose(stream) != 0 || !written) fail_to_write(file.path, errno);
  }

  void commit() {
    for (; !moves_.empty(); moves_.pop_back()) {
      const Move& move = moves_.back();
      if (std::rename(move.from.c_str(), move.to.c_str()) != 0) fail_to_write(move.to, errno);
    }
    directories_.clear();
  }

 private:
  struct Move {
    fs::path from, to;
  };

  void make_directory(const fs::path& directory) {
    fs::path so_far;
    for (const fs::path& part : directory) {
      so_far /= part;
      if (mkdir(so_far.c_str(), 0777) == 0) {
        directories_.push_back(so_far);
      } else if (errno != EEXIST) {
        fail_to_write(so_far, errno);
      }
    }
  }

  std::vector<Move> moves_;
  std::vector<fs::path> directories_;
};

}  // namespace

void write_gmp_prefix(const fs::path& directory, const GmpPrefix& contents) {
  const File files[] = {
      {directory / "lib/libgmp.a", contents.archive, kMergedMember},
      {directory / "include/gmp.h", signed_header(contents.header), kSignature},
      {directory / "lib/pkgconfig/gmp.pc", pkg_config_file(contents.version), kSignature}};
  for (const File& file : files) require_absent_or_ours(file);
  const fs::path shared = directory / "lib/libgmp.so";
  if (std::error_code ignored; fs::exists(shared, ignored))
    throw Refusal(shared, "exists, and -lgmp would take it instead of the merged archive");

  Staging staging;
  for (const File& file : files) staging.add(file);
  staging.commit();
}

}  // namespace mpngcd::tools
