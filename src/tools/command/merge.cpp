// mpngcd merge: a libgmp.a with the core and the mpz layer inside.
//
// Each of GMP's names that our archives define is made local in its members, and our members are
// added. Each name then has one definition, so neither the order of the members nor the linker has
// a say. No member of GMP is removed, so a symbol that shares an object with a replaced one is
// still there.
#include <algorithm>
#include <iostream>
#include <set>

#include "mpngcd.h"
#include "tools/command/binutils.h"
#include "tools/command/commands.h"
#include "tools/command/gmp_prefix.h"
#include "tools/command/gmp_release.h"
#include "tools/command/launch.h"
#include "tools/command/refusal.h"

namespace mpngcd::tools {
namespace {

namespace fs = std::filesystem;

using Names = std::set<std::string>;

struct Request {
  fs::path archive, directory;
  fs::path header;  // May be empty.
};

Request parse(Words words) {
  Request request;
  std::vector<std::string> paths;
  bool options_ended = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string word = words[i];
    if (options_ended || !word.starts_with('-')) {
      paths.push_back(word);
    } else if (word == "--") {
      options_ended = true;
    } else if (word == "--header") {
      request.header = i + 1 < words.size() ? words[++i] : "";
      if (request.header.empty()) throw UsageError("--header needs a file");
    } else {
      throw UsageError("unknown option '" + word + "'");
    }
  }
  if (paths.size() != 2 || paths[0].empty() || paths[1].empty())
    throw UsageError("merge takes GMP's libgmp.a and a directory");
  request.archive = paths[0];
  request.directory = paths[1];
  return request;
}

// The members of one of our archives that go into the result.
struct Part {
  std::string name;
  fs::path archive;
  Members members;
};

Part find_part(const Binutils& binutils, const std::string& name, const std::string& file) {
  const fs::path archive = find_file(file, "");
  Members members = binutils.members_of(archive);
  if (members.empty() || find_definition(members, "__gnu_lto_slim").member != nullptr)
    throw std::runtime_error(archive.string() + " lacks machine code. Build it without -flto");
  return {name, archive, std::move(members)};
}

// The layer has copies of a few of the core's members, for use with the shared core.
void drop_copies(Members& layer, const Members& core) {
  std::erase_if(layer, [&](const Member& member) {
    return std::ranges::any_of(member.defined, [&](const Symbol& symbol) {
      // Any object may define what is inline, or a thunk of the compiler's.
      const bool is_unique = !symbol.is_weak && symbol.name.find("mpngcd") != std::string::npos;
      return is_unique && find_definition(core, symbol.name).member != nullptr;
    });
  });
}

Names gmp_names_defined_by(const Members& members) {
  Names names;
  for (const Member& member : members) {
    for (const Symbol& symbol : member.defined) {
      if (symbol.name.starts_with("__gmp")) names.insert(symbol.name);
    }
  }
  return names;
}

// An archive that has lost members would otherwise fail only in somebody's link.
void require_complete(const GmpRelease& gmp, const Members& ours) {
  Names defined = gmp_names_defined_by(gmp.members);
  defined.merge(gmp_names_defined_by(ours));
  for (const Members* members : {&gmp.members, &ours}) {
    for (const Member& member : *members) {
      for (const Symbol& symbol : member.undefined) {
        if (symbol.name.starts_with("__gmp") && !symbol.is_weak && !defined.contains(symbol.name))
          throw Refusal(gmp.archive, "is not all of GMP: it lacks " + symbol.name);
      }
    }
  }
}

// Code for link-time optimisation has a symbol table of its own, which objcopy cannot change and
// the linker would prefer. So only the machine code is kept.
void copy_archive(const Binutils& binutils, const fs::path& from, const fs::path& to,
                  const Names& made_local) {
  std::vector<std::string> command = {
      "objcopy", "--enable-deterministic-archives", "--remove-section=.gnu.lto_*",
      "--remove-section=.gnu.debuglto_*", "--remove-section=.llvm.lto"};
  for (const std::string& name : made_local) command.push_back("--localize-symbol=" + name);
  command.insert(command.end(), {fs::absolute(from), to});
  binutils.run(command);
}

// Our members get names that none of GMP's has. The index is left to the caller.
void append(const Binutils& binutils, const fs::path& merged, const Part& part) {
  const fs::path copy = binutils.temporary(part.name + ".a");
  const fs::path directory = binutils.temporary(part.name);
  copy_archive(binutils, part.archive, copy, {});
  fs::create_directory(directory);
  binutils.run({"ar", "x", "--output=" + directory.string(), copy});

  std::vector<std::string> command = {"ar", "qSD", merged};
  for (const Member& member : part.members) {
    command.push_back(directory / (kMergedMember + part.name + '-' + member.name));
    fs::rename(directory / member.name, command.back());
  }
  binutils.run(command);
}

void merge(const Request& request) {
  const Binutils binutils;
  const Part core = find_part(binutils, "core", "libmpngcd.a");
  Part layer = find_part(binutils, "mpz", "libmpngcd_mpz.a");
  drop_copies(layer.members, core.members);
  Members ours = core.members;
  ours.insert(ours.end(), layer.members.begin(), layer.members.end());

  const GmpRelease gmp = examine_gmp(binutils, request.archive, ours.front());
  require_complete(gmp, ours);
  const std::string header = matching_header(gmp, request.header);

  const fs::path merged = binutils.temporary("libgmp.a");
  copy_archive(binutils, gmp.archive, merged, gmp_names_defined_by(ours));
  append(binutils, merged, core);
  append(binutils, merged, layer);
  binutils.run({"ar", "sD", merged});
  write_gmp_prefix(request.directory, {read_file(merged), header, gmp.version});
  std::cout << (request.directory / "lib/libgmp.a").string() << ": GMP " << gmp.version
            << " with mpngcd " << mpngcd_version() << ", under GMP's licence\n";
}

}  // namespace

int merge_command(Words words) {
  try {
    merge(parse(words));
    return 0;
  } catch (const Refusal& refusal) {
    std::cerr << "mpngcd: " << refusal.what() << '\n';
    return 1;
  }
}

}  // namespace mpngcd::tools
