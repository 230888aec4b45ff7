// Any remainder will do, and that from the low end needs no estimates. But it is quadratic.
#include "arith/divides.h"

#include <algorithm>
#include <utility>

#include "arith/digit_division.h"
#include "arith/divide.h"
#include "arith/hensel.h"

namespace mpngcd {
namespace {

// Takes q d from x a limb at a time, with no shift of d. A borrow out of the top shows that q d is
// the larger. d.n >= 2, and x is no less even.
bool divides_by_passes(const Kernels& kernels, Number d, Limb* x, Size xn) {
  const int twos = trailing_zeros(d.limbs[0]);
  const Limb inverse = inverse_mod_base(funnel_right(d.limbs[1], d.limbs[0], twos));
  for (; xn >= d.n; --xn, ++x) {
    const Limb q = funnel_right(x[1], x[0], twos) * inverse;
    if (q != 0 && decrement(x + d.n, xn - d.n, kernels.submul_1(x, d.limbs, d.n, q)) != 0)
      return false;
  }
  Limb rest = 0;
  for (Size i = 0; i < xn; ++i) rest |= x[i];
  return rest == 0;
}

}  // namespace

bool divides(Workspace& workspace, Number d, Number x) {
  constexpr Size kLongestByPasses = 8;
  constexpr Size kLongestFromLowEnd = 160;
  if (trailing_zeros(x.limbs) < trailing_zeros(d.limbs)) return false;
  const Number all = std::exchange(d, without_zero_limbs(d));
  if (x.n < all.n) return false;
  const Size xn = x.n - (all.n - d.n);
  const Scratch scratch(workspace, std::int64_t{xn} + d.n);
  Limb* rest = scratch.limbs();
  copy(rest, x.limbs + x.n - xn, xn);

  const Size qn = xn - d.n + 1;
  const Size shorter = std::min(qn, d.n);
  if (qn <= kLongestByPasses && d.n >= 2)
    return divides_by_passes(workspace.kernels(), d, rest, xn);
  // IFMA overtakes the low end a little later than it does a division on limbs.
  if (shorter > kLongestFromLowEnd ||
      divides_on_digits(workspace.tier(), qn - qn / 4, d.n - shorter / 4)) {
    remainder(workspace, rest, xn, d);
  } else {
    shift_right(rest + xn, d, trailing_zeros(d.limbs[0]));
    d = normalized(rest + xn, d.n);
    hensel_remainder(workspace, rest, xn, d);
  }
  return size_below_zeros(rest, d.n) == 0;
}

}  // namespace mpngcd
