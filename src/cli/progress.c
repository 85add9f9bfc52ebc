#include "cli/progress.h"

#include "base/control.h"
#include "base/maths.h"

#include <stdio.h>
#include <unistd.h>

enum { WIDTH = 30 };
static const double REDRAW_SECONDS = 0.1;

ProgressBar progress_begin(void) { return (ProgressBar){clock_seconds(), 0, isatty(STDERR_FILENO)}; }

void progress_draw(ProgressBar *bar, double done, const char *label) {
    double now = clock_seconds();
    if (!bar->visible || now - bar->drawn < REDRAW_SECONDS) return;
    bar->drawn = now;
    char cells[WIDTH + 1] = {0}, left[32] = "";
    for (int i = 0; i < WIDTH; i++) cells[i] = i < done * WIDTH ? '#' : '.';
    if (done > 0 && now - bar->started > 1) {
        int seconds = clamp_int(ceil((now - bar->started) * (1 - done) / done), 0, 359999);
        snprintf(left, sizeof left, "  %d:%02d left", seconds / 60, seconds % 60);
    }
    fprintf(stderr, "\r[%s] %3d%%%s  %s\033[K", cells, (int)(100 * done), left, label);
}

void progress_clear(ProgressBar *bar) {
    if (bar->drawn > 0) fputs("\r\033[K", stderr);
    bar->drawn = 0;
}
