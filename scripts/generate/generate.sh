#!/usr/bin/env bash
# Remakes the files that are generated from the Rust types and the rules. Read the difference.
set -euo pipefail
cd "$(dirname "$0")/../.."

INFKIT_UPDATE=1 cargo test --quiet --test schema --test audit
python3 scripts/generate/generate_python.py
