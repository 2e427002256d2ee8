#!/usr/bin/env bash
# Formatting, compiler and clippy warnings, and the docs, in all four workspaces.
source "$(dirname "$0")/common.sh"

for workspace in . fuzz crates/navwire-firmware ci/api; do
    (cd "$workspace" && cargo fmt --all --check)
done
cargo check --quiet --locked --workspace
cargo clippy --quiet --workspace --all-targets --all-features -- -D warnings
for workspace in fuzz ci/api; do
    (cd "$workspace" && cargo clippy --quiet --locked --all-targets -- -D warnings)
done
if has_bare_metal_target; then
    (cd crates/navwire-firmware && cargo clippy --quiet --locked --all-features -- -D warnings)
fi
RUSTDOCFLAGS="-D warnings" cargo doc --quiet --workspace --all-features --no-deps
