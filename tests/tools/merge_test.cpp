// mpngcd merge: what links against its result, what it refuses, and what it leaves alone.
#include <csignal>
#include <cstdlib>

#include "tools/shell.h"

namespace mpngcd::test {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

constexpr char kBuildConsumer[] = R"(cc -o program "$SOURCE/tests/consumer/main.c" )";
constexpr char kOnMerged[] = " -Igmp/include -Lgmp/lib -lgmp ";

class Merge : public ::testing::Test {
 protected:
  // ./debian is a copy of the system's GMP, and ./tmp is for the command's temporary files.
  // Without a target, nm and ar spend most of their time on loading the compilers' plug-ins.
  void SetUp() override {
    setenv("NM", "nm --target=elf64-x86-64", 1);
    setenv("AR", "ar --target=elf64-x86-64", 1);
    must(R"sh(mkdir -p debian/lib debian/include tmp &&
              cp "$(cc -print-file-name=libgmp.a)" debian/lib &&
              cp "$(echo '#include <gmp.h>' | cc -M -E - | grep -o '[^ ]*/gmp.h')" debian/include)sh");
  }
};

std::string merge(const std::string& arguments = "debian/lib/libgmp.a gmp") {
  return "TMPDIR=tmp mpngcd merge " + arguments;
}

// Every name under the test's directory, and the contents of every file.
std::string snapshot() {
  return must(
      R"(find . ! -name .out ! -name .err \( -type f -exec cksum {} + -o -print \) | sort)");
}

void expect_no_change(const std::string& command, int status, const std::string& message) {
  SCOPED_TRACE(command);
  const std::string before = snapshot();
  const Outcome outcome = shell(command);
  EXPECT_EQ(outcome.status, status);
  EXPECT_EQ(outcome.out, "");
  EXPECT_THAT(outcome.err, HasSubstr(message));
  EXPECT_EQ(snapshot(), before);
}

void expect_refused_merge(const std::string& arguments, const std::string& message) {
  expect_no_change(merge(arguments), 1, message);
}

void expect_to_run_on_us(const std::string& answer) {
  const Outcome outcome = shell("MPNGCD_VERBOSE=1 ./program");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.out, answer);
  EXPECT_THAT(outcome.err, has_verbose_line());
}

// Links a program that needs every symbol of GMP's, and asks the linker where it found those that
// our shared libraries replace.
void expect_all_to_be_ours(const std::string& linker) {
  SCOPED_TRACE(linker);
  const std::string replaced = must(
      R"($NM -Dj --defined-only "$CORE" "$BUILD/libmpngcd_mpz.so" | grep ^__gmp | sort | tee replaced)");
  EXPECT_THAT(replaced, ::testing::AllOf(HasSubstr("__gmpn_hgcd\n"), HasSubstr("__gmpq_add\n")));
  must(R"($NM -gj --defined-only debian/lib/libgmp.a | sed -n 's/^__gmp/-u &/p' >flags &&
          sed 's/^/-Wl,--trace-symbol=/' replaced >>flags)");
  must(kBuildConsumer + ("-static @flags -fuse-ld=" + linker) + kOnMerged + "&>trace");
  EXPECT_EQ(must(R"(sed -n 's/.*(mpngcd-merged-.*): definition of //p' trace | sort)"), replaced);
  EXPECT_EQ(shell(R"(grep -Ei ': definition of|warning' trace | grep -v mpngcd-merged-)").out, "");
  expect_to_run_on_us(kFibonacci200);
}

// Puts an object compiled from C into ./debian's archive, in place of any of that name.
void put_member(const std::string& name, const std::string& code, const std::string& flags = "") {
  must("cc -c -x c -o " + name + ' ' + flags + " - <<<'" + code +
       "' && $AR r debian/lib/libgmp.a " + name);
}

void set_version(const std::string& version) {
  put_member("version.o", "const char* const __gmp_version = \"" + version + "\";");
}

TEST_F(Merge, WritesAPrefixWithEverySymbolOnce) {
  EXPECT_THAT(must("umask 022; " + merge(R"sh("$(cc -print-file-name=libgmp.a)" gmp)sh")),
              StartsWith("gmp/lib/libgmp.a: GMP 6."));
  EXPECT_EQ(must("find gmp tmp -type f -printf '%p %m\n' | sort"),
            "gmp/include/gmp.h 644\ngmp/lib/libgmp.a 644\ngmp/lib/pkgconfig/gmp.pc 644\n");
  must("head -n -2 gmp/include/gmp.h | cmp - debian/include/gmp.h");
  const auto names_in = [](const std::string& prefix) {
    return must("$NM -gj --defined-only " + prefix + "/lib/libgmp.a | grep ^__gmp | sort");
  };
  EXPECT_EQ(names_in("gmp"), names_in("debian"));
  EXPECT_EQ(must("ar t gmp/lib/libgmp.a | sort | uniq -d"), "");

  must("mv gmp moved");
  const std::string ask = "PKG_CONFIG_PATH=moved/lib/pkgconfig pkg-config gmp ";
  EXPECT_EQ(must(ask + "--modversion"), must("pkg-config gmp --modversion"));
  must(kBuildConsumer + ("$(" + ask + "--cflags --libs)"));
  expect_to_run_on_us(kFibonacci200);
}

TEST_F(Merge, EveryLinkerAndEitherOrderOfMembers) {
  must(merge());
  for (const char* linker : {"bfd", "gold", "lld"}) expect_all_to_be_ours(linker);
  must(R"sh(mkdir members && cd members && ar x ../gmp/lib/libgmp.a &&
            $AR rcs reversed.a $(ar t ../gmp/lib/libgmp.a | tac) && mv reversed.a ../gmp/lib/libgmp.a)sh");
  for (const char* linker : {"bfd", "gold", "lld"}) expect_all_to_be_ours(linker);
}

TEST_F(Merge, ProgramsThatKnowOnlyGmp) {
  must(merge());
  must(R"(c++ -o program "$PROGRAMS/harmonic.cpp" -static -lgmpxx)" + std::string(kOnMerged));
  expect_to_run_on_us("9304682830147/2329089562800\n");
  EXPECT_THAT(must("nm -C program"), HasSubstr("mpngcd::mpz::"));

  must(R"(cc -o program "$PROGRAMS/rounded_sum.c" -static -lmpfr)" + std::string(kOnMerged));
  expect_to_run_on_us("3.47619047619047619048\n");

  must(R"(cp "$PROGRAMS/hilbert.ml" . &&
          ocamlfind ocamlopt -package zarith -linkpkg -ccopt -static -ccopt -Lgmp/lib hilbert.ml -o program)");
  expect_to_run_on_us(
      "1/379106579436304517151885479034796391880188687864118464104324304732160000000000\n");

  // mpn_hgcd_itch is GMP's, beside our mpn_hgcd.
  must(R"(cc -o program -I "$SOURCE/include" "$PROGRAMS/hgcd.c")" + std::string(kOnMerged));
  expect_to_run_on_us("");
}

// Debian's archive is not built with --with-pic, and so needs -Bsymbolic and streams of its own.
TEST_F(Merge, GoesWholeIntoASharedObject) {
  must(merge());
  must(
      R"(cc -shared -fPIC -o libwhole.so "$PROGRAMS/private_streams.c" -Wl,-Bsymbolic,-z,text,-z,defs \
            -Wl,--whole-archive gmp/lib/libgmp.a -Wl,--no-whole-archive)");
  must(kBuildConsumer + std::string("./libwhole.so"));
  expect_to_run_on_us(kFibonacci200);
}

// As in a fat GMP, mpn_gcd_11 shares an object with mpn_add_n. One member also has code for
// link-time optimisation, and two have one name.
TEST_F(Merge, AnotherVersionWithAwkwardMembers) {
  must(R"(ar x debian/lib/libgmp.a add_n.o gcd_11.o && $AR d debian/lib/libgmp.a add_n.o gcd_11.o &&
          ld -r -o add.o add_n.o gcd_11.o && $AR q debian/lib/libgmp.a add.o &&
          sed -Ei 's/(define __GNU_MP_VERSION_MINOR ).*/\13/; s/(define __GNU_MP_VERSION_PATCHLEVEL ).*/\10/' \
            debian/include/gmp.h)");
  set_version("6.3.0");
  put_member("gcd.o", "void __gmpz_gcd(void) {} void __gmp_neighbour(void) {}",
             "-flto -ffat-lto-objects");
  EXPECT_THAT(must(merge()), HasSubstr("GMP 6.3.0 "));
  expect_all_to_be_ours("bfd");
}

TEST_F(Merge, RefusesWhatIsNotGmp) {
  must(R"sh(mkfifo pipe && touch empty && $AR rc none.a && ar rcS text.a debian/include/gmp.h &&
            ar x debian/lib/libgmp.a version.o && $AR rcT thin.a version.o &&
            head -c 300001 debian/lib/libgmp.a >cut.a)sh");
  expect_refused_merge("absent.a gmp", "mpngcd: absent.a cannot be read: No such file");
  expect_refused_merge("pipe gmp", "pipe is not a regular file");
  expect_refused_merge("debian gmp", "debian is not a regular file");
  expect_refused_merge("empty gmp", "empty is not a static library");
  expect_refused_merge("$(cc -print-file-name=libgmp.so) gmp", "libgmp.so is not a static library");
  expect_refused_merge("thin.a gmp", "thin.a is a thin archive");
  expect_refused_merge("none.a gmp", "none.a is not GMP");
  expect_refused_merge("$(cc -print-file-name=libgmpxx.a) gmp", "libgmpxx.a is not GMP");
  expect_refused_merge("text.a gmp", "text.a is damaged, or not machine code");
  expect_refused_merge("cut.a gmp", "cut.a is damaged");
  must("$AR d debian/lib/libgmp.a add_n.o");
  expect_refused_merge("debian/lib/libgmp.a gmp", "is not all of GMP: it lacks __gmpn_add_n");
}

TEST_F(Merge, RefusesAnotherKindOfGmp) {
  const std::string arguments = "debian/lib/libgmp.a gmp";
  put_member("mp_bpl.o", "const int before = 64, __gmp_bits_per_limb = 32;");
  expect_refused_merge(arguments, "has limbs of 32 bits, and this mpngcd of 64");
  for (const std::string version : {"6.1.2", "6.3.99", "7.0.0"}) {
    set_version(version);
    expect_refused_merge(arguments, "is GMP " + version + ", and only 6.2 and 6.3 are supported");
  }
  for (const char* abi : {"-m32", "-mx32"}) {
    put_member("version.o", "int __gmp_version;", abi);
    expect_refused_merge(arguments, "(32-bit, little-endian), and this mpngcd for ");
  }
  put_member("version.o", "int __gmp_version;", "-flto");
  expect_refused_merge(arguments, "was built with -flto");
}

TEST_F(Merge, TakesOnlyTheMatchingHeader) {
  must(R"(mv debian/include/gmp.h right.h &&
          sed -E 's/(define GMP_LIMB_BITS ).*/\132/' right.h >debian/include/gmp.h &&
          sed -E 's/(define __GNU_MP_VERSION_MINOR ).*/\11/' right.h >old.h &&
          sed -E 's/(define GMP_NAIL_BITS ).*/\12/' right.h >nails.h)");
  expect_refused_merge("debian/lib/libgmp.a gmp", "64-bit limbs near it. Name it with --header");
  expect_refused_merge("--header old.h debian/lib/libgmp.a gmp",
                       "old.h is not the gmp.h of GMP 6.");
  expect_refused_merge("--header nails.h debian/lib/libgmp.a gmp", "was built with nails");
  expect_refused_merge("--header absent.h debian/lib/libgmp.a gmp", "absent.h cannot be read");

  must("mv debian/lib/libgmp.a './-odd (name).a'");
  must(merge("--header right.h -- '-odd (name).a' '@new, with space/gmp/'"));
  must("head -n -2 '@new, with space/gmp/include/gmp.h' | cmp - right.h");
}

TEST_F(Merge, ReplacesOnlyItsOwnOutput) {
  must("mkdir -p gmp/lib && echo mine >gmp/lib/libmpfr.a");
  const std::string input = must("cksum debian/*/*");
  must(merge());
  const std::string first = snapshot();
  must("echo >>gmp/lib/libgmp.a && echo >>gmp/lib/pkgconfig/gmp.pc");
  must(merge("--header gmp/include/gmp.h debian/lib/libgmp.a gmp"));
  EXPECT_EQ(snapshot(), first);
  EXPECT_EQ(must("cksum debian/*/* && cat gmp/lib/libmpfr.a"), input + "mine\n");

  expect_refused_merge("gmp/lib/libgmp.a again", "has mpngcd in it already");
  const std::string not_ours = " exists, and was not written by mpngcd merge";
  expect_refused_merge("debian/lib/libgmp.a debian", "debian/lib/libgmp.a" + not_ours);
  must("touch gmp/lib/libgmp.so");
  expect_refused_merge("debian/lib/libgmp.a gmp", "libgmp.so exists, and -lgmp would take it");
  must("echo mine >gmp/lib/pkgconfig/gmp.pc");
  expect_refused_merge("debian/lib/libgmp.a gmp", "gmp.pc" + not_ours);
  must(R"(mv gmp/include/gmp.h . && ln -s "$PWD/gmp.h" gmp/include)");
  expect_refused_merge("debian/lib/libgmp.a gmp", "gmp.h" + not_ours);
}

TEST_F(Merge, AFailureLeavesNothing) {
  for (const char* words :
       {"", "one", "one two three", "one ''", "--fat one two", "one two --header"})
    expect_no_change(merge(words), 2, "Try 'mpngcd --help'");
  expect_no_change(R"(PATH="$BUILD" )" + merge(), 125, "Install binutils");
  expect_no_change("TMPDIR=absent mpngcd merge debian/lib/libgmp.a gmp", 125, "absent: No such");
  expect_no_change("ulimit -f 1000; " + merge(), 125, "mpngcd: objcopy: ");
  must("mkdir gmp && touch gmp/include");  // The archive is on the disk when this is met.
  expect_no_change(merge(), 125, "cannot write gmp/include/gmp.h: Not a directory");
}

TEST_F(Merge, AnInterruptedRunLosesNothing) {
  must(merge() + " && echo >>gmp/lib/libgmp.a");  // So that a new one would show.
  // This objcopy signals the command, and then takes its time if the command can still end it.
  must(R"(mkdir bin && printf '%s\n' '#!/bin/sh' 'kill -$SIGNAL $PPID' \
            '[ $SIGNAL = 9 ] || exec sleep 1000' >bin/objcopy && chmod +x bin/objcopy)");
  const auto interrupted = [](int number) {
    return R"(timeout 100 env --default-signal PATH="$PWD/bin:$PATH" SIGNAL=)" +
           std::to_string(number) + ' ' + merge() + "; exit $?";
  };
  for (const int number : {SIGHUP, SIGINT, SIGTERM})
    expect_no_change(interrupted(number), 128 + number, "");
  expect_no_change("(" + interrupted(SIGKILL) + "); status=$?; rm -r tmp/mpngcd-*; exit $status",
                   128 + SIGKILL, "");
}

}  // namespace
}  // namespace mpngcd::test
