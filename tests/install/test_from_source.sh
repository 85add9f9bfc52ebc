#!/bin/sh
# Builds from a git URL with gcc and from the archive with clang, deletes the sources, and runs the main job.
# Nothing is optimised, to keep the two builds quick.
. tests/support/script.sh
need git

archive=$(make -s -C "$ROOT" BUILD="$PWD" dist)
tar -xzf "$archive"
sources=$(basename "$archive" .tar.gz)
if [ -e "$ROOT/.git" ]; then
    git -C "$ROOT" ls-files >tracked
    while read -r file; do
        [ -e "$sources/$file" ] || [ ! -e "$ROOT/$file" ] || fail "the archive lacks $file"
    done <tracked
fi

# A repository of its own, so that changes not yet committed are tested too.
cp -R "$sources" origin
git -C origin init -q
git -C origin add -A
git -C origin -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm Import
git clone -q "file://$PWD/origin" clone

mixplan gen 0 --T 6000 | awk 'NR == 1 { $3 = 30; $4 = 180 } NR <= 35' >in.txt
mixplan solve in.txt --effort 0.05 -o expected.txt

# Usage: install_and_run FOLDER COMPILER [VARIABLE=VALUE]
install_and_run() {
    compiler=$2
    command -v "$compiler" >/dev/null || compiler=cc
    make -s -C "$1" -j"$(nproc)" CC="$compiler" CFLAGS=-O0 WERROR="${NO_SKIPS:-}" PREFIX="$PWD/$2" ${3:+"$3"} \
        install 2>warnings || fail "$(cat warnings)"
    rm -rf "$1" origin
    "$2/bin/mixplan" solve in.txt --effort 0.05 -o plan.txt
    "$2/bin/mixplan" score in.txt plan.txt
    "$2/bin/mixplan" view in.txt plan.txt -o plan.html
    cmp expected.txt plan.txt || fail "the build by $compiler makes another plan"
    [ "$(grep -c 'no Chart.js' warnings)" = "$(grep -c 'The plots need Chart.js' plan.html)" ] ||
        fail "the build's warning and the page disagree about Chart.js"
}

install_and_run clone gcc
install_and_run "$sources" clang CHART_JS=absent.js
grep -q 'warning: there is no Chart.js' warnings || fail "a build without Chart.js gives no warning"
