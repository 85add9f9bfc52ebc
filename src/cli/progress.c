#include "cli/progress.h"

#include "base/control.h"
#include "base/maths.h"

#include <stdio.h>
#include <unistd.h>

enum { WIDTH = 20, MOST_SECONDS = 1000 * 3600 - 1 };
static const double REDRAW_SECONDS = 0.1;

ProgressBar progress_begin(void) { return (ProgressBar){clock_seconds(), 0, INFINITY, isatty(STDERR_FILENO)}; }

void progress_draw(ProgressBar *bar, double done, const char *label) {
    double now = clock_seconds();
    if (!bar->visible || now - bar->drawn < REDRAW_SECONDS) return;
    bar->drawn = now;
    char cells[WIDTH + 1] = {0}, left[32] = "";
    for (int i = 0; i < WIDTH; i++) cells[i] = i < done * WIDTH ? '#' : '.';
    double elapsed = now - bar->started;
    if (done > 0 && elapsed > 1) {
        double expected = fmin(elapsed / done, bar->limit);
        int seconds = clamp_int(expected - elapsed, 0, MOST_SECONDS), minutes = seconds / 60;
        if (minutes < 60)
            snprintf(left, sizeof left, "  %d:%02d left", minutes, seconds % 60);
        else
            snprintf(left, sizeof left, "  %d:%02d:%02d left", minutes / 60, minutes % 60, seconds % 60);
    }
    fprintf(stderr, "\r[%s] %3d%%%s  %s\033[K", cells, (int)(100 * done), left, label);
}

void progress_clear(ProgressBar *bar) {
    if (bar->drawn > 0) fputs("\r\033[K", stderr);
    bar->drawn = 0;
}
