// A family of operands, described by a few settings that the search for slow inputs can vary. As
// text it is, for example, core=64:factor=rest:offset=8.
#pragma once

#include <array>
#include <string>

#include "bench/sources.h"

namespace mpngcd::tune {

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
    kFactorKind,
    kSwap,
    kSettings
  };
  enum Kind : Size { kRandom, kRuns, kOnes, kSparse, kPowerOf2, kPowerOf3, kPowerOf10 };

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
  // Changes one setting, suitably for operands of this size.
  void mutate(test::Random& random, Size bits);

  // Two nonzero numbers, the longer of about this many bits.
  test::Operands make(test::Random& random, Size bits) const;
  Source source() const;

 private:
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
                 random, runs (of bits), ones (2^k-1), sparse (2^k+1), 2^k, 3^k or 10^k
  low            low bits in which the operands are in a ratio of the length "low-ratio"
  offset, second-offset
                 numbers added to each operand at the end
  swap           yes or no
)";

}  // namespace mpngcd::tune
