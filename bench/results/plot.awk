# What the plots of the results share: the frame of an SVG, and a logarithmic axis of scores from 1 to `ceiling`.
function y(score) { return BOTTOM - (BOTTOM - TOP) * log(score) / log(ceiling) }
function text(at_x, at_y, anchor, words, colour) {
    printf "<text x=\"%.0f\" y=\"%.0f\" text-anchor=\"%s\" fill=\"%s\">%s</text>\n", at_x, at_y + 4, anchor, colour, words
}

function open_plot(title, across, up,    score) {
    print "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 746 384\" width=\"746\" font-family=\"sans-serif\" font-size=\"13\">"
    print "<title>" title "</title>\n<rect width=\"746\" height=\"384\" fill=\"#fff\"/>"
    for (score = 1; score <= ceiling; score *= 10) {
        printf "<path d=\"M%d %.0fH%d\" stroke=\"#ddd\"/>\n", LEFT, y(score), RIGHT
        text(LEFT - 8, y(score), "end", score, INK)
    }
    text(LEFT, TOP - 18, "start", up, INK)
    text((LEFT + RIGHT) / 2, BOTTOM + 34, "middle", across, INK)
}

function draw_tick(at_x, label) {
    printf "<path d=\"M%.0f %dV%d\" stroke=\"#ddd\"/>\n", at_x, TOP, BOTTOM
    text(at_x, BOTTOM + 16, "middle", label, INK)
}

BEGIN { LEFT = 64; RIGHT = 590; TOP = 36; BOTTOM = 336; INK = "#222"; BLUE = "#0072b2"; ORANGE = "#b34700"; GREEN = "#007a59" }
