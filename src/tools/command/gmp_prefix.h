// Writing a directory that looks like an installed GMP.
#pragma once

#include <filesystem>
#include <string>

namespace mpngcd::tools {

// The names of our members in a merged archive start with this, by which we know it again.
inline constexpr char kMergedMember[] = "mpngcd-merged-";

struct GmpPrefix {
  std::string archive;  // The bytes of libgmp.a.
  std::string header;
  std::string version;
};

// Writes lib/libgmp.a, include/gmp.h and lib/pkgconfig/gmp.pc, and makes the directories that they
// need. Throws a Refusal if one of them is there and was not written by this function.
// No file is replaced until all are on the disk, and then each in one step. A failure before that
// leaves the directory as it was.
void write_gmp_prefix(const std::filesystem::path& directory, const GmpPrefix& contents);

}  // namespace mpngcd::tools
