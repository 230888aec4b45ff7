// A family of operands, described by a few settings that the search for slow inputs can vary. As
// text it is, for example, core=64:factor=rest:offset=8.
#pragma once

#include <array>
#include <string>

#include "workload/sources.h"

namespace mpngcd::tune {

// A kind of number that a recipe can name.
struct Kind {
  std::string_view name;
  // Of about this many bits, which are at least 2.
  Limbs (*make)(Random& random, Size bits);
};

// The first is "random". From kFirstSequence on, they are the classical sequences.
std::span<const Kind> all_kinds();
inline constexpr Size kFirstSequence = 2;

class Recipe {
 public:
  // kRecipeHelp says what each means.
  enum Setting : size_t {
    // The lengths that make up the size.
    kFirst,
    kLead,
    kPattern,
    kCore,
    kFactor,
    kShift,
    kTwos,
    // Other lengths.
    kQuotient,
    kSkew,
    kLow,
    kLowRatio,
    kOffset,
    kSecondOffset,
    kBetween,
    kQuotientKind,
    kCoreKind,
    kSecondKind,
    kFactorKind,
    kSwap,
    kSettings
  };
  static constexpr Size kSameKind = -1;

  struct Value {
    enum Unit { kPlain, kPercent, kRest };
    Size amount = 0;
    Unit unit = kPlain;
    bool operator==(const Value&) const = default;
  };

  // Random operands.
  Recipe();
  // Throws std::runtime_error for text that is not a recipe.
  explicit Recipe(const std::string& text);

  std::string text() const;
  // How many settings differ from their defaults.
  int complexity() const;
  // Whether it gives members of classical sequences, and nothing is done to them.
  bool is_classical() const;
  // Changes one setting, suitably for operands of this size. If `classical`, so is the result.
  void mutate(Random& random, Size bits, bool classical);

  // Two nonzero numbers, the longer of about this many bits.
  test::Operands make(Random& random, Size bits) const;
  Source source() const;

 private:
  void change_a_setting(Random& random, Size bits);

  std::array<Value, kSettings> values_;
};

inline constexpr char kRecipeHelp[] =
    R"(A recipe is SETTING=VALUE:SETTING=VALUE... A length is in bits, or a share of the size such
as 25%. These lengths make up the size, in the order that Euclid's algorithm meets them;
those that are "rest" share what the others leave:

  first          one quotient, which makes the lengths unequal
  lead           a stretch of ordinary quotients
  pattern        a stretch of special quotients, each of the length "quotient" (default: 1)
                 and followed by "between" ordinary ones
  core           the pair that remains (default: rest), one of them shorter by "skew"
  factor         a common factor
  twos, shift    low zeros, of both operands and of the first alone

  quotient-kind, core-kind, factor-kind
                 random, runs (of bits), or a classical sequence: ones (2^k-1), sparse (2^k+1),
                 2^k, 3^k, 10^k, repunit, factorial, binomial, primorial, fibonacci or lucas
  second-kind    that of the core's shorter number, if it is another
  low            low bits in which the operands are in a ratio of the length "low-ratio"
  offset, second-offset
                 numbers added to each operand at the end
  swap           yes or no
)";

}  // namespace mpngcd::tune
