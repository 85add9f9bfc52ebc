#include "base/control.h"

#include <math.h>
#include <time.h>

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double control_seconds_left(const Control *control) {
    if (!control) return INFINITY;
    if (atomic_load(&control->cancelled)) return 0;
    return isinf(control->deadline) ? control->deadline : fmax(0, control->deadline - clock_seconds());
}

bool control_stopped(const Control *control) { return control_seconds_left(control) <= 0; }
