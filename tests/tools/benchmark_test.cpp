// The commands that measure speed. Nothing here depends on how long anything takes.
#include "tools/shell.h"

namespace mpngcd::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;

const std::string kBench = R"("$BUILD/tune/mpngcd-bench" --seconds 0.001 )";

void expect_refusal(const std::string& command, const std::string& message) {
  const Outcome outcome = shell(command);
  EXPECT_EQ(outcome.status, 1) << command;
  EXPECT_THAT(outcome.err, HasSubstr(message)) << command;
}

// A build in the directory "wrong", which is ours but for one symbol of one library.
void make_wrong_build(const std::string& library, const std::string& symbol) {
  must(R"(rm -rf wrong && mkdir wrong && cp "$CORE" wrong && cc -shared -fPIC -DWRONG_NAME=)" +
       symbol + R"( "$PROGRAMS/wrong_gcd.c" -Wl,--no-as-needed,-rpath,"$BUILD" "$BUILD/)" +
       library + "\" -o wrong/" + library);
}

TEST(Benchmark, RacesEveryRoutine) {
  EXPECT_THAT(must(kBench + "--csv --sizes 5"),
              ContainsRegex("^tier,routine.*,gcdext,random,5,.*,batch,.*,mpq_div,random,5,"));
}

TEST(Benchmark, RacesFlint) {
  must(kBench + "--sizes 2,5,8 partial_half partial_three_quarters reconstruct reconstruct_none " +
       "reconstruct_default continued_fraction");
}

TEST(Benchmark, RacesLoopsOverArrays) {
  must(kBench + "--sizes 1,5 gcd_many gcd_many_most lcm_many lcm_many_most lcm_many_random " +
       "reconstruct_many reconstruct_many_apart");
}

TEST(Benchmark, ChecksTheResultsOfEachSide) {
  make_wrong_build("libmpngcd.so", "__gmpn_gcd");
  expect_refusal(kBench + "--build wrong --sizes 5 gcd", "differ");
  expect_refusal(kBench + "--rival wrong --sizes 5 gcd", "differ");
  expect_refusal(kBench + "--rival wrong --sizes 5 mpz_gcd", "needs libmpngcd_mpz.so");
  must(kBench + "--build wrong --sizes 5 gcdext");
}

TEST(Benchmark, PrintsShapesBySizes) {
  const std::string matrix = kBench + R"(--matrix --rival "$BUILD" --both-orders --shapes all )";
  EXPECT_THAT(must(matrix + "--sizes 10b,2 mpq_add jacobi_2"),
              ContainsRegex("mpq_add +10b +2 +mean +least\n.*lopsided/swapped( +[0-9.]+/[0-9.]+){4}"
                            "\n.*jacobi_2 +2 .*\nmersenne( +[0-9.]+/[0-9.]+){3}\n"));
}

TEST(Benchmark, TimesTheTierThatIsAskedForOrNone) {
  EXPECT_THAT(must("MPNGCD_CPU=x86_64-slow-divider " + kBench + "--csv hgcd2"),
              HasSubstr("\nx86_64-slow-divider,hgcd2,"));
  expect_refusal("MPNGCD_CPU=k9 " + kBench + "hgcd2", "cannot time the tier k9");
}

TEST(Benchmark, ReplaysTheCallsThatAProgramMade) {
  EXPECT_EQ(must(R"(cc "$PROGRAMS/recorded.c" -lgmp &&
                    MPNGCD_RECORDING=calls LD_PRELOAD="$BUILD/tune/mpngcd_recorder.so" ./a.out &&
                    cat calls)"),
            "calls 4\n"
            "mpq_add 1 -1 6 7 30000000000000000\n"
            "mpq_mul 4 7 30000000000000000 7 30000000000000000\n"
            "mpz_gcd 2 7 900000000000000000000000000000000\n"
            "mpz_gcd_ui 0 7 15\n");
  const std::string replay = kBench + "--csv --replay calls ";
  EXPECT_EQ(must(replay + "| cut -d, -f2-4"),
            "routine,limbs,calls\nmpz_gcd,3-4,1\nmpz_gcd_ui,1,1\nmpq_add,2,1\nmpq_mul,2,1\n"
            "all,all,4\n");
  // The sum takes two gcds, and the square none.
  EXPECT_EQ(must(replay + "gcd | cut -d, -f2-4"), "routine,limbs,calls\ngcd,1,4\ngcd,all,4\n");
}

TEST(Benchmark, RefusesADamagedRecording) {
  for (const std::string line : {"", "gcd 0 1 1", "mpz_gcd 0 1", "mpz_gcd 0 1 xyz", "mpz_gcd 0 1 -",
                                 "mpq_add 0 1 0 1 1", "mpz_gcdext 1 1 1"}) {
    must("printf 'calls 1\\n" + line + "\\n' >calls");
    expect_refusal(kBench + "--replay calls", "calls, line 2: ");
  }
  expect_refusal(kBench + "--replay missing", "cannot read a recording from missing");
}

const std::string kSearch = R"("$BUILD/tune/mpngcd-search" --seconds 1 --sizes 2-20 )";

TEST(Search, PrintsRecipesThatItAndTheBenchmarkTake) {
  EXPECT_THAT(must(kSearch + "--csv | tee found"),
              ContainsRegex("^ratio,.*\n[0-9.]+,[a-z_]+,[0-9]+,[0-9.]+,[0-9.]+,[a-z-]+="));
  const std::string recipes = must("tail -n +2 found | cut -d, -f6 | tee recipes");
  const std::string list = R"sh("$(paste -sd, recipes)" )sh";
  EXPECT_EQ(must(kBench + "--csv --sizes 9 --shapes " + list + "gcd | tail -n +2 | cut -d, -f3"),
            recipes);
  EXPECT_THAT(must(kSearch + "--from " + list + "gcdext"), HasSubstr(" gcdext "));
}

TEST(Search, NamesTheRecipeOfAWrongAnswer) {
  make_wrong_build("libmpngcd.so", "__gmpn_gcd");
  expect_refusal(kSearch + "--build wrong --from factor=50% gcd", "--shapes factor=50% gcd");
}

TEST(Search, RefusesWhatIsNotARecipe) {
  for (const char* text : {"core", "size=3", "core=", "core=-1", "core=101%", "skew=rest",
                           "between=5%", "swap=1", "core=99999999999999999999"}) {
    expect_refusal(kSearch + "--from " + text, "a recipe");
  }
}

}  // namespace
}  // namespace mpngcd::test
