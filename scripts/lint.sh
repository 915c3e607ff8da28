#!/usr/bin/env bash
# Formatting, lints, docs, types, licences and workflows. It needs the .venv that scripts/test.sh makes.
set -euo pipefail
cd "$(dirname "$0")/.."
source .venv/bin/activate
pip install --quiet -r .ci/requirements.txt

for folder in . fuzz benches/peers; do
    cargo fmt --all --check --manifest-path $folder/Cargo.toml
done
ruff check .
ruff format --check .
mypy
python -m mypy.stubtest infkit._native
shellcheck --exclude=SC1090,SC1091,SC2016 .ci/run .ci/*.sh scripts/*.sh scripts/*/*.sh
check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml
check-jsonschema --builtin-schema vendor.github-actions action.yml
zizmor --offline --quiet --persona pedantic .github/workflows action.yml
pre-commit validate-manifest .pre-commit-hooks.yaml
cargo deny --locked --config .ci/deny.toml check licenses sources

# One folder for all three workspaces, so that what they share is checked once.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}
clippy() {
    cargo clippy --quiet --locked "$@" -- -D warnings
}
clippy --workspace --all-targets --all-features
RUSTDOCFLAGS="-D warnings" cargo doc --quiet --locked --no-deps --all-features
clippy --manifest-path fuzz/Cargo.toml
# Each library with no feature, and with each of its features alone.
for package in inf-vfs inf-model inf-verify inf-audit inf-diff inf-report; do
    for feature in "" $(sed -n '/^\[features\]/,/^$/s/ = .*//p' $package/Cargo.toml); do
        clippy --package $package --features "$feature"
    done
done
clippy --package infkit --no-default-features
# One of the peers uses unstable features. That setting would rebuild others, so it has its own folder.
CARGO_TARGET_DIR+=/peers RUSTC_BOOTSTRAP=1 clippy --manifest-path benches/peers/Cargo.toml --all-features
