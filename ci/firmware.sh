#!/usr/bin/env bash
# Prints the size table and holds its budgets, then runs the bridge under QEMU and checks its output.
source "$(dirname "$0")/common.sh"

# A program links only if no panic is reachable, and compiles only if the decoder's state is within its budget.
(cd crates/navwire-firmware && cargo_bare_metal build --quiet --locked --release --features peers --target-dir target)
(cd crates/navwire-firmware && cargo_bare_metal build --quiet --release --features bridge --bin bridge --target-dir target)
programs=$PWD/crates/navwire-firmware/target/$BARE_METAL/release

over=()
printf '%-14s %6s %7s %6s\n' program flash budget state
for entry in baseline: {mgl,jupiter,allstar,northstar,ch4312}:8192 nmea:12288 nmea-all: peer-nmea0183: peer-nmea:; do
    name=${entry%:*} budget=${entry#*:}
    read -r text data state _ < <(size "$programs/size-$name" | tail -1)
    printf '%-14s %6d %7s %6s\n' "$name" $((text + data)) "$budget" "${state#0}"
    [[ -z $budget ]] || ((text + data <= budget)) || over+=("$name")
done
((${#over[@]} == 0)) || fail "over the flash budget: ${over[*]}"
echo "test firmware::budgets ... ok"

cargo build --quiet --workspace --bin navwire
navwire=$(realpath "${CARGO_TARGET_DIR:-target}/debug/navwire")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
{ printf 'line noise'; "$navwire" simulate --to jupiter --seconds 120; } >jupiter.bin
timeout 120 qemu-system-arm -machine microbit -nographic -monitor none -serial none \
    -semihosting-config enable=on,target=native -kernel "$programs/bridge" </dev/null >defmt.bin
defmt-print -e "$programs/bridge" <defmt.bin >log.txt
sed -n '1,2p;$p' log.txt
grep -q 'offset: 0, len: 10, reason: Noise' log.txt || fail "the bridge did not report the noise"
grep -q 'sent 120 epochs' log.txt || fail "the bridge lost epochs"
"$navwire" convert jupiter.bin --to nmea 2>/dev/null | cmp - output.nmea
echo "test firmware::bridge ... ok"
