#include "workload/many.h"

#include <map>

#include "reference/euclid.h"
#include "workload/runs.h"

namespace mpngcd::tune {
namespace {

constexpr Size kFactorBits = 16;

Size bits_of(Arguments& x) { return std::ssize(x.a()) * kLimbBits; }

// What `make` gives for this size, made once.
template <class Make>
const auto& shared(Size bits, Make make) {
  static std::map<Size, std::invoke_result_t<Make, Random&>> made;
  if (!made.contains(bits)) {
    Random random(static_cast<std::uint64_t>(bits));
    made.emplace(bits, make(random));
  }
  return made.at(bits);
}

bool become(Arguments& x, Limbs entry, Random& random) {
  x.numbers = {{std::move(entry), random.coin()}};
  return true;
}

bool with_in_common(Arguments& x, Size common_bits, Random& random) {
  const Limbs& factor = shared(common_bits, [=](Random& r) { return r.bits(common_bits); });
  return become(x, test::product(factor, random.bits(bits_of(x) - common_bits)), random);
}

struct Denominator {
  std::vector<Limbs> factors;
  Limbs product = {1};
};

const Denominator& denominator_of(Size bits) {
  return shared(bits, [=](Random& random) {
    Denominator d;
    for (Size k = 0; k < bits / kFactorBits; ++k) {
      d.product = test::product(d.product, d.factors.emplace_back(random.bits(kFactorBits)));
    }
    return d;
  });
}

struct System {
  Limbs m;
  Size part_bits;
  Limbs reciprocal;  // Of the shared denominator.
};

std::optional<Limbs> reciprocal_of_any(const System& system, Random& random) {
  return test::residue_of({{1}, random.bits(system.part_bits)}, system.m);
}

const System& system_of(Size bits) {
  return shared(bits, [=](Random& random) {
    System system = {random.bits(bits), bits / 2 - 4, {}};
    system.m[0] |= 1;
    while (system.reciprocal.empty()) {
      system.reciprocal = reciprocal_of_any(system, random).value_or(Limbs{});
    }
    return system;
  });
}

bool become_residue(Arguments& x, const System& system, const Limbs& reciprocal, Random& random) {
  const Limbs multiple = test::product(random.bits(system.part_bits), reciprocal);
  const Limbs residue = test::divided(multiple, system.m).remainder;
  x.numbers = {{random.coin() ? residue : test::distance(system.m, residue)}, {system.m}};
  return true;
}

}  // namespace

bool as_entry(Arguments& x, Random& random) { return become(x, x.a(), random); }

bool with_half_in_common(Arguments& x, Random& random) {
  return with_in_common(x, bits_of(x) / 2, random);
}

bool with_most_in_common(Arguments& x, Random& random) {
  return with_in_common(x, bits_of(x) - kFactorBits, random);
}

bool as_any_divisor(Arguments& x, Random& random) {
  Limbs divisor = {1};
  for (const Limbs& factor : denominator_of(bits_of(x)).factors) {
    if (random.coin()) divisor = test::product(divisor, factor);
  }
  return become(x, divisor, random);
}

bool as_large_divisor(Arguments& x, Random& random) {
  const auto& [factors, product] = denominator_of(bits_of(x));
  const auto k = static_cast<size_t>(random.between(0, std::ssize(factors) - 2));
  Limbs divisor = product;
  for (const size_t lost : {k, k + 1}) {
    if (random.coin()) divisor = test::divided(divisor, factors[lost]).quotient;
  }
  return become(x, divisor, random);
}

bool over_one_denominator(Arguments& x, Random& random) {
  const System& system = system_of(bits_of(x));
  return become_residue(x, system, system.reciprocal, random);
}

bool over_any_denominator(Arguments& x, Random& random) {
  const System& system = system_of(bits_of(x));
  const std::optional<Limbs> reciprocal = reciprocal_of_any(system, random);
  return reciprocal && become_residue(x, system, *reciprocal, random);
}

bool in_lowest_terms(Arguments& x, Random& /*random*/) {
  if (x.b().empty()) return false;
  const Limbs common = test::reference_gcd(x.a(), x.b());
  for (Integer& part : x.numbers) part = {test::divided(part.magnitude, common).quotient};
  return true;
}

namespace run {
namespace {

// `work` gets the results and the entries as arrays, and their count.
template <class Work>
double timed_as_one(Calls calls, Work work) {
  std::vector<__mpz_struct> entries;
  entries.reserve(calls.size());
  for (const Call& c : calls) entries.push_back(*c.a);
  return timed(calls.first(1), [&](Call& c) { work(c, entries.data(), entries.size()); }) /
         static_cast<double>(calls.size());
}

double whole_array(decltype(mpngcd_mpz_gcd_many)* f, Calls calls) {
  return timed_as_one(calls, [f](Call& c, mpz_srcptr x, size_t count) { f(c.out, x, count); });
}

double loop_from(Limb start, decltype(mpz_gcd)* f, Calls calls) {
  return timed_as_one(calls, [=](Call& c, mpz_srcptr x, size_t count) {
    *limbs(c.out) = start;
    set_size(c.out, Size{start != 0});
    for (size_t i = 0; i < count; ++i) f(c.out, c.out, x + i);
  });
}

int add_to_hash(void* context, mpz_srcptr term) {
  Limb& hash = *static_cast<Limb*>(context);
  hash = 3 * hash + (size(term) != 0 ? *limbs(term) : 0) + static_cast<Limb>(size(term));
  return 1;
}

}  // namespace

double our_gcd_many(const Oracle* side, Calls calls) {
  return whole_array(MPNGCD_FIND(side, mpngcd_mpz_gcd_many), calls);
}
double loop_on_gcd(const Oracle* side, Calls calls) {
  return loop_from(0, MPNGCD_FIND(side, mpz_gcd), calls);
}

double our_lcm_many(const Oracle* side, Calls calls) {
  return whole_array(MPNGCD_FIND(side, mpngcd_mpz_lcm_many), calls);
}
double loop_on_lcm(const Oracle* side, Calls calls) {
  return loop_from(1, MPNGCD_FIND(side, mpz_lcm), calls);
}

double our_reconstruct_many(const Oracle* side, Calls calls) {
  const auto f = MPNGCD_FIND(side, mpngcd_mpq_reconstruct_many);
  return timed_as_one(calls, [f](Call& c, mpz_srcptr a, size_t count) {
    c.returned = static_cast<long>(f(fraction(c.out), a, count, c.b, nullptr, nullptr));
  });
}

double loop_on_reconstruct(const Oracle* side, Calls calls) {
  const auto f = MPNGCD_FIND(side, mpngcd_mpq_reconstruct);
  return timed_as_one(calls, [f](Call& c, mpz_srcptr a, size_t count) {
    size_t i = 0;
    while (i < count && f(fraction(c.out) + i, a + i, c.b, nullptr, nullptr) != 0) ++i;
    c.returned = static_cast<long>(i);
  });
}

double our_continued_fraction(const Oracle* side, Calls calls) {
  return timed(calls, [f = MPNGCD_FIND(side, mpngcd_mpq_continued_fraction)](Call& c) {
    Limb hash = 0;
    f(fraction(c.a), add_to_hash, &hash);
    c.returned = static_cast<long>(hash);
  });
}

// Every call writes to one array, so that it stays in the cache, and is timed on its own.
double flints_continued_fraction(const Oracle* side, Calls calls) {
  const Size longest = size(std::ranges::max(calls, {}, [](Call c) { return size(c.b); }).b);
  const auto room = static_cast<size_t>(longest) * kLimbBits * 3 / 2 + 2;
  test::Flint flint(*side, test::Flint::kFirstTerm + room);
  mpz_t term;
  MPNGCD_FIND(side, mpz_init)(term);
  double nanoseconds = 0;
  for (Call& c : calls) {
    flint.set(0, c.a);
    flint.set(1, c.b);
    size_t count = 0;
    nanoseconds += timed({&c, 1}, [&](Call&) { count = flint.continued_fraction(); });
    Limb hash = 0;
    for (size_t k = 0; k < count; ++k) {
      flint.get(term, test::Flint::kFirstTerm + k);
      add_to_hash(&hash, term);
    }
    c.returned = static_cast<long>(hash);
  }
  MPNGCD_FIND(side, mpz_clear)(term);
  return nanoseconds / static_cast<double>(calls.size());
}

}  // namespace run
}  // namespace mpngcd::tune
