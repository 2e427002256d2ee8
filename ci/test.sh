#!/usr/bin/env bash
# The README's test command, and then the tests that need outside tools or the real captures.
source "$(dirname "$0")/common.sh"

log=$(mktemp)
trap 'rm -f "$log"' EXIT
cargo test --workspace 2>&1 | tee "$log"

skips=()
export NAVWIRE_SHARED=${NAVWIRE_SHARED:-$PWD/../shared}
if [[ ! -d $NAVWIRE_SHARED/captures ]]; then
    mapfile -t skips < <(sed -n 's/^test \(.*\) \.\.\. ignored, .*NAVWIRE_SHARED.*/--skip=\1/p' "$log")
    echo "no captures in $NAVWIRE_SHARED: skipping ${#skips[@]} tests"
fi
cargo test --workspace --tests --no-fail-fast -- --ignored --exact "${skips[@]}"
