#!/bin/sh
. tests/support/script.sh
run_browser_tests tests/bench/report/page.mjs
