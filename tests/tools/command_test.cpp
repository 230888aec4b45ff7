// The mpngcd command, and the programs in tune/.
#include "mpngcd.h"
#include "tools/shell.h"

namespace mpngcd::test {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::StartsWith;

TEST(Command, HelpVersionAndMisuse) {
  EXPECT_THAT(must("mpngcd --help"), StartsWith("Usage: mpngcd run"));
  for (const std::string words : {"help", "help gcd", "-h", "gcd -h", "run -h", "compare --help",
                                  "compare --json x -h", "compare --json=x --help"})
    EXPECT_EQ(must("mpngcd " + words), must("mpngcd --help")) << words;
  EXPECT_EQ(must("mpngcd --version"), "mpngcd " MPNGCD_VERSION "\n");
  for (const char* words : {"", "frob", "run", "run --", "run -x true", "compare --json",
                            "compare --json -- true", "gcd 1", "info x"}) {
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
  EXPECT_THAT(must("MPNGCD_CPU=x86_64-slow-divider mpngcd info"),
              ::testing::EndsWith("\nchosen:   x86_64\nvariant:  x86_64-slow-divider\n"));
}

TEST(Gcd, Arguments) {
  EXPECT_EQ(must("mpngcd gcd -12 +0x12; mpngcd gcd 0 -0; mpngcd gcd -- -0XfF 010"), "6\n0\n5\n");
  EXPECT_EQ(must("mpngcd gcd 0x300000000000000000 0x200000000000000000"),
            "295147905179352825856\n");
  for (const char* bad :
       {"''",   "-",   "0x", "1.5",  "1e-3",  "1e", "1e3.0", "1,000,0", "--1",      "'1 2'",
        "0x-1", "12a", ".0", "1.01", "0x1.0", "_1", "1_",    "1__0",    "1,00,000", "'1\\'"}) {
    const Outcome outcome = shell(std::string("mpngcd gcd 4 ") + bad);
    EXPECT_EQ(outcome.status, 1) << bad;
    EXPECT_THAT(outcome.err, HasSubstr("is not a decimal or 0x integer")) << bad;
  }
}

TEST(Gcd, AnyCountOfNumbers) {
  EXPECT_EQ(must("mpngcd gcd 0 60 -90 0x4b; echo 60 90 75 0 | mpngcd gcd"), "15\n15\n");
  EXPECT_EQ(must("seq -s, 7 7 70000 | mpngcd gcd"), "7\n");
}

TEST(Gcd, Exponents) {
  EXPECT_EQ(must("for x in 1e6 12.000000 1.200000000000000000e+01 1200E-2 12. 0.0e-5 12,00; do "
                 "mpngcd gcd $x 0; done; mpngcd gcd 1e1000000 96"),
            "1000000\n12\n12\n12\n12\n0\n12\n32\n");
  for (const std::string absurd : {"1e1000001", "1e-99999999999999999999999"})
    EXPECT_THAT(shell("mpngcd gcd 4 " + absurd).err, HasSubstr("has an exponent beyond 1000000"));
}

TEST(Gcd, FilesByName) {
  must(R"(printf 'a;b\r\n12;18\r\n' >2024.csv; printf 'a,b\n7,21\n4,x\n' >bad; echo 3 9 >12)");
  EXPECT_EQ(must("echo 10 15 | mpngcd gcd 2024.csv - ./12; mpngcd gcd 12 12"), "6\n5\n3\n12\n");
  const Outcome outcome = shell("mpngcd gcd bad missing . 2024.csv");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.out, "7\n6\n");
  EXPECT_THAT(outcome.err, ContainsRegex("^mpngcd: bad, line 3: 'x' is not.*'missing' .*No such "
                                         "file.*'.' .*Is a directory\n$"));
}

TEST(Gcd, NumbersThatBcHasWrapped) {
  EXPECT_EQ(must(R"(printf '1\\\n2 18\n7 2\\\r\n1\r\n' | mpngcd gcd)"), "6\n7\n");
  EXPECT_EQ(must(R"(x=$(printf '1\\\n00\\\n1')
                    mpngcd gcd "$x" 77; mpngcd gcd $x $x; echo $x 91 | mpngcd gcd)"),
            "77\n1001\n91\n");
}

TEST(Gcd, LinesAsPeopleSaveThem) {
  for (const char* input :
       {R"(printf '12 18\n7\t21')", R"(printf '\xef\xbb\xbf12 18\r\n\r\n  \n 7  21 \r\n')",
        R"(printf '12 18\r7 21\r')", R"(printf '\t \t 12,18,\n,,\n"",""\n;7;21\n')"}) {
    EXPECT_EQ(must(input + std::string(" | mpngcd gcd")), "6\n7\n") << input;
  }
  for (const char* encoding : {"8", "16LE", "16BE", "32LE", "32BE"}) {
    for (const char* start : {"", "\uFEFF", "\\n", "\u2212", "\u00A0"}) {
      EXPECT_EQ(must(std::string("printf '") + start +
                     R"(12 18\r\n7 21' | iconv -f UTF-8 -t UTF-)" + encoding + " | mpngcd gcd"),
                "6\n7\n")
          << encoding << start;
    }
  }
}

Outcome gcd_of_text(const std::string& format) {
  return shell("printf -- '" + format + "' | mpngcd gcd");
}

TEST(Gcd, PairsAsPeopleWriteThem) {
  for (const char* pair :
       {"1250,750", "1250;750", "1250 , 750", "| 1250 | 750 |", R"("1250","750")",
        R"(" 1250 " "750")", R"("1,250",750)", "1,250, 750", "1_250 0x2_ee", "1250\u00A0750",
        R"(1250\xa0750)", "1\u202F250 750", "1 250;750", R"(1\047250 750)", "1.000.250;750",
        "-1,000,250 \u2212750", "250,750", "1250.0,750.00"}) {
    const Outcome outcome = gcd_of_text(pair);
    EXPECT_EQ(outcome.out + outcome.err, "250\n") << pair;
  }
}

TEST(Gcd, RowsAsProgramsSaveThem) {
  for (const char* text :
       {"(1250, 750)", "[1250, 750]", "{250,500,750}", "[[1250.  750.],", "250 500 750",
        "1250 750;", "1.000.250 750;", R"(\t250 750)", "1,250.00;750,00", R"("1250,0","750,0")",
        "1.25e3 7.5E+02 # a note", R"(# a note\\\n1250 750)", R"(a,b\n1250,750\na,b)",
        R"(sep=;\nx;y\n1 250;750)", R"(Totals,,\n,,\nnumber 1,number 2,"n, 3"\n250,500,750)",
        R"(a,b\n1 250,750)"}) {
    const Outcome outcome = gcd_of_text(text);
    EXPECT_EQ(outcome.out + outcome.err, "250\n") << text;
  }
  EXPECT_EQ(gcd_of_text(R"(12,18,24\n250,500,750)").out, "6\n250\n");
}

TEST(Gcd, FaultsAreShownWithTheirColumn) {
  const struct {
    const char *text, *start, *end;
  } cases[] = {
      {"1,000,250", "line 1: '1,000,250' is ambiguous", "(column 2)"},
      {"1,000", "line 1: '1,000' is ambiguous", "(column 2)"},
      {"10\u00A0000", R"(line 1: '10\u00A0000' is ambiguous)", "(column 3)"},
      {"4;1,000", "line 1: '1,000' is ambiguous", "(column 4)"},
      {"1.000,4", "line 1: '1.000' is ambiguous", "(column 2)"},
      {"2 500;", "line 1: '2 500' looks like one number", "(column 2)"},
      {";1,500", "line 1: '1,500' looks like one number", "(column 3)"},
      {R"(a;b\n1,500)", "line 2: '1,500' looks like one number", "(column 2)"},
      {"1 000", "line 1: '1 000' is ambiguous", "(column 2)"},
      {"25 1 000", "line 1: '25 1 000' is ambiguous", "(column 5)"},
      {"1 250  1 750", "line 1: '1 250  1 750' is ambiguous", "(column 2)"},
      {"1,071.00", "line 1: '1,071.00' is ambiguous", "(column 2)"},
      {"1,571.00", "line 1: '1,571.00' is ambiguous", "(column 2)"},
      {"1,234,567", "line 1: '1,234,567' is ambiguous", "(column 2)"},
      {R"(,a,b\n0,12,18)", "line 2: '0,12,18' has more cells than the header", "(column 6)"},
      {"#N/A,12", "line 1: '#N/A' is not", "(column 1)"},
      {"a,12", "line 1: 'a' is not", "(column 1)"},
      {"(12, 18]", "line 1: '(12' is not", "(column 1)"},
      {"12, 18,0", "line 1: '18,0' is not", "(column 7)"},
      {"12,18 24", "line 1: '12,18' is not", "(column 3)"},
      {R"("12 18)", "line 1: expected two numbers or more, found 1", "(column 7)"},
      {"\u00A04 1\u200B2", R"(line 1: '1\u200B2' is not)", "(column 5)"},
      {R"(\n4 \033[2J\xff)", R"(line 2: '\x1B[2J\xFF' is not)", "(column 3)"},
      {R"(4 \xc0\xb1)", R"(line 1: '\xC0\xB1' is not)", "(column 3)"},
      {R"(4 1\\\n2\\\n34x)", "line 3: '1234x' is not", "(column 3)"},
      {R"(4 12\\\n)", R"(line 1: '12\' is not)", "(column 5)"},
      {R"(4 %0999d\a%0999d)", R"(line 1: '...00000000000000000000\x07000)", "(column 1002)"},
  };
  for (const auto& c : cases) {
    const Outcome outcome = gcd_of_text(c.text);
    EXPECT_EQ(outcome.status, 1) << c.text;
    EXPECT_EQ(outcome.out, "") << c.text;
    EXPECT_THAT(outcome.err, StartsWith(std::string("mpngcd: ") + c.start));
    EXPECT_THAT(outcome.err, ::testing::EndsWith(c.end + std::string("\n")));
  }
}

TEST(Gcd, GoesOnAfterBadLines) {
  const Outcome outcome = gcd_of_text(R"(1\\\n2 18\r\n4 x9\r\n1000\r\n4\0 6\n7 21)");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.out, "6\n7\n");
  EXPECT_THAT(outcome.err,
              ContainsRegex("line 3: 'x9' is not.*line 4: expected two numbers.*line 5: "));
}

TEST(Gcd, AnswersBeforeItWaits) {
  EXPECT_EQ(must(R"(coproc mpngcd gcd 2>&1
                    for line in x '12 18' '7 21'; do
                      echo "$line" >&"${COPROC[1]}"
                      read -r -t 60 answer _ <&"${COPROC[0]}" && echo "$answer"
                    done)"),
            "mpngcd:\n6\n7\n");
}

TEST(Gcd, StopsWhenItCannotReadOrWrite) {
  EXPECT_EQ(shell("mpngcd gcd <.").status, 125);
  EXPECT_EQ(shell("yes 12 18 | timeout 60 mpngcd gcd >/dev/full").status, 125);
}

TEST(Tuner, WritesParametersThatCompile) {
  must(R"("$BUILD/tune/mpngcd-tune" parameters tuned.inc --quick)");
  EXPECT_THAT(must("cat tuned.inc"),
              ContainsRegex("family [0-9]+.*kGenericParameters.*kAvx512Parameters"));
  must(R"(c++ -std=c++20 -fsyntax-only -Wall -Wextra -Werror -I "$SOURCE/include" -I "$SOURCE/src" \
          -DMPNGCD_SHIPPED_PARAMETERS="\"$SOURCE/tune/parameters/64.inc\"" \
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
