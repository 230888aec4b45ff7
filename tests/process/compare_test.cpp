// What `mpngcd compare` counts and reports.
#include "process/shell.h"

namespace mpngcd::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;

// Evaluates a Python expression on a report, as r.
std::string from_json(const std::string& expression) {
  return must(R"(/usr/bin/python3 -c 'import json; r = json.load(open("report.json")); print()" +
              expression + ")'");
}

TEST(Compare, CountsOnlyOutermostCalls) {
  build_consumer();
  const Outcome outcome = shell("mpngcd compare --json report.json -- ./program");
  EXPECT_THAT(outcome.err, ContainsRegex("\ntotal +1 .*The whole run would"));
  EXPECT_EQ(
      from_json(
          R"([(x["routine"], x["min_limbs"], x["calls"]) for x in r["rows"]], r["mismatches"])"),
      "[('mpz_gcd', 9, 1)] 0\n");
}

TEST(Compare, ThreadsAndForks) {
  must(R"(mpngcd compare --json=report.json "$BUILD/tests/threads")");
  EXPECT_EQ(from_json(R"(r["rows"][0]["routine"], r["calls"], r["gmp_seconds"] > 0)"),
            "mpn_gcd 48 True\n");
}

TEST(Compare, EveryMpnRoutine) {
  must(R"(mpngcd compare --json report.json "$BUILD/tests/gmp_user_test" --gtest_filter='Mpn.*')");
  EXPECT_EQ(from_json(R"(len({x["routine"] for x in r["rows"]}), r["mismatches"])"), "12 0\n");
}

TEST(Compare, MismatchIsSavedAndTheProgramGetsGmpsAnswer) {
  build_consumer();
  const Outcome outcome = shell(
      R"(LD_PRELOAD="$BUILD/tests/libwrong_gcd_any.so" mpngcd compare --json report.json -- ./program)");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.out, must("./program"));
  EXPECT_THAT(outcome.err, HasSubstr("MISMATCH"));
  EXPECT_EQ(from_json(R"(r["mismatches"], open(r["mismatch_file"]).read(9))"), "1 mpz_gcd 0\n");
  EXPECT_EQ(must("cut -d' ' -f2- mpngcd-mismatches-*.txt | mpngcd gcd"), outcome.out);
}

TEST(Compare, ReportSurvivesAClosedPipeAndIsSkippedIfNothingRan) {
  build_consumer();
  must(
      "mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; mpngcd compare --json report.json -- ./program 2>&4");
  EXPECT_EQ(from_json(R"(r["calls"])"), "1\n");
  EXPECT_THAT(shell("mpngcd compare ./missing").err,
              ::testing::MatchesRegex("mpngcd: cannot run[^\n]*\n"));
}

TEST(Compare, SaysWhyItMayHaveSeenNothing) {
  build_consumer("-static");
  const Outcome outcome = shell("mpngcd compare --json report.json -- ./program");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, ContainsRegex("no call.*no gcds.*statically.*wheels"));
  EXPECT_EQ(from_json(R"(r["calls"], r["rows"])"), "0 []\n");
}

}  // namespace
}  // namespace mpngcd::test
