// How routines.cpp calls its routines. Where ours and the peer's have one name, both go through the
// same code; otherwise they leave their results in the same form.
#pragma once

#include "mpngcd_mpz.h"
#include "reference/flint.h"
#include "workload/routines.h"

// A side's copy of a function that a header declares.
#define MPNGCD_QUOTE(symbol) #symbol
#define MPNGCD_FIND(side, function) (side)->find<decltype(function)>(MPNGCD_QUOTE(function))

namespace mpngcd::tune::run {

inline Limb* limbs(mpz_srcptr x) { return x->_mp_d; }
inline Size size(mpz_srcptr x) { return x->_mp_size; }
inline void set_size(mpz_ptr x, Size n) { x->_mp_size = static_cast<int>(n); }
inline mpq_ptr fraction(mpz_ptr parts) { return reinterpret_cast<mpq_ptr>(parts); }

// ---- On limbs ----

template <void (*kCall)(const Routines& mpn, Call& c)>
double each(const Oracle* side, Calls calls) {
  const Routines& mpn = side != nullptr ? *side : kOurRoutines;
  return timed(calls, [&mpn](Call& c) { kCall(mpn, c); });
}

inline void gcd(const Routines& mpn, Call& c) {
  set_size(c.out, mpn.gcd(limbs(c.out), limbs(c.a), size(c.a), limbs(c.b), size(c.b)));
}
inline void gcd_1(const Routines& mpn, Call& c) {
  c.returned = static_cast<long>(mpn.gcd_1(limbs(c.a), size(c.a), *limbs(c.b)));
}
inline void gcd_11(const Routines& mpn, Call& c) {
  c.returned = static_cast<long>(mpn.gcd_11(*limbs(c.a), *limbs(c.b)));
}
inline void gcd_22(const Routines& mpn, Call& c) {
  const auto g = mpn.gcd_22(limbs(c.a)[1], *limbs(c.a), limbs(c.b)[1], *limbs(c.b));
  c.returned = static_cast<long>(g.d0);
  *limbs(c.out) = g.d1;
}
inline void hgcd2(const Routines& mpn, Call& c) {
  c.returned = mpn.hgcd2(limbs(c.a)[1], *limbs(c.a), limbs(c.b)[1], *limbs(c.b),
                         reinterpret_cast<hgcd_matrix1*>(limbs(c.out)));
  set_size(c.out, 4);
}
inline void gcdext(const Routines& mpn, Call& c) {
  Size sn = 0;
  set_size(c.out, mpn.gcdext(limbs(c.out), limbs(c.out + 1), &sn, limbs(c.a), size(c.a), limbs(c.b),
                             size(c.b)));
  set_size(c.out + 1, sn);
}
inline void gcdext_1(const Routines& mpn, Call& c) {
  auto* cofactors = reinterpret_cast<SignedLimb*>(limbs(c.out));
  c.returned = static_cast<long>(mpn.gcdext_1(cofactors, cofactors + 1, *limbs(c.a), *limbs(c.b)));
  set_size(c.out, 2);
}
inline void jacobi_base(const Routines& mpn, Call& c) {
  c.returned = mpn.jacobi_base(*limbs(c.a), *limbs(c.b), 0);
}
inline void jacobi_2(const Routines& mpn, Call& c) {
  c.returned = mpn.jacobi_2(limbs(c.a), limbs(c.b), 0);
}
inline void jacobi_n(const Routines& mpn, Call& c) {
  c.returned =
      mpn.jacobi_n(limbs(c.a), limbs(c.b), size(c.b), test::jacobi_bits(limbs(c.a), limbs(c.b), 0));
}

// The results are the rows of the matrix, and then its size and the ends of the operands.
inline double hgcd(const Oracle* side, Calls calls) {
  const Size longest = size(std::ranges::max(calls, {}, [](Call c) { return size(c.a); }).a);
  // More than GMP's hgcd_itch, whatever its thresholds.
  Limbs scratch(static_cast<size_t>(6 * longest + 1500));
  const auto room_for = [](const Call& c) { return (size(c.a) + 1) / 2 + 1; };
  const double nanoseconds = timed(calls, [&](Call& c) {
    const Size room = room_for(c);
    Limb* const upper = limbs(c.out);
    Limb* const lower = limbs(c.out + 1);
    hgcd_matrix m = {room, 1, {{upper, upper + room}, {lower, lower + room}}};
    upper[0] = lower[room] = 1;
    lower[0] = 0;
    c.returned = side->hgcd(limbs(c.a), limbs(c.b), size(c.a), &m, scratch.data());
    *limbs(c.out + 2) = static_cast<Limb>(m.n);
  });
  for (const Call& c : calls) {
    const Size top = std::max<Size>(c.returned - 1, 0);
    limbs(c.out + 2)[1] = *limbs(c.a) ^ limbs(c.a)[top];
    limbs(c.out + 2)[2] = *limbs(c.b) ^ limbs(c.b)[top];
    for (const int k : {0, 1, 2}) set_size(c.out + k, k < 2 ? 2 * room_for(c) : 3);
  }
  return nanoseconds;
}

inline double our_invert(const Oracle* side, Calls calls) {
  return timed(calls, [invert = MPNGCD_FIND(side, mpngcd_invert)](Call& c) {
    c.returned = invert(limbs(c.out), limbs(c.a), size(c.a), limbs(c.b), size(c.b));
    set_size(c.out, size(c.b));
  });
}

inline double gmps_invert(const Oracle* side, Calls calls) {
  return timed(calls, [invert = MPNGCD_FIND(side, mpz_invert)](Call& c) {
    c.returned = invert(c.out, c.a, c.b);
    set_size(c.out, size(c.b));
  });
}

// A call takes as many pairs as an operand has limbs.
inline double our_batch(const Oracle* side, Calls calls) {
  return timed(calls, [batch = MPNGCD_FIND(side, mpngcd_gcd_batch)](Call& c) {
    batch(limbs(c.out), limbs(c.a), limbs(c.b), size(c.b));
    set_size(c.out, size(c.b));
  });
}

inline void loop_on_gcd_1(const Routines& mpn, Call& c) {
  const auto [g, a, b] = std::array{limbs(c.out), limbs(c.a), limbs(c.b)};
  for (Size i = 0, n = size(c.b); i < n; ++i) g[i] = mpn.gcd_1(a + i, 1, b[i]);
  set_size(c.out, size(c.b));
}

// ---- On integers and fractions ----

template <size_t kLength>
struct Symbol {
  constexpr Symbol(const char (&text)[kLength]) { std::ranges::copy(text, name); }
  char name[kLength] = {};
};

template <Symbol kSymbol>
double of_integers(const Oracle* side, Calls calls) {
  return timed(calls,
               [f = side->find<decltype(mpz_gcd)>(kSymbol.name)](Call& c) { f(c.out, c.a, c.b); });
}

template <Symbol kSymbol>
double of_fractions(const Oracle* side, Calls calls) {
  return timed(calls, [f = side->find<decltype(mpq_add)>(kSymbol.name)](Call& c) {
    f(fraction(c.out), fraction(c.a), fraction(c.b));
  });
}

inline double gcd_ui(const Oracle* side, Calls calls) {
  return timed(calls, [f = MPNGCD_FIND(side, mpz_gcd_ui)](Call& c) {
    c.returned = static_cast<long>(f(c.out, c.a, *limbs(c.b)));
  });
}

template <int kCofactors>
double bezout(const Oracle* side, Calls calls) {
  return timed(calls, [f = MPNGCD_FIND(side, mpz_gcdext)](Call& c) {
    f(c.out, c.out + 1, kCofactors == 2 ? c.out + 2 : nullptr, c.a, c.b);
  });
}

inline double inverse(const Oracle* side, Calls calls) {
  return timed(calls, [f = MPNGCD_FIND(side, mpz_invert)](Call& c) {
    c.returned = f(c.out, c.a, c.b);
    c.out->_mp_size *= static_cast<int>(c.returned != 0);  // Otherwise it is undefined.
  });
}

inline double jacobi(const Oracle* side, Calls calls) {
  return timed(calls, [f = MPNGCD_FIND(side, mpz_jacobi)](Call& c) { c.returned = f(c.a, c.b); });
}

inline double canonicalize(const Oracle* side, Calls calls) {
  return timed(calls, [f = MPNGCD_FIND(side, mpq_canonicalize)](Call& c) { f(fraction(c.out)); });
}

// ---- The functions of mpngcd_mpz.h, and FLINT's ----

inline double our_partial(const Oracle* side, Calls calls) {
  return timed(calls, [f = MPNGCD_FIND(side, mpngcd_mpz_partial_gcdext)](Call& c) {
    f(c.out, c.out + 1, c.out + 2, c.out + 3, c.a, c.a + 1, c.a + 2);
  });
}

template <bool kHasBounds>
double our_reconstruct(const Oracle* side, Calls calls) {
  return timed(calls, [f = MPNGCD_FIND(side, mpngcd_mpq_reconstruct)](Call& c) {
    c.returned = f(fraction(c.out), c.a, c.a + 1, kHasBounds ? c.a + 2 : nullptr,
                   kHasBounds ? c.a + 3 : nullptr);
  });
}

// Gives each call FLINT's integers, which start as these of its operands, and times only
// make_call(flint, the first of them, call). That returns how many of them are results.
template <class MakeCall>
double timed_on_flint(const Oracle* side, Calls calls, std::initializer_list<int> operands,
                      MakeCall make_call) {
  test::Flint flint(*side, operands.size() * calls.size());
  size_t next = 0;
  for (const Call& c : calls) {
    for (const int k : operands) flint.set(next++, c.a + k);
  }
  std::vector<size_t> results(calls.size());
  size_t i = 0;
  const double nanoseconds = timed(calls, [&](Call& c) {
    results[i] = make_call(flint, operands.size() * i, c);
    ++i;
  });
  for (i = 0; i < calls.size(); ++i) {
    for (size_t k = 0; k < results[i]; ++k) flint.get(calls[i].out + k, operands.size() * i + k);
  }
  return nanoseconds;
}

// FLINT compares only the top bits with the bound, and now and then goes a step too far. The
// quotient of the cofactors is that of the last step, negated.
inline void step_back_to(mpz_srcptr bound, mpz_ptr state, const Oracle* side) {
  const auto [r0, r1, t0, t1] = std::array{state, state + 1, state + 2, state + 3};
  while (size(t0) != 0 && MPNGCD_FIND(side, mpz_cmp)(r0, bound) <= 0) {
    mpz_t q;
    MPNGCD_FIND(side, mpz_init)(q);
    MPNGCD_FIND(side, mpz_tdiv_qr)(q, t1, t1, t0);
    MPNGCD_FIND(side, mpz_submul)(r1, q, r0);
    MPNGCD_FIND(side, mpz_clear)(q);
    std::swap(*r0, *r1);
    std::swap(*t0, *t1);
  }
}

// The cofactors start as a, which gives them room.
inline double flints_partial(const Oracle* side, Calls calls) {
  const double nanoseconds =
      timed_on_flint(side, calls, {0, 1, 0, 0, 2}, [](test::Flint& flint, size_t k, Call&) {
        flint.partial_gcdext(k);
        return size_t{4};
      });
  for (const Call& c : calls) {
    for (const int k : {2, 3}) set_size(c.out + k, -size(c.out + k));
    step_back_to(c.a + 2, c.out, side);
  }
  return nanoseconds;
}

// The fraction's parts start as m, which gives them room.
template <bool kHasBounds>
double flints_reconstruct(const Oracle* side, Calls calls) {
  return timed_on_flint(side, calls, {1, 1, 0, 1, 2, 3}, [](test::Flint& flint, size_t k, Call& c) {
    c.returned = flint.reconstruct(k, kHasBounds);
    return c.returned != 0 ? size_t{2} : 0;
  });
}

}  // namespace mpngcd::tune::run
