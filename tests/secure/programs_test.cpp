// mpn_sec_invert in whole programs: each way of reaching it, and what `compare` keeps.
#include "tools/shell.h"

namespace mpngcd::test {
namespace {

const std::string kAnswers = "8000000000000000 0 after ";

void build_caller(const std::string& libraries) {
  must(R"(cc -o program "$SOURCE/tests/secure/caller.c" )" + libraries);
}

// As ./wrong.so, with the given body.
void build_wrong_library(const std::string& name, const std::string& body) {
  must("echo 'int " + name + "(long* r) {" + body + "}' | cc -shared -fPIC -o wrong.so -x c -");
}

// GMP's routine calls mpn_cnd_swap, and ours does not.
TEST(SecInvert, PreloadAndRunReachIt) {
  build_caller("-lgmp");
  build_wrong_library("__gmpn_cnd_swap", "__builtin_trap();");
  EXPECT_NE(shell("LD_PRELOAD=./wrong.so ./program").status, 0);
  EXPECT_EQ(must(R"(LD_PRELOAD="./wrong.so $CORE" ./program)"), kAnswers + "0 blocks\n");
  EXPECT_EQ(must("LD_PRELOAD=./wrong.so mpngcd run ./program"), kAnswers + "0 blocks\n");
}

// The program needs mpn_sec_invert_itch, which shares a member of libgmp.a with GMP's routine.
TEST(SecInvert, StaticLinkTakesOurs) {
  const auto address_of = [](const std::string& symbol) {
    return must("nm program | grep -w " + symbol).substr(0, 16);
  };
  build_caller(R"(-static "$BUILD/libmpngcd.a" -lgmp)");
  EXPECT_EQ(must("./program"), kAnswers + "0 blocks\n");
  EXPECT_EQ(address_of("__gmpn_sec_invert"), address_of("mpngcd_sec_invert"));
}

TEST(SecInvert, CompareErasesItsCopies) {
  build_caller("-lgmp");
  EXPECT_EQ(must("mpngcd compare --json report.json ./program"), kAnswers + "2 blocks\n");
  EXPECT_EQ(from_json(R"([(x["routine"], x["calls"]) for x in r["rows"]], r["mismatches"])"),
            "[('mpn_sec_invert', 2)] 0\n");
}

// The first call has a wrong inverse, and the second a wrong verdict.
TEST(SecInvert, CompareSavesAMismatchWithoutItsOperands) {
  build_caller("-lgmp");
  build_wrong_library("mpngcd_sec_invert", "*r = 5; return 1;");
  const Outcome outcome = shell("LD_PRELOAD=./wrong.so mpngcd compare ./program");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.out, kAnswers + "2 blocks\n");
  EXPECT_EQ(must("cat mpngcd-mismatches-*.txt"), "mpn_sec_invert\nmpn_sec_invert\n");
}

}  // namespace
}  // namespace mpngcd::test
