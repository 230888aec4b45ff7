// Deciding whether an archive is a GMP that we can be merged with, and finding its header.
#pragma once

#include "tools/command/binutils.h"

namespace mpngcd::tools {

struct GmpRelease {
  std::filesystem::path archive;
  Members members;
  std::string version;
  int limb_bits = 0;
};

// Throws a Refusal unless this is a plain GMP of a supported version, built like our member.
GmpRelease examine_gmp(const Binutils& binutils, const std::filesystem::path& archive,
                       const Member& ours);

// The text of the gmp.h of the same version and limbs: the given one, or if that path is empty, the
// one installed with the archive. Throws a Refusal if there is none.
std::string matching_header(const GmpRelease& gmp, const std::filesystem::path& given);

}  // namespace mpngcd::tools
