// The functions of mpngcd_mpz.h, against FLINT's. Converting to FLINT's integers is not timed.
#include <array>

#include "bench/entries.h"
#include "mpngcd_mpz.h"
#include "reference/euclid.h"
#include "reference/flint.h"

namespace mpngcd::tune {
namespace {

using test::Flint;
using test::Oracle;
using test::Random;
using Calls = std::span<IntegerCall>;

// ---- Operands ----

// (a, b, bound), where the bound has so many quarters of the bits of a.
template <Size kQuarters>
bool with_bound(Arguments& arguments, Random& random) {
  std::vector<Integer>& x = arguments.numbers;
  if (test::less(x[0].magnitude, x[1].magnitude)) std::swap(x[0], x[1]);
  x.push_back({random.bits(test::bit_length(x[0].magnitude) * kQuarters / 4)});
  return true;
}

// (a, m, n_max, d_max), where a is the residue of a fraction whose parts nearly reach the bounds.
bool with_a_fraction(Arguments& arguments, Random& random) {
  Limbs m = std::move(arguments.numbers[0].magnitude);
  m[0] |= 1;
  const Limbs bound = test::default_bound(m);
  if (test::bit_length(bound) < 2) return false;
  const auto part = [&] { return random.bits(test::bit_length(bound) - 1); };
  const test::SignedFraction x = {part(), part(), random.coin()};
  const std::optional<Limbs> residue = test::residue_of(x, m);
  if (residue) arguments.numbers = {{*residue}, {m}, {bound}, {bound}};
  return residue.has_value();
}

// A random residue, and a d_max that leaves it one chance in 400 of being a fraction's.
bool without_a_fraction(Arguments& arguments, Random& /*random*/) {
  const auto [m, a] = pair_of(std::move(arguments));
  const Limbs n_max = test::default_bound(m);
  const Limbs d_max = test::divided(n_max, {256}).quotient;
  arguments = {{{test::divided(a, m).remainder}, {m}, {n_max}, {d_max}}};
  return !d_max.empty();
}

// ---- Calls ----

void our_partial_gcdext(const Oracle& side, Calls calls) {
  auto* const function =
      side.find<decltype(mpngcd_mpz_partial_gcdext)>("mpngcd_mpz_partial_gcdext");
  for (const IntegerCall& c : calls) {
    function(c.out, c.out + 1, c.out + 2, c.out + 3, c.x, c.x + 1, c.x + 2);
  }
}

// FLINT compares only the top bits with the bound, and now and then goes a step too far. The
// quotient of the cofactors is that of the last step, negated.
void step_back_to(mpz_srcptr bound, mpz_ptr state, const Oracle& side) {
  const auto& [r0, r1, t0, t1] = std::array{state, state + 1, state + 2, state + 3};
  auto* const compare = side.find<decltype(mpz_cmp)>("__gmpz_cmp");
  while (t0->_mp_size != 0 && compare(r0, bound) <= 0) {
    mpz_t q;
    side.find<decltype(mpz_init)>("__gmpz_init")(q);
    side.find<decltype(mpz_tdiv_qr)>("__gmpz_tdiv_qr")(q, t1, t1, t0);
    side.find<decltype(mpz_submul)>("__gmpz_submul")(r1, q, r0);
    side.find<decltype(mpz_clear)>("__gmpz_clear")(q);
    std::swap(*r0, *r1);
    std::swap(*t0, *t1);
  }
}

double flints_partial_gcdext(const Oracle& side, Calls calls) {
  constexpr size_t kIntegers = 5;
  Flint flint(side, kIntegers * calls.size());
  for (size_t i = 0; i < calls.size(); ++i) {
    // The cofactors start as a, which gives them room.
    for (size_t k = 0; const int operand : {0, 1, 0, 0, 2}) {
      flint.set(kIntegers * i + k++, calls[i].x + operand);
    }
  }
  const Stopwatch stopwatch;
  for (size_t i = 0; i < calls.size(); ++i) flint.partial_gcdext(kIntegers * i);
  const double nanoseconds = stopwatch.nanoseconds();
  for (size_t i = 0; i < calls.size(); ++i) {
    for (size_t k = 0; k < 4; ++k) flint.get(calls[i].out + k, kIntegers * i + k);
    for (size_t k = 2; k < 4; ++k) calls[i].out[k]._mp_size *= -1;
    step_back_to(calls[i].x + 2, calls[i].out, side);
  }
  return nanoseconds;
}

template <bool kHasBounds>
void our_reconstruct(const Oracle& side, Calls calls) {
  auto* const function = side.find<decltype(mpngcd_mpq_reconstruct)>("mpngcd_mpq_reconstruct");
  for (IntegerCall& c : calls) {
    c.returned = function(reinterpret_cast<mpq_ptr>(c.out), c.x, c.x + 1,
                          kHasBounds ? c.x + 2 : nullptr, kHasBounds ? c.x + 3 : nullptr);
  }
}

template <bool kHasBounds>
double flints_reconstruct(const Oracle& side, Calls calls) {
  constexpr size_t kIntegers = 6;
  Flint flint(side, kIntegers * calls.size());
  for (size_t i = 0; i < calls.size(); ++i) {
    // The fraction's parts start as m, which gives them room.
    for (size_t k = 0; const int operand : {1, 1, 0, 1, 2, 3}) {
      flint.set(kIntegers * i + k++, calls[i].x + operand);
    }
  }
  const Stopwatch stopwatch;
  for (size_t i = 0; i < calls.size(); ++i) {
    calls[i].returned = flint.reconstruct(kIntegers * i, kHasBounds);
  }
  const double nanoseconds = stopwatch.nanoseconds();
  for (size_t i = 0; i < calls.size(); ++i) {
    for (size_t k = 0; k < 2 && calls[i].returned != 0; ++k) {
      flint.get(calls[i].out + k, kIntegers * i + k);
    }
  }
  return nanoseconds;
}

// Returns the nanoseconds that all the calls took.
using FlintRun = double(const Oracle& side, Calls calls);

class AgainstFlint : public IntegerBatch {
 public:
  AgainstFlint(IntegerRun* ours, FlintRun* flints, size_t results_per_call,
               std::span<const Arguments> calls)
      : IntegerBatch(ours, results_per_call, calls), flints_(flints) {}

  double time(const Oracle* side) override {
    if (side->has("mpngcd_tier")) return IntegerBatch::time(side);
    const Calls calls = restore();
    return flints_(*side, calls) / static_cast<double>(calls.size());
  }

 private:
  FlintRun* flints_;
};

Entry entry(const char* name, const char* sizes, bool (*adapt)(Arguments&, Random&),
            IntegerRun* ours, FlintRun* flints, size_t results_per_call) {
  const auto make_batch = [=](const std::vector<Arguments>& calls) {
    return std::make_unique<AgainstFlint>(ours, flints, results_per_call, calls);
  };
  return {name, sizes, Takes::kRandomPairs, adapt, make_batch, true, test::kFlint};
}

}  // namespace

std::vector<Entry> partial_entries() {
  return {
      entry("partial_half", "4-2048", with_bound<2>, our_partial_gcdext, flints_partial_gcdext, 4),
      entry("partial_three_quarters", "8-32", with_bound<3>, our_partial_gcdext,
            flints_partial_gcdext, 4),
      entry("reconstruct", "4-32768", with_a_fraction, our_reconstruct<true>,
            flints_reconstruct<true>, 2),
      entry("reconstruct_none", "4-32768", without_a_fraction, our_reconstruct<true>,
            flints_reconstruct<true>, 2),
      entry("reconstruct_default", "4-32768", with_a_fraction, our_reconstruct<false>,
            flints_reconstruct<false>, 2),
  };
}

}  // namespace mpngcd::tune
