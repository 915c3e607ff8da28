#!/usr/bin/env bash
# Replays the seeds of each fuzz target, then fuzzes it.
#   scripts/checks/fuzz.sh [SECONDS [TARGET...]]
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=${1:-10}
targets=("${@:2}")
command -v cargo-fuzz >/dev/null || cargo install cargo-fuzz --locked
[ ${#targets[@]} -gt 0 ] || mapfile -t targets < <(cargo fuzz list)

# With no sanitizer, cargo-fuzz works on stable Rust. Debug assertions catch overflows.
options=(--sanitizer none --debug-assertions --codegen-units 16)
# Together, the targets are linked on every core.
[ $# -gt 1 ] || cargo fuzz build "${options[@]}"
for target in "${targets[@]}"; do
    echo "fuzzing $target for $seconds s"
    mkdir -p "fuzz/corpus/$target"
    [ "$target" != resolve ] || cp tests/fixtures/*.inf examples/store/*/*.inf fuzz/corpus/resolve/
    # No seed may be cut short.
    longest=$(find "fuzz/seeds/$target" -type f -printf '%s\n' | sort -n | tail -n 1)
    cargo fuzz run "${options[@]}" "$target" "fuzz/corpus/$target" "fuzz/seeds/$target" -- \
        -dict=fuzz/infkit.dict -max_len=$((longest > 4096 ? 2 * longest : 8192)) -timeout=10 -max_total_time="$seconds" \
        -verbosity=0 -print_funcs=0 -print_final_stats=1 2>&1 |
        sed '/^###### Recommended dictionary/,/^###### End/d'
done
