// However a program comes by its GMP, `mpngcd run` and `compare` reach it and change nothing else.
#include <csignal>

#include "tools/shell.h"

namespace mpngcd::test {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

// The program prints `expected` alone and under both commands. It runs on our code under the one,
// and the other counts so many calls.
void expect_reached(const std::string& program, const std::string& expected, int calls,
                    const std::string& settings = "") {
  SCOPED_TRACE(settings + ' ' + program);
  EXPECT_EQ(must(settings + " timeout 120 " + program), expected);
  const Outcome run = shell(settings + " MPNGCD_VERBOSE=1 timeout 120 mpngcd run " + program);
  EXPECT_EQ(run.status, 0);
  EXPECT_EQ(run.out, expected);
  EXPECT_THAT(run.err, has_verbose_line());
  EXPECT_EQ(must(settings + " timeout 120 mpngcd compare --json report.json " + program), expected);
  EXPECT_EQ(from_json(R"(r["calls"])"), std::to_string(calls) + '\n');
}

std::string host(const std::string& script) {
  return R"(/usr/bin/python3 "$PROGRAMS/host.py" ')" + script + "'";
}

// A GMP that binds its own calls, so that only the mpz layer can reach its gcds.
void build_gmp(const std::string& file, const std::string& flags = "-Wl,-Bsymbolic") {
  build_from_static_gmp("-o " + file + " -Wl,-soname," + file + ' ' + flags +
                        " -Wl,--whole-archive");
}

void build_plugin(const std::string& name, int offset, const std::string& arguments) {
  must("cc -O2 -shared -fPIC -o " + name + ".so -DOFFSET=" + std::to_string(offset) +
       R"( "$PROGRAMS/plugin.c" -Wl,-rpath,"$PWD" )" + arguments);
}

TEST(Reach, EveryKindOfBinding) {
  build_gmp("libgmp-1a2b3c.so.10");  // Renamed, as in a Python wheel.
  for (const std::string flags : {"-Wl,-z,lazy", "-Wl,-z,now", "-fno-plt", "-DBY_POINTER"}) {
    build_plugin("plugin", 16, flags + " libgmp-1a2b3c.so.10");
    expect_reached(host(R"(use(load("plugin")))"), "16 ", 1);
    expect_reached(host(R"(use(load("plugin", os.RTLD_DEEPBIND)))"), "16 ", 1);
    build_consumer(flags + R"( -Wl,--as-needed,-rpath,"$PWD")");
    expect_reached("./program", kFibonacci200, 1);
  }
}

TEST(Reach, EveryKindOfLibrary) {
  for (const char* flags :
       {"-Wl,-Bsymbolic,--hash-style=sysv", "-Wl,-Bsymbolic,-z,noseparate-code",
        "-Wl,-Bsymbolic,-z,norelro", "-Wl,-Bsymbolic,-z,now", "-Wl,-Bsymbolic -fuse-ld=gold"}) {
    build_gmp("libgmp.so.10", flags);
    build_consumer(R"(-fno-plt -no-pie -Wl,-rpath,"$PWD")");
    expect_reached("./program", kFibonacci200, 1);
    const std::string protections = R"( sed -n '/libgmp/s/[^ ]* \(....\).*/\1/p' /proc/self/maps)";
    EXPECT_EQ(must("LD_PRELOAD=./libgmp.so.10 mpngcd run" + protections + " | uniq"),
              must("LD_PRELOAD=./libgmp.so.10" + protections + " | uniq"));
  }
}

TEST(Reach, GmpWithoutStartUpCode) {
  build_gmp("libbare.so", "-Wl,-Bsymbolic -nostartfiles");
  build_plugin("plugin", 16, "libbare.so");
  expect_reached(host(R"(use(load("plugin")))"), "16 ", 1);
}

TEST(Reach, ThroughDlsym) {
  build_gmp("libgmp.so.10");
  expect_reached(host(R"(
gmp = ctypes.CDLL("./libgmp.so.10")
x = ctypes.create_string_buffer(16)
gmp["__gmpz_init_set_str"](x, b"6" * 100, 10)
print(gmp["__gmpz_gcd_ui"](None, x, 45), gmp["__gmpn_gcd_11"](21, 35)))"),
                 "3 7\n", 2);
}

TEST(Reach, Php) { expect_reached(R"(php "$PROGRAMS/arithmetic.php")", "91 91 1\n", 3); }

TEST(Reach, GmpThatIsPreloadedAlready) {
  build_consumer();
  expect_reached("./program", kFibonacci200, 1, "LD_PRELOAD=libgmp.so.10");
}

TEST(Reach, OneCommandInsideTheOther) {
  build_consumer();
  EXPECT_EQ(must("mpngcd run mpngcd compare --json report.json ./program"), kFibonacci200);
  EXPECT_EQ(from_json(R"(r["calls"], r["replaced_already"])"), "1 False\n");
  EXPECT_EQ(must("mpngcd run mpngcd run printenv LD_PRELOAD"),
            must("mpngcd run printenv LD_PRELOAD"));
}

TEST(Reach, RelativeLibraryPathAndThenAnotherDirectory) {
  build_gmp("libgmp.so.10");
  must(
      R"(mkdir lib && mv libgmp.so.10 lib && cc -shared -fPIC -o p.so "$PROGRAMS/plugin.c" -lgmp)");
  expect_reached(host(R"(p = load("p"); os.chdir("/"); use(p))"), "16 ", 1, "LD_LIBRARY_PATH=lib");
}

TEST(Reach, ProgramBuiltForGprof) {
  build_gmp("libown.so");
  build_plugin("plugin", 16, "libown.so");
  must(R"(cc -pg -rdynamic -o loader "$PROGRAMS/loader.c")");
  expect_reached("./loader ./plugin.so", "16 ", 1);
  must("rm gmon.out && mpngcd run ./loader ./plugin.so && test -s gmon.out");
}

TEST(Reach, ThreadThatAConstructorWaitsFor) {
  must(R"(cc -shared -fPIC -o plugin.so "$PROGRAMS/waiting_constructor.c" -lgmp)");
  expect_reached(host(R"(load("plugin"))"), "", 1);
}

TEST(SeveralGmps, EachKeepsItsAllocator) {
  build_plugin("system", 16, "-lgmp");
  build_gmp("librenamed.so");
  build_plugin("renamed", 32, "librenamed.so");
  expect_reached(host(R"(a, b = load("system"), load("renamed"); use(a, b, a))"), "16 32 16 ", 3);
  expect_reached(host(R"(use(load("renamed"), load("system")))"), "32 16 ", 2);
  for (const std::string start : {"", "start_a_thread(); "}) {
    expect_reached(host(start + R"(use(load("system"), load("renamed", os.RTLD_DEEPBIND)))"),
                   "16 32 ", 2, "LD_PRELOAD=libgmp.so.10");
  }
  expect_reached(host(R"(use(load("system"), load_in_new_namespace("renamed")))"), "16 32 ", 1);
}

TEST(SeveralGmps, PartOfOneIsLeftToItself) {
  build_plugin("system", 16, "-lgmp");
  build_from_static_gmp(R"(-Wl,-Bsymbolic -o part.so -DOFFSET=64 "$PROGRAMS/plugin.c")");
  expect_reached(host(R"(use(load("part"), load("system")))"), "64 16 ", 1);
}

TEST(SeveralGmps, OneThatIsLeftAloneLendsNoScratch) {
  must(R"(echo 'void* __gmp_default_allocate; void* __gmp_allocate_func;' |
          cc -x c -shared -fPIC -o unusable.so -)");
  build_plugin("system", 16, "-lgmp");
  expect_reached(host(R"(start_a_thread(); use(load("system", os.RTLD_DEEPBIND)))"), "16 ", 1,
                 "LD_PRELOAD=./unusable.so");
}

TEST(SeveralGmps, MoreThanThereIsRoomFor) {
  build_from_static_gmp("-o libg.so -Wl,-soname,'$ORIGIN/libg.so',-Bsymbolic,--whole-archive");
  build_plugin("p", 16, "libg.so");
  must("for k in {0..19}; do mkdir $k; cp p.so libg.so $k; done");
  const std::string loading = R"(plugins = (load(f"{k}/p") for k in range(20))
)";
  std::string expected;
  for (int k = 0; k < 20; ++k) expected += "16 ";
  expect_reached(host(loading + "use(*plugins)"), expected, 16);
  expect_reached(host(loading + "for p in plugins: use(p); close(p)"), expected, 20);
}

TEST(Unloading, PlugInIsReplacedOnDisk) {
  build_plugin("old", 16, "-lgmp");
  build_plugin("new", 32, "-lgmp");
  const std::string program = host(R"(
for version in "old", "new":
    os.system(f"rm -f plugin.so; cp {version}.so plugin.so")
    p = load("plugin"); use(p); close(p)
print("libgmp" in open("/proc/self/maps").read()))");
  expect_reached(program, "16 32 False\n", 2);
  EXPECT_EQ(must(R"(LD_PRELOAD="$CORE" )" + program), "16 32 False\n");
}

// The plug-in's allocator aborts if it is used out of turn.
TEST(Unloading, ScratchComesFromNoGmpThatWasLoadedLater) {
  build_plugin("system", 16, "-lgmp");
  const std::string program = host(R"(
def call_core():
    x, y = [(ctypes.c_ulong * 3000)(*range(k, k + 3000)) for k in (1, 7)]
    ctypes.CDLL(None).mpngcd_gcd_any(x, x, ctypes.c_long(3000), y, ctypes.c_long(3000))
p = load("system"); use(p); call_core(); close(p); call_core())");
  EXPECT_EQ(must(R"(LD_PRELOAD="$CORE" )" + program), "16 ");
  EXPECT_EQ(must("mpngcd run " + program), "16 ");
  EXPECT_EQ(shell(R"(LD_PRELOAD="$CORE libgmp.so.10" )" + program).status, 128 + SIGABRT);
}

TEST(NoHarm, MuslAndThirtyTwoBitChildren) {
  must(R"(echo 'int main(void) { return 7; }' | musl-gcc -x c -o musl -)");
  for (const std::string command : {"mpngcd run ", "mpngcd compare "}) {
    EXPECT_EQ(shell(command + "./musl").status, 7);
    EXPECT_EQ(must(command + "sh -c './musl 2>&1; echo $?'"), "7\n");
    EXPECT_THAT(must(command + "qemu-i386 /lib32/libc.so.6"), HasSubstr("GNU C Library"));
  }
}

// The first would not start under LD_AUDIT, nor the second under a bare LD_PRELOAD.
TEST(NoHarm, StaticThreadStorageAndAddressSanitizer) {
  must(R"(echo '__thread char block[99999]; char* get(void) { return block; }' |
          cc -x c -shared -fPIC -ftls-model=initial-exec -o libtls.so -)");
  for (const char* flags : {R"(-Wl,--no-as-needed "$PWD/libtls.so")", "-fsanitize=address"}) {
    build_consumer(flags);
    expect_reached("./program", kFibonacci200, 1, "ASAN_OPTIONS=detect_leaks=0");
  }
}

// tests/programs/addresses.c succeeds if all who ask for mpz_gcd get the same address.
void build_addresses(const std::string& arguments) {
  must(R"(cc -shared -fPIC -DLIBRARY -o table.so "$PROGRAMS/addresses.c" &&
          cc -o addresses "$PROGRAMS/addresses.c" ./table.so -Wl,-rpath,"$PWD" )" +
       arguments);
}

TEST(NoHarm, AFunctionHasOneAddress) {
  for (const char* arguments :
       {"-lgmp", "-fno-pie -no-pie -lgmp",
        "-rdynamic -Wl,--whole-archive -l:libgmp.a -Wl,--no-whole-archive"}) {
    SCOPED_TRACE(arguments);
    build_addresses(arguments);
    for (const std::string command : {"", "mpngcd run ", "mpngcd compare "})
      must(command + "./addresses");
  }
}

// As under MemoryDenyWriteExecute of systemd. This GMP has its symbols on a page of code.
TEST(NoHarm, WhereCodeMayNotBeMadeWritable) {
  build_gmp("libgmp.so.10", "-Wl,-Bsymbolic,-z,noseparate-code");
  build_addresses("-lgmp");
  must(R"(cc -shared -fPIC -o strict.so "$PROGRAMS/strict_mprotect.c")");
  for (const std::string command : {"", "mpngcd run ", "mpngcd compare "})
    must("LD_PRELOAD=./strict.so " + command + "./addresses");
}

TEST(NoHarm, AnAuditorOfTheUsers) {
  must(R"(echo 'unsigned la_version(unsigned v) { return v; }' | cc -x c -shared -o audit.so -)");
  build_consumer();
  expect_reached("./program", kFibonacci200, 1, "LD_AUDIT=./audit.so");
}

TEST(NoHarm, AProgramsOwnReplacementIsKept) {
  must(R"(cc -shared -fPIC -DWRONG_NAME=__gmpn_gcd -o own.so "$PROGRAMS/wrong_gcd.c")");
  for (const std::string command : {"mpngcd run ", "mpngcd compare "}) {
    EXPECT_EQ(shell("LD_PRELOAD=./own.so " + command + R"("$BUILD/tests/threads")").status, 1);
  }
}

TEST(NoHarm, ProgramThatLinksUsAlready) {
  build_consumer(R"(-Wl,--no-as-needed,-rpath,"$BUILD" "$CORE")");
  expect_reached("./program", kFibonacci200, 1);
  EXPECT_THAT(shell("mpngcd compare ./program").err, HasSubstr("replaced already"));
  build_consumer();
  EXPECT_THAT(shell(R"(LD_PRELOAD="$CORE" mpngcd compare ./program)").err,
              Not(HasSubstr("replaced already")));
}

}  // namespace
}  // namespace mpngcd::test
