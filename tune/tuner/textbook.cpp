#include "textbook.h"

#include <algorithm>
#include <array>
#include <utility>

#include "reference/naturals.h"

namespace mpngcd::tune {
namespace {

// Each algorithm has a run(a, b, turns) that counts the turns of its main loop.

struct Euclid {
  static Limb run(Limb a, Limb b, Size& turns) {
    for (; b != 0; ++turns) a = std::exchange(b, a % b);
    return a;
  }
};

// Knuth's Algorithm 4.5.2B, with its branches. The sign of his t is kept apart from it.
struct KnuthB {
  static Limb run(Limb u, Limb v, Size& turns) {
    for (; u != v; ++turns) {
      const bool positive = u > v;
      Limb t = positive ? u - v : v - u;
      while (t % 2 == 0) t /= 2;
      (positive ? u : v) = t;
    }
    return u;
  }
};

void subtract_smaller(Limb& a, Limb& b) {
  const Limb distance = select_below(a, b, b - a, a - b);
  b = select_below(a, b, a, b);
  a = distance;
}

// Each makes an even, nonzero number odd.
Limb strip_by_loop(Limb x) {
  while (x % 2 == 0) x >>= 1;
  return x;
}

Limb strip_like_k6(Limb x) {
  while (x % 2 == 0) x >>= 2 - (x >> 1 & 1);
  return x;
}

Limb strip_by_table(Limb x) {
  constexpr int kBits = 6;
  static constexpr auto kZeros = [] {
    std::array<unsigned char, 1 << kBits> zeros = {};
    for (Limb i = 0; i < zeros.size(); ++i) {
      zeros[i] = static_cast<unsigned char>(trailing_zeros(i | zeros.size()));
    }
    return zeros;
  }();
  while (x % 2 == 0) x >>= kZeros[x % kZeros.size()];
  return x;
}

Limb strip_by_count(Limb x) { return x >> trailing_zeros(x); }

template <Limb (*kStrip)(Limb)>
struct Binary {
  static Limb run(Limb a, Limb b, Size& turns) {
    for (; a != b; ++turns) {
      subtract_smaller(a, b);
      a = kStrip(a);
    }
    return a;
  }
};

// At least one operand stays odd. Every turn subtracts, then halves whichever is even, kStrips
// times.
template <int kStrips>
struct BranchFree {
  static Limb run(Limb a, Limb b, Size& turns) {
    for (; a != b; ++turns) {
      subtract_smaller(a, b);
      for (int k = 0; k < kStrips; ++k) {
        a >>= ~a & 1;
        b >>= ~b & 1;
      }
    }
    return a;
  }
};

template <class Algorithm>
constexpr TextbookGcd entry(const char* name) {
  return {name,
          [](Limb a, Limb b) {
            Size unused = 0;
            return Algorithm::run(a, b, unused);
          },
          [](Limb a, Limb b) {
            Size turns = 0;
            Algorithm::run(a, b, turns);
            return turns;
          }};
}

constexpr TextbookGcd kTextbookGcds[] = {
    entry<Euclid>("Euclid, by division"),
    entry<KnuthB>("Knuth's algorithm B"),
    entry<Binary<strip_by_loop>>("binary, zeros by loop"),
    entry<Binary<strip_like_k6>>("binary, zeros by the K6 method"),
    entry<Binary<strip_by_table>>("binary, zeros by table"),
    entry<Binary<strip_by_count>>("binary, zeros by count instruction"),
    entry<BranchFree<1>>("branch-free, one bit a step"),
    entry<BranchFree<2>>("branch-free, the strip repeated"),
};

// Runs Euclid on (x + A, y + C) and (x + B, y + D), which bracket the true ratio, until their
// quotients differ. Returns the number of steps, and |A|, |B|, |C| and |D| as the matrix with
// (x; y) = m (x'; y'), where x' and y' have changed places if that number is odd.
int agreed_steps(SignedLimb x, SignedLimb y, hgcd_matrix1& m) {
  SignedLimb a = 1;
  SignedLimb b = 0;
  SignedLimb c = 0;
  SignedLimb d = 1;
  int steps = 0;
  for (; y + c != 0 && y + d != 0; ++steps) {
    const SignedLimb q = (x + a) / (y + c);
    if (q != (x + b) / (y + d)) break;
    a = std::exchange(c, a - q * c);
    b = std::exchange(d, b - q * d);
    x = std::exchange(y, x - q * y);
  }
  if (steps % 2 != 0) {
    std::swap(a, c);
    std::swap(b, d);
  }
  m = {{{static_cast<Limb>(d), static_cast<Limb>(-b)},
        {static_cast<Limb>(-c), static_cast<Limb>(a)}}};
  return steps;
}

}  // namespace

std::span<const TextbookGcd> textbook_gcds() { return kTextbookGcds; }

Size classical_lehmer(Limb* g, Limb* a, Limb* b, Size n) {
  for (;;) {
    while (a[n - 1] == 0 && b[n - 1] == 0) --n;
    if (n == 1) break;
    Size top = n - 1;
    while (top > 0 && a[top] == b[top]) --top;
    if (a[top] < b[top]) std::swap(a, b);
    // Two bits short of a limb, so that the signed sums cannot overflow.
    const int shift = leading_zeros(a[n - 1]);
    const auto digit = [&](const Limb* x) {
      return static_cast<SignedLimb>(funnel_left(x[n - 1], x[n - 2], shift) >> 2);
    };
    hgcd_matrix1 m;
    if (agreed_steps(digit(a), digit(b), m) > 0) {
      mpngcd_matrix22_mul1_inverse_vector(&m, a, a, b, n);
    } else if (const test::Limbs divisor = test::trimmed({b, b + n}); !divisor.empty()) {
      // Random operands all but never need a long division, so its speed does not matter.
      std::ranges::copy(test::resized(test::divided({a, a + n}, divisor).remainder, n), a);
    } else {
      std::copy_n(a, n, g);
      return n;
    }
  }
  Size unused = 0;
  g[0] = Euclid::run(a[0], b[0], unused);
  return 1;
}

}  // namespace mpngcd::tune
