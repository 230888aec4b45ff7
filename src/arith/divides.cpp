// Any remainder will do, and that from the low end needs no estimates. But it is quadratic.
#include "arith/divides.h"

#include <algorithm>

#include "arith/digit_division.h"
#include "arith/divide.h"
#include "arith/hensel.h"

namespace mpngcd {

bool divides(Workspace& workspace, Number d, Number x) {
  if (x.n < d.n || trailing_zeros(x.limbs) < trailing_zeros(d.limbs)) return false;
  d = without_zero_limbs(d);
  x = without_zero_limbs(x);
  const Scratch scratch(workspace, std::int64_t{x.n} + d.n);
  Limb* rest = scratch.limbs();
  if (const int twos = trailing_zeros(d.limbs[0]); twos > 0) {
    shift_right(rest + x.n, d, twos);
    d = normalized(rest + x.n, d.n);
  }
  if (x.n < d.n) return false;
  copy(rest, x.limbs, x.n);

  constexpr Size kLongestFromLowEnd = 160;
  const Size qn = x.n - d.n + 1;
  const Size shorter = std::min(qn, d.n);
  // IFMA overtakes the low end a little later than it does a division on limbs.
  if (shorter > kLongestFromLowEnd ||
      divides_on_digits(workspace.tier(), qn - qn / 4, d.n - shorter / 4)) {
    remainder(workspace, rest, x.n, d);
  } else {
    hensel_remainder(workspace, rest, x.n, d);
  }
  return size_below_zeros(rest, d.n) == 0;
}

}  // namespace mpngcd
