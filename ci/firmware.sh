#!/usr/bin/env bash
# Prints the tables of docs/embedded.md and holds their budgets, then runs the examples under QEMU and checks their output.
source "$(dirname "$0")/common.sh"

# All but the peers and the examples link only if no panic is reachable, and compile only if their state is within its budget.
(cd crates/navwire-firmware && cargo_bare_metal build --quiet --locked --release --features peers,embassy --target-dir target)
(cd crates/navwire-firmware &&
    cargo_bare_metal build --quiet --release --features bridge,model --bin bridge --bin no-panic --target-dir target)
echo "test firmware::no_panic ... ok"
programs=$PWD/crates/navwire-firmware/target/$BARE_METAL/release
budgets=$PWD/ci/firmware-budgets.txt

cargo build --quiet --workspace --bin navwire
navwire=$(realpath "${CARGO_TARGET_DIR:-target}/debug/navwire")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

emulate() {
    timeout 120 qemu-system-arm -machine microbit -display none -monitor none -semihosting-config enable=on,target=native \
        -kernel "$programs/$1" "${@:2}"
}

over=()
printf '%-20s %6s %7s %6s\n' program flash budget state
while read -r _ name budget; do
    read -r text data _ < <(size "$programs/$name" | tail -1)
    state=$(size -A "$programs/$name" | awk '/^\.(data|bss) / { sum += $2 } END { print sum }')
    printf '%-20s %6d %7s %6s\n' "$name" $((text + data)) "$budget" "$state"
    [[ -z $budget ]] || ((text + data <= budget)) || over+=("$name")
done < <(grep '^flash ' "$budgets")
((${#over[@]} == 0)) || fail "over the flash budget: ${over[*]}"
echo "test firmware::budgets ... ok"

for protocol in mgl jupiter allstar northstar ch4312 gdl90 aviation dynon garmin; do
    "$navwire" simulate --to $protocol --seconds 120 >$protocol.bin 2>/dev/null
done
# Only what the peer parses too.
"$navwire" simulate --to nmea --seconds 120 2>/dev/null | grep -E '^.GP(GGA|GLL|GSA|GSV|RMC|VTG|ZDA)' >nmea.bin
emulate count -serial none -icount shift=10 </dev/null >counts.txt
COLUMNS_OF_COUNT=(mean worst hostile-mean hostile-worst stack)
printf '%-12s %8s %6s %6s %13s %14s %6s\n' codec packets "${COLUMNS_OF_COUNT[@]}"
while read -r _ name limits; do
    read -r _ packets figures < <(grep "^$name " counts.txt) || fail "$name was not counted"
    read -ra figures <<<"$figures"
    read -ra limits <<<"$limits"
    printf '%-12s %8d %6d %6d %13d %14d %6d\n' "$name" "$packets" "${figures[@]}"
    ((packets >= 10)) || fail "$name made too few packets for its figures to count"
    for column in "${!limits[@]}"; do
        ((figures[column] <= limits[column])) || over+=("$name (${COLUMNS_OF_COUNT[column]})")
    done
done < <(grep '^count ' "$budgets")
((${#over[@]} == 0)) || fail "over the budget: ${over[*]}"
echo "test firmware::instructions ... ok"

{ printf 'line noise\r\n'; cat nmea.bin; } >line.nmea
emulate async-filter -serial stdio <line.nmea >filtered.nmea
grep -m40 -E 'GGA|RMC' nmea.bin | cmp - filtered.nmea
echo "test firmware::async_filter ... ok"

{ printf 'line noise'; "$navwire" simulate --to jupiter --seconds 120; } >jupiter.bin
emulate bridge -serial none </dev/null >defmt.bin
defmt-print -e "$programs/bridge" <defmt.bin >log.txt
sed -n '1,2p;$p' log.txt
grep -q 'offset: 0, len: 10, reason: Noise' log.txt || fail "the bridge did not report the noise"
grep -q 'sent 120 epochs' log.txt || fail "the bridge lost epochs"
"$navwire" convert jupiter.bin --to nmea 2>/dev/null | cmp - output.nmea
echo "test firmware::bridge ... ok"
