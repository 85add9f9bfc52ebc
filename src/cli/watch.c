#include "cli/watch.h"

#include "base/control.h"

#include <signal.h>

/* Tools such as timeout(1) signal a process and then its group. That is one Ctrl-C, not two. */
static const double ECHO_SECONDS = 0.005;

/* A signal handler can reach nothing but a global. */
static _Atomic double interrupted_at;

static void on_interrupt(int number) {
    double now = clock_seconds(), first = 0;
    if (atomic_compare_exchange_strong(&interrupted_at, &first, now) || now - first < ECHO_SECONDS) return;
    signal(number, SIG_DFL);
    raise(number);
}

static bool on_progress(double done, void *bar) {
    bool going = atomic_load(&interrupted_at) == 0;
    progress_draw(bar, done, going ? "" : "finishing; Ctrl-C again to stop");
    return going;
}

void watch_calls(mixplan_options *options, ProgressBar *bar) {
    *bar = progress_begin();
    mixplan_options_set_progress(options, on_progress, bar);
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
}
