#!/usr/bin/env bash
# Builds the command for a target that this machine can run, and packs it into dist/ with its
# licences, completions and man pages.
#   scripts/release/pack_command.sh TARGET
set -euo pipefail
cd "$(dirname "$0")/../.."

cargo build --locked --release --package infkit --target "$1"
case $1 in
*windows*) suffix=.exe format=zip ;;
*) suffix='' format=gztar ;;
esac
infkit=target/$1/release/infkit$suffix
"$infkit" services examples/store | grep -F acmenet.sys >/dev/null

name=$("$infkit" --version | tr ' ' -)-$1
folder=target/$name
rm -rf "$folder" && mkdir -p "$folder/completions" dist
cp "$infkit" README.md LICENSE-* "$folder"
"$infkit" man --output "$folder/man"
for file in bash:infkit.bash zsh:_infkit fish:infkit.fish powershell:infkit.ps1; do
    "$infkit" completions "${file%:*}" >"$folder/completions/${file#*:}"
done
python -c 'import shutil, sys; shutil.make_archive(*sys.argv[1:])' "dist/$name" $format target "$name"
