#!/bin/sh
# Prints C source that holds the given files as a table of EmbeddedFile.
# Usage: embed.sh TABLE_NAME FILE...
set -eu
table=$1
shift

echo '#include "base/embedded.h"'
number=0
for file; do
    [ -r "$file" ] || { echo "embed.sh: cannot read $file" >&2; exit 1; }
    number=$((number + 1))
    echo "static const unsigned char file${number}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
done

echo "const EmbeddedFile ${table}[] = {"
number=0
for file; do
    number=$((number + 1))
    echo "    {\"${file##*/}\", (const char *)file$number, sizeof file$number - 1},"
done
echo '    {NULL, NULL, 0}};'
