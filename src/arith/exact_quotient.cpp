// An exact quotient is also that of the operands' tops, if the divisor's exceeds it.
#include "arith/exact_quotient.h"

#include <algorithm>

#include "arith/digit_division.h"
#include "arith/divide.h"

namespace mpngcd {

void exact_quotient(Workspace& workspace, Limb* q, Number x, Number d) {
  const Size n = x.n - d.n + 1;
  d = without_zero_limbs(d);
  const auto top_of_x = [&](Size dn) { return Number{x.limbs + x.n - (n - 1 + dn), n - 1 + dn}; };
  const Size dn = std::min(d.n, n + 1);
  if (divides_on_digits(workspace.tier(), n, dn)) {
    return exact_quotient_on_digits(workspace, q, top_of_x(d.n), d, dn);
  }
  const Number top = top_of_x(dn);
  const Scratch rest(workspace, top.n);
  copy(rest.limbs(), top.limbs, top.n);
  divide(workspace, q, rest.limbs(), top.n, {d.limbs + d.n - dn, dn});
}

}  // namespace mpngcd
