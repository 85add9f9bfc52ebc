#!/bin/sh
# Two solves at once are clean under ThreadSanitizer, and score the same.
. tests/support/script.sh

echo 'int main(void) { return 0; }' >empty.c
{ cc -fsanitize=thread empty.c -o empty && ./empty; } || skip "needs a ThreadSanitizer that runs here"

make -s -C "$ROOT" -j"$(nproc)" CC=cc BUILD="$PWD" SANITIZE=thread CFLAGS='-O0 -g1' "$PWD/libmixplan.a"
cc -fsanitize=thread -g1 -I"$ROOT/include" "$ROOT/tests/install/two_solves.c" libmixplan.a -lglpk -lm -o two_solves
TSAN_OPTIONS=halt_on_error=1 ./two_solves
