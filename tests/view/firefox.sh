#!/bin/sh
# Firefox takes too long to install for every check, so this runs on request: make check TESTS=tests/view/firefox.sh
. tests/support/script.sh
need node "${FIREFOX:-firefox-esr}"
node "$ROOT/tests/view/firefox.mjs"
