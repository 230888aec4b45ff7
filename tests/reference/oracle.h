// A GMP that mpngcd cannot reach: the tests' oracle and the benchmark's peer.
#pragma once

#include <string>

#include "api/routines.h"

namespace mpngcd::test {

inline constexpr char kSystemGmp[] = "libgmp.so.10";

// libgmp calls its own routines through its PLT, so a copy in the ordinary namespace would call
// ours. This one is loaded into a namespace of its own.
class Oracle : public Routines {
 public:
  // Throws std::runtime_error if the file is not a GMP of version 6.2 or later.
  explicit Oracle(const std::string& path);

  template <class Function>
  Function* find(const char* symbol) const {
    return reinterpret_cast<Function*>(address(symbol));
  }
  std::string version() const;

 private:
  void* address(const char* symbol) const;

  void* handle_;
};

// The last argument of jacobi_n, as mpz_jacobi builds it.
inline unsigned jacobi_bits(const Limb* a, const Limb* b, unsigned negative) {
  return static_cast<unsigned>((a[0] & 3) << 2 | (b[0] & 2)) | negative;
}

// The system's GMP.
const Oracle& gmp();

}  // namespace mpngcd::test
