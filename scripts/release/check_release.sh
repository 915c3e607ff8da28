#!/usr/bin/env bash
# Installs infkit as its users do, in fresh places outside the checkout, and runs the README's examples.
#   scripts/release/check_release.sh [wheel] [debug-wheel] [sdist] [git] [cargo-install] [git-crate] [crates] [hook]
# It needs the .venv that scripts/test.sh makes, and `hook` the tools that scripts/lint.sh adds to it.
# `git`, `git-crate` and `hook` see only what is committed.
set -euo pipefail
cd "$(dirname "$0")/../.."
source .venv/bin/activate
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/user" && cp -r examples "$scratch/user/"

expect_driver() {
    (cd "$scratch/user" && "$@") | grep -E 'acme(net|disk)\.sys' >/dev/null
}

check_python() {
    python3 -m venv --clear "$scratch/venv"
    "$scratch/venv/bin/pip" install --quiet "$1"
    expect_driver "$scratch/venv/bin/python" -c "$(sed -n '/^```python/,/^```$/{/^```$/q;/^```/!p}' README.md)"
    expect_driver "$scratch/venv/bin/infkit" services examples/store
}

for way in "${@:-wheel}"; do
    case $way in
    wheel | debug-wheel)
        # The debug build is the one that the tests have made already.
        [ "$way" = wheel ] && profile=release || profile=dev
        maturin build --locked --profile "$profile" --quiet --out "$scratch/$way"
        check_python "$scratch/$way"/*-abi3-*.whl
        ;;
    sdist)
        maturin sdist --out "$scratch/sdist"
        check_python "$scratch"/sdist/*.tar.gz
        ;;
    git)
        check_python "git+file://$root"
        ;;
    cargo-install)
        cargo install --quiet --path inf-cli --root "$scratch/cargo"
        expect_driver "$scratch/cargo/bin/infkit" services examples/store
        ;;
    git-crate)
        cargo new --quiet "$scratch/tool"
        cargo add --quiet --manifest-path "$scratch/tool/Cargo.toml" --git "file://$root" inf-model
        cp examples/services.rs "$scratch/tool/src/main.rs"
        expect_driver cargo run --quiet --manifest-path "$scratch/tool/Cargo.toml"
        ;;
    crates)
        # Cargo caches the packaged crates by version and target folder, so an old folder gives old code.
        cargo package --quiet --locked --target-dir "$scratch/package" \
            -p inf-vfs -p inf-core -p inf-model -p inf-verify -p inf-audit -p inf-diff -p inf-report -p infkit
        ;;
    hook)
        git init --quiet "$scratch/user" && git -C "$scratch/user" add .
        # The example has a mistake, so the hook fails.
        said=$(cd "$scratch/user" && pre-commit try-repo "$root" infkit-audit --all-files) && exit 1
        grep -F 'error[weak-service-acl]' <<<"$said" >/dev/null || { echo "$said" && exit 1; }
        ;;
    *)
        echo "unknown way to install: $way" >&2
        exit 2
        ;;
    esac
    echo "$way works"
done
