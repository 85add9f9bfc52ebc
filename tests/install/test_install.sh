#!/bin/sh
# Installs the build under test, and uses it as a C or C++ programmer would.
. tests/support/script.sh
need pkg-config nm "${CXX:-c++}"

# `-o all` takes the build as it stands, whatever flags it was made with.
run_make() { make -s -C "$ROOT" BUILD="${MIXPLAN%/checked/*}" -o all "$@"; }

prefix="$PWD/my prefix"
run_make install PREFIX="$prefix"
export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
version=$(mixplan --version)
[ "mixplan $(pkg-config --modversion mixplan)" = "$version" ] || fail "pkg-config gives another version"
[ "$("$prefix/bin/mixplan" --version)" = "$version" ] || fail "the installed program does not run"
diff -r "$ROOT/lp_models" "$prefix/share/mixplan/lp_models"

# Both libraries export what the header declares, and nothing else.
sed -n 's/^MIXPLAN_API [^(]*\(mixplan_[a-z_]*\)(.*/\1/p' "$prefix/include/mixplan.h" | sort >declared
nm -D --defined-only "$prefix/lib/libmixplan.so" | awk 'NF == 3 { print $3 }' | sort | diff declared -
nm -g --defined-only "$prefix/lib/libmixplan.a" | awk 'NF == 3 { print $3 }' | sort | diff declared -

# The example, with each library. eval undoes pkg-config's quoting of the space.
strict="-Wall -Wextra -Wpedantic -Werror"
cp "$ROOT/examples/embed.c" .
eval "cc -std=c99 $strict embed.c -o shared $(pkg-config --cflags --libs mixplan)"
eval "cc embed.c -o static $(pkg-config --static --cflags --libs mixplan | sed 's/-lmixplan/-l:libmixplan.a/')"
readelf -d shared | grep -q 'NEEDED.*\[libmixplan\.so\.0\]' || fail "the shared library has no versioned name"
LD_LIBRARY_PATH="$prefix/lib" ./shared >shared.txt
./static | diff shared.txt -
[ "$(head -n 1 shared.txt)" = "$version" ] || fail "the example does not print the version"
grep -qx 'score [1-9][0-9]*' shared.txt || fail "the example made no legal plan"
./static 0 >cancelled.txt
grep -qx 'score [1-9][0-9]*, cancelled' cancelled.txt || fail "the example's callback did not cancel"
for output in shared.txt cancelled.txt; do
    [ "$(grep -c '^deliver' $output)" -eq 12 ] || fail "$output does not deliver every target"
done

printf '#include <mixplan.h>\nint main() { return mixplan_version() == nullptr; }\n' >host.cpp
eval "${CXX:-c++} -std=c++11 $strict host.cpp -o cpp $(pkg-config --cflags --libs mixplan)"
LD_LIBRARY_PATH="$prefix/lib" ./cpp

# The man page gives every command with all its options.
sed 's/\\-/-/g' "$prefix/share/man/man1/mixplan.1" >manual
for source in "$ROOT"/src/cli/*.c; do
    grep -q '^const Command ' "$source" || continue
    command=$(basename "$source" .c)
    sed -n "/^\.SS $command\$/,/^\.S[SH] /p" manual >section
    mixplan "$command" --help | sed -n 's/^ *\(-., \)*\(--[A-Za-z-]*\) .*/\2/p' >options
    [ -s options ] || fail "found no option in the help of $command"
    while read -r option; do
        grep -q -e "^\\\\fB.*$option" section || fail "the man page lacks $command $option"
    done <options
done
[ -e options ] || fail "found no command in src/cli"

# DESTDIR stages the same files, and shows in none of them.
run_make install PREFIX=/opt/mixplan DESTDIR="$PWD/stage"
diff -r -x mixplan.pc "$prefix" stage/opt/mixplan
grep -qx prefix=/opt/mixplan stage/opt/mixplan/lib/pkgconfig/mixplan.pc || fail "mixplan.pc has the wrong prefix"

touch "$prefix/share/mixplan/lp_models/mine.mod"
run_make uninstall PREFIX="$prefix"
run_make uninstall PREFIX=/opt/mixplan DESTDIR="$PWD/stage"
left=$(find "$prefix" stage ! -type d)
[ "$left" = "$prefix/share/mixplan/lp_models/mine.mod" ] || fail "after uninstalling, there is: $left"
