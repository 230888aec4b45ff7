// If there is a fraction, it is r1 / t1 for the first remainder of m and a that is within the
// numerator's limit (Wang, Guy and Davenport, 1982).
//
// The default limit is never computed: x is within it exactly when 2 x^2 < m, which the top limbs
// nearly always settle.
#include "gcd/reconstruct.h"

#include <algorithm>

#include "arith/divide.h"
#include "arith/multiply.h"
#include "gcd/gcd.h"
#include "gcd/magnitude.h"
#include "gcd/partial.h"
#include "kernels/euclid_run.h"
#include "support/diagnostics.h"

namespace mpngcd {
namespace {

constexpr FractionSizes kAmbiguous = {.ambiguous = true};

bool twice_product_is_less(Workspace& workspace, Number x, Number y, Number m) {
  const Verdict verdict = twice_product_seems_less(x, y, m);
  if (verdict != Verdict::kTooClose) return verdict == Verdict::kYes;
  const Size n = x.n + y.n;
  const Scratch scratch(workspace, std::int64_t{n} + 1);
  Limb* product = scratch.limbs();
  multiply(workspace, product, x, y);
  product[n] = workspace.kernels().add_n(product, product, product, n);
  return is_less(normalized(product, n + 1), m);
}

bool is_within(Workspace& workspace, Number x, const Limit& limit, Number m) {
  return limit ? !is_less(*limit, x) : twice_product_is_less(workspace, x, x, m);
}

// x 2^bits, for x > 0, in the bits / kLimbBits + 2 limbs of `memory`. With bits < 0 it rounds down.
Number scaled(Limb* memory, Limb x, BitCount bits) {
  if (bits < 0) {
    memory[0] = x >> -bits;
    return normalized(memory, 1);
  }
  const auto zeros = static_cast<Size>(bits / kLimbBits);
  const auto shift = static_cast<int>(bits % kLimbBits);
  clear(memory, zeros);
  memory[zeros] = x << shift;
  memory[zeros + 1] = funnel_left(0, x, shift);
  return normalized(memory, zeros + 2);
}

// At least the default limit, and less than 1% more. Newton's steps never fall below a square root.
Number above_default_limit(Limb* memory, Number m) {
  constexpr int kRootBits = 14;
  const Magnitude of_m(m);
  const BitCount root_bits = of_m.bits / 2;
  const int odd = static_cast<int>(of_m.bits % 2);
  // m / 2 < square 4^(root_bits - kRootBits), and square is in (4^kRootBits / 4, 4^kRootBits].
  const auto square =
      static_cast<std::uint32_t>(of_m.top >> (kLimbBits - 2 * kRootBits + 1 - odd)) + 1;
  std::uint32_t root = 3 << (kRootBits - 2);
  for (int step = 0; step < 2; ++step) root = (root + square / root) / 2 + 1;
  return scaled(memory, root, root_bits - kRootBits);
}

// Where Euclid's algorithm may stop, in the m.n + 2 limbs of `memory` if it needs any. The fraction
// has m <= 2 r0 d, so with a small limit on d there is no need to go down to the limit on n.
Number first_bound(Limb* memory, const Reconstruction& problem) {
  const auto& [m, numerator_limit, denominator_limit] = problem;
  if (!numerator_limit) return above_default_limit(memory, m);
  const Size spare = denominator_limit ? m.n - denominator_limit->n - 2 : 0;
  return spare > numerator_limit->n ? scaled(memory, 1, BitCount{spare} * kLimbBits)
                                    : *numerator_limit;
}

// For a remainder and its cofactor d > 0. Their common factors all divide m.
bool are_coprime(Workspace& workspace, Number n, Number d, Number m) {
  if (n.n == 0) return d.n == 1 && d.limbs[0] == 1;
  if (((n.limbs[0] | d.limbs[0]) & 1) == 0) return false;
  if (m.limbs[0] == 0 && trailing_zeros(m.limbs) == Magnitude(m).bits - 1) return true;
  if (n.n < d.n) std::swap(n, d);
  if (d.n == 1) return gcd_1(workspace.tier(), n, d.limbs[0]) == 1;
  const Scratch scratch(workspace, d.n);
  Limb* g = scratch.limbs();
  const Size size =
      n.n == 2 ? gcd_of_short(workspace.tier(), g, n, d) : gcd_of_copies(workspace, g, n, d);
  return size == 1 && g[0] == 1;
}

// Whether twice the product of the limits is below m, so that at most one fraction fits them.
bool is_unambiguous(Workspace& workspace, const Reconstruction& problem) {
  const auto& [m, first, second] = problem;
  if (first && second) return twice_product_is_less(workspace, *first, *second, m);
  const Limit& given = first ? first : second;
  if (!given || is_within(workspace, *given, {}, m)) return true;

  // The default must stay below the least c with 2 c given >= m, which is (m - 1) / 2 given + 1.
  if (!is_less(*given, m)) return m.n == 1 && m.limbs[0] <= 2;
  const Size n = m.n - given->n + 1;
  const Scratch scratch(workspace, std::int64_t{m.n} + n);
  Limb* rest = scratch.limbs();
  Limb* c = rest + m.n;
  copy(rest, m.limbs, m.n);
  decrement(rest, m.n, 1);
  divide(workspace, c, rest, m.n, *given);
  shift_right(c, n, 1);
  increment(c, n, 1);
  return !is_within(workspace, normalized(c, n), {}, m);
}

// Callers often give the largest limits that m allows, and then only their whole product shows that
// they are unambiguous. That costs far more than finding a small fraction, so it is put off. If n
// is below half of its limit N, or d of D, it is not needed: for another fraction n' / d', the
// multiple n d' - n' d of m is below 1.5 N D.
bool is_below_half(Number x, const Limit& limit) {
  if (!limit || limit->n == 0) return false;
  return x.n + 1 < limit->n || x.n == 0 || Magnitude(x).bits + 1 < Magnitude(*limit).bits;
}

// For a < m. If the limits are in doubt, both are given.
FractionSizes reconstruct_reduced(Workspace& workspace, Limb* n, Limb* d, Number a,
                                  const Reconstruction& problem, bool in_doubt) {
  const auto& [m, numerator_limit, denominator_limit] = problem;
  PartialGcd euclid(workspace, m, a);
  {
    const Scratch memory(workspace, std::int64_t{m.n} + 2);
    euclid.run_to(first_bound(memory.limbs(), problem));
  }
  // This ends within two steps: r1 falls below the default limit, or t1 passes its own.
  for (;; euclid.step()) {
    const Number denominator = normalized(euclid.t1());
    if (!is_within(workspace, denominator, denominator_limit, m)) break;
    const Number numerator = {euclid.r1().limbs,
                              size_below_zeros(euclid.r1().limbs, euclid.r1().n)};
    if (!is_within(workspace, numerator, numerator_limit, m)) continue;
    if (!are_coprime(workspace, numerator, denominator, m)) break;
    if (in_doubt && !is_below_half(numerator, numerator_limit) &&
        !is_below_half(denominator, denominator_limit) && !is_unambiguous(workspace, problem)) {
      return kAmbiguous;
    }
    copy_padded(n, numerator.n, numerator);
    copy_padded(d, denominator.n, denominator);
    return {numerator.n, denominator.n, euclid.t1_is_negative()};
  }
  return in_doubt && !is_unambiguous(workspace, problem) ? kAmbiguous : FractionSizes{};
}

// Each of these two gives up, with nothing written, on what is not its case.

// One limb throughout.
std::optional<FractionSizes> reconstruct_limb(const Tier& tier, Limb* n, Limb* d, Number a,
                                              Number m, Number numerator_limit,
                                              Number denominator_limit) {
  if ((a.n | m.n | numerator_limit.n | denominator_limit.n) > 1) return {};
  MPNGCD_ASSERT(m.limbs[0] > 0);
  const auto value = [](Number x) { return x.n > 0 ? x.limbs[0] : 0; };
  const Limb most_n = value(numerator_limit);
  const Limb most_d = value(denominator_limit);
  if (wide_product(most_n, most_d) > (m.limbs[0] - 1) / 2) return kAmbiguous;
  Words remainders = {m.limbs[0], value(a) < m.limbs[0] ? value(a) : value(a) % m.limbs[0]};
  Words cofactors = {0, 1};
  bool negative = false;
  for (; remainders.y > most_n; negative = !negative) {
    const auto [q, r] = remainders.x - remainders.y < remainders.y
                            ? Division<Limb>{1, remainders.x - remainders.y}
                            : divide_2_by_1(0, remainders.x, remainders.y);
    remainders = {remainders.y, r};
    cofactors = {cofactors.y, cofactors.x + q * cofactors.y};
  }
  if (cofactors.y > most_d ||
      (cofactors.y > 1 && gcd_of_limbs(tier, remainders.y, cofactors.y) != 1))
    return FractionSizes{};
  if (remainders.y > 0) n[0] = remainders.y;
  d[0] = cofactors.y;
  return FractionSizes{Size{remainders.y > 0}, 1, negative};
}

// An integer that is far below its limit. If negative, it has one limb.
std::optional<FractionSizes> reconstruct_integer(Limb* n, Limb* d, Number a, Number m,
                                                 Number numerator_limit, Number denominator_limit) {
  if (a.n == 0 || denominator_limit.n == 0) return {};
  const bool negative = a.n == m.n && m.n > 1;
  if (negative &&
      (a.limbs[0] >= m.limbs[0] || a.limbs[1] != m.limbs[1] ||
       std::memcmp(a.limbs + 1, m.limbs + 1, static_cast<size_t>(m.n - 1) * sizeof(Limb)) != 0)) {
    return {};
  }
  const Limb lowest = negative ? m.limbs[0] - a.limbs[0] : a.limbs[0];
  const Number integer = negative ? Number{&lowest, 1} : a;
  if (!is_below_half(integer, numerator_limit)) return {};
  if (integer.n > 1) copy(n, integer.limbs, integer.n);
  n[0] = lowest;
  d[0] = 1;
  return FractionSizes{integer.n, 1, negative};
}

[[gnu::noinline]] FractionSizes reconstruct_by_engine(const Tier& tier, Limb* n, Limb* d, Number a,
                                                      const Reconstruction& problem,
                                                      bool in_doubt) {
  const Number m = problem.m;
  Workspace workspace(tier, MPNGCD_ON_STACK(Workspace::stack_bytes(a.n, m.n)));
  const bool has_both_limits = problem.numerator_limit && problem.denominator_limit;
  if (!has_both_limits && !is_unambiguous(workspace, problem)) return kAmbiguous;
  if (is_less(a, m)) return reconstruct_reduced(workspace, n, d, a, problem, in_doubt);
  const Scratch residue(workspace, a.n);
  copy(residue.limbs(), a.limbs, a.n);
  remainder(workspace, residue.limbs(), a.n, m);
  return reconstruct_reduced(workspace, n, d, normalized(residue.limbs(), m.n), problem, in_doubt);
}

}  // namespace

FractionSizes reconstruct(const Tier& tier, Limb* n, Limb* d, Number a,
                          const Reconstruction& problem) {
  if (!problem.numerator_limit || !problem.denominator_limit)
    return reconstruct_by_engine(tier, n, d, a, problem, false);
  const Number m = problem.m;
  const Number most_n = *problem.numerator_limit;
  const Number most_d = *problem.denominator_limit;
  if (const auto sizes = reconstruct_limb(tier, n, d, a, m, most_n, most_d)) return *sizes;
  const Verdict unambiguous = twice_product_seems_less(most_n, most_d, m);
  if (unambiguous == Verdict::kNo) return kAmbiguous;
  if (const auto sizes = reconstruct_integer(n, d, a, m, most_n, most_d)) return *sizes;
  return reconstruct_by_engine(tier, n, d, a, problem, unambiguous == Verdict::kTooClose);
}

}  // namespace mpngcd
