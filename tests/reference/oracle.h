// A GMP that mpngcd cannot reach: the tests' oracle and the benchmark's peer.
#pragma once

#include <string>
#include <vector>

#include "api/routines.h"

namespace mpngcd::test {

inline constexpr char kSystemGmp[] = "libgmp.so.10";

// libgmp calls its own routines through its PLT, so a copy in the ordinary namespace would call
// ours. This one is loaded into a namespace of its own.
class Oracle : public Routines {
 public:
  // Throws std::runtime_error if the file is not a GMP of version 6.2 or later.
  explicit Oracle(const std::string& path);

  // For the benchmark: loads a library that runs on this copy of GMP, and whose symbols are found
  // before those loaded earlier. GMP's own calls stay as they were bound. Throws likewise.
  void load(const std::string& path);

  bool has(const char* symbol) const { return lookup(symbol) != nullptr; }
  // Throws std::runtime_error if it is missing.
  template <class Function>
  Function* find(const char* symbol) const {
    return reinterpret_cast<Function*>(address(symbol));
  }
  std::string version() const;

 private:
  void open(long space, const std::string& path);
  void* lookup(const char* symbol) const;
  void* address(const char* symbol) const;

  std::vector<void*> handles_;  // The latest first.
};

// The last argument of jacobi_n, as mpz_jacobi builds it.
inline unsigned jacobi_bits(const Limb* a, const Limb* b, unsigned negative) {
  return static_cast<unsigned>((a[0] & 3) << 2 | (b[0] & 2)) | negative;
}

// The system's GMP.
const Oracle& gmp();

}  // namespace mpngcd::test
