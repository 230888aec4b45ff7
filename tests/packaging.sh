#!/bin/bash
# Usage: packaging.sh BUILD_DIRECTORY
# Every way of getting the library must give a consumer, outside the checkout, that runs on it.
# Only the builds with a packager's flags and with Clang are about the optimiser. The others go without, if they can.
set -euo pipefail

build=$(realpath "$1")
tests=$(realpath "$(dirname "$0")")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export CMAKE_GENERATOR=Ninja
MAKEFLAGS=-j$(nproc)
export MAKEFLAGS

fail() {
  echo "packaging: $*" >&2
  exit 1
}

# Shows a command's output only if it fails or warns.
quietly() {
  if ! "$@" >"$work/log" 2>&1; then
    cat "$work/log"
    fail "failed: $*"
  fi
  if grep -E '\.(cpp|h|c|asm):[0-9:]+ warning' "$work/log"; then fail "warnings from: $*"; fi
}

runs_on_us() {
  local output
  output=$(MPNGCD_VERBOSE=1 "$@" 2>&1) || fail "failed: $*"
  [[ $output == "mpngcd "*", tier "*$'\n'280571172992510140037611932413038677189525 ]] ||
    fail "$* printed: $output"
}

# Whether a program that has our code linked in has the layer's too.
has_layer() {
  nm -C "$1" | grep mpngcd::mpz:: >/dev/null || fail "$1 lacks the mpz layer"
}

check_cmake_consumer() {
  rm -rf consumer
  quietly cmake -S "$tests/consumer" -B consumer "$@"
  quietly cmake --build consumer
  for program in consumer/with_shared consumer/with_static; do runs_on_us "$program"; done
}

check_installation() {
  local prefix=$1 pc_file flags archives archive
  pc_file=$(find "$prefix" -name mpngcd.pc)
  read -ra flags < <(pkg-config --cflags --libs "$pc_file")
  cc "$tests/consumer/main.c" -o dynamic -Wl,--as-needed "${flags[@]}" -lgmp
  runs_on_us env LD_LIBRARY_PATH="${pc_file%/pkgconfig/*}" ./dynamic
  cc "$tests/consumer/main.c" -o static -static "${flags[@]}" -lgmp
  runs_on_us ./static
  read -ra flags < <(pkg-config --static --cflags --libs "${pc_file%.pc}_mpz.pc")
  cc "$tests/consumer/main.c" -o static -static "${flags[@]}"
  runs_on_us ./static
  has_layer static
  archives=("${pc_file%/pkgconfig/*}"/libmpngcd{_mpz,}.a)
  for archive in "${archives[@]}"; do
    if ar t "$archive" | sort | uniq -d | grep .; then fail "$archive has these names twice"; fi
  done
  quietly cc -shared -o plugin.so -Wl,-z,text -u mpngcd_mpq_reconstruct "${archives[@]}"
  has_layer plugin.so
  quietly "$prefix/bin/mpngcd" merge "$(cc -print-file-name=libgmp.a)" merged
  cc "$tests/consumer/main.c" -o static -Lmerged/lib -lgmp
  runs_on_us ./static
  has_layer static
  cc -fsyntax-only "$prefix/include/mpngcd_mpz.h" || fail "mpngcd_mpz.h is not installed"
  cc "$tests/consumer/main.c" -o plain -lgmp
  runs_on_us "$prefix/bin/mpngcd" run -- ./plain
  "$prefix/bin/mpngcd" compare -- ./plain 2>&1 | grep '^mpz_gcd ' >/dev/null || fail "compare saw no call"
  compgen -G "$prefix/share/man/man1/mpngcd.1*" >/dev/null || fail "the manual page is missing"
}

# Usage: check_assembly ARCHIVE [COMPILER_FLAG]..., for an archive built with -fcf-protection.
check_assembly() {
  # Without the C library's start files, which Debian 12 does not mark.
  quietly cc "${@:2}" -shared -nostdlib -o protected.so -Wl,-z,cet-report=error,--whole-archive "$1"
  local entries
  entries=$(objdump -d protected.so | grep -EA1 '<mpngcd_(x86_64|avx[0-9]+|k[67])_[^+>]*>:$' | grep $'\t') ||
    fail "$1 has no assembly"
  if grep -v endbr <<<"$entries"; then fail "$1 has a kernel that starts without endbr"; fi
  if nm "$1" 2>&1 | grep -E ' t (\.\.@|mpngcd_(x86_64|avx[0-9]+|k[67])_)'; then
    fail "$1 has labels that hide the names of its kernels"
  fi
}

# What a distribution or a user may build with. A file that sees fast math warns.
cat >watch_math.h <<'END'
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__
#warning fast math
#endif
END
fast_math="-Ofast -ffast-math -funsafe-math-optimizations"
packagers_flags=(CFLAGS="$fast_math" LDFLAGS="$fast_math"
  CXXFLAGS="$fast_math -include $work/watch_math.h -fcf-protection -fexceptions -D_GLIBCXX_ASSERTIONS \
    -Wp,-D_GLIBCXX_ASSERTIONS -Wp,-D_FORTIFY_SOURCE=2")

# Those flags put the libraries' answers at risk. The command and the tests need not be optimised,
# which is most of the work.
cat >packagers_g++ <<'END'
#!/bin/sh
case $* in *-c*tools/command/*.cpp | *-c*tests/*.cpp) set -- "$@" -O0 ;; esac
exec g++ "$@"
END
chmod +x packagers_g++
packagers_flags+=(CXX="$work/packagers_g++")

# Usage: check_soundness PREFIX, for an installation built with those flags.
check_soundness() {
  local libraries=("$1"/lib/libmpngcd{,_mpz}.so "$1"/lib/mpngcd/mpngcd_{run,remember,compare}.so) symbols
  symbols=$(nm -A "${libraries[@]}" "$1/bin/mpngcd")
  if grep set_fast_math <<<"$symbols"; then fail "these turn on flush-to-zero"; fi
  symbols=$(nm -A --undefined-only "${libraries[@]}" "$1"/lib/libmpngcd{,_mpz}.a 2>/dev/null)
  if grep -E ' (_ZN?K?St|__gxx_|_Unwind_|__[a-z]+_chk(@|$))' <<<"$symbols"; then
    fail "these need the C++ runtime, or a fortified C library"
  fi
  diff <(interface installed) <(interface "$1") || fail "$1 differs from the plain build"
  check_assembly "$1/lib/libmpngcd.a"
  quietly "$1/bin/mpngcd" run -- "$build/tests/gmp_user_test"
}

# The exported symbols, the soname and the dependencies of every shared object under a prefix.
interface() {
  local file
  for name in 'libmpngcd.so.*.*' 'libmpngcd_mpz.so.*.*' mpngcd_{run,remember,compare}.so; do
    file=$(find "$1" -name "$name")
    basename "$file"
    nm -D --defined-only -j "$file"
    objdump -p "$file" | awk '/NEEDED/ { print $2 }' | sort
  done
}

echo "cmake --install"
quietly cmake --install "$build" --prefix "$work/installed"
check_installation "$work/installed"
check_cmake_consumer -DCMAKE_PREFIX_PATH="$work/installed"
runs_on_us consumer/with_pkg_config
runs_on_us consumer/with_mpz
runs_on_us consumer/with_mpz_static
has_layer consumer/with_mpz_static
if objdump -p consumer/with_mpz_static | grep 'NEEDED.*mpngcd'; then fail "mpngcd::mpz_static is not static"; fi
needed=$(objdump -p consumer/with_mpz | awk '/NEEDED/ { sub(/\.so.*/, "", $2); printf "%s ", $2 }')
[[ $needed == "libmpngcd_mpz libmpngcd libgmp "* ]] || fail "mpngcd::mpz linked: $needed"

echo "a prefix with a comma and a space"
quietly cmake --install "$build" --prefix "$work/one, two"
# CMake itself cannot pass such a directory to -rpath.
LD_LIBRARY_PATH="$work/one, two/lib" check_cmake_consumer -DCMAKE_PREFIX_PATH="$work/one, two" -DCMAKE_SKIP_RPATH=ON \
  -DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON

echo "the Debian package"
quietly cpack --config "$build/CPackConfig.cmake" -B packages
dpkg-deb --field packages/mpngcd_*.deb Depends | grep libgmp10 >/dev/null || fail "the package lacks its dependencies"
dpkg-deb --extract packages/mpngcd_*.deb unpacked
check_installation "$work/unpacked/usr"
check_cmake_consumer -DCMAKE_PREFIX_PATH="$work/unpacked/usr"

echo "the source tarball, without GMP or GoogleTest"
quietly cpack --config "$build/CPackSourceConfig.cmake" -B packages
mkdir source
tar -xf packages/mpngcd-*.tar.gz -C source --strip-components=1
quietly env "${packagers_flags[@]}" cmake -S source -B from_tarball -DCMAKE_BUILD_TYPE=None -DBUILD_TESTING=OFF \
  -DGMP_INCLUDE_DIR= -DCMAKE_DISABLE_FIND_PACKAGE_GTest=ON
quietly cmake --build from_tarball
quietly cmake --install from_tarball --prefix "$work/libraries_only"
check_cmake_consumer -DCMAKE_PREFIX_PATH="$work/libraries_only"

echo "a packager's flags"
quietly cmake -B from_tarball -S source -UGMP_INCLUDE_DIR
quietly cmake --build from_tarball
quietly cmake --install from_tarball --prefix "$work/from_cmake"
check_soundness "$work/from_cmake"

echo "32-bit x86 with -fcf-protection"
quietly cmake -S source -B protected_i386 --toolchain "$work/source/cmake/toolchains/i386.cmake" -DBUILD_TESTING=OFF \
  -DMPNGCD_TOOLS=OFF -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS="-m32 -fcf-protection"
quietly cmake --build protected_i386 --target mpngcd_static
check_assembly protected_i386/libmpngcd.a -m32

echo "musl"
quietly cmake -S source -B musl --toolchain "$work/source/cmake/toolchains/musl.cmake" -DBUILD_TESTING=OFF \
  -DMPNGCD_TOOLS=OFF -DMPNGCD_WERROR=ON -DCMAKE_BUILD_TYPE=None
quietly cmake --build musl
for program in header threads; do
  for library in musl/libmpngcd.so -static; do
    quietly musl-gcc -Isource/include "$tests/programs/$program.c" -o on_musl "$library" musl/libmpngcd.a
    LD_LIBRARY_PATH=musl ./on_musl || fail "$program.c failed on musl with $library"
  done
done

echo "FetchContent, with Clang"
git -C source init --quiet --initial-branch=main
git -C source add .
git -C source -c user.name=test -c user.email=test@localhost commit --quiet --message=snapshot
CC=clang CXX=clang++ check_cmake_consumer -DMPNGCD_GIT_URL="file://$work/source" -DMPNGCD_WERROR=ON
ninja -C consumer -t commands | grep -- '-O3 .*src/api/exports.cpp$' >/dev/null ||
  fail "a parent without a build type gets the library unoptimised"

echo "Autotools"
quietly autoreconf --install source
mkdir autotools portable
quietly env -C autotools ../source/configure
# The build that distcheck makes serves the other checks too. It removes its installation, so a copy
# is taken, and put back in the same place.
cat >keep_installation.mk <<END
installcheck: keep_installation
keep_installation: ; cp -a \$(prefix) $work/kept && echo \$(prefix) >$work/kept_from
END
quietly env MAKEFILES="$work/keep_installation.mk" make -C autotools distcheck \
  DISTCHECK_CONFIGURE_FLAGS="${packagers_flags[*]@Q}"
from_autotools=$(<kept_from)
mkdir -p "${from_autotools%/*}"
mv kept "$from_autotools"
check_soundness "$from_autotools"
check_installation "$from_autotools"
read -ra flags < <(pkg-config --libs "$from_autotools/lib/pkgconfig/mpngcd.pc")
quietly autotools/libtool --tag=CC --mode=link cc "$tests/consumer/main.c" -o with_libtool "${flags[@]}" -lgmp
runs_on_us ./with_libtool

echo "Autotools for another host, without assembly"
quietly env -C portable ../source/configure --host=i686-linux-gnu --build=x86_64-linux-gnu \
  --disable-assembly --disable-shared CC="gcc -m32" CXX="g++ -m32" CXXFLAGS=-O1 NASM=false
quietly make -C portable check LOG_COMPILER=qemu-i386
[[ $(cat portable/quick_check.log) == generic* ]] || fail "make check did not test the generic tier"

echo "merging with a fat GMP, as Debian's is for i386"
# The command merges the archives beside it, whatever its own architecture.
cp "$build/mpngcd" portable
quietly portable/mpngcd merge /usr/lib/i386-linux-gnu/libgmp.a fat
nm fat/lib/libgmp.a 2>&1 | grep 'T __gmpn_cpuvec_init' >/dev/null || fail "that GMP is not fat"
cc -m32 "$tests/consumer/main.c" -o on_fat -static -Ifat/include -Lfat/lib -lgmp
runs_on_us qemu-i386 on_fat
has_layer on_fat
[[ $(nm -g on_fat | awk '/ (__gmpn|mpngcd)_gcd_11$/ { print $1 }' | uniq -c) == *" 2 "* ]] ||
  fail "the fat GMP kept its mpn_gcd_11"

echo "Autotools for AArch64"
mkdir aarch64
version=$(g++ -dumpversion)
quietly env -C aarch64 ../source/configure --host=aarch64-linux-gnu --build=x86_64-linux-gnu --disable-static \
  CC="aarch64-linux-gnu-gcc-$version" CXX="aarch64-linux-gnu-g++-$version" CXXFLAGS=-O0 NASM=false
quietly make -C aarch64 header_check
MPNGCD_VERBOSE=1 aarch64/libtool --mode=execute qemu-aarch64 aarch64/header_check 2>aarch64/said ||
  fail "header.c failed on AArch64"
grep -q 'tier aarch64' aarch64/said || fail "the build for AArch64 lacks its tier"
