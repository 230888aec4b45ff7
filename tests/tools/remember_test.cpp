// `mpngcd run --remember` under whole programs, and what `compare` says of it.
#include <string>

#include "tools/shell.h"

namespace mpngcd::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::Not;

const std::string kRepeats = R"("$BUILD/tests/repeats" )";
const std::string kRemember = "mpngcd run --remember -- ";

TEST(Remember, ComputesAPairTwiceByWhicheverWayItComes) {
  for (const char* routine : {"mpn_gcd", "own_mpn_gcd", "mpz_gcd", "mpq_add"}) {
    for (const char* limbs : {"4", "100"}) {
      const std::string program = kRemember + kRepeats + routine;
      EXPECT_EQ(must(program + " same 50 " + limbs), "2\n") << routine << ' ' << limbs;
      EXPECT_EQ(must(program + " different 50 " + limbs), "50\n") << routine << ' ' << limbs;
    }
  }
}

TEST(Remember, ComputesADearPairOnce) {
  EXPECT_EQ(must(kRemember + kRepeats + "mpz_gcd same 50 500"), "1\n");
}

TEST(Remember, IsOffUnlessAskedForAndIsInherited) {
  const std::string program = kRepeats + "mpz_gcd same 50 8";
  EXPECT_EQ(must("mpngcd run " + program), "50\n");
  EXPECT_EQ(must(kRemember + "sh -c '" + program + "; true'"), "2\n");
  EXPECT_EQ(must(kRemember + "mpngcd run " + program), "50\n");
}

// An mpn_gcd that does not look goes to mpngcd_gcd, and is not counted.
TEST(Remember, StepsAsideWhenNothingRepeats) {
  const int looks = std::stoi(must(kRemember + kRepeats + "mpn_gcd different 50000 4"));
  EXPECT_GT(looks, 1000);
  EXPECT_LT(looks, 5000);
}

TEST(Remember, GivesGmpsAnswersAlsoOnTheLeastStack) {
  const Outcome plain = shell("mpngcd run " + kRepeats + "mixed");
  const Outcome remembering = shell(kRemember + kRepeats + "mixed");
  EXPECT_EQ(remembering.status, 0);
  EXPECT_EQ(remembering.out, must(kRepeats + "mixed"));
  EXPECT_LT(std::stoi(remembering.err), std::stoi(plain.err));
}

TEST(Remember, ThreadsAndForks) { must(R"("$BUILD/tests/remember_threads")"); }

TEST(Remember, MuslChild) {
  must(R"(echo 'int main(void) { return 7; }' | musl-gcc -x c -o musl -)");
  EXPECT_EQ(must(kRemember + "sh -c './musl 2>&1; echo $?'"), "7\n");
}

TEST(Remember, CompareRecommendsItOnlyWhenItPays) {
  const std::string figures = R"(*(r["remember"][k] for k in ("gcds", "recalled", "recommended")))";
  const std::string compare = "mpngcd compare --json report.json " + kRepeats;
  for (const std::string routine : {"mpn_gcd", "mpq_add"}) {
    const std::string program = compare + routine;
    EXPECT_THAT(shell(program + " same 400 100").err,
                ContainsRegex("recall 100% .*: try mpngcd run --remember.\n$"));
    EXPECT_EQ(from_json(figures), "400 398 True\n");
    EXPECT_THAT(shell(program + " different 400 100").err, EndsWith("it does not pay.\n"));
    EXPECT_EQ(from_json(figures), "400 0 False\n");
  }
  EXPECT_THAT(shell("mpngcd compare " + kRepeats + "mpz_gcd same 400 1").err,
              Not(HasSubstr("remember")));
}

TEST(Remember, CompareChecksRecalledAnswersUnderAliasing) {
  EXPECT_EQ(must("mpngcd compare --json report.json " + kRepeats + "mixed"),
            must(kRepeats + "mixed"));
  EXPECT_EQ(from_json(R"(r["mismatches"], r["remember"]["recalled"] > 1000)"), "0 True\n");
}

}  // namespace
}  // namespace mpngcd::test
