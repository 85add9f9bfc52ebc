#include "solve/supervise.h"

#include "base/number.h"
#include "base/thread.h"
#include "lp/glpk/solver.h"

#include <time.h>

enum { POLL_NANOSECONDS = 20000000, NANOSECONDS = 1000000000 };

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
} Errand;

/* What a time limit keeps back for starting the process, noticing the deadline, and judging and writing the plan. */
static double reserved_seconds(const Instance *instance, double limit) {
    double operations = fmin(instance->operation_limit, 100.0 * instance->target_count);
    return fmin(0.04 + 0.02 * limit, 0.3) + fmin(6e-7 * operations + 4e-6 * instance->target_count, 0.3 * limit);
}

static void *run_errand(void *context) {
    Errand *errand = context;
    locale_t previous = locale_use_plain();
    errand->job.pool = pool_create(errand->threads, lp_end_thread);
    errand->status = errand->work(&errand->job, errand->context, errand->error);
    pool_free(errand->job.pool);
    lp_end_thread();
    locale_restore(previous);
    pthread_mutex_lock(&errand->lock);
    errand->over = true;
    pthread_cond_signal(&errand->changed);
    pthread_mutex_unlock(&errand->lock);
    return NULL;
}

/* Waits a moment for the errand, and returns whether it is over. */
static bool await_errand(Errand *errand) {
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += POLL_NANOSECONDS;
    until.tv_sec += until.tv_nsec / NANOSECONDS;
    until.tv_nsec %= NANOSECONDS;
    pthread_mutex_lock(&errand->lock);
    if (!errand->over) pthread_cond_timedwait(&errand->changed, &errand->lock, &until);
    bool over = errand->over;
    pthread_mutex_unlock(&errand->lock);
    return over;
}

static void report(const Options *options, Control *control, double done) {
    if (options->progress && !options->progress(done, options->progress_context))
        atomic_store(&control->cancelled, true);
}

static Status watch(Errand *errand, const Options *options) {
    Control *control = errand->job.control;
    report(options, control, 0);
    pthread_t thread;
    if (!thread_start(&thread, run_errand, errand))
        return FAIL(errand->error, MIXPLAN_NO_MEMORY, "out of memory: cannot start a thread");
    for (double done = 0; options->progress && !await_errand(errand);) {
        done = fmin(fmax(done, atomic_load(&control->done)), 0.999);
        report(options, control, done);
    }
    pthread_join(thread, NULL);
    if (!errand->status) report(options, control, 1);
    return errand->status;
}

Status supervise(const Instance *instance, const Options *options, Work work, void *context, Error *error) {
    Control control = {.deadline =
                           clock_seconds() + options->time_limit - reserved_seconds(instance, options->time_limit)};
    Errand errand = {.job = {.instance = instance,
                             .models = &options->models,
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
    pthread_cond_init(&errand.changed, &attributes);
    pthread_condattr_destroy(&attributes);
    pthread_mutex_init(&errand.lock, NULL);
    Status status = watch(&errand, options);
    pthread_cond_destroy(&errand.changed);
    pthread_mutex_destroy(&errand.lock);
    return status;
}
