#include "harness/partial_checks.h"

#include <algorithm>
#include <tuple>

#include "harness/guarded.h"
#include "reference/oracle.h"

namespace mpngcd::test {
namespace {

Limbs sometimes_padded(const Limbs& x, Random& random) {
  return resized(x, std::ssize(x) + (random.between(0, 3) == 0 ? random.between(1, 2) : 0));
}

// x, x + 1, and x - 1 unless that is negative.
std::vector<Limbs> around(const Limbs& x) {
  std::vector<Limbs> values = {x, sum(x, {1})};
  if (!x.empty()) values.push_back(distance(x, {1}));
  return values;
}

// The largest bound that may go with x.
Limbs largest_partner(const Limbs& x, const Limbs& m) {
  return x.empty() ? m : divided(distance(m, {1}), product(x, {2})).quotient;
}

// `start` is on the way to wherever Euclid's algorithm stops for the bounds that are tried.
Mismatch check_near(const Operands& x, const EuclidState& start, const EuclidState& at,
                    Random& random) {
  const auto stop_at = [&](const Limbs& bound) {
    EuclidState state = start;
    state.run_to(bound);
    return state;
  };
  Mismatch mismatch;
  for (const Limbs& bound : around(at.r1)) {
    const EuclidState end = stop_at(bound);
    mismatch += check_partial_gcdext(x, bound, end, random);
    if (!less(x.b, x.a)) continue;
    const Limbs most = largest_partner(bound, x.a);
    const std::vector<Limbs> near = around(end.t1);
    for (const Limbs& d_max : {most, near[static_cast<size_t>(random.between(0, 2))]}) {
      if (less(most, d_max)) continue;
      mismatch += check_reconstruct({x.b, x.a}, bound, d_max, end.fraction(d_max), random);
    }
  }
  return mismatch;
}

}  // namespace

Mismatch check_partial_gcdext(const Operands& x, const Limbs& bound, const EuclidState& expected,
                              Random& random) {
  const Limbs inputs[] = {sometimes_padded(x.a.empty() ? Limbs{0} : x.a, random),
                          sometimes_padded(x.b, random), sometimes_padded(bound, random)};
  const Guarded in[] = {Guarded(inputs[0]), Guarded(inputs[1]), Guarded(inputs[2])};
  const Size n = in[0].size();
  const Guarded own[] = {Guarded(n), Guarded(n), Guarded(n), Guarded(n)};
  Limb* out[] = {own[0].data(), own[1].data(), own[2].data(), own[3].data()};
  for (const Guarded& input : in) {
    if (input.size() >= n && random.coin()) out[random.between(0, 3)] = input.data();
  }
  if (random.between(0, 3) == 0) out[random.between(2, 3)] = nullptr;

  const int sign = mpngcd_partial_gcdext(out[0], out[1], out[2], out[3], in[0].data(), n,
                                         in[1].data(), in[1].size(), in[2].data(), in[2].size());
  bool agreed = sign == (expected.t1_negative ? -1 : 1);
  for (int k = 0; const Limbs* value : {&expected.r0, &expected.r1, &expected.t0, &expected.t1}) {
    const Limb* written = out[k++];
    agreed &= written == nullptr || trimmed({written, written + n}) == *value;
  }
  for (int k = 0; k < 3; ++k) {
    agreed &= std::ranges::count(out, in[k].data()) > 0 || in[k].all() == inputs[k];
  }
  return unless(agreed, "partial_gcdext", x) + unless(agreed, "its bound", {bound, {}});
}

Mismatch check_reconstruct(const Operands& x, const Bound& n_max, const Bound& d_max,
                           const std::optional<SignedFraction>& expected, Random& random) {
  const Operands inputs = {sometimes_padded(x.a, random), sometimes_padded(x.b, random)};
  const Guarded a(inputs.a);
  const Guarded m(inputs.b);
  const Guarded n_limit(sometimes_padded(n_max.value_or(Limbs{}), random));
  const Guarded d_limit(sometimes_padded(d_max.value_or(Limbs{}), random));
  const SignedFraction wanted = expected.value_or(SignedFraction{});
  const Guarded own_n(std::ssize(wanted.numerator));
  const Guarded own_d(std::ssize(wanted.denominator));
  const Guarded& n = a.size() >= own_n.size() && random.coin() ? a : own_n;
  const Guarded& d = random.coin() ? m : own_d;

  constexpr Size kUntouched = -12345;
  Size nn = kUntouched;
  const Size dn = mpngcd_reconstruct(n.data(), &nn, d.data(), a.data(), a.size(), m.data(),
                                     m.size(), n_max ? n_limit.data() : nullptr, n_limit.size(),
                                     d_max ? d_limit.data() : nullptr, d_limit.size());
  const bool agreed =
      expected ? dn > 0 && SignedFraction{n.first(std::abs(nn)), d.first(dn), nn < 0} == wanted
               : dn == 0 && nn == kUntouched && a.all() == inputs.a && m.all() == inputs.b;
  return unless(agreed, "reconstruct", x) +
         unless(agreed, "its bounds", {n_limit.all(), d_limit.all()});
}

Mismatch check_hgcd(const Operands& x, Size n, const Matrix1& start) {
  static auto* const scratch_size = gmp().find<Size(Size)>("__gmpn_hgcd_itch");
  const Size room = (n + 1) / 2 + 1 + (start.u[0][1] != 0 || start.u[1][0] != 0 ? 2 : 0);
  const auto answer = [&](const Routines& library, Limb* scratch) {
    const Guarded a(resized(x.a, n));
    const Guarded b(resized(x.b, n));
    const auto entry = [&](int row, int column) { return resized({start.u[row][column]}, room); };
    const Guarded u[] = {Guarded(entry(0, 0)), Guarded(entry(0, 1)), Guarded(entry(1, 0)),
                         Guarded(entry(1, 1))};
    hgcd_matrix m = {room, 1, {{u[0].data(), u[1].data()}, {u[2].data(), u[3].data()}}};
    const Size size = library.hgcd(a.data(), b.data(), n, &m, scratch);
    const Size kept = size > 0 ? size : n;
    return std::tuple(size, a.first(kept), b.first(kept), m.alloc, m.n, u[0].all(), u[1].all(),
                      u[2].all(), u[3].all());
  };
  Limbs scratch(static_cast<size_t>(scratch_size(n) + 2 * room));
  return unless(answer(kOurRoutines, nullptr) == answer(gmp(), scratch.data()), "hgcd", x);
}

Mismatch check_stopping(const Operands& any, Random& random) {
  Operands x = {trimmed(any.a), trimmed(any.b)};
  Mismatch mismatch;
  if (const Size n = std::max(std::ssize(x.a), std::ssize(x.b)); n > 0) {
    mismatch += check_hgcd(random.coin() ? x : Operands{x.b, x.a}, n);
  }
  if (!x.b.empty()) {
    const Limbs bound = default_bound(x.b);
    const auto either = [&] { return random.coin() ? Bound(bound) : std::nullopt; };
    const Bound n_max = either();
    mismatch += check_reconstruct(x, n_max, either(), reference_reconstruct(x.a, x.b, bound, bound),
                                  random);
  }

  if (less(x.a, x.b)) std::swap(x.a, x.b);
  // One below a remainder's bound there is one more step, and one above it at most one fewer.
  const Limbs target = random.bits(random.between(0, bit_length(x.a)));
  EuclidState before = {x.a, x.b};
  EuclidState at = before;
  while (less(target, at.r1)) {
    before = at;
    at.step();
  }
  return mismatch + check_near(x, before, at, random);
}

}  // namespace mpngcd::test
