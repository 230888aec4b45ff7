#!/bin/bash
# Usage: run.sh WRITE_ANSWERS CHECK_ANSWERS ARCHIVE
set -euo pipefail
k6=pentium,vendor=AuthenticAMD,family=5,model=8,+mmx,+3dnow

if (ulimit -c 0 && qemu-i386 "$1" | qemu-i386 -cpu "$k6" "$2" cmov) >/dev/null 2>&1; then
  echo "the emulated K6 ran a cmov, so this test proves nothing" >&2
  exit 1
fi
# The emulator takes endbr32 for a no-op, as a K7 does and a K6 does not.
objects=$(objdump -d "$3" && readelf -n "$3")
if grep -E 'endbr|feature: IBT' <<<"$objects"; then
  echo "a build for the K6 can neither have endbr32 nor claim to" >&2
  exit 1
fi
tier=$(qemu-i386 "$1" | qemu-i386 -cpu "$k6" "$2")
echo "tier: $tier"
[ "$tier" = k6 ]
