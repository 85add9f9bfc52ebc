#!/bin/sh
# `make demo` installs Chart.js, and says where its page is. Mocks stand in for apt-get, the build and the long solve.
. tests/support/script.sh

mkdir mocks build
cat >mocks/apt-get <<'END'
#!/bin/sh
case "$*" in install*libjs-chart.js*) touch "$CHART_JS" ;; esac
END
printf '#!/bin/sh\nexec "$@"\n' >mocks/sudo
cat >build/mixplan <<'END'
#!/bin/sh
[ "$1" != solve ] || set -- "$@" --strategy nearest
exec "$MIXPLAN" "$@"
END
chmod +x mocks/* build/mixplan

# Usage: demo CHART_JS
demo() {
    rm -f build/demo.html
    PATH="$PWD/mocks:$PATH" make -s -C "$ROOT" demo MAKE=true BUILD="$PWD/build" CHART_JS="$1" >printed 2>&1 ||
        fail "$(cat printed)"
    grep -qF "open $PWD/build/demo.html" printed || fail "the demo does not name its page"
    grep -q 'demo-plan.txt for' build/demo.html || fail "the demo wrote no page"
}

demo "$PWD/chart.js"
[ -e chart.js ] || fail "the demo did not install Chart.js"

demo "$PWD/no-such-folder/chart.js"
grep -q 'Chart.js, for the plots' printed || fail "the demo does not name what it could not install"

demo ""
if grep Installing printed; then fail "the demo installs what was left out on purpose"; fi
