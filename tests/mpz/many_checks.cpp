#include "mpz/many_checks.h"

#include <cstdint>
#include <utility>

#include "mpz/fractions.h"
#include "mpz/many.h"
#include "mpz/on_oracle.h"
#include "mpz/partial.h"

namespace mpngcd::test {
namespace {

Integer with_sign(Limbs magnitude, bool negative) {
  negative = negative && !magnitude.empty();
  return {std::move(magnitude), negative};
}

struct Floor {
  Integer whole;
  Limbs rest;
};

Floor floor_of(const Integer& a, const Limbs& b) {
  const auto [q, r] = divided(a.magnitude, b);
  if (!a.negative || r.empty()) return {with_sign(q, a.negative), r};
  return {{sum(q, {1}), true}, distance(b, r)};
}

std::vector<Integer> plain_terms(const Integer& a, Limbs b) {
  auto [whole, rest] = floor_of(a, b);
  std::vector<Integer> terms = {whole};
  while (!rest.empty()) {
    auto [q, r] = divided(b, rest);
    terms.push_back({std::move(q)});
    b = std::exchange(rest, std::move(r));
  }
  return terms;
}

struct Collector {
  std::vector<Integer> terms;
  size_t most = SIZE_MAX;

  bool expand(const Integer& a, const Limbs& b) {
    const __mpq_struct x = {view_of(a.magnitude, a.negative), view_of(b)};
    const auto take = [](void* context, mpz_srcptr term) {
      Collector& self = *static_cast<Collector*>(context);
      self.terms.push_back(value_of(term));
      return static_cast<int>(self.terms.size() < self.most);
    };
    return mpz::continued_fraction(&x, take, this);
  }
};

// By the convergents of what is above the floor, one at a time.
std::vector<Integer> plain_approximation(const Integer& a, const Limbs& b, const Limbs& d_max) {
  const auto [whole, rest] = floor_of(a, b);
  Limbs p0 = {1}, q0, p1, q1 = {1};
  for (const Integer& term : plain_terms({b}, rest.empty() ? b : rest)) {
    if (rest.empty()) break;
    const Limbs k = std::min(term.magnitude, divided(distance(d_max, q0), q1).quotient, less);
    const Limbs p = sum(p0, product(k, p1));
    const Limbs q = sum(q0, product(k, q1));
    const Limbs new_error = product(distance(product(p, b), product(rest, q)), q1);
    const Limbs old_error = product(distance(product(p1, b), product(rest, q1)), q);
    if (k == term.magnitude || less(new_error, old_error)) {
      p0 = std::exchange(p1, p);
      q0 = std::exchange(q1, q);
    }
    if (k != term.magnitude) break;
  }
  const Limbs base = product(whole.magnitude, q1);
  return {with_sign(whole.negative ? distance(base, p1) : sum(base, p1), whole.negative), {q1}};
}

}  // namespace

std::string check_gcd_and_lcm(const std::vector<Integer>& entries, Random& random) {
  const Size count = std::ssize(entries);
  for (const bool is_gcd : {true, false}) {
    std::vector<Integer> values = entries;
    values.push_back({{7}, true});
    Variables v(values, random);
    Variables running({small_integer(is_gcd ? 0 : 1)}, random);
    const auto plain = is_gcd ? oracle_library().mpz_gcd : oracle_library().mpz_lcm;
    for (Size k = 0; k < count; ++k) plain(running[0], running[0], v[k]);

    std::vector<__mpz_struct> views(v[0], v[count]);
    for (__mpz_struct& view : views) view._mp_alloc = 0;
    const Size out = random.coin() ? count : random.between(0, count);
    const mpz::Entries x = {random.coin() ? v[0] : views.data(), entries.size()};
    (is_gcd ? mpz::gcd_many : mpz::lcm_many)(v[out], x, oracle_calls());
    values[static_cast<size_t>(out)] = running.values()[0];
    if (v.values() != values) return is_gcd ? "gcd_many differs" : "lcm_many differs";
  }
  return "";
}

std::string check_reconstruct_many(const std::vector<Integer>& residues, const Limbs& m,
                                   const Limbs* n_max, const Limbs* d_max, Random& random) {
  const Size count = std::ssize(residues);
  const __mpz_struct constants[] = {view_of(m), view_of(n_max != nullptr ? *n_max : m),
                                    view_of(d_max != nullptr ? *d_max : m)};
  const mpz_srcptr n_bound = n_max != nullptr ? constants + 1 : nullptr;
  const mpz_srcptr d_bound = d_max != nullptr ? constants + 2 : nullptr;
  std::vector<Integer> start;
  for (const Integer& residue : residues) start.insert(start.end(), {residue, {m}});
  start.push_back({m});

  Variables expected(start, random);
  Size found = 0;
  while (found < count && mpz::reconstruct(expected.fraction(2 * found), expected[2 * found],
                                           constants, n_bound, d_bound, oracle_calls())) {
    ++found;
  }

  Variables v(start, random);
  const bool in_place = random.coin();
  std::vector<__mpz_struct> a;
  for (Size k = 0; const Integer& residue : residues) {
    a.push_back(view_of(residue.magnitude, residue.negative));
    if (in_place) a.back()._mp_d = v[2 * k++]->_mp_d;
  }
  const mpz_srcptr modulus = count > 0 && random.coin() ? v[1] : constants;
  const size_t ours =
      mpz::reconstruct_many(v.fraction(0), a, modulus, n_bound, d_bound, oracle_calls());
  if (ours != static_cast<size_t>(found)) return "reconstruct_many found another count";
  return v.values() == expected.values() ? "" : "reconstruct_many differs";
}

std::vector<Integer> terms_of(const Integer& a, const Limbs& b) {
  Collector collector;
  return collector.expand(a, b) ? collector.terms : std::vector<Integer>();
}

std::string check_continued_fraction(const Integer& a, const Limbs& b, Random& random) {
  std::vector<Integer> expected = plain_terms(a, b);
  if (terms_of(a, b) != expected) return "the terms differ";
  expected.resize(static_cast<size_t>(random.between(1, std::ssize(expected))));
  Collector first = {{}, expected.size()};
  if (first.expand(a, b)) return "continued_fraction did not say that it was stopped";
  return first.terms == expected ? "" : "the first terms differ";
}

std::string check_approximate(const Integer& a, const Limbs& b, const Limbs& d_max,
                              Random& random) {
  const Limbs common = reference_gcd(a.magnitude, b);
  std::vector<Integer> values = {{divided(a.magnitude, common).quotient, a.negative},
                                 {divided(b, common).quotient},
                                 {d_max},
                                 {},
                                 {{9}, true}};
  Variables v(values, random);
  const __mpq_struct view = {{0, v[0]->_mp_size, v[0]->_mp_d}, {0, v[1]->_mp_size, v[1]->_mp_d}};
  const Size out = random.between(0, 3);
  mpz::approximate(v.fraction(out), random.coin() ? v.fraction(0) : &view, v[2], oracle_calls());
  std::ranges::copy(plain_approximation(a, b, d_max), values.begin() + out);
  return v.values() == values ? "" : "approximate differs";
}

}  // namespace mpngcd::test
