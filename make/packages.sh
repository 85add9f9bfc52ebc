#!/bin/sh
# Finds the system packages that are missing. On Debian and Ubuntu it says so and installs them; elsewhere, or with
# --check, it names them and fails.
# Usage: packages.sh [--check] GROUP...     where a group is build, plots, tune, test or ci
set -eu

# group, Debian's package, what it is, and how to tell that it is there
needs() {
    cat <<'END'
build|gcc|a C compiler|has_program "${CC:-cc}"
build|libc6-dev|the C library's headers|has_header stdio.h
build|libglpk-dev|GLPK, with its headers|has_header glpk.h
plots|libjs-chart.js|Chart.js, for the plots|has_chart_js
test|libcmocka-dev|cmocka, with its headers|has_header stdarg.h stddef.h stdint.h setjmp.h cmocka.h
test|glpk-utils|glpsol|has_program glpsol
test|coinor-cbc|the CBC solver|has_program cbc
test|parallel|GNU Parallel|has_program parallel
test|pkg-config|pkg-config|has_program pkg-config
test|g++|a C++ compiler|has_program "${CXX:-c++}"
test|git|Git|has_program git
tune|python3-cmaes|Python and its CMA-ES|has_module cmaes
test|python3-cmaes|Python and its CMA-ES|has_module cmaes
ci|python3-mypy|mypy|has_module mypy
ci|clang|Clang|has_program clang
ci|clang-format|clang-format|has_program clang-format
ci|clang-tidy|clang-tidy|has_program clang-tidy
ci|shellcheck|ShellCheck|has_program shellcheck
ci|libclang-rt-dev|Clang's sanitizers and libFuzzer|has_libfuzzer
ci|chromium|Chromium|has_program "${CHROMIUM:-chromium}"
ci|npm|Node.js and npm|has_program npm
END
}

has_program() { command -v "${1%% *}" >/dev/null 2>&1; }

has_module() { /usr/bin/python3 -c "import $1" 2>/dev/null; }

# An empty CHART_JS asks for a build without it.
has_chart_js() { [ -z "${CHART_JS-unset}" ] || [ -r "${CHART_JS:-/usr/share/javascript/chart.js/chart.min.js}" ]; }

has_libfuzzer() { ls "$(clang -print-runtime-dir)"/libclang_rt.fuzzer* >/dev/null 2>&1; }

has_header() {
    # shellcheck disable=SC2086 # both may hold several words
    printf '#include <%s>\n' "$@" | ${CC:-cc} ${CPPFLAGS:-} -E - >/dev/null 2>&1
}

# Prints "package|what it is" for each need of these groups that is not met.
missing() {
    needs | while IFS='|' read -r group package what probe; do
        case " $* " in *" $group "*) eval "$probe" </dev/null || echo "$package|$what" ;; esac
    done
}

give_up() {
    {
        echo "mixplan needs these; please install them:"
        echo "$absent" | sed 's/\(.*\)|\(.*\)/  \2 (on Debian and Ubuntu: \1)/'
        [ -z "${1:-}" ] || echo "$1"
    } >&2
    exit 1
}

only_check=
if [ "${1:-}" = --check ]; then
    only_check=yes
    shift
fi
absent=$(missing "$@")
[ -n "$absent" ] || exit 0
[ -z "$only_check" ] || give_up "On Debian and Ubuntu, 'make demo' does that for you."
has_program apt-get || give_up
as_root=
if [ "$(id -u)" -ne 0 ]; then
    has_program sudo || give_up "That takes root, and there is no sudo here."
    as_root=sudo
fi

packages=$(echo "$absent" | cut -d'|' -f1 | tr '\n' ' ')
echo "Installing the missing system packages with ${as_root:+sudo }apt-get: $packages"
$as_root apt-get update -qq || echo "apt-get update failed; trying the package lists that are here" >&2
# shellcheck disable=SC2086 # one word a package
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $packages || give_up
absent=$(missing "$@")
[ -z "$absent" ] || give_up
