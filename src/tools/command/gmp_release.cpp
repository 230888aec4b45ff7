#include "tools/command/gmp_release.h"

#include <fnmatch.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <sstream>

#include "tools/command/refusal.h"

namespace mpngcd::tools {
namespace {

namespace fs = std::filesystem;

// We replace internal routines too, which another version may change. Snapshots end in .99.
constexpr char kSupportedVersions[] = "6.[23].[0-9]";

bool matches(const char* pattern, const std::string& text) {
  return fnmatch(pattern, text.c_str(), 0) == 0;
}

// Opens only a regular file: a pipe could keep us waiting.
std::ifstream open_input(const fs::path& file) {
  std::error_code error;
  const fs::file_status status = fs::status(file, error);
  if (error) throw Refusal(file, "cannot be read: " + error.message());
  if (!fs::is_regular_file(status)) throw Refusal(file, "is not a regular file");
  std::ifstream stream(file, std::ios::binary);
  if (!stream) throw Refusal(file, std::string("cannot be read: ") + std::strerror(errno));
  return stream;
}

Members read_members(const Binutils& binutils, const fs::path& archive) {
  std::string magic(8, '\0');
  open_input(archive).read(magic.data(), std::ssize(magic));
  if (magic == "!<thin>\n") throw Refusal(archive, "is a thin archive, which holds no code");
  if (magic != "!<arch>\n") throw Refusal(archive, "is not a static library, as libgmp.a is");
  try {
    return binutils.members_of(fs::absolute(archive));
  } catch (const ToolError& error) {
    throw Refusal(archive, std::string("is damaged, or not machine code: ") + error.what());
  }
}

fs::path extract(const Binutils& binutils, const fs::path& archive, const Member& member) {
  fs::path object = binutils.temporary("member.o");
  write_file(object, binutils.run({"ar", "p", "--", fs::absolute(archive), member.name}));
  return object;
}

// gmp_version points at the only string in its object.
std::string version_in(const Binutils& binutils, const fs::path& object) {
  std::istringstream lines(binutils.run({"strings", "--data", "--bytes=3", object}));
  for (std::string line; std::getline(lines, line);) {
    if (matches("[0-9]*.[0-9]*", line)) return line;
  }
  return "of an unknown version";
}

// mp_bits_per_limb is an int below 256, so in either byte order one byte has it all.
int limb_bits_in(const Binutils& binutils, const fs::path& object, const Symbol& symbol) {
  int bits = 0;
  for (const char byte : binutils.bytes_at(object, symbol).substr(0, sizeof(int)))
    bits |= static_cast<unsigned char>(byte);
  return bits;
}

// The first word of a macro's first definition.
std::string macro_value(const std::string& header, const std::string& macro) {
  std::istringstream lines(header);
  for (std::string line; std::getline(lines, line);) {
    std::string directive, name, value;
    std::istringstream(line) >> directive >> name >> value;
    if (directive == "#define" && name == macro) return value;
  }
  return "";
}

bool describes(const std::string& header, const GmpRelease& gmp) {
  const std::string version = macro_value(header, "__GNU_MP_VERSION") + '.' +
                              macro_value(header, "__GNU_MP_VERSION_MINOR") + '.' +
                              macro_value(header, "__GNU_MP_VERSION_PATCHLEVEL");
  return version == gmp.version &&
         macro_value(header, "GMP_LIMB_BITS") == std::to_string(gmp.limb_bits);
}

std::vector<fs::path> places_of_header(const fs::path& archive) {
  std::vector<fs::path> places;
  for (const fs::path& lib :
       {fs::canonical(archive).parent_path(), fs::canonical(fs::absolute(archive).parent_path())}) {
    const fs::path above = lib.parent_path();
    places.insert(places.end(),
                  {lib, above / "include",
                   above,                                             // GMP's build tree.
                   above.parent_path() / "include" / lib.filename(),  // Debian's lib/TRIPLET.
                   above.parent_path() / "include"});
  }
  return places;
}

}  // namespace

GmpRelease examine_gmp(const Binutils& binutils, const fs::path& archive, const Member& ours) {
  GmpRelease gmp = {archive, read_members(binutils, archive), "", 0};
  if (find_definition(gmp.members, "mpngcd_gcd").member != nullptr)
    throw Refusal(archive, "has mpngcd in it already. Start from GMP's own libgmp.a");
  if (find_definition(gmp.members, "__gnu_lto_slim").member != nullptr)
    throw Refusal(archive, "was built with -flto, and lacks machine code. Add -ffat-lto-objects");

  const Definition version = find_definition(gmp.members, "__gmp_version");
  const Definition limb_bits = find_definition(gmp.members, "__gmp_bits_per_limb");
  if (version.member == nullptr || limb_bits.member == nullptr)
    throw Refusal(archive, "is not GMP");
  for (const Member& member : gmp.members) {
    if (member.architecture != ours.architecture) {
      throw Refusal(archive,
                    "is for " + member.architecture + ", and this mpngcd for " + ours.architecture);
    }
  }

  gmp.version = version_in(binutils, extract(binutils, archive, *version.member));
  if (!matches(kSupportedVersions, gmp.version))
    throw Refusal(archive, "is GMP " + gmp.version + ", and only 6.2 and 6.3 are supported");
  gmp.limb_bits =
      limb_bits_in(binutils, extract(binutils, archive, *limb_bits.member), *limb_bits.symbol);
  if (gmp.limb_bits != ours.bits) {
    throw Refusal(archive, "has limbs of " + std::to_string(gmp.limb_bits) +
                               " bits, and this mpngcd of " + std::to_string(ours.bits));
  }
  return gmp;
}

std::string matching_header(const GmpRelease& gmp, const fs::path& given) {
  const std::string wanted =
      "gmp.h of GMP " + gmp.version + " with " + std::to_string(gmp.limb_bits) + "-bit limbs";
  std::string header;
  if (given.empty()) {
    const bool found = std::ranges::any_of(places_of_header(gmp.archive), [&](const fs::path& in) {
      std::error_code ignored;
      return fs::is_regular_file(in / "gmp.h", ignored) &&
             describes(header = read_file(in / "gmp.h"), gmp);
    });
    if (!found) throw Refusal(gmp.archive, "has no " + wanted + " near it. Name it with --header");
  } else {
    open_input(given);
    header = read_file(given);
    if (!describes(header, gmp)) throw Refusal(given, "is not the " + wanted);
  }
  if (macro_value(header, "GMP_NAIL_BITS") != "0")
    throw Refusal(gmp.archive, "was built with nails, which mpngcd does not support");
  return header;
}

}  // namespace mpngcd::tools
