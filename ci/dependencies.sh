#!/usr/bin/env bash
# Holds the layers of docs/architecture.md, and checks licences, bans and sources.
source "$(dirname "$0")/common.sh"

PRIMITIVES='frame|arinc429|nmea'
declare -A MAY_USE=(
    [navwire-frame]='' [navwire-model]='' [navwire-arinc429]=frame [navwire-io]=frame [navwire-nmea]='frame|model'
)
for vendor in "${VENDORS[@]}" navwire-labels; do
    MAY_USE[$vendor]="$PRIMITIVES|model"
done
PROTOCOLS="$PRIMITIVES|model|labels|$(IFS='|' && echo "${VENDORS[*]#navwire-}")"
MAY_USE+=(
    [navwire-translate]=$PROTOCOLS [navwire-export]=model
    [navwire-log]="$PROTOCOLS|translate|io" [navwire-bridge]="$PROTOCOLS|translate|io"
    [navwire-monitor]="$PROTOCOLS|translate|io|log"
)

tree() {
    cargo tree --quiet --edges normal,no-proc-macro --prefix none "$@"
}

for library in "${!MAY_USE[@]}"; do
    ours=$(tree -p "$library" --all-features | sed -n '2,$s/^\(navwire[a-z0-9-]*\) .*/\1/p' | sort -u)
    ! grep -vxE "navwire-(${MAY_USE[$library]})|" <<<"$ours" || fail "$library may not depend on the above"
done
ours=$(tree -p navwire-cli --depth 1 | sed -n '2,$s/^\(navwire[a-z0-9-]*\) .*/\1/p')
[[ $ours == navwire ]] || fail "navwire-cli may only depend on the umbrella, not on: $ours"

for vendor in "${VENDORS[@]}" navwire-labels; do
    ! tree -p "$vendor" --format '{p} [{f}]' | grep -E '^navwire-model|[[,](std|alloc)[],]' ||
        fail "$vendor needs the above by default"
done
! tree -p navwire --no-default-features --features "model,serde,std,$(IFS=, && echo "${VENDORS[*]#navwire-}")" |
    grep -E "^($(IFS='|' && echo "${HOSTED[*]}")|serial2|tempfile) " || fail "the umbrella pulls the above unasked"
! tree -p navwire --all-features | grep -E '^(anyhow|clap|crossterm|ctrlc|indicatif) ' || fail "the above belongs in the command"
# A `Handle` only tells which file stderr is.
! grep -rnP '\b(e?print(ln)?!|dbg!|(?<!Handle::)stderr\(\))' --include='*.rs' $(printf 'crates/%s/src ' "${LIBRARIES[@]}") |
    grep -vE '^[^ ]+ *//' || fail "a library may not print"
echo "test dependencies::layers ... ok"

cargo deny --log-level error check licenses bans sources
