#include "solve/supervise.h"

#include "base/number.h"
#include "base/thread.h"
#include "lp/glpk/solver.h"

#include <time.h>

enum { POLL_NANOSECONDS = 20000000, NANOSECONDS = 1000000000 };

static const double LAST_PROGRESS = 1 - 1e-6; /* before the end */

typedef struct {
    Job job;
    int threads;
    Work work;
    void *context;
    Error *error;
    Status status;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    bool over;
} SupervisedWork;

/* What a time limit keeps back for starting the process, noticing the deadline, and judging and writing the plan. */
static double reserved_seconds(const Instance *instance, double limit) {
    double operations = fmin(instance->operation_limit, 100.0 * instance->target_count);
    return fmin(0.04 + 0.02 * limit, 0.3) + fmin(6e-7 * operations + 4e-6 * instance->target_count, 0.3 * limit);
}

static void *run_work(void *context) {
    SupervisedWork *supervised = context;
    locale_t previous = locale_use_plain();
    supervised->job.pool = pool_create(supervised->threads, lp_end_thread);
    supervised->status = supervised->work(&supervised->job, supervised->context, supervised->error);
    pool_free(supervised->job.pool);
    lp_end_thread();
    locale_restore(previous);
    pthread_mutex_lock(&supervised->lock);
    supervised->over = true;
    pthread_cond_signal(&supervised->changed);
    pthread_mutex_unlock(&supervised->lock);
    return NULL;
}

/* Waits a moment for the work, and returns whether it is over. */
static bool await_work(SupervisedWork *supervised) {
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += POLL_NANOSECONDS;
    until.tv_sec += until.tv_nsec / NANOSECONDS;
    until.tv_nsec %= NANOSECONDS;
    pthread_mutex_lock(&supervised->lock);
    if (!supervised->over) pthread_cond_timedwait(&supervised->changed, &supervised->lock, &until);
    bool over = supervised->over;
    pthread_mutex_unlock(&supervised->lock);
    return over;
}

static void report(const Options *options, Control *control, double done) {
    if (options->progress && !options->progress(done, options->progress_context)) control_cancel(control);
}

static Status watch(SupervisedWork *supervised, const Options *options) {
    Control *control = supervised->job.control;
    double start = clock_seconds();
    report(options, control, 0);
    pthread_t thread;
    if (!thread_start(&thread, run_work, supervised))
        return FAIL(supervised->error, MIXPLAN_NO_MEMORY, "out of memory: cannot start a thread");
    for (double done = 0; options->progress && !await_work(supervised);) {
        double time_used =
            (clock_seconds() - start) / options->time_limit; /* so no more time seems left than there is */
        done = fmin(fmax(fmax(done, time_used), atomic_load(&control->done)), LAST_PROGRESS);
        report(options, control, done);
    }
    pthread_join(thread, NULL);
    if (!supervised->status) report(options, control, 1);
    return supervised->status;
}

Status supervise(const Instance *instance, const Options *options, Work work, void *context, Error *error) {
    Control control = {.deadline =
                           clock_seconds() + options->time_limit - reserved_seconds(instance, options->time_limit)};
    control.last_deadline = control.deadline;
    Models models = options->models;
    atomic_llong nanoseconds[ROLE_COUNT] = {0};
    for (int role = 0; role < ROLE_COUNT; role++) {
        models.of[role].instance = instance;
        models.of[role].nanoseconds = &nanoseconds[role];
    }
    SupervisedWork supervised = {.job = {.instance = instance,
                                         .models = &models,
                                         .overrides = &options->overrides,
                                         .without = options->without,
                                         .effort = options->effort > 0 ? options->effort : 1,
                                         .fill_time = options->effort == 0 && isfinite(options->time_limit),
                                         .seed = options->seed,
                                         .control = &control,
                                         .progress_share = 1},
                                 .threads = options->threads ? options->threads : thread_core_count(),
                                 .work = work,
                                 .context = context,
                                 .error = error};
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&supervised.changed, &attributes);
    pthread_condattr_destroy(&attributes);
    pthread_mutex_init(&supervised.lock, NULL);
    Status status = watch(&supervised, options);
    pthread_cond_destroy(&supervised.changed);
    pthread_mutex_destroy(&supervised.lock);
    return status;
}
