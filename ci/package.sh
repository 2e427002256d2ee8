#!/usr/bin/env bash
# Installs the command from the packaged crates and converts a log with it.
# Before a release, `--full` also has cargo verify each package alone, and installs from the repository.
source "$(dirname "$0")/common.sh"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
target=$(realpath -m "${CARGO_TARGET_DIR:-target}")

# Installs the command from the source that the arguments name, away from this workspace.
converts_a_log() {
    (cd "$scratch" && cargo install --quiet --debug --force --root "$scratch" --target-dir "$target/install" "$@")
    "$scratch/bin/navwire" simulate --to mgl --seconds 10 -o "$scratch/sample.bin"
    "$scratch/bin/navwire" convert "$scratch/sample.bin" -o "$scratch/sample.gpx"
    grep -q '<trkpt' "$scratch/sample.gpx"
}

published=("${LIBRARIES[@]}" navwire-derive navwire-cli)
verify=(--no-verify)
[[ ${1:-} != --full ]] || verify=()
cargo package --quiet --allow-dirty "${verify[@]}" "${published[@]/#/--package=}"
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
patches=()
for crate in "${published[@]}"; do
    tar -xzf "$target/package/$crate-$version.crate" -C "$scratch"
    for file in README.md LICENSE-APACHE LICENSE-MIT; do
        [[ -s $scratch/$crate-$version/$file ]] || fail "the package of $crate has no $file"
    done
    [[ $crate == navwire-cli ]] || patches+=(--config "patch.crates-io.$crate.path='$scratch/$crate-$version'")
done
converts_a_log --path "$scratch/navwire-cli-$version" "${patches[@]}"
echo "test package::installs_from_the_packages ... ok"

if [[ ${1:-} == --full ]]; then
    converts_a_log --git "file://$PWD" --locked navwire-cli
    echo "test package::installs_from_git ... ok"
fi
