#!/usr/bin/env bash
# Holds the public API, the features and the golden files to those of the last release. Then compares the API with the
# snapshots in ci/api/, so that every addition is seen in a review. `--update` rewrites those, and excuses nothing else.
source "$(dirname "$0")/common.sh"

RELEASE=5a007a9f6ec4b3e1cba203e6f39511afea07d588
GOLDEN=crates/navwire-cli/tests/golden
target=$(realpath -m "${CARGO_TARGET_DIR:-target}")/api
list_api=$target/debug/list-api
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# `describe TREE TARGET OUT` puts the rustdoc JSON and the metadata of a tree's libraries into the folder OUT.
describe() (
    source "$1/ci/common.sh"
    # Rustdoc's JSON is unstable: a new toolchain may need new versions of the crates in ci/api/Cargo.toml.
    RUSTC_BOOTSTRAP=1 RUSTDOCFLAGS="-Z unstable-options --output-format json" \
        cargo doc --quiet --no-deps --all-features --target-dir "$2" "${LIBRARIES[@]/#/--package=}"
    mkdir "$3"
    cargo metadata --no-deps --format-version 1 >"$3/metadata.json"
    for library in "${LIBRARIES[@]}"; do
        cp "$2/doc/${library//-/_}.json" "$3"
    done
)

holds_to_release() {
    # At a fixed place, so that cargo builds it only once.
    local tree=$target/release-$RELEASE
    mkdir -p "$tree"
    git archive "$RELEASE" | tar -xC "$tree"
    for file in "$tree/$GOLDEN"/*; do
        cmp "$file" "$GOLDEN/${file##*/}" ||
            fail "a golden file of the release is changed or gone. Put new cases in new files"
    done
    echo "test api::released_golden_files ... ok"

    describe "$tree" "$tree/target" "$scratch/released"
    "$list_api" compare "$scratch/released" "$scratch/current" ||
        fail "release ${RELEASE:0:7} promised the above, and programs may rely on it"
    echo "test api::released_items_and_features ... ok"
}

# This also builds the program.
cargo test --quiet --locked --manifest-path ci/api/Cargo.toml --target-dir "$target" --test compare
describe "$PWD" "$target" "$scratch/current"

if git cat-file -e "$RELEASE^{commit}" 2>/dev/null; then
    holds_to_release
else
    need="needs commit ${RELEASE:0:7}: clone with the whole history, or run git fetch --unshallow"
    [[ -z ${GITHUB_ACTIONS:-} ]] || fail "the comparison with the release $need"
    echo "test api::released ... ignored, $need"
fi

for library in "${LIBRARIES[@]}"; do
    snapshot=ci/api/$library.txt current=$scratch/$library.txt
    features_of "$library" | sed 's/^/feature /' >"$current"
    "$list_api" list "$scratch/current/${library//-/_}.json" >>"$current"
    [[ ${1:-} != --update ]] || cp "$current" "$snapshot"
    diff -u "$snapshot" "$current" || fail "the API of $library changed. If that is meant, run ci/api.sh --update"
    echo "test api::$library ... ok"
done
