// What `mpngcd compare` counts and reports.
#include <unistd.h>

#include <csignal>

#include "tools/shell.h"

namespace mpngcd::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::Not;

TEST(Compare, CountsOnlyOutermostCalls) {
  build_consumer();
  const Outcome outcome = shell("mpngcd compare --json report.json -- ./program");
  EXPECT_THAT(outcome.err, ContainsRegex("\ntotal +1 "));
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
  EXPECT_EQ(from_json(R"(len({x["routine"] for x in r["rows"]}), r["mismatches"])"), "14 0\n");
}

TEST(Compare, HgcdCalledByTheProgram) {
  must(R"(cc -I "$SOURCE/include" -o program "$PROGRAMS/hgcd.c" -lgmp)");
  must("mpngcd run ./program && mpngcd compare --json report.json ./program");
  EXPECT_EQ(from_json(R"([(x["routine"], x["calls"]) for x in r["rows"]], r["mismatches"])"),
            "[('mpn_hgcd', 1)] 0\n");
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

TEST(Compare, MismatchOfAnMpnRoutine) {
  EXPECT_EQ(shell(R"(LD_PRELOAD="$BUILD/tests/libwrong_gcd.so" mpngcd compare --json report.json \
                     sh -c '"$BUILD/tests/threads" && echo right')")
                .out,
            "right\n");
  EXPECT_EQ(from_json(R"(r["mismatches"], {x[:11] for x in open(r["mismatch_file"])})"),
            "48 {'mpn_gcd 0xf'}\n");
}

TEST(Compare, CountsAgainAfterALongjmpOutOfGmp) {
  must(R"(cc -o program "$PROGRAMS/escaping_allocator.c" -lgmp)");
  const std::string rows = R"(*("{routine}:{calls}".format(**x) for x in r["rows"]))";
  must("mpngcd compare --json report.json ./program");
  const std::string without_jumps = from_json(rows);
  EXPECT_THAT(without_jumps,
              ContainsRegex("^mpn_gcd_1:.* mpn_jacobi_base:.* mpz_gcd:1 mpz_invert:1\n"));
  must("mpngcd compare --json report.json ./program jump");
  std::string with_jumps = without_jumps;
  EXPECT_EQ(from_json(rows), with_jumps.insert(with_jumps.find("mpz_invert"), "mpz_lcm:11 "));
}

TEST(Compare, CountsAgainAfterAnAlarmInGp) {
  must(R"(cat >script.gp <<END
a = 3^400000 + 2; b = 5^270000 + 2;
alarm(1, while(1, gcd(a, b)));
f(depth) = if(depth, f(depth - 1) + 1, for(i = 1, 5000, gcd(3^200 + 2 * i, 5^130 + 2)); 0);
f(20); quit
END
          mpngcd compare --json report.json gp -q -f -s 100M script.gp)");
  EXPECT_EQ(from_json(R"(sum(x["calls"] for x in r["rows"] if x["max_limbs"] <= 8))"), "5000\n");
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

TEST(Compare, MismatchInADeletedDirectory) {
  build_consumer();
  const std::string compare = R"(here=$PWD; mkdir gone; cd gone; rmdir ../gone
      LD_PRELOAD="$BUILD/tests/libwrong_gcd_any.so" TMPDIR=$here mpngcd compare )";
  EXPECT_THAT(shell(compare + R"("$here/program")").err,
              ContainsRegex("are in /.*/MismatchInADeletedDirectory/mpngcd-mismatches"));
  EXPECT_THAT(shell("mkdir doomed; cd doomed; " + std::string(R"(
      LD_PRELOAD="$BUILD/tests/libwrong_gcd_any.so" mpngcd compare sh -c 'cd ..; rmdir doomed; ./program')"))
                  .err,
              HasSubstr("could not be saved"));
}

TEST(Report, JsonIsValidWhateverBytesAPathHas) {
  build_consumer();
  // Quotes and a tab; three characters; Latin-1, a surrogate, an overlong slash and half a
  // character.
  const Outcome outcome = shell(
      R"(here=$PWD; name=$'"\\\t\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80\xe9_\xed\xa0\x80\xc0\xaf\xc3'
      mkdir "$name"; cd "$name"; LD_PRELOAD="$BUILD/tests/libwrong_gcd_any.so" \
      mpngcd compare --json "$here/report.json" "$here/program")");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(
      from_json(
          R"(r["mismatch_file"].split("/")[-2] == "\"\\\t\xe9\u20ac\U0001f600\ufffd_" + 4 * "\ufffd",
                         open(bytes.fromhex(r["mismatch_file_hex"])).read(7))"),
      "True mpz_gcd\n");
}

TEST(Report, EndsWithTheShareAndTheSpeedUp) {
  must(R"(cc -O2 -o program "$PROGRAMS/many_calls.c" -lgmp)");
  EXPECT_THAT(shell("mpngcd compare --json report.json ./program 20000").err,
              ContainsRegex("\nmpq_add +1 +10000 +[0-9.]+ +[0-9.]+ +[0-9.]+ +0\n.*"
                            "Limbs are the 64-bit words.*mpq rows include their products.*"
                            "take [0-9]+% of the run.*\nThe whole run would be "
                            "([0-9.]+ times as fast|no faster) under mpngcd run.\n$"));
  EXPECT_EQ(from_json(R"(0 < r["gcd_share"] <= 1,
                         abs(1 / r["speedup"] + r["saved_seconds"] / r["run_seconds"] - 1) < 1e-6)"),
            "True True\n");
}

TEST(Report, NoRatioForAHandfulOfCalls) {
  build_consumer();
  const std::string report = shell("mpngcd compare ./program").err;
  EXPECT_THAT(report, ContainsRegex("\nmpz_gcd [^\n]* - +0\ntotal [^\n]* - +0\n"));
  EXPECT_THAT(report, EndsWith("They are too few to time.\n"));
  EXPECT_THAT(report, Not(ContainsRegex("mpq|killed|counted")));
}

TEST(Report, SaysThatTheProgramWasKilled) {
  build_consumer();
  for (const std::string work : {"./program; ", ""}) {
    EXPECT_THAT(shell("mpngcd compare --json report.json sh -c '" + work + "kill -KILL $$'").err,
                HasSubstr("killed by signal 9 (Killed)"));
    EXPECT_EQ(from_json(R"(r["signal"])"), std::to_string(SIGKILL) + '\n');
  }
}

TEST(Report, SaysThatAChildCouldNotBeCounted) {
  build_consumer();
  const Outcome outcome = shell(
      "mpngcd compare --json report.json sh -c './program; MPNGCD_COMPARE_LEDGER=/dev/null "
      "./program'");
  EXPECT_EQ(outcome.out, must("./program; ./program"));
  EXPECT_THAT(outcome.err, HasSubstr("could not be counted"));
  EXPECT_EQ(from_json(R"(r["calls"], r["missed_a_process"])"), "1 True\n");
}

TEST(Report, SaysThatAChildChangedUser) {
  if (geteuid() != 0) GTEST_SKIP() << "only root can change user";
  build_consumer();
  const Outcome outcome = shell(R"(open=$(mktemp -d); trap 'rm -r "$open"' EXIT
      cp "$BUILD"/mpngcd{,_compare.so} program "$open"; chmod -R a+rx "$open"
      "$open/mpngcd" compare setpriv --reuid=65534 "$open/program")");
  EXPECT_EQ(outcome.out, must("./program"));
  EXPECT_THAT(outcome.err, HasSubstr("could not be counted. Did it change user?"));
}

TEST(JsonFile, NeverReplacesAProgram) {
  build_consumer();
  must("ln -s program link; echo true >script; chmod +x script; echo '#!/bin/sh' >unmarked");
  must("echo '{ true; }' >braces; chmod +x braces");
  for (const std::string file : {"./program", "link", "script", "unmarked", "braces"}) {
    const std::string before = must("cksum " + file);
    const Outcome outcome = shell("mpngcd compare --json " + file + " touch ran");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(file + " is a program"));
    EXPECT_EQ(must("test ! -e ran && cksum " + file), before);
  }
  EXPECT_EQ(shell("mpngcd compare --json made cp program made").status, 2);
  must("cmp program made");
}

TEST(JsonFile, IsUntouchedUntilThereIsAReport) {
  must("echo old >report.json; chmod 640 report.json; ln report.json other_name");
  EXPECT_EQ(shell("mpngcd compare --json report.json ./missing").status, 127);
  EXPECT_EQ(shell("mpngcd compare --json new.json ./missing").status, 127);
  EXPECT_EQ(shell("mpngcd compare --json report.json sh -c 'prlimit --pid $PPID --fsize=9'").status,
            125);
  EXPECT_EQ(must("mpngcd compare --json report.json cat report.json"), "old\n");
  EXPECT_EQ(from_json(R"(r["calls"])"), "0\n");
  EXPECT_EQ(must("cat other_name; stat -c %a report.json; ls -A | grep -v '^.out\\|^.err'"),
            "old\n640\nother_name\nreport.json\n");
}

TEST(JsonFile, MayBeALinkOrAStream) {
  must("ln -s report.json link; mpngcd compare --json link true; test -L link");
  EXPECT_EQ(from_json(R"(r["calls"])"), "0\n");
  must("ln -s /proc/self/fd/1 stdout");  // As /dev/stdout is, which a failure must not replace.
  for (const char* sink : {"", " | cat"}) {
    EXPECT_THAT(must(std::string("mpngcd compare --json stdout echo first") + sink),
                ::testing::StartsWith("first\n{\n"));
  }
  EXPECT_EQ(shell("mpngcd compare --json stdout true >/dev/full").status, 125);
  EXPECT_THAT(shell("mpngcd compare --json stdout true >&-").err, HasSubstr("it is not open"));
  EXPECT_THAT(shell("mpngcd compare --json stdout true 1<link").err, HasSubstr("it is read-only"));
  must("{ rm gone; mpngcd compare --json stdout true; } >gone; test -L stdout");
}

TEST(JsonFile, IsNotOverwrittenByTheNextWriterOfItsStream) {
  EXPECT_THAT(must("ln -s /proc/self/fd/1 stdout; mpngcd compare --json stdout true; echo last"),
              ::testing::AllOf(::testing::StartsWith("{\n"), EndsWith("}\nlast\n")));
}

TEST(JsonFile, WaitForAReaderCanBeInterrupted) {
  // The signal is repeated, because one that comes before the wait is the program's.
  EXPECT_EQ(shell(R"(mkfifo pipe; mpngcd compare --json pipe true &
                     for i in {1..600}; do sleep 0.1; test -s .err && ! kill %1 && break; done
                     kill -KILL %1; wait $!)")
                .status,
            128 + SIGTERM);
  must("test -p pipe");
}

TEST(JsonFile, KeepsItsOwner) {
  if (geteuid() != 0) GTEST_SKIP() << "only root can give a file away";
  must("touch report.json; chown 65534:65533 report.json; mpngcd compare --json report.json true");
  EXPECT_EQ(must("test -s report.json && stat -c %u:%g report.json"), "65534:65533\n");
}

TEST(JsonFile, BadDirectoryGetsAPlainMessageBeforeTheRun) {
  // Root may write anywhere, until it gives that up.
  const std::string humble = geteuid() == 0 ? "setpriv --bounding-set=-dac_override " : "";
  const std::pair<std::string, const char*> cases[] = {
      {"mkdir gone; cd gone; rmdir ../gone; ", "its directory has been deleted"},
      {"mkdir -m 555 fixed; cd fixed; " + humble, "its directory is read-only"},
      {"ln -s nowhere/file report.json; ", "its directory does not exist"},
      {"rm report.json; mkdir report.json; ", "it is a directory"}};
  for (const auto& [setting, message] : cases) {
    const Outcome outcome = shell(setting + "mpngcd compare --json report.json echo ran");
    EXPECT_EQ(outcome.status, 125);
    EXPECT_EQ(outcome.out, "");
    EXPECT_EQ(outcome.err, std::string("mpngcd: cannot write report.json: ") + message + '\n');
  }
}

}  // namespace
}  // namespace mpngcd::test
