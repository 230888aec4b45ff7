#!/bin/bash
# Tests `mpngcd run` and `compare` on other architectures, with Debian's cross compilers and qemu.
# Usage: tests/ports/run.sh [--packages] [ARCHITECTURE]...
# With --packages it only lists what must be installed. Without an architecture it takes them all.
set -euo pipefail
ulimit -c 0
source=$(realpath "$(dirname "$0")/../..")
work=$source/build-ports

# The GNU triplet; qemu's name; what src/tools/reach.h should reach; whether Debian 12 has a GMP.
declare -A ports=(
  [arm64]="aarch64-linux-gnu aarch64 all yes"
  [armhf]="arm-linux-gnueabihf arm all yes"
  [i386]="i386-linux-gnu i386 all yes"
  [mips64el]="mips64el-linux-gnuabi64 mips64el all yes"
  [ppc64el]="powerpc64le-linux-gnu ppc64le all yes"
  [s390x]="s390x-linux-gnu s390x all yes"
  [riscv64]="riscv64-linux-gnu riscv64 start no"
  [ppc64]="powerpc64-linux-gnu ppc64 none no" # For all that reach.h does not list.
)

fail() {
  echo "$architecture: $*" >&2
  exit 1
}

choose() {
  architecture=$1
  [[ -v ports[$1] ]] || fail "not one of ${!ports[*]}"
  read -r triplet cpu reach has_gmp <<<"${ports[$1]}"
  local version
  version=$(g++ -dumpversion)
  if [[ $1 == i386 ]]; then
    packages=("g++-$version-multilib" linux-libc-dev:i386)
    cc=(gcc -m32) cxx=(g++ -m32) emulator=(qemu-i386)
  else
    packages=("g++-$version-$triplet")
    cc=("$triplet-gcc-$version") cxx=("$triplet-g++-$version")
    # The compiler's loader goes with the compiler's libc, not with one that multiarch installed.
    emulator=("qemu-$cpu" -L "/usr/$triplet" -E "LD_LIBRARY_PATH=/usr/$triplet/lib")
  fi
}

# GMP is unpacked here and not installed. That would take the architecture's libc6, which has to be
# of the very version of the machine's own, and after a security update seldom is.
unpack_gmp() {
  local apt=(apt-get -qq -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture"
    -o "Dir::State::Lists=$PWD/apt" -o "Dir::Cache=$PWD/apt" -o Dir::State::Status=/dev/null
    -o Acquire::Languages=none -o "APT::Sandbox::User=$(id -un)")
  mkdir -p apt/partial
  "${apt[@]}" update
  env -C apt "${apt[@]}" download libgmp10 libgmp-dev
  for package in apt/*.deb; do dpkg-deb --extract "$package" apt/root; done
  mkdir gmp
  cp -a apt/root/usr/{lib,include}/"$triplet"/* gmp
  rm -r apt
}

# Usage: build_stand_in DIRECTORY [FLAG]...
build_stand_in() {
  mkdir -p "$1"
  "${cc[@]}" -O1 -shared -fPIC -Igmp -o "$1/libgmp.so" "$source/tests/ports/stand_in.c" "${@:2}"
}

build() {
  local linking=-Wl,-rpath,$PWD/gmp
  if [[ $has_gmp == yes ]]; then
    [[ -d gmp ]] || unpack_gmp
  else
    mkdir -p gmp
    cp "/usr/include/$(gcc -print-multiarch)/gmp.h" gmp # Its limbs are as wide.
    build_stand_in gmp
    linking+=,--unresolved-symbols=ignore-all # What `mpngcd gcd` would call.
  fi
  CC=${cc[*]} CXX=${cxx[*]} cmake -S "$source" -B . -G Ninja --log-level=WARNING \
    -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR="$cpu" -DBUILD_TESTING=OFF -DMPNGCD_WERROR=ON \
    -DCMAKE_BUILD_TYPE=Ports -DCMAKE_CXX_FLAGS="-O1 -Wno-psabi" -DCMAKE_EXE_LINKER_FLAGS="$linking" \
    -DMPNGCD_ASSEMBLY=OFF -DGMP_INCLUDE_DIR="$PWD/gmp" -DGMP_LIBRARY="$PWD/gmp/libgmp.so" >/dev/null
  cmake --build . --target mpngcd >log || fail "$(<log)"
}

# Usage: under run|compare PROGRAM...
# The kernel cannot start a foreign program, so the command is told to start qemu. The loader warns
# that it cannot preload our files into qemu itself, and qemu passes the variable on.
under() {
  local options=()
  [[ $1 == run ]] || options=(--json report.json)
  "${emulator[@]}" ./mpngcd "$1" "${options[@]}" "${emulator[@]}" "${@:2}" 2>said ||
    fail "$trial: failed under $1: $(<said)"
}

# Usage: expect TITLE reached|preloaded|missed CALLS PROGRAM...
# The program prints the same under both commands as alone. If it is reached, `run` computes its gcds
# and `compare` counts them; if only preloaded, just the first; if missed, neither.
expect() {
  local trial=$1 alone output calls=0 used=missed
  shift
  alone=$("${emulator[@]}" "${@:3}") || fail "$trial: failed alone"
  output=$(MPNGCD_VERBOSE=1 under run "${@:3}")
  [[ $output == "$alone" ]] || fail "$trial: other answers under run"
  if grep -q '^mpngcd .*, tier ' said; then used=preloaded; fi
  [[ $used == "${1/reached/preloaded}" ]] || fail "$trial: $used under run, and not $1"

  output=$(under compare "${@:3}")
  [[ $output == "$alone" ]] || fail "$trial: other answers under compare"
  [[ $1 != reached ]] || calls=$2
  grep -q "^  \"calls\": $calls," report.json || fail "$trial: not $calls calls: $(<said)"
  grep -q "^  \"reach\": \"$reach\"," report.json || fail "$trial: the reach is not $reach"
  [[ $reach == all ]] || grep -q 'On this architecture' said || fail "$trial: compare hides its limit"
}

# Usage: check CALLER.c CALLS GMP_DIRECTORY
# The caller is a program and a plug-in in turn, and is bound lazily and at once.
check() {
  local binding at_start=reached late=reached deep=reached
  [[ $reach == all ]] || late=preloaded deep=missed
  [[ $reach != none ]] || at_start=preloaded
  for binding in lazy now; do
    local compile=("${cc[@]}" -O1 -Igmp "$source/tests/ports/$1" "-L$3" -lgmp "-Wl,-rpath,$PWD/$3,-z,$binding")
    "${compile[@]}" -o program
    "${compile[@]}" -shared -fPIC -o plugin.so
    expect "$1 on $3, $binding, linked" "$at_start" "$2" ./program
    expect "$1 on $3, $binding, by dlopen" "$late" "$2" ./host ./plugin.so
    expect "$1 on $3, $binding, by RTLD_DEEPBIND" "$deep" "$2" ./host ./plugin.so deep
  done
}

test_port() {
  mkdir -p "$work/$architecture"
  cd "$work/$architecture"
  build
  "${cc[@]}" -o host "$source/tests/ports/host.c"
  [[ $has_gmp == no ]] || check integers.c 65 gmp
  build_stand_in lazy -Wl,-z,lazy
  build_stand_in bound -Wl,-z,now,--hash-style=sysv
  check limbs.c 3 lazy
  check limbs.c 3 bound
  echo "$architecture passed$([[ $has_gmp == yes ]] || echo ", with the stand-in for GMP alone")"
}

listing=false
if [[ ${1:-} == --packages ]]; then
  listing=true
  shift
  printf '%s\n' cmake ninja-build g++ libgmp-dev qemu-user
fi
(($# > 0)) || set -- "${!ports[@]}"
for name; do
  choose "$name"
  if $listing; then printf '%s\n' "${packages[@]}"; else test_port; fi
done
