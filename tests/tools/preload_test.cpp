// The library under programs that know nothing of it, and its environment variables.
#include "mpngcd.h"
#include "tools/shell.h"

namespace mpngcd::test {
namespace {

using ::testing::HasSubstr;
using ::testing::MatchesRegex;

class RealProgram : public ::testing::TestWithParam<const char*> {};

INSTANTIATE_TEST_SUITE_P(
    , RealProgram,
    ::testing::Values(R"(gp -q -f -s 100M "$PROGRAMS/arithmetic.gp")",
                      R"(/usr/bin/python3 "$PROGRAMS/arithmetic.py")",
                      R"(guile-3.0 --no-auto-compile "$PROGRAMS/arithmetic.scm")"));

TEST_P(RealProgram, GivesTheSameOutputOnOurCode) {
  const std::string program = GetParam();
  const std::string expected = must(program);
  ASSERT_GT(expected.size(), 200U);
  for (const char* way :
       {R"(LD_PRELOAD="$CORE" )", R"(MPNGCD_CPU=generic LD_PRELOAD="$CORE" )", "mpngcd run -- "}) {
    const Outcome preloaded = shell("MPNGCD_VERBOSE=1 " + (way + program));
    EXPECT_EQ(preloaded.out, expected) << way;
    EXPECT_THAT(preloaded.err, has_verbose_line()) << way;
  }
  // The output really depends on what is preloaded.
  EXPECT_NE(shell(R"(LD_PRELOAD="$BUILD/tests/libwrong_mpn_gcd.so" )" + program).out, expected);

  const Outcome compared = shell("mpngcd compare -- " + program);
  EXPECT_EQ(compared.status, 0);
  EXPECT_EQ(compared.out, expected);
  EXPECT_THAT(compared.err, ::testing::ContainsRegex("mp[nz]_gcd +4097-8192 +[1-9]"));
}

std::string messages_with(const std::string& settings) {
  const Outcome outcome = shell(settings + R"( LD_PRELOAD="$CORE" "$BUILD/tests/threads")");
  EXPECT_EQ(outcome.status, 0);
  return outcome.err;
}

TEST(Environment, SilentUnlessAsked) {
  EXPECT_EQ(messages_with(""), "");
  EXPECT_EQ(messages_with("MPNGCD_VERBOSE=0 MPNGCD_CPU="), "");
  EXPECT_EQ(shell(R"(MPNGCD_VERBOSE=1 LD_PRELOAD="$CORE" /bin/true)").err, "");
}

TEST(Environment, OneMessageHoweverManyThreadsRace) {
  EXPECT_EQ(messages_with("MPNGCD_VERBOSE=1 MPNGCD_CPU=generic"),
            "mpngcd " MPNGCD_VERSION ", tier generic\n");
  EXPECT_EQ(messages_with("MPNGCD_VERBOSE=1 MPNGCD_CPU=x86_64-slow-divider"),
            "mpngcd " MPNGCD_VERSION ", tier x86_64\nmpngcd: variant x86_64-slow-divider\n");
  EXPECT_THAT(messages_with("MPNGCD_CPU=$'k9\\nx'"),
              MatchesRegex("mpngcd: unknown tier in MPNGCD_CPU=k9.x; using [a-z0-9_]+\n"));
}

TEST(Environment, TierThatTheCpuLacks) {
  const Outcome outcome =
      shell(R"(MPNGCD_CPU=avx512 qemu-x86_64 -cpu Nehalem "$BUILD/mpngcd" info)");
  EXPECT_THAT(
      outcome.err,
      HasSubstr("mpngcd: this CPU cannot run the tier in MPNGCD_CPU=avx512; using x86_64\n"));
  EXPECT_THAT(outcome.out, HasSubstr("avx512 (unsupported)\nchosen:   x86_64\n"));
}

}  // namespace
}  // namespace mpngcd::test
