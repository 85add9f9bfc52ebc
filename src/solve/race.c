#include "solve/race.h"

#include "base/maths.h"
#include "schedule/common/finish.h"
#include "schedule/common/leg.h"
#include "schedule/common/rationing.h"

#include <assert.h>

static const double PROGRESS_OF_QUICK = 0.02, PROGRESS_OF_FULL = 0.9; /* shares of what is left of the job's */

typedef struct {
    Job job; /* its progress is what the runs so far have left */
    const Ranking *ranking;
    AutoTuning tuning;
    Solution *best;
    double quick_score[SCHEDULER_COUNT]; /* by place in the ranking; 0 without a quick run */
} Race;

static Status hand_over(Leg *leg, Builder *builder, Error *error) {
    bool failed = builder->plan->operations.failed;
    leg->to.plan = builder->plan;
    builder->plan = NULL;
    builder_free(builder);
    return failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

/* Gives the strategy's own score, which is INFINITY for an illegal plan. */
static Status run(const Job *job, const Strategy *strategy, Solution *best, double *score, Error *error) {
    Builder *builder = builder_create(job->instance);
    if (!builder) return FAIL_MEMORY(error);
    if (job->leg) job->leg->strategy = strategy->name;
    Status status = strategy->schedule(job, builder, error);
    if (!status && !job_is_last_leg(job)) return hand_over(job->leg, builder, error);
    int unserved = job_stopped(job) ? builder_targets_left(builder) : 0;
    if (!status) finish_plainly(builder);
    if (!status && job->purchases) status = ration_plan(builder, job->purchases, error);
    if (!status && builder->plan->operations.failed) status = FAIL_MEMORY(error);
    Verdict verdict = {0};
    if (!status) status = judge_replay(job->instance, builder->plan, NULL, &verdict, error);
    assert(status || (verdict.legal && verdict.score >= best->shown.bound)); /* a release falls back on another plan */
    *score = verdict.legal ? (double)verdict.score : INFINITY;
    if (verdict.legal && (!best->plan || verdict.score <= best->verdict.score)) {
        mixplan_plan_free(best->plan);
        best->plan = builder->plan;
        best->verdict = verdict;
        best->shown.strategy = strategy->name;
        best->served_plainly = unserved;
        builder->plan = NULL;
    }
    builder_free(builder);
    return status;
}

Status race_one(const Job *job, const Strategy *strategy, Solution *best, Error *error) {
    return run(job, strategy, best, &(double){0}, error);
}

static double best_score(const Race *race) { return race->best->plan ? (double)race->best->verdict.score : INFINITY; }

static bool is_over(const Race *race) {
    return job_stopped(&race->job) || !job_is_last_leg(&race->job) ||
           best_score(race) <= (double)race->best->shown.bound;
}

/* Runs with these shares of the time and of the progress that are left. */
static Status run_within(Race *race, Job job, int place, double time, double progress, double *score, Error *error) {
    Control *control = job.control;
    job.progress_share *= progress;
    race->job.progress_start += job.progress_share;
    race->job.progress_share -= job.progress_share;
    double deadline = control_hurry(control, time < 1 ? clock_seconds() + time * job_seconds_left(&job) : INFINITY);
    Status status = run(&job, race->ranking->schedulers[place], race->best, score, error);
    control->deadline = deadline;
    return status;
}

static double seconds_per_target(const Race *race) {
    return job_seconds_left(&race->job) / race->job.instance->target_count;
}

/* On the contest's instances a plan to beat is only a safety net: for a fragile scheduler, and for one that may run
 * out of time. */
static bool wants_quick_run(const Race *race, int place) {
    const Ranking *ranking = race->ranking;
    const Strategy *strategy = ranking->schedulers[place];
    if (!strategy->quick || place == 0) return false;
    if (!ranking->like_contest) return true;
    for (int before = 0; before < place; before++)
        if (ranking->schedulers[before]->quick) return false;
    return ranking->schedulers[0]->fragile || seconds_per_target(race) < race->tuning.risky_seconds;
}

static Status run_quickly(Race *race, int place, Error *error) {
    Job job = race->job;
    job.effort = fmin(job.effort, race->tuning.quick_effort);
    job.fill_time = false;
    job.leg = NULL;
    return run_within(race, job, place, race->tuning.quick_time, PROGRESS_OF_QUICK, &race->quick_score[place], error);
}

/* Whether a full run may beat the best plan. A quick run shows how good a full one will be. The others cannot be
 * foretold, but for the forest's least error. */
static bool has_hope(const Race *race, int place) {
    const Strategy *strategy = race->ranking->schedulers[place];
    const Job *job = &race->job;
    double bound = (double)race->best->shown.bound, gap = best_score(race) - bound;
    if (place == 0) return true;
    if (race->ranking->like_contest && race->best->shown.strategy == race->ranking->schedulers[0]->name) return false;
    if (strategy->quick) {
        bool more_work = job->fill_time || job->effort > race->tuning.quick_effort;
        return more_work && race->quick_score[place] > 0 &&
               race->tuning.quick_gain * (race->quick_score[place] - bound) < gap;
    }
    if (!strategy->from_stock) return seconds_per_target(race) >= race->tuning.lanes_seconds;
    return seconds_per_target(race) >= race->tuning.forest_seconds &&
           gap > race->tuning.forest_floor * job->instance->target_count;
}

/* The first scheduler leaves time for a second only where more time would gain it little. */
static Status run_fully(Race *race, int place, Error *error) {
    Job job = race->job;
    job.to_beat = (PlanToBeat){best_score(race) / ERROR_POINTS, race->tuning.head_start, race->tuning.most_lag};
    bool shares = place == 0 && race->ranking->count > 1 && !race->ranking->like_contest &&
                  seconds_per_target(race) > race->tuning.ample_seconds;
    return run_within(race, job, place, shares ? race->tuning.first_time : 1, PROGRESS_OF_FULL, &(double){0}, error);
}

Status race_all(const Job *job, const Ranking *ranking, Solution *best, Error *error) {
    Race race = {*job, ranking, auto_tuning(job->instance, job->overrides), best};
    for (int place = 0; place < ranking->count && !is_over(&race); place++)
        if (wants_quick_run(&race, place)) TRY(run_quickly(&race, place, error));
    for (int place = 0; place < ranking->count && !is_over(&race); place++)
        if (has_hope(&race, place)) TRY(run_fully(&race, place, error));
    return MIXPLAN_OK;
}
