#!/bin/sh
# Includes point one way, between folders and between modules. Only the solver's wrapper sees GLPK. No two types share
# a name.
# shellcheck source=tests/support/script.sh
. tests/support/script.sh

# Every folder with C in it. Each may include itself and those on later lines.
cat >layers <<'END'
cli
bench/compare
bench/report bench/run view
bench/results
solve
solve/rounds
baseline
schedule/batch schedule/direct schedule/exact schedule/forest schedule/lanes
schedule/batch/horizon
schedule/batch/moves
schedule/batch/tuning
schedule/forest/run
schedule/forest/beam
schedule/forest/join
schedule/forest/match
schedule/forest/recipe
schedule/forest/candidates schedule/forest/purchases
schedule/forest/prices
schedule/forest/state
schedule/forest/tuning
schedule/lanes/serve
schedule/lanes/lookahead schedule/lanes/setup
schedule/lanes/meter
schedule/lanes/state
schedule/lanes/tuning
schedule/common
lp/book
lp/bound lp/purchases
lp/roles
lp/glpk lp/lattice
lp/model
problem
text
base
END

# Prints what is wrong with the tree in $1.
faults() (
    cd "$1" || exit
    find . -name '*.[ch]' | sed 's|^\./||; s|/[^/]*$||' | sort -u >"$SCRATCH/present"
    tr ' ' '\n' <"$SCRATCH/layers" | sort | diff - "$SCRATCH/present" |
        sed -n 's/^< /missing folder: /p; s/^> /folder without a layer: /p'

    grep -r --include='*.[ch]' '^#include ".*/' . | sed 's|^\./||; s|:#include "| |; s|".*||' >"$SCRATCH/includes"
    awk 'function folder(path) { sub("/[^/]*$", "", path); return path }
         function scheduler(path) { split(path, part, "/"); return part[1] == "schedule" && part[2] != "common" ? part[2] : "" }
         NR == FNR { for (i = 1; i <= NF; i++) layer[$i] = NR; next }
         folder($1) != folder($2) && layer[folder($2)] <= layer[folder($1)] { print $1, "includes", $2 ", which is not below it" }
         scheduler($1) && scheduler($2) && scheduler($1) != scheduler($2) { print $1, "includes another scheduler:", $2 }
        ' "$SCRATCH/layers" "$SCRATCH/includes"
    sed 's/\.[a-z]*//g' "$SCRATCH/includes" | tsort 2>&1 >/dev/null | sed 's/^tsort/circle/'

    grep -rl '#include <glpk.h>' . | grep -v '^./lp/glpk/' | sed 's/$/ includes glpk.h/'
    grep -rhE --include='*.[ch]' '^(typedef |\} )' . |
        sed -nE 's/^(typedef .*[ *]|\} )([A-Z][A-Za-z0-9]*)( __attribute__.*)?;.*/\2/p; s/^typedef [^(]*\(\*([A-Z][A-Za-z0-9]*)\).*/\1/p' |
        sort | uniq -d | sed 's/^/type defined twice: /'
)

found=$(faults "$ROOT/src")
[ -z "$found" ] || fail "$found"

# Each check must notice a tree that breaks it.
notices() {
    rm -rf broken
    cp -R "$ROOT/src" broken
    (cd broken && eval "$2")
    faults broken | grep -q "$1" || fail "'$2' went unnoticed"
}
notices 'missing folder' 'rm -r schedule/forest/join'
notices 'without a layer' 'mkdir new && touch new/new.c'
notices 'not below it' "echo '#include \"schedule/forest/beam/tidy.h\"' >>schedule/forest/state/plain.c"
notices 'another scheduler' "echo '#include \"schedule/forest/state/trees.h\"' >>schedule/batch/batch.c"
notices 'circle' "echo '#include \"problem/judge.h\"' >>problem/palette.c"
notices 'glpk.h' "echo '#include <glpk.h>' >>solve/solve.c"
notices 'defined twice' "echo 'typedef int Builder;' >>solve/solve.c"
