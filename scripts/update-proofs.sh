#!/bin/sh
# Renews proofs/ from the current solver.
set -eu
cd "$(dirname "$0")/.."
out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT
cargo run --release --quiet -- reproduce --out "$out" > /dev/null
mkdir -p proofs
cp "$out"/proofs/quadratic-* "$out"/proofs/cubic-* "$out"/proofs/quartic-* proofs/
