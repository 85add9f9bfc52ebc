#!/bin/sh
# Prints the man page. All that it says of the commands is the program's own --help, so the two cannot disagree.
# Usage: manual.sh PROGRAM
set -eu
program=$1

# Turns one help text into roff. Its headings become bold lines, its options a list, and its examples stay verbatim.
to_roff() {
    sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/'/\\\\(aq/g" | awk '
        /^$/ { if (part == "Example:") print ".EE\n.RE"; part = ""; next }
        /^Usage: / { print ".B " substr($0, 8); next }
        /^(Commands|Options|Example):$/ { part = $0; if (part == "Example:") print ".PP\nExample:\n.RS\n.EX"; next }
        part == "Example:" { sub(/^  /, ""); print "\\&" $0; next }
        part != "" {
            sub(/^ +/, "")
            gap = match($0, part == "Commands:" ? " +" : "  +")
            if (gap) print ".TP\n\\fB" substr($0, 1, gap - 1) "\\fR"
            print "\\&" substr($0, gap + (gap ? RLENGTH : 1))
            next
        }
        { if (NR != last + 1) print ".PP"; last = NR; print "\\&" $0 }
        END { if (part == "Example:") print ".EE\n.RE" }'
}

overview=$("$program" --help)
cat <<END
.TH MIXPLAN 1 "" "$("$program" --version)" "User Commands"
.nr HY 0
.ad l
.SH NAME
mixplan \\- plan paint mixing on a palette with movable walls
.SH SYNOPSIS
END
printf '%s\n' "$overview" | sed 1q | to_roff
echo .SH DESCRIPTION
printf '%s\n' "$overview" | sed 1d | to_roff
echo .SH COMMANDS
for command in $(printf '%s\n' "$overview" | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p'); do
    help=$("$program" "$command" --help)
    echo ".SS $command"
    printf '%s\n' "$help" | to_roff
done
cat <<'END'
.SH FILES
Under the prefix that mixplan was installed in:
.TP
.I share/mixplan/lp_models
Copies of the built-in MathProg models, with sample data, to read and to edit.
.TP
.I share/doc/mixplan
The full manual.
.SH SEE ALSO
.BR glpsol (1)
END
