// How each routine is called when it is timed. Both sides go through the same code, and leave
// their results in the same form so that they can be compared.
#include <gmp.h>

#include <algorithm>
#include <stdexcept>
#include <string>

#include "workload.h"

namespace mpngcd::tune {
namespace {

using test::Operands;
using test::Oracle;
using test::Random;
using Calls = std::span<const Call>;

// ---- Preconditions ----

Operands as_they_are(Operands x, Random& /*random*/) { return x; }

Operands one_odd(Operands x, Random& /*random*/) { return test::for_mpn_gcd(std::move(x)); }

// For the routines whose operands have exactly kLimbs limbs.
template <Size kLimbs, Operands (*kAdapt)(Operands, Random&)>
Operands within(Operands x, Random& random) {
  x = kAdapt(std::move(x), random);
  if (x.a.empty() || std::ssize(x.a) > kLimbs || std::ssize(x.b) > kLimbs) return {};
  return {test::resized(x.a, kLimbs), test::resized(x.b, kLimbs)};
}

Operands both_odd(Operands x, Random& /*random*/) {
  x.a = test::odd_part(x.a);
  x.b = test::odd_part(x.b);
  return x;
}

Operands longer_first(Operands x, Random& /*random*/) {
  if (x.a.size() < x.b.size()) std::swap(x.a, x.b);
  return x;
}

template <int kBits>
Operands against_one_limb(Operands x, Random& random) {
  return {std::move(x.a), {std::max<Limb>(random.limb() >> (kLimbBits - kBits), 1)}};
}

Operands of_one_size(Operands x, Random& /*random*/) {
  const Size n = std::max(std::ssize(x.a), std::ssize(x.b));
  return {test::resized(std::move(x.a), n), test::resized(std::move(x.b), n)};
}

// Adding 1 to an even denominator would undo a common factor, so the odd operand takes its place.
Operands odd_denominator(Operands x, Random& random) {
  x = test::without_common_twos(std::move(x));
  if (x.b[0] % 2 == 0) std::swap(x.a, x.b);
  if (x.b == Limbs{1}) return {};
  return of_one_size(std::move(x), random);
}

// A residue that has an inverse, as under a prime modulus.
Operands invertible(Operands x, Random& /*random*/) {
  x.b[0] |= 1;
  x.a = test::divided(x.a, x.b).remainder;
  while (test::reference_gcd(x.a, x.b) != Limbs{1}) x.a = test::sum(x.a, {1});
  return x;
}

// ---- Calls ----

template <void (*kCall)(const Routines&, const Call&)>
void each(const Oracle* side, Calls calls) {
  const Routines& library = side != nullptr ? *side : kOurRoutines;
  for (const Call& call : calls) kCall(library, call);
}

void gcd(const Routines& library, const Call& c) {
  c.out[0] = static_cast<Limb>(library.gcd(c.out + 1, c.a, c.an, c.b, c.bn));
}
void gcd_1(const Routines& library, const Call& c) { c.out[0] = library.gcd_1(c.a, c.an, c.b[0]); }
void gcd_11(const Routines& library, const Call& c) { c.out[0] = library.gcd_11(c.a[0], c.b[0]); }
void gcd_22(const Routines& library, const Call& c) {
  const mpngcd_double_limb_t g = library.gcd_22(c.a[1], c.a[0], c.b[1], c.b[0]);
  c.out[0] = g.d0;
  c.out[1] = g.d1;
}
void hgcd2(const Routines& library, const Call& c) {
  auto* m = reinterpret_cast<Matrix1*>(c.out + 1);
  c.out[0] = static_cast<Limb>(library.hgcd2(c.a[1], c.a[0], c.b[1], c.b[0], m));
}
void gcdext(const Routines& library, const Call& c) {
  Limb* s = c.out + 2 + c.bn;
  Size sn = 0;
  c.out[0] = static_cast<Limb>(library.gcdext(c.out + 2, s, &sn, c.a, c.an, c.b, c.bn));
  c.out[1] = static_cast<Limb>(sn);
  // GMP leaves scraps above a large cofactor.
  for (Size i = std::abs(sn); i <= c.bn; ++i) s[i] = 0;
}
void gcdext_1(const Routines& library, const Call& c) {
  auto* cofactors = reinterpret_cast<SignedLimb*>(c.out + 1);
  c.out[0] = library.gcdext_1(cofactors, cofactors + 1, c.a[0], c.b[0]);
}
void jacobi_base(const Routines& library, const Call& c) {
  c.out[0] = static_cast<Limb>(library.jacobi_base(c.a[0], c.b[0], 0));
}
void jacobi_2(const Routines& library, const Call& c) {
  c.out[0] = static_cast<Limb>(library.jacobi_2(c.a, c.b, 0));
}
void jacobi_n(const Routines& library, const Call& c) {
  c.out[0] = static_cast<Limb>(library.jacobi_n(c.a, c.b, c.bn, test::jacobi_bits(c.a, c.b, 0)));
}

// The matrix is built in the results, which start as zeros. Of the operands, the ends are compared.
void hgcd(const Oracle* side, Calls calls) {
  const Routines& library = side != nullptr ? *side : kOurRoutines;
  // More than GMP's hgcd_itch, whatever its thresholds.
  static Limbs scratch;
  for (const Call& c : calls) {
    if (const auto limbs = static_cast<size_t>(6 * c.an + 1500); scratch.size() < limbs) {
      scratch.resize(limbs);
    }
    const Size room = (c.an + 1) / 2 + 1;
    Limb* u = c.out + 4;
    hgcd_matrix m = {room, 1, {{u, u + room}, {u + 2 * room, u + 3 * room}}};
    m.p[0][0][0] = m.p[1][1][0] = 1;
    const Size n = library.hgcd(c.a, c.b, c.an, &m, scratch.data());
    const Size top = std::max<Size>(n - 1, 0);
    c.out[0] = static_cast<Limb>(n);
    c.out[1] = static_cast<Limb>(m.n);
    c.out[2] = c.a[0] ^ c.a[top];
    c.out[3] = c.b[0] ^ c.b[top];
  }
}

// A routine that GMP lacks: null for the peer.
template <class Function>
Function* own_routine(const Oracle* side, Function* linked, const char* symbol) {
  if (side == nullptr) return linked;
  return side->has(symbol) ? side->find<Function>(symbol) : nullptr;
}

// Against mpz_invert, with its result allocated in advance.
void invert(const Oracle* side, Calls calls) {
  if (auto* const ours = own_routine(side, mpngcd_invert, "mpngcd_invert")) {
    for (const Call& c : calls) c.out[0] = static_cast<Limb>(ours(c.out + 1, c.a, c.an, c.b, c.bn));
    return;
  }
  auto* const peer_invert = side->find<decltype(mpz_invert)>("__gmpz_invert");
  for (const Call& c : calls) {
    mpz_t r = {{static_cast<int>(c.bn + 2), 0, c.out + 1}};
    const mpz_t a = MPZ_ROINIT_N(c.a, static_cast<int>(c.an));
    const mpz_t m = MPZ_ROINIT_N(c.b, static_cast<int>(c.bn));
    c.out[0] = static_cast<Limb>(peer_invert(r, a, m));
  }
}

// Against a loop over mpn_gcd_1. Each call is a batch of as many pairs as it has limbs.
void batch(const Oracle* side, Calls calls) {
  auto* const ours = own_routine(side, mpngcd_gcd_batch, "mpngcd_gcd_batch");
  for (const Call& c : calls) {
    if (ours != nullptr) {
      ours(c.out, c.a, c.b, c.bn);
    } else {
      for (Size i = 0; i < c.bn; ++i) c.out[i] = side->gcd_1(c.a + i, 1, c.b[i]);
    }
  }
}

constexpr Routine kRoutines[] = {
    {"gcd", 2, 1'000'000, true, one_odd, each<gcd>},
    {"gcd_1", 1, 1000, false, against_one_limb<kLimbBits>, each<gcd_1>},
    {"gcd_1_half", 1, 1000, false, against_one_limb<kHalfLimbBits>, each<gcd_1>},
    {"gcd_11", 1, 1, true, within<1, both_odd>, each<gcd_11>},
    {"gcd_22", 2, 2, true, within<2, both_odd>, each<gcd_22>},
    {"hgcd", 4, 32'768, true, of_one_size, hgcd},
    {"hgcd2", 2, 2, false, as_they_are, each<hgcd2>},
    {"gcdext", 2, 65'536, true, longer_first, each<gcdext>},
    {"gcdext_1", 1, 1, true, within<1, as_they_are>, each<gcdext_1>},
    {"invert", 4, 64, false, invertible, invert},
    {"jacobi_n", 2, 16'384, true, odd_denominator, each<jacobi_n>},
    {"jacobi_base", 1, 1, true, within<1, odd_denominator>, each<jacobi_base>},
    {"jacobi_2", 2, 2, true, within<2, odd_denominator>, each<jacobi_2>},
    {"batch", 1024, 1024, false, as_they_are, batch},
};

}  // namespace

std::span<const Routine> all_routines() { return kRoutines; }

const Routine& routine_named(std::string_view name) {
  const auto* found = std::ranges::find(kRoutines, name, &Routine::name);
  if (found == std::end(kRoutines)) throw std::runtime_error("no routine " + std::string(name));
  return *found;
}

}  // namespace mpngcd::tune
