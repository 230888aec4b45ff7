#!/bin/bash
# Rejects an include that points up: a directory of src/ may use only itself and those below it.
# src/secure may use less still. docs/architecture.md draws the picture.
# Usage: floors.sh [SOURCE_DIRECTORY]
set -euo pipefail
cd "${1:-$(dirname "$0")/../src}"

floors=(support secure limb kernels cpu arith engine gcd api mpz tools)

status=0
for directory in */; do
  if [[ " ${floors[*]} " != *" ${directory%/} "* ]]; then
    echo "src/$directory has no floor: add it to tests/floors.sh"
    status=1
  fi
done

allowed=
for floor in "${floors[@]}"; do
  allowed+=${allowed:+|}$floor
  if grep -rnP "^\s*#\s*include \"(?!($allowed)/)[^\"]*/" "$floor"; then
    echo "The includes above point up from src/$floor."
    status=1
  fi
done

# Constant-time code may include only these, of which none computes anything.
harmless='"secure/\w+\.h"|"mpngcd\.h"|"support/diagnostics\.h"|<cstdint>'
if grep -rnP "^\s*#\s*include(?! ($harmless)$)" secure; then
  echo "The includes above could bring variable-time code into src/secure."
  status=1
fi
exit $status
