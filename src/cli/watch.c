#include "cli/watch.h"

#include "base/control.h"
#include "solve/options.h"

#include <signal.h>

/* Tools such as timeout(1) signal a process and then its group. That is one Ctrl-C, not two. */
static const double ECHO_SECONDS = 0.1;

/* A signal handler can reach nothing but a global. */
static _Atomic double stopped_at;

/* Job schedulers and closing terminals repeat their signals unasked, so only Ctrl-C can insist. */
static void on_signal(int number) {
    double now = clock_seconds(), first = 0;
    if (atomic_compare_exchange_strong(&stopped_at, &first, now) || now - first < ECHO_SECONDS || number != SIGINT)
        return;
    signal(number, SIG_DFL);
    raise(number);
}

static bool on_progress(double done, void *context) {
    ProgressBar *bar = context;
    bool going = atomic_load(&stopped_at) == 0;
    progress_draw(bar, done, going ? bar->label : "finishing; Ctrl-C again to stop");
    return going;
}

void watch_calls(mixplan_options *options, ProgressBar *bar) {
    static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP};
    *bar = progress_begin();
    bar->limit = options->time_limit;
    mixplan_options_set_progress(options, on_progress, bar);
    for (int i = 0; i < COUNT_OF(SIGNALS); i++) {
        struct sigaction before, action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
        if (!sigaction(SIGNALS[i], NULL, &before) && before.sa_handler != SIG_IGN) sigaction(SIGNALS[i], &action, NULL);
    }
}
