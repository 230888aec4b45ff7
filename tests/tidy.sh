#!/bin/bash
# Usage: tidy.sh [FILE]...
# Runs clang-tidy on the given sources, named from the top of the checkout, or else on all of them.
set -euo pipefail
cd "$(dirname "$0")/.."

tidy_one() {
  local flags=(-Iinclude -Isrc -Itests -Itune -Itune/tuner) status=0
  case $1 in
    *.c) flags+=(-m32 -DWRONG_NAME=wrong) ;;
    *aarch64*) flags+=(-std=c++20 --target=aarch64-linux-gnu) ;;
    *)
      flags+=(-std=c++20 -march=icelake-server -DMPNGCD_{ASSEMBLY,VERIFY,TEST_FLINT}
        -DMPNGCD_{BINDIR,LIBDIR,SONAME,BUILD_DIR,SOURCE_DIR}'="/"' -DMPNGCD_{,SHIPPED_}PARAMETERS'="parameters/64.inc"')
      ;;
  esac
  # Older versions spend most of their time matching patterns in the system's headers.
  clang-tidy-22 --quiet --checks='-clang-analyzer-*' "$1" -- "${flags[@]}" || status=1
  # The path-sensitive analyser gains no speed from that version. tests/.clang-tidy turns it off.
  if [[ $1 != tests/* ]]; then
    clang-tidy --quiet --checks='-bugprone-*,-misc-*,-modernize-*,-performance-*,-readability-*' "$1" -- \
      "${flags[@]}" || status=1
  fi
  return $status
}
export -f tidy_one

if (($# > 0)); then printf '%s\n' "$@"; else find src tune tests -name '*.cpp' -o -name '*.c'; fi |
  xargs -P "$(nproc)" -I '{}' bash -c 'tidy_one "$@"' - '{}' 2> >(grep -v 'warnings\? generated' >&2)
