// The libraries in a race. Each has a namespace and a copy of the peer's GMP to itself, so our mpz
// layer runs on that GMP, the peer is out of our reach, and all pay the same for a call.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "workload/routines.h"

namespace mpngcd::tune {

struct SidePaths {
  std::string peer = test::kSystemGmp;
  // Directories with libmpngcd.so. Ours is by default the one that this program is linked with.
  std::string build, rival;
};

class Sides {
 public:
  enum Index : size_t { kPeer, kOurs, kRival };

  // Throws std::runtime_error if a library is missing, or does not run the tier that is wanted.
  explicit Sides(const SidePaths& paths);

  size_t count() const { return sides_.size(); }
  bool has_rival() const { return count() > kRival; }
  const Oracle& operator[](size_t index) const { return sides_[index]; }

  // Those that every build here has, that need no other library, and that take no arrays.
  std::vector<const Routine*> routines_against_gmp() const;
  // Loads the peer's library for it, or throws std::runtime_error.
  void prepare(const Routine& routine);

  // As MPNGCD_CPU has it, if that is set.
  const std::string& tier() const { return tier_; }
  // One line that says what races what.
  const std::string& description() const { return description_; }

 private:
  bool can_race(const Routine& routine) const {
    return has_layers_ || routine.library == Routine::kCore;
  }
  // Returns the name of its tier.
  std::string add_build(const std::string& peer, const std::string& directory);

  std::vector<Oracle> sides_;
  bool has_layers_ = true;
  std::string tier_, description_;
};

// The most heap memory that the sides have taken at once since the last call.
std::ptrdiff_t take_peak_bytes();

}  // namespace mpngcd::tune
