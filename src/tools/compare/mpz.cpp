// GMP's mpz and mpq names, each run on both sides: through GMP, and through the mpz layer.
#include <algorithm>

#include "mpz/integer.h"
#include "mpz/layer.h"
#include "tools/compare/session.h"
#include "tools/loaded_gmp.h"
#include "tools/once.h"

namespace mpngcd::tools {
namespace {

#define MPNGCD_OURS(Result, name, parameters, arguments) \
  [] parameters { return mpz::name(MPNGCD_BARE arguments, private_calls()); },
constexpr Layer kOurLayer = {MPNGCD_MPZ_LAYER(MPNGCD_OURS)};

Layer find_gmp_layer() { return layer_in(private_gmp()); }

// One side's variables. Two in a row make an mpq_t.
template <size_t kCount>
class Variables {
 public:
  // Each has room for any result, so that no side is timed growing one.
  explicit Variables(Size room) {
    for (__mpz_struct& x : values_)
      private_calls().mpz_init2(&x, static_cast<mp_bitcnt_t>(room) * kLimbBits);
  }
  ~Variables() {
    for (__mpz_struct& x : values_) private_calls().mpz_clear(&x);
  }
  Variables(const Variables&) = delete;
  Variables& operator=(const Variables&) = delete;

  mpz_ptr get() { return values_; }

 private:
  __mpz_struct values_[kCount];
};

mpq_ptr as_rational(mpz_ptr parts) { return reinterpret_cast<mpq_ptr>(parts); }

bool equal(mpz_srcptr a, mpz_srcptr b) {
  return a->_mp_size == b->_mp_size && std::equal(a->_mp_d, a->_mp_d + mpz::size(a), b->_mp_d);
}

// Runs call(layer, x, r) on each side, with copies x of the operands and fresh variables r. GMP's r
// go to those of `results` that are not null, unless `delivers` rejects the value returned.
template <size_t kOperands, size_t kResults, class Call>
Limb compare(RoutineId routine, const mpz_srcptr (&numbers)[kOperands],
             const mpz_ptr (&results)[kResults], Call call, bool (*delivers)(Limb) = nullptr) {
  const Layer* layers[] = {&once<find_gmp_layer>(), &kOurLayer};
  SignedNumber operands[kOperands];
  Size room = 2;
  for (size_t k = 0; k < kOperands; ++k) {
    operands[k] = {mpz::magnitude(numbers[k]), mpz::is_negative(numbers[k])};
    room += mpz::size(numbers[k]);
  }
  Trial trial(routine, operands);
  using Both = Variables<kOperands + kResults>;
  Both sides[] = {Both(room), Both(room)};
  for (size_t k = 0; k < kOperands; ++k) {
    for (Both& side : sides) private_calls().mpz_set(side.get() + k, numbers[k]);
  }

  Limb returned[2] = {};
  trial.race([&](Side side) {
    returned[side] =
        static_cast<Limb>(call(*layers[side], sides[side].get(), sides[side].get() + kOperands));
  });
  mpz_srcptr theirs = sides[kGmp].get() + kOperands;
  mpz_srcptr ours = sides[kOurs].get() + kOperands;
  bool agreed = returned[kGmp] == returned[kOurs];
  for (size_t k = 0; k < kResults; ++k) agreed = agreed && equal(theirs + k, ours + k);
  if (!agreed) trial.report_mismatch();

  for (size_t k = 0; k < kResults && (delivers == nullptr || delivers(returned[kGmp])); ++k) {
    if (results[k] != nullptr) served_gmp().mpz_set(results[k], theirs + k);
  }
  return returned[kGmp];
}

template <auto kFunction>
void compare_integers(RoutineId routine, mpz_ptr result, mpz_srcptr a, mpz_srcptr b) {
  compare(routine, {a, b}, {result}, [](const Layer& side, mpz_ptr x, mpz_ptr r) {
    (side.*kFunction)(r, x, x + 1);
    return 0;
  });
}

template <auto kFunction>
void compare_rationals(RoutineId routine, mpq_ptr result, mpq_srcptr a, mpq_srcptr b) {
  compare(routine, {mpq_numref(a), mpq_denref(a), mpq_numref(b), mpq_denref(b)},
          {mpq_numref(result), mpq_denref(result)}, [=](const Layer& side, mpz_ptr x, mpz_ptr r) {
            (side.*kFunction)(as_rational(r), as_rational(x), as_rational(a == b ? x : x + 2));
            return 0;
          });
}

void mpz_gcd(mpz_ptr g, mpz_srcptr a, mpz_srcptr b) {
  compare_integers<&Layer::mpz_gcd>("mpz_gcd", g, a, b);
}

void mpz_lcm(mpz_ptr r, mpz_srcptr a, mpz_srcptr b) {
  compare_integers<&Layer::mpz_lcm>("mpz_lcm", r, a, b);
}

unsigned long mpz_gcd_ui(mpz_ptr g, mpz_srcptr a, unsigned long b) {
  const __mpz_struct as_integer = {1, b != 0 ? 1 : 0, &b};
  return compare("mpz_gcd_ui", {a, &as_integer}, {g}, [=](const Layer& side, mpz_ptr x, mpz_ptr r) {
    return side.mpz_gcd_ui(g != nullptr ? r : nullptr, x, b);
  });
}

void mpz_gcdext(mpz_ptr g, mpz_ptr s, mpz_ptr t, mpz_srcptr a, mpz_srcptr b) {
  compare("mpz_gcdext", {a, b}, {g, s, t}, [=](const Layer& side, mpz_ptr x, mpz_ptr r) {
    side.mpz_gcdext(r, s != nullptr ? r + 1 : nullptr, t != nullptr ? r + 2 : nullptr, x, x + 1);
    return 0;
  });
}

int mpz_invert(mpz_ptr r, mpz_srcptr a, mpz_srcptr m) {
  return static_cast<int>(compare(
      "mpz_invert", {a, m}, {r},
      [](const Layer& side, mpz_ptr x, mpz_ptr inverse) {
        return side.mpz_invert(inverse, x, x + 1);
      },
      [](Limb exists) { return exists != 0; }));
}

int mpz_jacobi(mpz_srcptr a, mpz_srcptr b) {
  return static_cast<int>(compare(
      "mpz_jacobi", {a, b}, {nullptr},
      [](const Layer& side, mpz_ptr x, mpz_ptr /*r*/) { return side.mpz_jacobi(x, x + 1); }));
}

void mpq_canonicalize(mpq_ptr q) {
  compare("mpq_canonicalize", {mpq_numref(q), mpq_denref(q)}, {mpq_numref(q), mpq_denref(q)},
          [](const Layer& side, mpz_ptr x, mpz_ptr r) {
            std::swap_ranges(x, x + 2, r);
            side.mpq_canonicalize(as_rational(r));
            return 0;
          });
}

void mpq_add(mpq_ptr r, mpq_srcptr x, mpq_srcptr y) {
  compare_rationals<&Layer::mpq_add>("mpq_add", r, x, y);
}

void mpq_sub(mpq_ptr r, mpq_srcptr x, mpq_srcptr y) {
  compare_rationals<&Layer::mpq_sub>("mpq_sub", r, x, y);
}

void mpq_mul(mpq_ptr r, mpq_srcptr x, mpq_srcptr y) {
  compare_rationals<&Layer::mpq_mul>("mpq_mul", r, x, y);
}

void mpq_div(mpq_ptr r, mpq_srcptr x, mpq_srcptr y) {
  compare_rationals<&Layer::mpq_div>("mpq_div", r, x, y);
}

}  // namespace
}  // namespace mpngcd::tools

#define MPNGCD_CALL(name, ...) mpngcd::tools::name(__VA_ARGS__)
#define MPNGCD_THROUGH_BOTH(...) MPNGCD_INTERPOSE(MPNGCD_CALL, __VA_ARGS__)
MPNGCD_MPZ_LAYER(MPNGCD_THROUGH_BOTH)
