// A run of Euclid's steps on single limbs. Every matrix of Lehmer's algorithm is made of these.
//
// A quotient of 1, which is two in five, is folded into the step before it by conditional moves, so
// it costs two cycles, no branch and no division. A long run of them needs no division at all.
#pragma once

#include "kernels/small_quotient.h"

namespace mpngcd {

// Of words below 2^kBits.
template <bool kHardware, int kBits = kLimbBits>
[[gnu::always_inline]] inline Division<Limb> divide_words(Limb x, Limb y) {
  return kHardware ? divide_2_by_1(0, x, y) : small_quotient<kBits>(x, y);
}

struct Words {
  Limb x, y;
};

// Turns (x, y) into (xx x + xy y, yx x + yy y).
struct SignedMatrix {
  SignedLimb xx, xy, yx, yy;

  // These are for matrices of Euclid's steps.
  [[gnu::always_inline]] bool is_identity() const { return (xy | yx) == 0; }
  [[gnu::always_inline]] bool exchanges() const { return xx <= 0; }

  // Of magnitudes.
  [[gnu::always_inline]] SignedLimb largest_row_sum() const {
    const SignedLimb first = __builtin_labs(xx) + __builtin_labs(xy);
    const SignedLimb second = __builtin_labs(yx) + __builtin_labs(yy);
    return first > second ? first : second;
  }

  [[gnu::always_inline]] SignedMatrix after(const SignedMatrix& m) const {
    return {xx * m.xx + xy * m.yx, xx * m.xy + xy * m.yy, yx * m.xx + yy * m.yx,
            yx * m.xy + yy * m.yy};
  }
};

// Two words, and the matrix that made them. Each of its rows is two signed halves of a limb, and
// changes just as its word does.
struct Run {
  Words words;
  Words rows = {1, Limb{1} << kHalfLimbBits};

  [[gnu::always_inline]] SignedMatrix matrix() const {
    const auto upper = [](Limb row) {
      return static_cast<SignedLimb>(row + (Limb{1} << (kHalfLimbBits - 1))) >> kHalfLimbBits;
    };
    const auto lower = [](Limb row) {
      return static_cast<SignedLimb>(row << kHalfLimbBits) >> kHalfLimbBits;
    };
    return {lower(rows.x), upper(rows.x), lower(rows.y), upper(rows.y)};
  }

  // What a division leads to: (y, r), or with r > y / 2 also the next step, to (r, y - r).
  [[gnu::always_inline]] Run after(Limb q, Limb r) const {
    const Limb half = words.y / 2;
    const Limb r_row = rows.x - q * rows.y;
    Run next = {{words.y, words.y - r}, {r_row, rows.y - r_row}};
#ifdef __x86_64__
    asm("cmp %[r], %[half]; cmovae %[r], %[y]; cmovb %[r], %[x];"
        "cmovae %[x_row], %[y_row]; cmovae %[old_row], %[x_row]"
        : [x] "+&r"(next.words.x), [y] "+&r"(next.words.y), [x_row] "+&r"(next.rows.x),
          [y_row] "+&r"(next.rows.y)
        : [r] "r"(r), [half] "r"(half), [old_row] "r"(rows.y)
        : "cc");
    return next;
#else
    return {{select_below(half, r, r, words.y), select_below(half, r, next.words.y, r)},
            {select_below(half, r, r_row, rows.y), select_below(half, r, next.rows.y, r_row)}};
#endif
  }
};

// One ratio in 400 is this near the golden one, just above 21 / 13.
[[gnu::always_inline]] inline bool is_nearly_golden(Words w) {
  return 13 * (w.x >> 4) - 21 * (w.y >> 4) < w.y >> 8;
}

// Takes steps for as long as they leave both words at `least` or above, as y is now. If x < y the
// first quotient is 0. Each division is counted off `divisions`, and none is made once that is 0.
// The entries stay below the larger word over `least`, which must be at most 2^(kHalfLimbBits - 1).
//
// The observer's step(q, twice) hears of each quotient, and by 0 or 1 whether a quotient of 1 went
// with it. Its meanwhile() may do other work during each division.
//
// For x >= y, returns a multiple of y that could still be taken from x.
template <bool kHardware, int kBits = kLimbBits, class Observer>
[[gnu::always_inline]] inline Limb euclid_run(Run& run, Limb least, int& divisions,
                                              Observer& observer) {
  auto& [x, y] = run.words;
  if (is_nearly_golden(run.words)) [[unlikely]] {
    for (Limb r = x - y; r < y && y - r < r; r = x - y) {
      if (y - r < least) return Limb{r >= least};
      run.words = {r, y - r};
      run.rows.x -= run.rows.y;
      run.rows.y -= run.rows.x;
      observer.step(1, 1);
    }
  }
  while (divisions > 0) {
    --divisions;
    const auto [q, r] = divide_words<kHardware, kBits>(x, y);
    const Run next = run.after(q, r);
    observer.meanwhile();
    if (next.words.y < least) return q - Limb{r < least};
    observer.step(q, Limb{y / 2 < r});
    run = next;
  }
  return 0;
}

}  // namespace mpngcd
