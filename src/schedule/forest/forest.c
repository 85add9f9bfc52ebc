#include "schedule/forest/forest.h"

#include "schedule/common/leg.h"
#include "schedule/forest/run/ending.h"
#include "schedule/forest/run/purchasing.h"
#include "schedule/forest/run/takeover.h"
#include "schedule/forest/run/window.h"

bool forest_fits(const Instance *instance) { return instance->side >= 2; }

enum { LOOKS_AT_RACE = 32 };

/* The beam measures errors from the moved targets. An error that runs along the hull's surface adds the least to a
 * target's own distance from it, so that is the way that it is taken to run. */
static bool is_beaten(const ForestRun *run, int served) {
    const Instance *instance = run->job->instance;
    if (!served || served % (1 + instance->target_count / LOOKS_AT_RACE)) return false;
    double mean = beam_best(run->beam)->ledger.error / served, avoidable = 0, outside = 0;
    for (int t = 0; t < instance->target_count; t++) {
        double distance = colour_distance(instance->targets[t], run->instance.targets[t]);
        outside += distance;
        if (t < served) avoidable += hypot(distance, mean) - distance;
    }
    return job_is_beaten(run->job, served, avoidable, outside);
}

/* A beam search over the targets up to the ending. One step of it is `beam_advance`, in beam/beam.c. */
static Status serve_steadily(ForestRun *run, Leg *leg, Error *error) {
    int targets = run->instance.target_count, first = targets - run->forest.ledger.targets_left;
    for (int served = first; !job_stopped(run->job); served++) {
        if (served > first && pace_must_pause(&run->pace, targets - served)) {
            if (!leg->save) {
                leg->end = LEG_PAUSED;
                break;
            }
            TRY(forest_save(run, leg, error));
        }
        if ((run->beaten = is_beaten(run, served))) break;
        double allowance = pace_allowance(&run->pace, targets - served);
        TRY(forest_follow_purchases(run, allowance, error));
        if (targets - served <= run->setting.tuning.end_from) break;
        TRY(forest_follow_window(run, served - first, error));
        pace_advance_beam(&run->pace, run->beam, allowance);
        run->demand = colour_sub(run->demand, run->instance.targets[served]);
    }
    forest_run_settle(run);
    return MIXPLAN_OK;
}

static Status serve_all(ForestRun *run, Leg *leg, Builder *builder, Error *error) {
    if (!leg->from) {
        forest_run_start(run);
    } else if (!forest_take_over(run, leg->from)) {
        leg->end = LEG_DECLINED;
        return MIXPLAN_OK;
    }
    TRY(serve_steadily(run, leg, error));
    if (leg->end == LEG_PAUSED) {
        forest_hand_over(run, &leg->to);
    } else {
        pace_keep_to_leg(&run->pace);
        if (!run->beaten) TRY(forest_serve_last(run, error));
        forest_run_secure(run);
    }
    leg->unspent = pace_unspent(&run->pace);
    return forest_run_write(run, builder, error);
}

Status forest_schedule(const Job *job, Builder *builder, Error *error) {
    Arena arena = {0};
    ForestRun run = {.job = job};
    Leg only = {0};
    Status status = forest_run_open(&run, &arena) ? serve_all(&run, job->leg ? job->leg : &only, builder, error)
                                                  : FAIL_MEMORY(error);
    forest_run_close(&run);
    arena_free(&arena);
    return status;
}
