#!/usr/bin/env bash
# Builds the command for Windows and runs its tests under Wine, on Debian 12.
#   scripts/checks/test_windows.sh [PART OF A TEST'S NAME]
set -euo pipefail
cd "$(dirname "$0")/../.."

# Debian's Rust goes into /usr/bin and is called by that path, so rustup's stays the one on PATH.
.ci/need_packages.sh rustc-web cargo-web rust-web-src gcc-mingw-w64-x86-64-win32 wine wine64

out=$(realpath -m "${CARGO_TARGET_DIR:-target}/windows")
export WINEPREFIX=$out/wine WINEDEBUG=-all LC_ALL=C.UTF-8
# Wine would offer to download Mono and Gecko, and add menu entries to the desktop.
export WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
unset DISPLAY WAYLAND_DISPLAY
# No file is denied to root, unless it gives that right up.
as_user=()
[ $EUID != 0 ] || as_user=(setpriv '--bounding-set=-dac_override,-dac_read_search')

# Debian has no standard library for Windows, only its source.
cargo_test() {
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_PROFILE_DEV_DEBUG=false \
        CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER="${as_user[*]} wine" \
        /usr/bin/cargo test --locked -Zbuild-std=std,panic_unwind --target x86_64-pc-windows-gnu \
        --target-dir "$out" --package infkit --test '*' "$@"
}

make_prefix() {
    "${as_user[@]}" wine winecfg -v win10
    # Rust needs ProcessPrng, which Wine 8 lacks. RtlGenRandom does the same.
    printf 'EXPORTS\nProcessPrng = advapi32.SystemFunction036\n' >"$out/random.def"
    x86_64-w64-mingw32-gcc -shared -nostdlib -Wl,--entry=0 "$out/random.def" \
        -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
}

# The drive and the shares of inf-cli/tests/windows.rs, which to Wine are local folders.
make_places() {
    local shares=$WINEPREFIX/dosdevices/unc/wine
    mkdir -p "$shares"/{drivers/net,denied/folder}
    for file in drivers/net/a.inf denied/{open,file}.inf; do
        cp -f examples/store/sensor/acmesensor.inf "$shares/$file"
    done
    chmod 0 "$shares"/denied/{file.inf,folder}
    ln -sfn unc/wine/drivers "$WINEPREFIX/dosdevices/t:"
}

clean_up() {
    wineserver --kill || true
    chmod -R u+rwX "$WINEPREFIX/dosdevices/unc"
}

cargo_test --no-run
mkdir -p "$WINEPREFIX"
trap clean_up EXIT
# One server for all the tests, instead of one start for each.
"${as_user[@]}" wineserver --persistent=60
make_prefix
make_places
cargo_test --no-fail-fast -- --include-ignored "$@"
