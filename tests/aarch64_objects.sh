#!/bin/bash
# Checks what asm/aarch64/common.inc promises of each object, since qemu can neither single-step a
# program for it nor guard its branches with Debian's start files.
# Usage: aarch64_objects.sh OBJDUMP READELF OBJECT...
set -euo pipefail
objdump=$1 readelf=$2
shift 2
(($# > 0))

for object; do
  fail() {
    echo "$object $1"
    exit 1
  }
  headers=$("$readelf" --wide --notes --sections --syms --debug-dump=frames "$object")
  code=$("$objdump" -d --no-show-raw-insn "$object" | sed -n '/>:$/,$p')
  grep -qi 'aarch64 feature: BTI, PAC' <<<"$headers" || fail "is not marked for BTI and PAC"
  grep -Eq '\.note\.GNU-stack +PROGBITS( +[0-9a-f]+)+$' <<<"$headers" || fail "asks for an executable stack"

  functions=$(grep -c ' FUNC  *GLOBAL HIDDEN ' <<<"$headers") || fail "has no hidden function"
  [[ $(grep -c ' FDE ' <<<"$headers") == "$functions" ]] || fail "has a function without an unwind table"
  [[ $(grep -A1 '>:$' <<<"$code" | grep -Ec 'bti\s+c') == "$functions" ]] ||
    fail "has a function that starts without bti c"
  # The unwind tables are empty, which is right only as long as this holds.
  if grep -E '[[:space:][](w?sp|[wx](1[89]|2[0-9]|30)|[vqdsh]([89]|1[0-5])|blr?)([],.[:space:]]|$)' \
    <<<"$(sed -E 's/^ *[0-9a-f]+://; s/[0-9a-f]+ <.*//' <<<"$code")"; then
    fail "calls, or uses the stack or a preserved register"
  fi
done
echo "$# objects are in order"
