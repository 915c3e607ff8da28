#!/usr/bin/env bash
# Runs the Rust and Python tests. Python's tools go into .venv, which is made if need be.
set -euo pipefail
cd "$(dirname "$0")/.."

cargo test --locked

[ -d .venv ] || python3 -m venv .venv
source .venv/bin/activate
pip install --quiet -r requirements-dev.txt
maturin develop --locked --quiet
pytest
