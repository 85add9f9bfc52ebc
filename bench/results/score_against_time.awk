# Draws the best score so far against time as an SVG, with both axes logarithmic, from one second to `last`.
# A line "case LABEL" starts a curve, and each line "SECONDS SCORE" after it is a better plan.
function x(seconds) { return LEFT + (RIGHT - LEFT) * log(seconds < 1 ? 1 : seconds) / log(last) }
function y(score) { return BOTTOM - (BOTTOM - TOP) * log(score) / log(ceiling) }
function text(at_x, at_y, anchor, words, colour) {
    printf "<text x=\"%.0f\" y=\"%.0f\" text-anchor=\"%s\" fill=\"%s\">%s</text>\n", at_x, at_y + 4, anchor, colour, words
}

function draw_axes(    score, ticks, i) {
    for (score = 1; score <= ceiling; score *= 10) {
        printf "<path d=\"M%d %.0fH%d\" stroke=\"#ddd\"/>\n", LEFT, y(score), RIGHT
        text(LEFT - 8, y(score), "end", score, INK)
    }
    for (i = split("1 3 10 30 100 300 " last, ticks); i > 0; i--) {
        printf "<path d=\"M%.0f %dV%d\" stroke=\"#ddd\"/>\n", x(ticks[i]), TOP, BOTTOM
        text(x(ticks[i]), BOTTOM + 14, "middle", ticks[i], INK)
    }
    text(LEFT, TOP - 18, "start", "best score so far", INK)
    text((LEFT + RIGHT) / 2, BOTTOM + 34, "middle", "seconds on one thread", INK)
}

# A plan that was beaten within the first second is left out.
function draw_curve(c,    i, path) {
    for (i = 1; i <= plans[c]; i++)
        if (i == plans[c] || times[c, i + 1] > 1)
            path = path sprintf(path ? "H%.1fV%.1f" : "M%.1f %.1f", x(times[c, i]), y(scores[c, i]))
    printf "<path d=\"%sH%d\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\"/>\n", path, RIGHT, COLOURS[c]
    text(RIGHT + 8, y(scores[c, plans[c]]), "start", labels[c], COLOURS[c])
}

BEGIN { LEFT = 64; RIGHT = 590; TOP = 36; BOTTOM = 336; INK = "#222"; split("#0072b2 #b34700 #007a59", COLOURS); ceiling = 10 }
$1 == "case" { labels[++curves] = substr($0, 6); next }
{
    times[curves, ++plans[curves]] = $1
    scores[curves, plans[curves]] = $2
    while (ceiling < $2) ceiling *= 10
}
END {
    print "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 746 384\" width=\"746\" font-family=\"sans-serif\" font-size=\"13\">"
    print "<title>The best score so far against time</title>\n<rect width=\"746\" height=\"384\" fill=\"#fff\"/>"
    draw_axes()
    for (c = 1; c <= curves; c++) draw_curve(c)
    print "</svg>"
}
