// The mpngcd command, and the programs in tune/.
#include "mpngcd.h"
#include "process/shell.h"

namespace mpngcd::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::StartsWith;

TEST(Command, HelpVersionAndMisuse) {
  EXPECT_THAT(must("mpngcd --help"), StartsWith("Usage: mpngcd run"));
  EXPECT_EQ(must("mpngcd compare --help"), must("mpngcd --help"));
  EXPECT_EQ(must("mpngcd --version"), "mpngcd " MPNGCD_VERSION "\n");
  for (const char* words : {"", "frob", "run", "run --", "run -x true", "compare --json",
                            "compare --json -- true", "gcd 1", "gcd 1 2 3", "info x"}) {
    const Outcome outcome = shell(std::string("mpngcd ") + words);
    EXPECT_EQ(outcome.status, 2) << words;
    EXPECT_THAT(outcome.err, StartsWith("mpngcd: ")) << words;
  }
  EXPECT_EQ(shell("mpngcd --version >/dev/full").status, 125);
}

TEST(Command, Info) {
  EXPECT_THAT(must("MPNGCD_CPU=generic mpngcd info"),
              ContainsRegex(MPNGCD_VERSION
                            ".*features: cmov.*tiers: +generic x86_64 avx2.*chosen: +generic\n"));
}

TEST(Gcd, Arguments) {
  EXPECT_EQ(must("mpngcd gcd -12 +0x12; mpngcd gcd 0 -0; mpngcd gcd -- -0XfF 010"), "6\n0\n5\n");
  EXPECT_EQ(must("mpngcd gcd 0x300000000000000000 0x200000000000000000"),
            "295147905179352825856\n");
  for (const char* bad : {"''", "-", "0x", "1.5", "1e3", "--1", "'1 2'", "0x-1", "12a"}) {
    const Outcome outcome = shell(std::string("mpngcd gcd 4 ") + bad);
    EXPECT_EQ(outcome.status, 1) << bad;
    EXPECT_THAT(outcome.err, HasSubstr("is not a decimal or 0x integer")) << bad;
  }
}

TEST(Gcd, LinesAsPeopleSaveThem) {
  for (const char* input :
       {R"(printf '12 18\n7\t21')", R"(printf '\xef\xbb\xbf12 18\r\n\r\n  \n 7  21 \r\n')",
        R"(printf '12 18\r7 21\r')", R"(printf '12 18\r\n7 21\r\n' | iconv -t UTF-16)",
        R"((printf '\xfe\xff'; printf '12 18\n7 21' | iconv -t UTF-16BE))"}) {
    EXPECT_EQ(must(input + std::string(" | mpngcd gcd")), "6\n7\n") << input;
  }
}

TEST(Gcd, BadLinesAreNamed) {
  const Outcome outcome =
      shell(R"(printf '12 18\r\n\r\n4 x9\r\n1,000\r\n4\0 6\n7 21' | mpngcd gcd)");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.out, "6\n7\n");
  EXPECT_THAT(outcome.err,
              ContainsRegex("line 3: 'x9' is not.*line 4: expected two numbers.*line 5: "));
}

TEST(Tuner, WritesParametersThatCompile) {
  must(R"("$BUILD/tune/mpngcd-tune" parameters tuned.inc --quick)");
  EXPECT_THAT(must("cat tuned.inc"),
              ContainsRegex("family [0-9]+.*kGenericParameters.*kAvx512Parameters"));
  must(R"(c++ -std=c++20 -fsyntax-only -Wall -Wextra -Werror -I "$SOURCE/include" -I "$SOURCE/src" \
          -DMPNGCD_ASSEMBLY -DMPNGCD_PARAMETERS="\"$PWD/tuned.inc\"" "$SOURCE/src/cpu/tier.cpp")");
}

TEST(Tuner, MeasuresTheClassicalFigures) {
  EXPECT_THAT(
      must(R"("$BUILD/tune/mpngcd-tune" classics)"),
      ContainsRegex(
          R"(algorithm B \| 0\.(69|70).*Quotients 1, 2 and 3 are 67\.[5-9]%.*removes 6[0-2]\.)"));
}

}  // namespace
}  // namespace mpngcd::test
