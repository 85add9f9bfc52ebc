#!/bin/sh
# Runs the commands that the docs show: each page's `sh` blocks, in order, in an empty folder of its own.
# shellcheck source=tests/support/script.sh
. tests/support/script.sh

for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
    folder=$(mktemp -d "$SCRATCH/XXXXXX")
    awk '/^```/ { inside = $0 == "```sh"; next } inside' "$page" >"$folder.sh"
    (cd "$folder" && sh -ex "$folder.sh") || fail "a command in $page failed"

    grep -o ']([^):#][^):#]*[)#]' "$page" | sed 's/^](//; s/.$//' | while read -r link; do
        [ -e "${page%/*}/$link" ] || fail "$page links to $link, which does not exist"
    done
done
