// GMP's mpn routines, each run on both sides, on copies. GMP's results are handed back.
#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "api/gcd_11_result.h"
#include "secure/erase.h"
#include "support/diagnostics.h"
#include "tools/compare/module.h"
#include "tools/compare/rehearsal.h"
#include "tools/compare/trial.h"

namespace mpngcd::tools {
namespace {

// A routine, and each side's function for it.
template <class Function>
struct Rivals {
  const Gmp& gmp;
  int routine;
  Function* functions[2];
};

// Runs call(function, copies, out) on each side, with copies of the operands that have a limb to
// spare, and `out_size` zeroed limbs, which must end up the same. Then hands GMP's to deliver(out).
template <size_t kCount, class Call, class Deliver>
auto compare(auto rivals, const Number (&numbers)[kCount], Size out_size, Call call,
             Deliver deliver) {
  Size longest = 0;
  Size side_size = out_size;
  for (const Number& x : numbers) {
    if (x.n < 1) fail(routine_name(rivals.routine), "a size is below 1");
    longest = std::max(longest, x.n);
    side_size += x.n + 1;
  }
  Trial trial(rivals.routine, longest);
  const Buffer memory(rivals.gmp, 2 * side_size);
  Limb* out[] = {memory.limbs(), memory.limbs() + side_size};
  Limb* copies[2][kCount] = {};
  for (const Side side : {kGmp, kOurs}) {
    Limb* next = out[side] + out_size;
    for (size_t k = 0; k < kCount; next += numbers[k++].n + 1) {
      copies[side][k] = next;
      copy(next, numbers[k].limbs, numbers[k].n);
    }
  }
  trial.race([&](Side side) { call(rivals.functions[side], copies[side], out[side]); });
  if (!std::equal(out[kGmp], out[kGmp] + out_size, out[kOurs])) {
    SignedNumber operands[kCount];
    for (size_t k = 0; k < kCount; ++k) operands[k] = {numbers[k]};
    trial.report_mismatch(operands);
  }
  return deliver(static_cast<const Limb*>(out[kGmp]));
}

// For a routine whose only result is what it returns.
template <size_t kCount, class Call>
auto compare_result(auto rivals, const Number (&numbers)[kCount], Call call) {
  using Result = decltype(call(rivals.functions[kOurs], nullptr));
  return compare(
      rivals, numbers, 1,
      [&](auto* function, Limb** x, Limb* out) { out[0] = static_cast<Limb>(call(function, x)); },
      [](const Limb* out) { return static_cast<Result>(out[0]); });
}

// Clears whatever a routine has left above a result of n limbs.
void tidy(Limb* result, Size n, Size room) { clear(result + n, room - n); }

Size compare_sweep(auto rivals, const Matrix1* m, Limb* rp, const Limb* ap, Limb* bp, Size n,
                   Size written) {
  return compare(
      rivals, {{&m->u[0][0], 2}, {&m->u[1][0], 2}, {ap, n}, {bp, n}}, 1 + 2 * written,
      [=](auto* function, Limb** x, Limb* out) {
        out[0] = static_cast<Limb>(function(m, out + 1, x[2], x[3], n));
        copy(out + 1 + written, x[3], written);
      },
      [=](const Limb* out) {
        copy(rp, out + 1, written);
        copy(bp, out + 1 + written, written);
        return static_cast<Size>(out[0]);
      });
}

Size compare_gcd(auto rivals, Limb* gp, Limb* xp, Size xn, Limb* yp, Size yn) {
  return compare(
      rivals, {{xp, xn}, {yp, yn}}, 1 + yn,
      [=](auto* function, Limb** x, Limb* out) {
        const Size n = function(out + 1, x[0], xn, x[1], yn);
        out[0] = static_cast<Limb>(n);
        tidy(out + 1, n, yn);
      },
      [=](const Limb* out) {
        rehearse_gcd(rivals.gmp, {xp, xn}, {yp, yn});
        copy(gp, out + 1, static_cast<Size>(out[0]));
        return static_cast<Size>(out[0]);
      });
}

Limb compare_gcd_1(auto rivals, const Limb* xp, Size xn, Limb y) {
  return compare_result(rivals, {{xp, xn}, {&y, 1}},
                        [=](auto* function, Limb** x) { return function(x[0], xn, y); });
}

Gcd11Result compare_gcd_11(auto rivals, Limb a, Limb b) {
  return compare_result(rivals, {{&a, 1}, {&b, 1}},
                        [=](auto* function, Limb** /*x*/) { return function(a, b); });
}

mpngcd_double_limb_t compare_gcd_22(auto rivals, Limb a1, Limb a0, Limb b1, Limb b0) {
  const Limb a[] = {a0, a1};
  const Limb b[] = {b0, b1};
  return compare(
      rivals, {{a, 2}, {b, 2}}, 2,
      [=](auto* function, Limb** /*x*/, Limb* out) {
        const mpngcd_double_limb_t g = function(a1, a0, b1, b0);
        out[0] = g.d0;
        out[1] = g.d1;
      },
      [](const Limb* out) {
        return mpngcd_double_limb_t{out[0], out[1]};
      });
}

Size compare_gcdext(auto rivals, Limb* gp, Limb* sp, Size* sn, Limb* up, Size un, Limb* vp,
                    Size vn) {
  const Size room = vn + 1;
  return compare(
      rivals, {{up, un}, {vp, vn}}, 2 + 2 * room,
      [=](auto* function, Limb** x, Limb* out) {
        Size signed_size = 0;
        const Size n = function(out + 2, out + 2 + room, &signed_size, x[0], un, x[1], vn);
        out[0] = static_cast<Limb>(n);
        out[1] = static_cast<Limb>(signed_size);
        tidy(out + 2, n, room);
        tidy(out + 2 + room, std::abs(signed_size), room);
      },
      [=](const Limb* out) {
        *sn = static_cast<Size>(out[1]);
        copy(gp, out + 2, static_cast<Size>(out[0]));
        copy(sp, out + 2 + room, std::abs(*sn));
        return static_cast<Size>(out[0]);
      });
}

Limb compare_gcdext_1(auto rivals, SignedLimb* s, SignedLimb* t, Limb a, Limb b) {
  return compare(
      rivals, {{&a, 1}, {&b, 1}}, 3,
      [=](auto* function, Limb** /*x*/, Limb* out) {
        auto* cofactors = reinterpret_cast<SignedLimb*>(out + 1);
        out[0] = function(cofactors, cofactors + 1, a, b);
      },
      [=](const Limb* out) {
        *s = static_cast<SignedLimb>(out[1]);
        *t = static_cast<SignedLimb>(out[2]);
        return out[0];
      });
}

int compare_jacobi_base(auto rivals, Limb a, Limb b, int bit) {
  return compare_result(rivals, {{&a, 1}, {&b, 1}},
                        [=](auto* function, Limb** /*x*/) { return function(a, b, bit); });
}

int compare_jacobi_2(auto rivals, const Limb* ap, const Limb* bp, unsigned bit) {
  return compare_result(rivals, {{ap, 2}, {bp, 2}},
                        [=](auto* function, Limb** x) { return function(x[0], x[1], bit); });
}

int compare_jacobi_n(auto rivals, Limb* ap, Limb* bp, Size n, unsigned bits) {
  return compare_result(rivals, {{ap, n}, {bp, n}},
                        [=](auto* function, Limb** x) { return function(x[0], x[1], n, bits); });
}

// Each side has a matrix of its own. The results are the two sizes, the operands and the entries.
Size compare_hgcd(auto rivals, Limb* ap, Limb* bp, Size n, hgcd_matrix* m, Limb* tp) {
  const Size room = m->alloc;
  const auto entry = [=](auto* out, int k) { return out + 2 + 2 * n + k * room; };
  return compare(
      rivals, {{ap, n}, {bp, n}}, 2 + 2 * n + 4 * room,
      [=](auto* function, Limb** x, Limb* out) {
        hgcd_matrix own = *m;
        for (int k = 0; k < 4; ++k) {
          own.p[k / 2][k % 2] = entry(out, k);
          copy(entry(out, k), m->p[k / 2][k % 2], std::clamp<Size>(m->n, 0, room));
        }
        const Size size = function(x[0], x[1], n, &own, tp);
        out[0] = static_cast<Limb>(size);
        out[1] = static_cast<Limb>(own.n);
        for (const int k : {0, 1}) copy(out + 2 + k * n, x[k], size > 0 ? size : n);
      },
      [=](const Limb* out) {
        copy(ap, out + 2, n);
        copy(bp, out + 2 + n, n);
        m->n = static_cast<Size>(out[1]);
        for (int k = 0; k < 4; ++k) copy(m->p[k / 2][k % 2], entry(out, k), m->n);
        return static_cast<Size>(out[0]);
      });
}

int compare_hgcd2(auto rivals, Limb ah, Limb al, Limb bh, Limb bl, Matrix1* m) {
  const Limb a[] = {al, ah};
  const Limb b[] = {bl, bh};
  return compare(
      rivals, {{a, 2}, {b, 2}}, 5,
      [=](auto* function, Limb** /*x*/, Limb* out) {
        out[0] = static_cast<Limb>(function(ah, al, bh, bl, reinterpret_cast<Matrix1*>(out + 1)));
      },
      [=](const Limb* out) {
        if (out[0] != 0) std::memcpy(m, out + 1, sizeof *m);
        return static_cast<int>(out[0]);
      });
}

Size compare_matrix22_mul1_inverse_vector(auto rivals, const Matrix1* m, Limb* rp, const Limb* ap,
                                          Limb* bp, Size n) {
  return compare_sweep(rivals, m, rp, ap, bp, n, n);
}

Size compare_hgcd_mul_matrix1_vector(auto rivals, const Matrix1* m, Limb* rp, const Limb* ap,
                                     Limb* bp, Size n) {
  return compare_sweep(rivals, m, rp, ap, bp, n, n + 1);
}

// Its operands are secret. GMP works in the caller's buffers, and we on one copy, which is erased.
// Only a mismatch steers a branch, and it is saved without them.
int compare_sec_invert(auto rivals, Limb* rp, Limb* ap, const Limb* mp, Size n, Limb bits,
                       Limb* tp) {
  if (n < 1) fail(routine_name(rivals.routine), "a size is below 1");
  Trial trial(rivals.routine, n);
  const Buffer memory(rivals.gmp, 2 * n);
  Limb* const r[] = {rp, memory.limbs()};
  Limb* const a[] = {ap, memory.limbs() + n};
  secure::without_trace([&] {
    const volatile Limb* const from = ap;  // Or this becomes a call of memcpy.
    for (Size i = 0; i < n; ++i) a[kOurs][i] = from[i];
    return 0;
  });
  int returned[2] = {};
  trial.race([&](Side side) {
    returned[side] = rivals.functions[side](r[side], a[side], mp, n, bits, tp);
  });
  const int mismatch = secure::without_trace([&] {
    Limb difference = 0;
    for (Size i = 0; i < n; ++i) difference |= r[kGmp][i] ^ r[kOurs][i];
    difference &= secure::odd_mask(static_cast<Limb>(returned[kGmp]));
    difference |= static_cast<Limb>(returned[kGmp] ^ returned[kOurs]);
    secure::erase(memory.limbs(), 2 * n);
    return static_cast<int>(secure::nonzero_mask(difference));
  });
  if (mismatch != 0) trial.report_mismatch({});
  return returned[kGmp];
}

// The stand-in has the signature of kCompare, whose result for gcd_11 is wider than the header's.
template <int kRoutine, auto kOurFunction, auto kCompare, class Function, class Result,
          class... Parameters>
void add(int copy, Functions& functions, Result (* /*compare*/)(Rivals<Function>, Parameters...)) {
  constexpr auto kWithRivals = [](const Gmp& gmp, Parameters... given) {
    return kCompare({gmp, kRoutine, {LoadedObject::at<Function>(gmp.own[kRoutine]), kOurFunction}},
                    given...);
  };
  StandIn<kRoutine, kWithRivals, Result(Parameters...)>::add(copy, functions);
}

}  // namespace

void add_mpn_replacements(int copy, Functions& functions) {
#define MPNGCD_ADD(name)                                                                  \
  {                                                                                       \
    constexpr auto* kCompare = compare_##name<Rivals<decltype(mpngcd_##name)>>;           \
    add<routine_of("__gmpn_" #name), mpngcd_##name, kCompare>(copy, functions, kCompare); \
  }
  MPNGCD_MPN_REPLACED(MPNGCD_ADD)
}

}  // namespace mpngcd::tools
