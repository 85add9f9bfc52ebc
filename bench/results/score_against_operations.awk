# Draws scores against T as an SVG, with both axes logarithmic. Lines are "score T SCORE", "bound T BOUND", and
# "record FROM BELOW SCORE" for a band of T.
function x(operations) { return LEFT + (RIGHT - LEFT) * log(operations / LEAST) / log(MOST / LEAST) }
function y(score) { return BOTTOM - (BOTTOM - TOP) * log(score) / log(CEILING) }
function text(at_x, at_y, anchor, words, colour) {
    printf "<text x=\"%.0f\" y=\"%.0f\" text-anchor=\"%s\" fill=\"%s\">%s</text>\n", at_x, at_y + 4, anchor, colour, words
}

BEGIN {
    LEFT = 64; RIGHT = 590; TOP = 36; BOTTOM = 336; LEAST = 4000; MOST = 64000; CEILING = 100000
    INK = "#222"; SCORE = "#0072b2"; RECORD = "#b34700"; BOUND = "#007a59"
    print "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 746 384\" width=\"746\" font-family=\"sans-serif\" font-size=\"13\">"
    print "<title>Score against operations</title>\n<rect width=\"746\" height=\"384\" fill=\"#fff\"/>"
    for (score = 1; score <= CEILING; score *= 10) {
        printf "<path d=\"M%d %.0fH%d\" stroke=\"#ddd\"/>\n", LEFT, y(score), RIGHT
        text(LEFT - 8, y(score), "end", score, INK)
    }
    for (operations = LEAST; operations <= MOST; operations *= 2) {
        printf "<path d=\"M%.0f %dV%d\" stroke=\"#ddd\"/>\n", x(operations), TOP, BOTTOM
        text(x(operations), BOTTOM + 16, "middle", operations, INK)
    }
    text(LEFT, TOP - 18, "start", "score", INK)
    text((LEFT + RIGHT) / 2, BOTTOM + 34, "middle", "operations, T", INK)
    text(RIGHT + 12, TOP + 10, "start", "— the band's record", RECORD)
    text(RIGHT + 12, TOP + 30, "start", "● mixplan", SCORE)
    text(RIGHT + 12, TOP + 50, "start", "○ lower bound", BOUND)
}
$1 == "score" { printf "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.5\" fill=\"%s\"/>\n", x($2), y($3), SCORE }
$1 == "bound" { printf "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"none\" stroke=\"%s\"/>\n", x($2), y($3), BOUND }
$1 == "record" { printf "<path d=\"M%.1f %.1fH%.1f\" stroke=\"%s\" stroke-width=\"2\"/>\n", x($2), y($4), x($3), RECORD }
END { print "</svg>" }
