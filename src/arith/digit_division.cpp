#include "arith/digit_division.h"

#include "arith/divide.h"

namespace mpngcd {
namespace {

// The reciprocal of d's head. What is below the head could lower it by 2 at most.
void write_reciprocal(Workspace& workspace, Limb* reciprocal, Number d) {
  constexpr Size n = kReciprocalLimbs;
  const int shift = leading_zeros(d.limbs[d.n - 1]);
  const Limb* from = d.limbs + d.n - n;
  Limb head[n];
  for (Size i = 0; i < n; ++i) head[i] = funnel_left(from[i], from[i - 1], shift);
  Limb power[2 * n];
  std::fill_n(power, 2 * n, kLimbMax);
  power[2 * n - 1] = kLimbMax >> 1;
  Limb quotient[n + 1];
  divide(workspace, quotient, power, 2 * n, {head, n});
  decrement(quotient, n, 2);
  std::copy_n(quotient, n, reciprocal);
}

void run_kernel(Workspace& workspace, Limb* q, Limb* rest, Number x, Number d) {
  const Scratch scratch(workspace, DigitDivision::scratch_for(x.n, d.n));
  DigitDivision task = {x.limbs, x.n, d.limbs, d.n, {}, q, rest, scratch.as<Digit>()};
  write_reciprocal(workspace, task.reciprocal, d);
  workspace.kernels().digits->divide(task);
}

}  // namespace

void divide_on_digits(Workspace& workspace, Limb* q, Limb* x, Size xn, Number d) {
  run_kernel(workspace, q, x, {x, xn}, d);
  Limb missing[2];
  divide(workspace, missing, x, d.n + 1, d);
  increment(q, xn - d.n + 1, missing[0]);
}

// The operands' tops have the same quotient. The kernel falls short of it by less than B, and the
// operands' lowest limbs tell by how much.
void exact_quotient_on_digits(Workspace& workspace, Limb* q, Number x, Number d, Size dn) {
  const Size dropped = d.n - dn;
  run_kernel(workspace, q, nullptr, {x.limbs + dropped, x.n - dropped}, {d.limbs + dropped, dn});
  const int twos = trailing_zeros(d.limbs[0]);
  const Limb lowest = funnel_right(x.limbs[1], x.limbs[0], twos) *
                      inverse_mod_base(funnel_right(d.limbs[1], d.limbs[0], twos));
  increment(q, x.n - d.n + 1, lowest - q[0]);
}

}  // namespace mpngcd
