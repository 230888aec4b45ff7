// The formulas of long_rationals.h on parts that fit a Word, in registers. GMP is called only to
// grow a result. Every part is nonzero.
#pragma once

#include "mpz/word_gcd.h"

namespace mpngcd::mpz {

template <class Word>
struct WordFraction {
  Word numerator, denominator;
  bool negative;
};

// top W^2 + high W + low, where top is 0 or 1.
template <class Word>
struct WordSum {
  Word top, high, low;
  bool negative;

  // p + q, with the given signs. It subtracts without a branch, as ~(~p + q). If that sum carries
  // then q > p, and it is q - p - 1.
  static WordSum of(Wide<Word> p, bool p_negative, Wide<Word> q, bool q_negative) {
    const Word subtracts = Word{0} - Word{p_negative != q_negative};
    const Word low = (p.low ^ subtracts) + q.low;
    // A product's high word is at most W - 2, so it can take the carry.
    const Word addend = q.high + Word{low < q.low};
    const Word high = (p.high ^ subtracts) + addend;
    const Word carry = Word{high < addend};
    const Word q_is_larger = subtracts & carry;
    const Word flip = subtracts & (carry - 1);
    const Word result_low = (low ^ flip) + q_is_larger;
    return {carry ^ q_is_larger, (high ^ flip) + Word{result_low < q_is_larger}, result_low,
            p_negative != (q_is_larger != 0)};
  }

  bool is_zero() const { return (top | high | low) == 0; }

  // `divisor` is that of g.
  Word gcd_with(Word g, const ExactDivisor<Word>& divisor) const {
    const Word odd = divisor.odd_part();
    // A short sum has its own way to a short gcd, which a remainder from the low end would hide.
    if (odd >= kSmall && (top | high) == 0) return low == 0 ? g : gcd(low, g);
    Word borrow = 0;
    divisor.eliminate(low, borrow);
    divisor.eliminate(high, borrow);
    const Word rest = std::max(borrow, top) - std::min(borrow, top);
    const Word common = odd < kSmall ? small_gcd(static_cast<Limb>(rest), static_cast<Limb>(odd))
                        : rest == 0  ? odd
                                     : gcd(rest, odd);
    return common << trailing_zeros(low | g);
  }

  WordSum over(const ExactDivisor<Word>& divisor) const {
    Word borrow = 0;
    const Word quotient_low = divisor.next_quotient(high, low, borrow);
    const Word quotient_high = divisor.next_quotient(top, high, borrow);
    return {divisor.next_quotient(0, top, borrow), quotient_high, quotient_low, negative};
  }

  [[gnu::always_inline]] void assign_to(mpz_ptr x, const GmpCalls& gmp) const {
    if (is_zero()) {
      set_size(x, 0);
    } else if (top == 0) [[likely]] {
      assign_words(x, {low, high}, negative, gmp);
    } else {
      assign_words(x, {low, high, top}, negative, gmp);
    }
  }
};

template <class Word>
[[gnu::always_inline]] inline void add(mpq_ptr r, WordFraction<Word> x, WordFraction<Word> y,
                                       const GmpCalls& gmp) {
  const auto sum_with_factors = [&](Word x_factor, Word y_factor) {
    return WordSum<Word>::of(full_product(x.numerator, x_factor), x.negative,
                             full_product(y.numerator, y_factor), y.negative);
  };
  const Word b = x.denominator;
  const Word d = y.denominator;
  const Word g = gcd(b, d);
  if (g == 1) {
    sum_with_factors(d, b).assign_to(mpq_numref(r), gmp);
    assign_product(mpq_denref(r), b, d, false, gmp);
    return;
  }
  const ExactDivisor<Word> common(g);
  const Word x_own = common.quotient(b);
  const WordSum<Word> sum = sum_with_factors(common.quotient(d), x_own);
  const ExactDivisor<Word> cancelled(sum.gcd_with(g, common));
  sum.over(cancelled).assign_to(mpq_numref(r), gmp);
  assign_product(mpq_denref(r), x_own, cancelled.quotient(d), false, gmp);
}

template <class Word>
[[gnu::always_inline]] inline void multiply(mpq_ptr r, WordFraction<Word> x, WordFraction<Word> y,
                                            const GmpCalls& gmp) {
  const auto [g, h] = two_gcds(x.numerator, y.denominator, y.numerator, x.denominator);
  const ExactDivisor<Word> first(g);
  const ExactDivisor<Word> second(h);
  const Word b = second.quotient(x.denominator);
  const Word d = first.quotient(y.denominator);
  assign_product(mpq_numref(r), first.quotient(x.numerator), second.quotient(y.numerator),
                 x.negative != y.negative, gmp);
  assign_product(mpq_denref(r), b, d, false, gmp);
}

template <class Word>
[[gnu::always_inline]] inline void square(mpq_ptr r, WordFraction<Word> x, const GmpCalls& gmp) {
  assign_product(mpq_numref(r), x.numerator, x.numerator, false, gmp);
  assign_product(mpq_denref(r), x.denominator, x.denominator, false, gmp);
}

template <class Word>
[[gnu::always_inline]] inline void reduce(mpq_ptr r, WordFraction<Word> x, const GmpCalls& gmp) {
  const ExactDivisor<Word> common(gcd(x.numerator, x.denominator));
  assign_words(mpq_numref(r), {common.quotient(x.numerator)}, x.negative, gmp);
  assign_words(mpq_denref(r), {common.quotient(x.denominator)}, false, gmp);
}

}  // namespace mpngcd::mpz
