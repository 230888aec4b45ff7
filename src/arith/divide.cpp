#include "arith/divide.h"

#include <algorithm>
#include <utility>

#include "arith/barrett.h"
#include "arith/digit_division.h"
#include "arith/dividers.h"
#include "arith/multiply.h"
#include "support/diagnostics.h"

namespace mpngcd {
namespace {

// Limb i of x << shift.
Limb shifted(const Limb* x, Size i, int shift) {
  return funnel_left(x[i], i > 0 ? x[i - 1] : 0, shift);
}

// With Möller and Granlund's reciprocal, once there are enough limbs to pay for one.
void divide_by_limb(Limb* q, Limb* x, Size xn, Limb d) {
  if (xn <= 2) {
    Division<Limb> step = {0, 0};
    for (Size i = xn - 1; i >= 0; --i) {
      step = divide_2_by_1(step.remainder, x[i], d);
      q[i] = step.quotient;
    }
    x[0] = step.remainder;
    return;
  }
  if ((d & (d - 1)) == 0) {
    shift_right(q, {x, xn}, trailing_zeros(d));
    x[0] &= d - 1;
    return;
  }
  const int shift = leading_zeros(d);
  d <<= shift;
  const Limb reciprocal = divide_2_by_1(~d, kLimbMax, d).quotient;
  Limb rest = funnel_left(0, x[xn - 1], shift);
  for (Size i = xn - 1; i >= 0; --i) {
    const Limb next = shifted(x, i, shift);
    const auto [guess, fraction] = TwoLimbs::product(reciprocal, rest) + TwoLimbs{rest + 1, next};
    rest = next - guess * d;
    q[i] = guess - Limb{fraction < rest};
    rest = select_below(fraction, rest, rest + d, rest);
    if (rest >= d) [[unlikely]] {
      ++q[i];
      rest -= d;
    }
  }
  x[0] = rest >> shift;
}

using Method = decltype(divide);

// What beats long division at these sizes, or null.
Method* faster_method(const Tier& tier, Size qn, Size dn) {
  if (divides_on_digits(tier, qn, dn)) return divide_on_digits;
  return repays_reciprocal(tier, qn, dn) ? barrett : nullptr;
}

// Division by the top two or more limbs of one divisor. Only the limbs that estimate a quotient are
// normalised, not the operands.
//
// Each method writes `count` limbs of x / d, and leaves the remainder in x's lowest d.n limbs. x is
// d.n + count - 1 limbs with `top` above them, and is less than d B^count.
template <class Divider>
class LongDivision {
 public:
  LongDivision(Workspace& workspace, Number d)
      : workspace_(workspace),
        shift_(leading_zeros(d.limbs[d.n - 1])),
        divider_({shifted(d.limbs, d.n - 1, shift_), shifted(d.limbs, d.n - 2, shift_)}) {}

  [[gnu::always_inline]] void limb_by_limb(Limb* q, Limb* x, Size count, Limb top, Number d) const {
    if (d.n == 2) {
      by_two_limbs(q, x, count, top);
      return;
    }
    // The estimate is at most 1 too large.
    const Kernels& kernels = workspace_.kernels();
    const Size n = d.n;
    for (Size j = count - 1; j >= 0; --j) {
      Limb* part = x + j;
      const TwoLimbs upper = {funnel_left(top, part[n - 1], shift_),
                              funnel_left(part[n - 1], part[n - 2], shift_)};
      const Limb lowest = funnel_left(part[n - 2], part[n - 3], shift_);
      Limb digit = upper == divider_.divisor() ? kLimbMax : divider_.divide(upper, lowest).quotient;
      if (digit != 0 && kernels.submul_1(part, d.limbs, n, digit) > top) [[unlikely]] {
        kernels.add_n(part, part, d.limbs, n);
        --digit;
      }
      q[j] = digit;
      top = part[n - 1];
    }
  }

  // Blocks of the quotient, at most half as long as d, each from a smaller division and a product:
  // Burnikel and Ziegler, "Fast recursive division" (1998). Here x's top limb is in memory.
  void by_halves(Limb* q, Limb* x, Size count, Number d) const {
    if (Method* const method = faster_method(workspace_.tier(), count + 1, d.n)) {
      const Scratch quotient(workspace_, count + 1);
      method(workspace_, quotient.limbs(), x, d.n + count, d);
      copy(q, quotient.limbs(), count);
      return;
    }
    constexpr Size kLeastDivisor = 6;
    if (count < 2 || d.n < std::max(workspace_.parameters().split_division, kLeastDivisor)) {
      limb_by_limb(q, x, count, x[d.n + count - 1], d);
      return;
    }
    const Size longest = (d.n + 1) / 2;
    while (count > 0) {
      const Size block = count > 2 * longest ? longest : count > longest ? count / 2 : count;
      count -= block;
      one_block(q + count, x + count, block, d);
    }
  }

 private:
  [[gnu::always_inline]] void by_two_limbs(Limb* q, Limb* x, Size count, Limb top) const {
    TwoLimbs rest = {funnel_left(top, x[count], shift_), shifted(x, count, shift_)};
    for (Size i = count - 1; i >= 0; --i) {
      const Division<TwoLimbs> step = divider_.divide(rest, shifted(x, i, shift_));
      q[i] = step.quotient;
      rest = step.remainder;
    }
    x[0] = funnel_right(rest.high, rest.low, shift_);
    x[1] = rest.high >> shift_;
  }

  // d's top count + 1 limbs exceed the quotient, so dividing by them alone gives at most 1 too
  // much.
  void one_block(Limb* q, Limb* x, Size count, Number d) const {
    const Kernels& kernels = workspace_.kernels();
    const Size low = d.n - (count + 1);
    const Number head = {d.limbs + low, count + 1};
    if (!is_less(x + d.n - 1, head.limbs, head.n)) [[unlikely]] {
      // That would be B^count, so the quotient is 1 less. The remainder is x - d B^count + d.
      std::fill_n(q, count, kLimbMax);
      kernels.sub_n(x + count, x + count, d.limbs, d.n - count);
      kernels.add_n(x, x, d.limbs, d.n);
      return;
    }
    by_halves(q, x + low, count, head);
    const Limb borrow = subtract_product(workspace_, x, {d.limbs, low}, {q, count});
    if (subtract_with_borrow(x[d.n - 1], borrow, 0) != 0) {
      kernels.add_n(x, x, d.limbs, d.n);
      decrement(q, count, 1);
    }
  }

  Workspace& workspace_;
  int shift_;
  Divider divider_;
};

// d.n >= 2.
void long_division(Workspace& workspace, Limb* q, Limb* x, Size xn, Number d) {
  Size count = xn - d.n + 1;
  Limb top = 0;
  // A first digit of zero is common, and plain from the top limbs.
  if (x[xn - 1] < d.limbs[d.n - 1]) {
    top = x[xn - 1];
    q[--count] = 0;
  }
  if (count == 0) return;

  const Parameters& parameters = workspace.parameters();
  if (count <= 1 + parameters.hardware_division) {
    LongDivision<DirectDivider>(workspace, d).limb_by_limb(q, x, count, top, d);
    return;
  }
  const LongDivision<ReciprocalDivider> division(workspace, d);
  if (d.n < parameters.split_division) {
    division.limb_by_limb(q, x, count, top, d);
    return;
  }
  if (top == 0) {
    --count;
    division.limb_by_limb(q + count, x + count, 1, top, d);
  }
  division.by_halves(q, x, count, d);
}

}  // namespace

void divide(Workspace& workspace, Limb* q, Limb* x, Size xn, Number d) {
  MPNGCD_ASSERT(d.n >= 1 && xn >= d.n && d.limbs[d.n - 1] != 0);
  // Low zero limbs of d leave those of x as they are.
  const Number all = std::exchange(d, without_zero_limbs(d));
  x += all.n - d.n;
  xn -= all.n - d.n;
  const Size qn = xn - d.n + 1;
  if (d.n == 1) {
    divide_by_limb(q, x, xn, d.limbs[0]);
  } else if (Method* const method = faster_method(workspace.tier(), qn, d.n)) {
    method(workspace, q, x, xn, d);
  } else {
    long_division(workspace, q, x, xn, d);
  }
}

namespace {

// If x is much longer than d, replaces it by a shorter number that is congruent to it modulo d.
// Returns the new size, which is at least d.n.
//
// With c = B^(block + d.n + 1) mod d, the top `block` limbs of x are worth their product with c,
// placed lower down. That is one long product where division has `block` short, dependent ones.
Size shorten(Workspace& workspace, Limb* x, Size xn, Number d) {
  constexpr Size kLeastGain = 28;
  if (xn < kLeastGain || (xn - kLeastGain) / 5 < d.n) return xn;
  // Near the square root of xn, the set-up costs about as much as all the calls.
  const Size block =
      std::max(d.n, Size{1} << (kLimbBits - leading_zeros(static_cast<Limb>(xn)) + 1) / 2);
  const Size drop = block + d.n + 1;

  const Scratch scratch(workspace, std::int64_t{2} * drop + 2);
  Limb* power = scratch.limbs();
  Limb* product = power + drop + 1;
  clear(power, drop);
  power[drop] = 1;
  divide(workspace, product, power, drop + 1, d);

  while (xn > drop + 1) {
    const Size count = std::min(block, xn - drop);
    xn -= count;
    multiply(workspace, product, {x + xn, count}, {power, d.n});
    Limb* target = x + xn - drop;
    const Size length = count + d.n;
    const Limb carry = workspace.kernels().add_n(target, target, product, length);
    // The product is below B^(drop - 1), so after a carry out the next addition cannot carry again.
    if (increment(target + length, drop - length, carry) != 0) x[xn++] = 1;
  }
  return xn;
}

}  // namespace

void remainder(Workspace& workspace, Limb* x, Size xn, Number d) {
  xn = shorten(workspace, x, xn, d);
  const Scratch quotient(workspace, xn - d.n + 1);
  divide(workspace, quotient.limbs(), x, xn, d);
}

}  // namespace mpngcd
