/* A progress bar on standard error, shown only on a terminal. */
#ifndef MIXPLAN_CLI_PROGRESS_H
#define MIXPLAN_CLI_PROGRESS_H

#include <stdbool.h>

typedef struct {
    double started, drawn; /* on `clock_seconds` */
    double limit;          /* seconds from the start; INFINITY if there is no time limit */
    bool visible;
    char label[64]; /* what its owner last had to say, for those who redraw it */
} ProgressBar;

ProgressBar progress_begin(void);

/* `done` runs from 0 to 1. Redraws a few times a second at most, with the time left. */
void progress_draw(ProgressBar *bar, double done, const char *label);

/* Wipes the bar, so that other output starts on a clean line. */
void progress_clear(ProgressBar *bar);

#endif
