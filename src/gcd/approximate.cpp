// The cofactors of Euclid's algorithm on b and a mod b are the denominators of the convergents, and
// the remainders measure their errors: the fraction over t is r / (t b) from a / b.
//
// Let t0 <= d_max < t1. The nearest fraction on one side is over t0. That on the other is over
// t = t1 - j t0, for the least j that brings it within the limit, and has r = r1 + j r0. As
// r0 t + r t0 = b, the first is the nearer exactly when 2 r0 t < b.
#include "gcd/approximate.h"

#include <algorithm>

#include "arith/divide.h"
#include "arith/multiply.h"
#include "gcd/magnitude.h"
#include "gcd/partial.h"

namespace mpngcd {
namespace {

// A denominator, and on which side of a / b its fraction lies.
struct Choice {
  Number denominator;
  bool above;
};

// To the first t1 above d_max < b, or to the end. t1 <= b / r0, so no cofactor is above it while
// r0 > b / d_max. The bound is under 4 times that, which leaves a few steps.
void run_past(Workspace& workspace, PartialGcd& euclid, Number b, Number d_max) {
  const BitCount exponent = Magnitude(b).bits - Magnitude(d_max).bits + 1;
  const auto zeros = static_cast<Size>(exponent / kLimbBits);
  const Scratch bound(workspace, std::int64_t{zeros} + 1);
  clear(bound.limbs(), zeros);
  bound.limbs()[zeros] = Limb{1} << exponent % kLimbBits;
  euclid.run_to({bound.limbs(), zeros + 1});
  while (!is_less(d_max, normalized(euclid.t1())) && normalized(euclid.r1()).n > 0) euclid.step();
}

// The largest t <= d_max that is t1 modulo t0, in the t1.n limbs of `memory`. That is
// d_max - (t0 - 1) + (t1 - d_max - 1) mod t0.
Number last_within(Workspace& workspace, Limb* memory, Number t0, Number t1, Number d_max) {
  const Kernels& kernels = workspace.kernels();
  const Size n = t1.n;
  const Scratch excess(workspace, n);
  Limb* e = excess.limbs();
  copy_padded(memory, n, d_max);
  kernels.sub_n(e, t1.limbs, memory, n);
  decrement(e, n, 1);
  remainder(workspace, e, n, t0);
  decrement(memory + t0.n, n - t0.n, kernels.sub_n(memory, memory, t0.limbs, t0.n));
  increment(memory + t0.n, n - t0.n, kernels.add_n(memory, memory, e, t0.n));
  increment(memory, n, 1);
  return normalized(memory, n);
}

// The denominator lies in the b.n limbs of `memory`, so that Euclid's scratch need not last.
Choice choose(Workspace& workspace, Limb* memory, Number rest, Number b, bool negative,
              Number d_max) {
  const auto kept = [memory](Number t, bool above) {
    copy(memory, t.limbs, t.n);
    return Choice{{memory, t.n}, above};
  };
  PartialGcd euclid(workspace, b, rest);
  run_past(workspace, euclid, b, d_max);
  const Number t0 = normalized(euclid.t0());
  const Number t1 = normalized(euclid.t1());
  if (!is_less(d_max, t1)) return kept(t1, false);  // This is a / b in lowest terms.
  const Number t = last_within(workspace, memory, t0, t1, d_max);

  const Number r0 = normalized(euclid.r0());
  const Size n = r0.n + t.n;
  const Scratch scratch(workspace, std::int64_t{n} + 1);
  Limb* product = scratch.limbs();
  multiply(workspace, product, r0, t);
  product[n] = workspace.kernels().add_n(product, product, product, n);
  const Number twice = normalized(product, n + 1);
  // In a tie t is the larger denominator, unless both are 1.
  const bool yields_tie = negative && !is_less(t0, t);
  const bool is_nearer = yields_tie ? is_less(twice, b) : !is_less(b, twice);
  return is_nearer ? kept(t0, !euclid.t1_is_negative()) : Choice{t, euclid.t1_is_negative()};
}

// The outputs may overlap the inputs, so the parts lie in scratch.
FractionSizes give(Limb* n, Limb* d, Number numerator, Number denominator, bool negative) {
  copy_padded(n, numerator.n, numerator);
  copy_padded(d, denominator.n, denominator);
  return {numerator.n, denominator.n, negative};
}

}  // namespace

FractionSizes approximate(Workspace& workspace, Limb* n, Limb* d, Number a, Number b, bool negative,
                          Number d_max) {
  const Size longer = std::max(a.n, b.n);
  const Scratch memory(workspace, std::int64_t{longer} + b.n);
  Limb* rest = memory.limbs();
  Limb* spare = rest + longer;
  copy_padded(rest, longer, a);
  if (!is_less(d_max, b)) {
    copy(spare, b.limbs, b.n);
    return give(n, d, {rest, a.n}, {spare, b.n}, negative);
  }

  remainder(workspace, rest, longer, b);
  const auto [t, above] = choose(workspace, spare, normalized(rest, b.n), b, negative, d_max);

  // The numerator is a t / b, rounded to its side.
  const Size product_size = longer + t.n;
  const Size quotient_size = product_size - b.n + 1;
  const Scratch scratch(workspace, std::int64_t{product_size} + quotient_size);
  Limb* product = scratch.limbs();
  Limb* quotient = product + product_size;
  clear(product, product_size);
  if (a.n > 0) multiply(workspace, product, a, t);
  divide(workspace, quotient, product, product_size, b);
  increment(quotient, quotient_size, Limb{above});
  return give(n, d, normalized(quotient, quotient_size), t, negative);
}

}  // namespace mpngcd
