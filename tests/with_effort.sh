#!/bin/sh
# Usage: with_effort.sh PER_CENT COMMAND...
# Runs a test with that share of the trials that MPNGCD_TEST_EFFORT asks for.
export MPNGCD_TEST_EFFORT=$((${MPNGCD_TEST_EFFORT:-100} * $1 / 100))
shift
exec "$@"
