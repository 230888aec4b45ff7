// What `mpngcd run --remember` preloads besides, before the core library.
#include "tools/remember/module.h"

#include <algorithm>

#include "support/stack.h"
#include "tools/remember/process_memory.h"

using namespace mpngcd;
using tools::ProcessMemory;

namespace {

[[gnu::constructor]] void map_memory() { ProcessMemory::map(); }

}  // namespace

mpz::Factors mpngcd_remembering_factors(mpz::Temporaries& temporaries, Number a, Number b,
                                        mpz::Rests wanted) {
  tools::Governor* const governor = ProcessMemory::admit(a, b);
  if (governor == nullptr) return mpz::find_factors(temporaries, a, b, wanted);
  return ProcessMemory::get()->look(
      *governor, a, b, wanted == mpz::Rests::kBoth,
      [&](Size limbs) { return temporaries.take(limbs); },
      [&] { return tools::find_factors_to_keep(temporaries, a, b, wanted); });
}

Size mpngcd_remembering_gcd(Limb* gp, Limb* xp, Size xn, Limb* yp, Size yn) {
  const Number x = normalized(xp, xn);
  const Number y = normalized(yp, yn);
  tools::Governor* const governor =
      tools::is_remembered_by_mpn_gcd(x, y) ? ProcessMemory::admit(x, y) : nullptr;
  if (governor == nullptr) return mpngcd_gcd(gp, xp, xn, yp, yn);
  // gp may be an operand, and those are needed until the answer has been checked or kept.
  const size_t bytes = static_cast<size_t>(std::min(x.n, y.n) + 1) * sizeof(Limb);
  auto* const room = static_cast<Limb*>(MPNGCD_ON_STACK(bytes).start);
  const auto compute = [&] { return tools::find_gcd_to_keep(room, x, y); };
  const auto take = [=](Size /*limbs*/) { return room; };
  const Number gcd = ProcessMemory::get()->look(*governor, x, y, false, take, compute).gcd;
  copy(gp, gcd.limbs, gcd.n);
  return gcd.n;
}

// The loader binds most callers of mpn_gcd to the first preload that defines it, and never looks at
// the symbol in their GMP. Like the core's, this one serves any copy.
extern "C" [[gnu::visibility("default"), gnu::alias("mpngcd_remembering_gcd")]] Size
remembering_gcd_under_gmps_name(Limb*, Limb*, Size, Limb*, Size) asm("__gmpn_gcd");
