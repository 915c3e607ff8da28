#!/usr/bin/env bash
# Fails if parsing takes more instructions a byte than its budget. Needs valgrind on x86-64.
set -euo pipefail
cd "$(dirname "$0")/../.."

# In hundredths of an instruction. The margin over today's count allows for a new compiler.
budget=1000
rounds=20

cargo build --locked --release --quiet --package infkit-benches --bin parse-rounds
program=${CARGO_TARGET_DIR:-target}/release/parse-rounds
count() {
    valgrind --tool=callgrind --callgrind-out-file=/dev/null "$program" "$1" 2>&1 |
        sed -n 's/.*Collected : //p'
}
cost=$((100 * ($(count $rounds) - $(count 0)) / (rounds * $("$program" 0))))
echo "parsing takes $cost instructions for 100 bytes; the budget is $budget"
[ "$cost" -gt 0 ] && [ "$cost" -le "$budget" ]
