#!/bin/sh
# Includes point one way, and only the solver's wrapper sees GLPK.
# shellcheck source=tests/support/script.sh
. tests/support/script.sh
cd "$ROOT/src" || exit

# Each layer may include itself and those after it, but for its neighbour across a comma.
layers='cli bench,view solve baseline schedule lp problem text base'
above=
for level in $layers; do
    names=$(echo "$level" | tr , '|')
    for layer in $(echo "$level" | tr , ' '); do
        if grep -rEn "#include \"($above$names)/" "$layer" | grep -v "#include \"$layer/"; then
            fail "$layer includes a layer that is not below it"
        fi
    done
    above="$above$names|"
done

if grep -rn '#include <glpk.h>' . | grep -v '^./lp/glpk/'; then fail 'only src/lp/glpk may include glpk.h'; fi
