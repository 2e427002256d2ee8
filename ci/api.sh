#!/usr/bin/env bash
# Compares the public API and the feature names with the snapshots in ci/api/. `--update` rewrites those.
source "$(dirname "$0")/common.sh"

target=$(realpath -m "${CARGO_TARGET_DIR:-target}")
# Rustdoc's JSON is unstable: a new toolchain may need a new version of public-api in ci/api/Cargo.toml.
RUSTC_BOOTSTRAP=1 RUSTDOCFLAGS="-Z unstable-options --output-format json" \
    cargo doc --quiet --no-deps --all-features --target-dir "$target/api" "${LIBRARIES[@]/#/--package=}"
cargo build --quiet --locked --manifest-path ci/api/Cargo.toml --target-dir "$target/api"

for library in "${LIBRARIES[@]}"; do
    snapshot=ci/api/$library.txt current=$target/api/$library.txt
    features_of "$library" | sed 's/^/feature /' >"$current"
    "$target/api/debug/list-api" "$target/api/doc/${library//-/_}.json" >>"$current"
    [[ ${1:-} != --update ]] || cp "$current" "$snapshot"
    diff -u "$snapshot" "$current" ||
        fail "the API of $library changed. A released line may not go; for new ones, run ci/api.sh --update"
    echo "test api::$library ... ok"
done
