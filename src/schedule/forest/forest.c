#include "schedule/forest/forest.h"

#include "schedule/forest/run/ending.h"
#include "schedule/forest/run/purchasing.h"
#include "schedule/forest/run/window.h"

bool forest_fits(const Instance *instance) { return instance->side >= 2; }

/* A beam search over the targets. One step of it is `beam_advance`, in beam/beam.c. */
static Status serve_all(ForestRun *run, Builder *builder, Error *error) {
    int targets = run->instance.target_count;
    forest_run_start(run);
    for (int served = 0; !job_stopped(run->job); served++) {
        double allowance = pace_allowance(&run->pace, targets - served);
        TRY(forest_follow_purchases(run, allowance, error));
        if (targets - served <= run->setting.tuning.end_from) break;
        TRY(forest_follow_window(run, served, error));
        pace_advance_beam(&run->pace, run->beam, allowance);
        run->demand = colour_sub(run->demand, run->instance.targets[served]);
    }
    forest_run_settle(run);
    TRY(forest_serve_last(run, error));
    return forest_run_write(run, builder, error);
}

Status forest_schedule(const Job *job, Builder *builder, Error *error) {
    Arena arena = {0};
    ForestRun run = {.job = job};
    Status status = forest_run_open(&run, &arena) ? serve_all(&run, builder, error) : FAIL_MEMORY(error);
    forest_run_close(&run);
    arena_free(&arena);
    return status;
}
