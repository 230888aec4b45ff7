#include "engine/division_step.h"

#include "arith/divide.h"

namespace mpngcd {

bool subtraction_step(Workspace& workspace, Pair& operands, Record& record) {
  const Size n = size_below_agreement(operands.a, operands.b, operands.n);
  // Equal operands are one subtraction from the end of the last quotient.
  const bool from_a = n > 0 ? operands.a[n - 1] > operands.b[n - 1]
                            : record.quotients == nullptr || record.quotients->takes_from_a();
  subtract_operand(workspace.kernels(), operands, n, from_a, record);
  if (n < operands.n) {
    Limb* x = from_a ? operands.a : operands.b;
    // The top limb is read next, and a load cannot follow memset's wide stores quickly.
    clear(x + n, operands.n - 1 - n);
    x[operands.n - 1] = 0;
  } else {
    operands.trim();
  }
  return n > 0;
}

bool division_step(Workspace& workspace, Pair& operands, Floor floor, Record& record) {
  const Size n = operands.n;
  if (!floor.exists() && operands.a[n - 1] == operands.b[n - 1]) {
    subtraction_step(workspace, operands, record);
    return true;
  }
  const bool from_a = !is_less(operands.a, operands.b, n);
  Limb* x = from_a ? operands.a : operands.b;
  const Limb* divisor = from_a ? operands.b : operands.a;
  const Number y = {divisor, size_below_zeros(divisor, n)};
  if (y.n <= floor.limbs) return false;

  // The floor is set aside while x is divided.
  const Limb set_aside = Limb{floor.exists()};
  decrement(x + floor.limbs, n - floor.limbs, set_aside);
  const bool fits = !floor.exists() || !is_less(x, y.limbs, n);
  if (fits && !record.needs_quotient(y.limbs[0])) {
    const Limb before = x[0];
    remainder(workspace, x, n, y);
    // An odd y is its own inverse modulo 4, which gives the quotient's low bits.
    record.add_to_jacobi(from_a, (before - x[0]) * y.limbs[0]);
  } else if (fits) {
    // The quotient before a long one may be the last that is wanted.
    if (record.quotients != nullptr) record.quotients->turn_to(from_a);
    if (record.is_abandoned()) return true;
    const Scratch quotient(workspace, n - y.n + 1);
    divide(workspace, quotient.limbs(), x, n, y);
    const Number q = normalized(quotient.limbs(), n - y.n + 1);
    if (record.last_quotient == Record::LastQuotient::kOptional && q.n > 1 && x[0] == 0 &&
        size_below_zeros(x, y.n) == 0) {
      record.last_quotient = Record::LastQuotient::kLeftOut;
    } else {
      record.add_quotient(workspace, from_a, q);
    }
  }
  if (y.n < n && fits) {
    x[y.n] = 0;
    operands.n = y.n + 1;
  }
  increment(x + floor.limbs, operands.n - floor.limbs, set_aside);
  operands.trim();
  return fits;
}

}  // namespace mpngcd
