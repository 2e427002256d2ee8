#!/usr/bin/env bash
# Holds the layers of docs/architecture.md, and checks licences, bans and sources.
source "$(dirname "$0")/common.sh"

PRIMITIVES='frame|arinc429|nmea'
declare -A MAY_USE=(
    [navwire-frame]='' [navwire-model]='' [navwire-arinc429]=frame [navwire-io]=frame [navwire-nmea]='frame|model'
)
for vendor in "${VENDORS[@]}"; do
    MAY_USE[$vendor]="$PRIMITIVES|model"
done

tree() {
    cargo tree --quiet --edges normal,no-proc-macro --prefix none "$@"
}

for library in "${!MAY_USE[@]}"; do
    ours=$(tree -p "$library" --all-features | sed -n '2,$s/^\(navwire[a-z0-9-]*\) .*/\1/p' | sort -u)
    ! grep -vxE "navwire-(${MAY_USE[$library]})|" <<<"$ours" || fail "$library may not depend on the above"
done
ours=$(tree -p navwire-cli --depth 1 | sed -n '2,$s/^\(navwire[a-z0-9-]*\) .*/\1/p')
[[ $ours == navwire ]] || fail "navwire-cli may only depend on the umbrella, not on: $ours"

for vendor in "${VENDORS[@]}"; do
    ! tree -p "$vendor" --format '{p} [{f}]' | grep -E '^navwire-model|[[,](std|alloc)[],]' ||
        fail "$vendor needs the above by default"
done
echo "test dependencies::layers ... ok"

cargo deny --log-level error check licenses bans sources
