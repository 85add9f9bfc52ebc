# Draws the best score so far against time as an SVG, with both axes logarithmic, from one second to `last`.
# A line "case LABEL" starts a curve, and each line "SECONDS SCORE" after it is a better plan. Needs plot.awk.
function x(seconds) { return LEFT + (RIGHT - LEFT) * log(seconds < 1 ? 1 : seconds) / log(last) }

# A plan that was beaten within the first second is left out.
function draw_curve(c,    i, path) {
    for (i = 1; i <= plans[c]; i++)
        if (i == plans[c] || times[c, i + 1] > 1)
            path = path sprintf(path ? "H%.1fV%.1f" : "M%.1f %.1f", x(times[c, i]), y(scores[c, i]))
    printf "<path d=\"%sH%d\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\"/>\n", path, RIGHT, COLOURS[c]
    text(RIGHT + 8, y(scores[c, plans[c]]), "start", labels[c], COLOURS[c])
}

BEGIN { split(BLUE " " ORANGE " " GREEN, COLOURS); ceiling = 10 }
$1 == "case" { labels[++curves] = substr($0, 6); next }
{
    times[curves, ++plans[curves]] = $1
    scores[curves, plans[curves]] = $2
    while (ceiling < $2) ceiling *= 10
}
END {
    open_plot("The best score so far against time", "seconds on one thread", "best score so far")
    for (i = split("1 3 10 30 100 300 " last, ticks); i > 0; i--) draw_tick(x(ticks[i]), ticks[i])
    for (c = 1; c <= curves; c++) draw_curve(c)
    print "</svg>"
}
