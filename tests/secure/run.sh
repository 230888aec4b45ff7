#!/bin/bash
# Checks that src/secure keeps its secrets, as each compiler builds it; then plants leaks in a copy,
# to show that each check can fail. docs/constant_time.md explains. Usage: run.sh [ARCHITECTURE]...
set -euo pipefail
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
readonly leak=3 # The status of a check that finds one.

flags_named() { make -s -f sources.mk --eval "flags: ; @echo \$($1)" flags; }
read -ra common <<<"-std=c++20 -fPIC -Wall -Wextra -Wshadow -Wconversion -Werror $(flags_named core_flags)"

# Sets the compilers, and the checks that the machine can make.
choose() {
  levels=(-O0 -O3)
  case $1 in
    x86_64)
      gcc=(g++) clang=(clang++) emulator=() objdump=objdump
      checks=(memcheck residue)
      levels+=(-O2)
      ;;
    i386)
      read -ra gcc <<<"g++ -m32 $(flags_named i386_flags)"
      clang=(clang++ "${gcc[@]:1}") emulator=(qemu-i386) objdump=objdump
      checks=(trace residue)
      # Some kernels cannot run 32-bit programs.
      if /lib32/ld-linux.so.2 --version &>/dev/null; then checks+=(memcheck); fi
      ;;
    aarch64)
      gcc=("aarch64-linux-gnu-g++-$(g++ -dumpversion)") clang=(clang++ --target=aarch64-linux-gnu)
      emulator=(qemu-aarch64) objdump=aarch64-linux-gnu-objdump
      checks=(trace residue)
      ;;
    *) fail "no architecture $1" ;;
  esac
}

fail() {
  echo "$*" >&2
  exit 1
}

# Usage: build SOURCE_DIRECTORY COMPILER...
build() {
  "${@:2}" "${common[@]}" -Iinclude -I"$1" -Isrc -c "$1/secure/invert.cpp" -o "$work/invert.o"
  "${gcc[@]}" -static "$work"/{probe,diagnostics,invert}.o -o "$work/probe"
}

memcheck() { valgrind --quiet --log-file="$work/log" "$work/probe" memcheck; }

residue() { "${emulator[@]}" "$work/probe" residue; }

# qemu logs the address of each run of instructions that it enters, and any branch ends a run.
trace() {
  local kind
  for kind in 1 2 3 5; do # A above M, M = 1, A = 0, and a shared factor.
    local secrets=$work/$architecture$kind
    [[ -s $secrets ]] || "${emulator[@]}" "$work/probe" write $kind >"$secrets" || return 1
    "${emulator[@]}" -d exec,nochain -D "$work/entered" "$work/probe" invert <"$secrets" || return 1
    grep -q 'mpngcd.*secure' "$work/entered" || return 1
    cut -d/ -f2 "$work/entered" >"$work/trace$kind"
    cmp "$work/trace1" "$work/trace$kind" >"$work/log" || return $leak
  done
}

# The time of a division depends on its operands, which none of the checks above would notice.
# Unoptimised code is exempt: it divides counts by constants.
no_division() {
  "$objdump" -d --no-show-raw-insn "$work/invert.o" >"$work/code" || return 1
  ! grep -E '\s[isu]?div[bwlq]?\s' "$work/code" >"$work/log" || return $leak
}

# Code elsewhere is unchecked, and calling it could make the loader save our registers.
no_calls() {
  nm -u "$work/invert.o" >"$work/symbols" || return 1
  ! grep -vE 'mpngcd4fail|_GLOBAL_OFFSET_TABLE_|__stack_chk_' "$work/symbols" >"$work/log" || return $leak
}

# Usage: expect STATUS CHECK SUBJECT
expect() {
  local status=0
  : >"$work/log"
  "$2" || status=$?
  ((status == $1)) || fail "$(cat "$work/log")"$'\n'"$architecture, $3: $2 gave $status, not $1"
}

# Usage: check_build COMPILER... LEVEL
check_build() {
  local check all=("${checks[@]}" no_calls)
  [[ $* == *-O0* ]] || all+=(no_division)
  build src "$@"
  for check in "${all[@]}"; do expect 0 "$check" "$*"; done
  echo "$architecture, $1 ${*: -1}: ${all[*]}"
}

# Usage: check_leak NAME SED_SCRIPT CHECK...
check_leak() {
  local check caught=()
  mkdir -p "$work/leaky"
  cp -r src/secure "$work/leaky"
  sed -i "$2" "$work"/leaky/secure/*
  build "$work/leaky" "${gcc[@]}" -O1
  for check in "${@:3}"; do
    [[ " ${checks[*]} no_division no_calls " == *" $check "* ]] || continue
    expect $leak "$check" "$1"
    caught+=("$check")
  done
  echo "$architecture, $1: caught by ${caught[*]}"
}

# Usage: check_include HEADER
check_include() {
  cp -r src "$work"
  echo "#include $1" >>"$work/src/secure/word.h"
  [[ $(tests/floors.sh "$work/src") == *variable-time* ]] || fail "lint lets src/secure include $1"
}

for header in '"limb/limb.h"' '"../limb/limb.h"' '"support/allocator.h"' '<algorithm>'; do
  check_include "$header"
done

(($# > 0)) || set -- x86_64 i386 aarch64
for architecture; do
  choose "$architecture"
  "${gcc[@]}" "${common[@]}" -O1 -Iinclude -Isrc -c tests/secure/probe.cpp -o "$work/probe.o"
  "${gcc[@]}" "${common[@]}" -O1 -Isrc -c src/support/diagnostics.cpp -o "$work/diagnostics.o"
  for level in "${levels[@]}"; do
    check_build "${gcc[@]}" "$level"
    check_build "${clang[@]}" "$level"
  done

  each_round='/Transition round(.*{$/a'
  check_leak "a branch" "$each_round"' if (g & 1) asm volatile("nop");' memcheck trace
  if [[ ${checks[*]} == *memcheck* ]]; then
    check_leak "an address" "$each_round"' static volatile Limb zeros[2]; f += zeros[g & 1];' memcheck
  fi
  check_leak "a division and a call" "$each_round"' void tick() asm("getpid"); tick(); asm("" :: "r"(g / (f | 1)));' \
    no_division no_calls
  check_leak "a dirty stack" '/^  erase_stack();/d' residue
  check_leak "dirty registers" '/^  erase_registers();/d' residue
done
