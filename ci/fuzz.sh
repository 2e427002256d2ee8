#!/usr/bin/env bash
# Replays the past findings, then fuzzes each target for 5 seconds from fresh seeds.
# Needs cargo-fuzz and a C++ compiler.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../fuzz"
source ./common.sh

corpus=$(mktemp -d)
trap 'rm -rf "$corpus"' EXIT

build
fuzz_all 5 "$corpus"
