// The header, the binaries, and the ways in which linking beside GMP goes wrong.
#include <csignal>
#include <sstream>

#include "tools/shell.h"

namespace mpngcd::test {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

constexpr char kCompile[] = R"(cc -I "$SOURCE/include" -o program )";
constexpr char kShared[] = R"( -L "$BUILD" -Wl,-rpath,"$BUILD" -lmpngcd )";

void build(const std::string& arguments) { must(kCompile + arguments); }

// Whether the consumer, which must give the right answer in any case, runs on our code.
bool uses_us(const std::string& prefix = "") {
  const Outcome outcome = shell("MPNGCD_VERBOSE=1 " + prefix + " ./program");
  EXPECT_EQ(outcome.out, kFibonacci200);
  return ::testing::Value(outcome.err, has_verbose_line());
}

TEST(Header, CAndCxxWithGmpBeforeAfterOrAbsent) {
  // A copy, because a system header's warnings are hidden.
  must(R"sh(cp "$(echo '#include <gmp.h>' | cc -M -E - | grep -o '[^ ]*/gmp.h')" .)sh");
  for (const char* language : {"-x c -std=c89", "-x c -std=c17", "-x c++ -std=c++11"}) {
    for (const char* order : {"", "-DGMP_BEFORE", "-DGMP_AFTER"}) {
      build(std::string(language) + " -I. -Wall -Wextra -Werror " + order +
            R"( "$PROGRAMS/header.c")" + kShared);
      must("./program");
    }
  }
}

TEST(Header, RefusesLimbsThatAreNotLongs) {
  const std::string compile = R"(cc -fsyntax-only -x c "$SOURCE/include/mpngcd.h" )";
  for (const char* abi : {"-mx32", "-D_ABIN32=2 -D_MIPS_SIM=2", "-D_LONG_LONG_LIMB"})
    EXPECT_THAT(shell(compile + abi).err, HasSubstr("limb is an unsigned long")) << abi;
  for (const char* abi : {"-m32", "-D_ABIN32=2 -D_MIPS_SIM=3"}) must(compile + abi);
}

TEST(Header, TheExamplesOnGmpsTypes) {
  must(R"(awk '/^```/ { inside = 0 } /<mpngcd_mpz.h>/ { inside = ++count }
               inside { print >("example" count ".c") }' "$SOURCE/docs/api.md")");
  for (const auto& [file, output] :
       {std::pair("example1.c", "-355/113\n"), {"example2.c", "3 7 15 1 355/113\n"}}) {
    for (const char* language : {"-x c -std=c89", "-x c++ -std=c++11"}) {
      build(std::string(language) + " -Wall -Wextra -Werror " + file + kShared +
            "-lmpngcd_mpz -lgmp");
      EXPECT_EQ(must("./program"), output);
    }
  }
}

TEST(Binary, ExportsExactlyTheHeaderAndGmpsNames) {
  EXPECT_EQ(must(R"(nm -D --defined-only -j "$CORE" | LC_ALL=C sort)"),
            must(R"(cat "$SOURCE/tests/exported_symbols.txt")"));
  EXPECT_EQ(
      must(
          R"(grep -o 'mpngcd_[a-z0-9_]*(' "$SOURCE/include/mpngcd.h" | tr -d '(' | LC_ALL=C sort -u)"),
      must(R"(grep ^mpngcd "$SOURCE/tests/exported_symbols.txt")"));
}

TEST(Binary, ArchivesHaveEveryExportAndNoTwoMembersOfOneName) {
  for (const std::string library : {R"("$BUILD"/libmpngcd)", R"("$BUILD"/libmpngcd_mpz)"}) {
    EXPECT_EQ(must("ar t " + library + ".a | sort | uniq -d"), "");
    must("nm -gj --defined-only " + library + ".a | sort >static");
    EXPECT_EQ(must("nm -Dj --defined-only " + library + ".so | sort | comm -23 - static"), "");
  }
}

TEST(Binary, NeedsOnlyLibc) {
  EXPECT_EQ(must(R"(objdump -p "$CORE" | awk '/NEEDED|SONAME/ { print $2 }')"),
            "libc.so.6\nlibmpngcd.so.0\n");
}

// A preload is inherited by programs that bring an older glibc, and by those built on musl.
TEST(Binary, NeedsNothingAfterGlibc217NorAnythingThatMuslLacks) {
  must(R"(nm -Dj --defined-only /lib/ld-musl-x86_64.so.1 >musl)");
  for (const std::string file : {"libmpngcd.so", "libmpngcd_mpz.so", "mpngcd_run.so",
                                 "mpngcd_remember.so", "mpngcd_compare.so"}) {
    const std::string path = R"("$BUILD"/)" + file;
    EXPECT_EQ(
        must("(echo GLIBC_2.17; objdump -p " + path + " | grep -o 'GLIBC_.*') | sort -V | tail -1"),
        "GLIBC_2.17\n")
        << file;
    EXPECT_EQ(
        shell("nm -Du " + path + R"( | sed -n 's/.* U \(.*\)@GLIBC.*/\1/p' | grep -vxFf musl)").out,
        "")
        << file;
  }
}

TEST(Binary, NoExecutableStackTextRelocationsOrThreadStorage) {
  for (const char* file : {"libmpngcd.so", "libmpngcd_mpz.so", "mpngcd_run.so",
                           "mpngcd_remember.so", "mpngcd_compare.so", "mpngcd"}) {
    const std::string headers = must(std::string(R"(readelf -dlW "$BUILD"/)") + file);
    EXPECT_THAT(headers, ::testing::ContainsRegex("GNU_STACK[^\n]* RW ")) << file;
    EXPECT_THAT(headers, Not(HasSubstr("TEXTREL"))) << file;
    EXPECT_THAT(headers, Not(HasSubstr("TLS"))) << file;
  }
}

// The linker keeps one copy of an inline function, and it could be the one with AVX in it.
TEST(Binary, VectorFilesShareNoFunctionWithOtherTiers) {
  for (const std::string tier : {"avx2", "avx512"}) {
    const std::string symbols =
        must(R"(nm -C --defined-only $(find "$BUILD" -path '*/kernels/)" + tier + "/*.o')");
    EXPECT_THAT(symbols, HasSubstr(tier + "::gcd_batch"));
    std::istringstream lines(symbols);
    for (std::string line; std::getline(lines, line);) {
      EXPECT_THAT(line, ::testing::AnyOf(Not(HasSubstr(" W ")), HasSubstr(tier + "::")));
    }
  }
}

TEST(Trap, TheOracleIsOutOfReachOfAPreload) {
  const std::string probe = R"("$BUILD/tests/oracle_probe")";
  EXPECT_EQ(must(probe), "oracle 3, linked 3\n");
  EXPECT_EQ(must(R"(LD_PRELOAD="$BUILD/tests/libwrong_mpn_gcd.so" )" + probe),
            "oracle 3, linked 1\n");
}

constexpr char kConsumer[] = R"("$SOURCE/tests/consumer/main.c" -Wl,--as-needed )";
// The flags of the pkg-config file, pointed at the build tree.
constexpr char kPkgConfig[] =
    R"sh( -Wl,-rpath,"$BUILD" $(pkg-config --define-variable=libdir="$BUILD" --libs "$BUILD"/)sh";

TEST(Trap, AsNeededDropsUsUnlessForced) {
  build(std::string(kConsumer) + kShared + "-lgmp");
  EXPECT_FALSE(uses_us());
  build(std::string(kConsumer) + kPkgConfig + "mpngcd.pc) -lgmp");
  EXPECT_TRUE(uses_us());
}

// The routines that we replace, and that the linked program takes from GMP all the same.
std::string left_to_gmp() {
  return must(R"(nm program | awk 'NR == FNR { ours[$1] } $2 == "T" && $3 in ours { print $3 }' \
                   "$SOURCE/tests/exported_symbols.txt" - | sed -n 's/^__gmpn_//p')");
}

void build_statically(const std::string& gmp) {
  build(std::string(kConsumer) + "-static -Wl,--fatal-warnings" + kPkgConfig + "mpngcd.pc) " + gmp);
}

TEST(Trap, StaticLinkHasNoDoubleDefinition) {
  build_statically("-Wl,-u,__gmpz_gcdext,-u,__gmpz_jacobi,-u,__gmpn_gcdext_lehmer_n -lgmp");
  EXPECT_TRUE(uses_us());
  EXPECT_EQ(left_to_gmp(), "");
}

// mpn_hgcd_jacobi needs a table that shares its object with mpn_jacobi_n, and so on.
TEST(Trap, StaticLinkThatNeedsEverySymbolOfGmp) {
  must(
      R"sh(nm -gj --defined-only "$(cc -print-file-name=libgmp.a)" | sed -n 's/^__gmp/-u &/p' >all)sh");
  build_statically("@all -lgmp");
  EXPECT_TRUE(uses_us());
  EXPECT_EQ(left_to_gmp(), "hgcd\njacobi_n\n");

  build_statically("-Wl,--whole-archive -lgmp -Wl,--no-whole-archive");
  EXPECT_EQ(must("./program"), kFibonacci200);
}

// mpn_hgcd_itch shares its object with mpn_hgcd, and mpn_hgcd_reduce needs both.
TEST(Trap, StaticLinkThatCallsHgcd) {
  const auto build_and_run = [](const std::string& flags) {
    build(R"("$PROGRAMS/hgcd.c" )" + flags + kPkgConfig + "mpngcd.pc) -lgmp");
    must("./program");
  };
  for (const char* needs : {"", "-DWITHOUT_ITCH -u __gmpn_hgcd_reduce"}) {
    build_and_run(std::string("-static ") + needs);
    EXPECT_EQ(left_to_gmp(), "hgcd\n");
  }
  for (const char* way : {"-DWITHOUT_ITCH", "-DOUR_NAME", "-Wl,--defsym=__gmpn_hgcd=mpngcd_hgcd"}) {
    build_and_run(std::string("-static ") + way);
    EXPECT_EQ(
        must(R"(objdump -d --disassemble=main program | grep -Eo 'call +[0-9a-f]+ <[_a-z]*hgcd>' |
                        awk '{ print $2 }')"),
        must(R"(nm program | awk '$3 == "mpngcd_hgcd" { sub(/^0*/, ""); print $1 }')"))
        << way;
  }
}

// A GMP built with --enable-fat has mpn_gcd_11 in one object with mpn_add_n.
TEST(Trap, StaticLinkWithAFatGmp) {
  must(R"sh(ld -r -o entries.o -u __gmpn_add_n -u __gmpn_gcd_11 "$(cc -print-file-name=libgmp.a)" &&
            ar rc libentries.a entries.o)sh");
  build_statically("-u __gmpn_add_n libentries.a -lgmp");
  EXPECT_TRUE(uses_us());
  EXPECT_EQ(left_to_gmp(), "gcd_11\n");
}

TEST(Trap, StaticLayerIsForcedIn) {
  for (const std::string linker : {"bfd", "gold", "lld"}) {
    SCOPED_TRACE(linker);
    build(kConsumer + ("-static -Wl,--trace-symbol=__gmpz_gcd -fuse-ld=" + linker) + kPkgConfig +
          "mpngcd_mpz.pc --static) &>trace");
    EXPECT_THAT(must("grep ': definition of' trace"), HasSubstr("libmpngcd_mpz.a("));
    EXPECT_TRUE(uses_us());
    EXPECT_EQ(left_to_gmp(), "");
  }
}

TEST(Trap, OurStaticLibraryBeforeASharedGmp) {
  build(std::string(kConsumer) + R"(-u mpngcd_gcd "$BUILD/libmpngcd.a" -lgmp)");
  EXPECT_TRUE(uses_us());
}

TEST(Trap, GmpThatBindsItsOwnCalls) {
  build_from_static_gmp("-o libgmp.so.10 -Wl,-soname,libgmp.so.10,-Bsymbolic,--whole-archive");
  const std::string consumer = std::string(kConsumer) + R"(-Wl,-rpath,"$PWD" )";
  build(consumer + "-lgmp");
  EXPECT_FALSE(uses_us(R"(LD_PRELOAD="$CORE")"));
  EXPECT_TRUE(uses_us(R"(LD_PRELOAD="$BUILD/libmpngcd_mpz.so")"));
  EXPECT_TRUE(uses_us("mpngcd run --"));
  EXPECT_THAT(shell("mpngcd compare -- ./program").err,
              ::testing::ContainsRegex("mpz_gcd +9-16 +1 "));
  build(consumer + kPkgConfig + "mpngcd_mpz.pc)");
  EXPECT_TRUE(uses_us());
}

TEST(Trap, ScratchComesFromTheGmpThatWeWereBoundTo) {
  const std::string source = R"("$PROGRAMS/allocator.c")";
  for (const std::string& way :
       {source + kShared + "-lgmp", source + R"( -static "$BUILD/libmpngcd.a" -lgmp)"}) {
    build(way);
    EXPECT_EQ(must("./program"), "used\n");
  }
  build(source + " -DLATE" + kShared);
  EXPECT_EQ(must("./program"), "unused\n");
}

// Every way of putting ./program, which has been built against GMP alone, on our code.
constexpr const char* kPreloads[] = {R"(env LD_PRELOAD="$CORE")",
                                     R"(env LD_PRELOAD="$BUILD/libmpngcd_mpz.so $CORE")",
                                     "mpngcd run", "mpngcd compare"};

TEST(Hostile, TimerJumpsOutAndThenAnotherThreadLoadsALibrary) {
  const std::string source = R"(-pthread "$PROGRAMS/timer_jumps.c" -Wl,--no-as-needed )";
  const auto expect_to_end = [](const std::string& way) {
    const Outcome outcome = shell("MPNGCD_VERBOSE=1 timeout 30 " + way + " ./program");
    EXPECT_EQ(outcome.status, 0) << way;
    EXPECT_THAT(outcome.err, has_verbose_line()) << way;
  };
  build(source + kShared + "-lgmp");
  expect_to_end("");
  build(source + "-lgmp");
  for (const char* way : kPreloads) expect_to_end(way);
}

// Stripping a hash table leaves zeros, at which the dynamic section still points.
TEST(Hostile, ProgramAndLibraryWithoutHashTables) {
  for (const std::string style : {"gnu", "sysv", "both"}) {
    SCOPED_TRACE(style);
    const std::string flags = " -Wl,--no-as-needed,--hash-style=" + style + ' ';
    must("cc -shared -o empty.so -x c /dev/null" + flags +
         "&& strip -R .gnu.hash -R .hash empty.so");
    const std::string inputs = R"("$PROGRAMS/allocator.c")" + flags + "./empty.so ";
    const auto build_stripped = [&](const std::string& libraries) {
      build(inputs + libraries + " -lgmp && strip -R .gnu.hash -R .hash program");
    };
    build_stripped(kShared);
    EXPECT_EQ(must("./program"), "used\n");
    build_stripped("");
    for (const std::string way : kPreloads) {
      const Outcome outcome = shell("MPNGCD_VERBOSE=1 " + way + " ./program");
      EXPECT_EQ(outcome.out, "used\n") << way;
      EXPECT_THAT(outcome.err, has_verbose_line()) << way;
    }
  }
}

TEST(Hostile, CallBeforeAnyConstructor) {
  for (const char* library : {kShared, R"( -static "$BUILD/libmpngcd.a")"}) {
    build(std::string(R"("$PROGRAMS/early_call.c")") + library);
    must("./program");
  }
}

TEST(Hostile, CallFromAThreadThatAConstructorWaitsFor) {
  must(R"(cc -shared -fPIC -o plugin.so "$PROGRAMS/waiting_constructor.c" -lgmp)");
  const Outcome outcome = shell(R"(MPNGCD_VERBOSE=1 LD_PRELOAD="$CORE" timeout 60 \
                                   /usr/bin/python3 -c 'import ctypes; ctypes.CDLL("./plugin.so")')");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, has_verbose_line());
}

TEST(Hostile, MemoryRunsOutUnderALimit) {
  build(std::string(R"("$PROGRAMS/out_of_memory.c")") + kShared);
  const Outcome outcome = shell("exec ./program 2>message");
  EXPECT_EQ(outcome.status, 128 + SIGABRT);
  EXPECT_EQ(must("cat message"), "mpngcd: scratch: out of memory\n");
}

}  // namespace
}  // namespace mpngcd::test
