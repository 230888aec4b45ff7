// How `mpngcd run` and `mpngcd compare` start a program.
#include <csignal>

#include "mpngcd.h"
#include "tools/shell.h"

namespace mpngcd::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::StartsWith;

class Launcher : public ::testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(, Launcher, ::testing::Values("mpngcd run -- ", "mpngcd compare -- "));

TEST_P(Launcher, KeepsArgumentsInputAndPreloads) {
  EXPECT_EQ(must(GetParam() + R"(printf '[%s]' 'a b' '' --help --)"), "[a b][][--help][--]");
  EXPECT_EQ(must("echo in | " + GetParam() + "cat"), "in\n");
  EXPECT_THAT(must("LD_PRELOAD=libm.so.6 " + GetParam() + "printenv LD_PRELOAD"),
              ContainsRegex("^libm.so.6:.*mpngcd_(run|compare).so"));
  EXPECT_EQ(shell(GetParam() + "grep libgmp /proc/self/maps").out, "")
      << "GMP was forced on the program";
}

TEST_P(Launcher, KeepsStatusAndSignals) {
  EXPECT_EQ(shell(GetParam() + "sh -c 'exit 42'").status, 42);
  EXPECT_EQ(shell(GetParam() + "sh -c 'kill -SEGV $$'").status, 128 + SIGSEGV);
  EXPECT_EQ(shell(GetParam() + "./no-such-program").status, 127);
  EXPECT_EQ(shell(GetParam() + "/dev/null").status, 126);
  EXPECT_EQ(
      shell("mkfifo ready; " + GetParam() +
            R"(bash -c 'trap "exit 7" TERM; echo >ready; for i in {1..200}; do sleep 0.05; done' &
                     read <ready; kill $!; wait $!)")
          .status,
      7);
}

TEST_P(Launcher, WorksFromAPathWithASpace) {
  build_consumer();
  must(R"(mkdir "a b" && cp -a "$BUILD"/mpngcd "$BUILD"/*.so* "a b")");
  const Outcome outcome = shell("MPNGCD_VERBOSE=1 './a b'/" + GetParam() + "./program");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, StartsWith("mpngcd " MPNGCD_VERSION));
}

}  // namespace
}  // namespace mpngcd::test
