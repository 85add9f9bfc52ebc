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
    double deadline = control->deadline;
    if (atomic_load(&control->cancelled))
        deadline = fmin(deadline, atomic_load(&control->cancelled_at) + atomic_load(&control->grace));
    return isinf(deadline) ? deadline : fmax(0, deadline - clock_seconds());
}

void control_cancel(Control *control) {
    if (atomic_load(&control->cancelled)) return;
    atomic_store(&control->cancelled_at, clock_seconds());
    atomic_store(&control->cancelled, true);
}

double control_hurry(Control *control, double moment) {
    double deadline = control->deadline;
    control->deadline = fmin(deadline, moment);
    return deadline;
}

bool control_stopped(const Control *control) { return control_seconds_left(control) <= 0; }
