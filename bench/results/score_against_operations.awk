# Draws scores against T as an SVG, with both axes logarithmic. Lines are "score T SCORE", "bound T BOUND", and
# "record FROM BELOW SCORE" for a band of T. Needs plot.awk.
function x(operations) { return LEFT + (RIGHT - LEFT) * log(operations / LEAST) / log(MOST / LEAST) }

BEGIN {
    LEAST = 4000; MOST = 64000; ceiling = 100000; SCORE = BLUE; RECORD = ORANGE; BOUND = GREEN
    open_plot("Score against operations", "operations, T", "score")
    for (operations = LEAST; operations <= MOST; operations *= 2) draw_tick(x(operations), operations)
    text(RIGHT + 12, TOP + 10, "start", "— the band's record", RECORD)
    text(RIGHT + 12, TOP + 30, "start", "● mixplan", SCORE)
    text(RIGHT + 12, TOP + 50, "start", "○ lower bound", BOUND)
}
$1 == "score" { printf "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\" fill=\"%s\"/>\n", x($2), y($3), SCORE }
$1 == "bound" { printf "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"none\" stroke=\"%s\"/>\n", x($2), y($3), BOUND }
$1 == "record" { printf "<path d=\"M%.1f %.1fH%.1f\" stroke=\"%s\" stroke-width=\"2\"/>\n", x($2), y($4), x($3), RECORD }
END { print "</svg>" }
