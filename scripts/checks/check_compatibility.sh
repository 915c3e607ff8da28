#!/usr/bin/env bash
# Fails if a program written against any release would no longer work.
#   scripts/checks/check_compatibility.sh INFKIT
# It needs the .venv that scripts/test.sh makes.
set -euo pipefail
cd "$(dirname "$0")/../.."

target=$(realpath -m "${CARGO_TARGET_DIR:-target}")

# Each release's command, bindings, tests and example must compile against today's libraries. Its
# own libraries are unpacked too, but only for the fixtures in them.
for release in e87b120 df68060; do
    git cat-file -e $release 2>/dev/null || git fetch --quiet --unshallow
    old=$target/released/$release
    rm -rf "$old" && mkdir -p "$old"
    git archive $release | tar -xC "$old"
    cp Cargo.lock "$old/"
    sed -i -E -e 's/^members = .*/members = ["inf-cli", "inf-py", "tests"]/' \
        -e '/^default-members = \[$/,/^\]/d' -e '/^default-members/d' \
        -e "s#path = \"(inf-(core|model|verify|audit|diff|report))\"#path = \"$PWD/\1\"#" "$old/Cargo.toml"
    if [ $release = e87b120 ]; then
        cp -r "$old/inf-core/tests" "$old/tests/"
        sed -i '/^\[dev-dependencies\]/a codepage = "0.1"' "$old/tests/Cargo.toml"
    fi
    cargo check --quiet --manifest-path "$old/Cargo.toml" --target-dir "$target" --workspace --all-targets
    echo "the programs of $release compile"
done

if [ -d ../shared ]; then
    python3 ../shared/oracle/surface.py "$1" .venv/bin/python
fi
