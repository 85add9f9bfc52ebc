#include "solve/run.h"

#include "lp/bound/bound.h"
#include "schedule/common/leg.h"
#include "solve/rounds/mending.h"

#include <string.h>

/* After a round that found nothing better, a checkpoint this young is left as it is. */
static const double CHECKPOINT_SECONDS = 2;

static bool is_better(const Standing *standing, const Verdict *verdict) {
    return !standing->best || verdict->score < standing->verdict.score;
}

/* Takes over the plan. */
static void make_best(Standing *standing, Plan *plan, const Verdict *verdict, const char *strategy) {
    mixplan_plan_free(standing->best);
    standing->best = plan;
    standing->verdict = *verdict;
    snprintf(standing->best_strategy, sizeof standing->best_strategy, "%s", strategy);
}

static Status take_given(Standing *standing, const Instance *instance, const Plan *given, Error *error) {
    Verdict verdict;
    TRY(judge_replay(instance, given, NULL, &verdict, error));
    if (!verdict.legal) return FAIL(error, MIXPLAN_BAD_INPUT, "the plan to improve is illegal: %s", verdict.fault);
    if (!standing->best) standing->given_score = (double)verdict.score;
    if (!is_better(standing, &verdict)) return MIXPLAN_OK;
    Plan *copy = plan_copy(given, plan_length(given));
    if (!copy) return FAIL_MEMORY(error);
    make_best(standing, copy, &verdict, GIVEN_STRATEGY);
    return MIXPLAN_OK;
}

Status run_open(SolveRun *run, const Instance *instance, const Options *options, uint64_t request, const Plan *given,
                Error *error) {
    *run = (SolveRun){.options = options, .started = clock_seconds()};
    if (options->checkpoint) {
        run->checkpoint = (CheckpointFile){options->checkpoint, instance, request};
        TRY(checkpoint_read(&run->checkpoint, &run->standing, error));
        run->started -= run->standing.seconds;
    }
    return given ? take_given(&run->standing, instance, given, error) : MIXPLAN_OK;
}

void run_close(SolveRun *run) {
    standing_free(&run->standing);
    bulletin_close(&run->bulletin);
}

/* A run while it is played. */
typedef struct {
    SolveRun *run;
    Standing *standing;
    const Job *job;
    Ladder ladder;
    LegPlayer play;
    void *context;
    Solution *solution;          /* gathers the bound and the notice */
    double leg_effort;           /* that the round had left at the start of the leg */
    double saved_at, round_ends; /* on `clock_seconds` */
} Playing;

static bool is_cancelled(const Playing *playing) { return atomic_load(&playing->job->control->cancelled); }

static bool must_repeat(const Playing *playing) { return isinf(playing->run->options->time_limit); }

/* A full disk must not end a long run: the user is told, and the next checkpoint is tried as usual. */
static void save(Playing *playing) {
    SolveRun *run = playing->run;
    Error error;
    playing->saved_at = clock_seconds();
    playing->standing->seconds = playing->saved_at - run->started;
    if (run->checkpoint.path && checkpoint_write(&run->checkpoint, playing->standing, &error))
        snprintf(playing->solution->notice, sizeof playing->solution->notice, "a checkpoint was not saved: %.360s",
                 error.message);
}

/* The same name, in memory that outlives the run. */
static const char *lasting_name(const char *strategy) {
    if (strategy_named(strategy)) return strategy_named(strategy)->name;
    return strcmp(strategy, EXACT_STRATEGY) ? GIVEN_STRATEGY : EXACT_STRATEGY;
}

/* Borrows the best plan. */
static Solution best_solution(const Playing *playing) {
    const Standing *standing = playing->standing;
    Solution best = *playing->solution;
    best.plan = standing->best;
    best.verdict = standing->verdict;
    best.shown.strategy = lasting_name(standing->best_strategy);
    best.shown.seconds = clock_seconds() - playing->run->started;
    return best;
}

/* With a plan in hand, a cancel needs no grace. */
static void announce(Playing *playing) {
    Solution best = best_solution(playing);
    atomic_store(&playing->job->control->grace, best.plan ? 0 : playing->ladder.tuning.grace);
    if (!playing->ladder.is_long) best.plan = NULL;
    bulletin_post(&playing->run->bulletin, &best);
}

static Job job_for_leg(const Playing *playing, Leg *leg) {
    const LadderRound *round = &playing->standing->round;
    Job job = *playing->job;
    job.leg = leg;
    job.effort = round->effort;
    job.seed = ladder_seed(&playing->ladder, playing->standing, job.seed);
    job.progress_start = atomic_load(&job.control->done);
    double share = round->effort / (round->effort + ladder_effort_after(&playing->ladder, playing->standing));
    job.progress_share = job.fill_time ? 0 : (1 - job.progress_start) * share; /* else the clock tells it */
    return job;
}

/* A round that is longer than a leg holds no race, since that could not be resumed. */
static const Strategy *favourite(const Playing *playing, const Leg *leg) {
    const LadderRound *round = &playing->standing->round;
    double effort = ladder_round_effort(&playing->ladder, round);
    bool settled = round->paused || (round->afresh && effort > leg->most_effort);
    return settled ? strategy_named(playing->standing->strategy) : NULL;
}

/* Makes the leg's handover the round's, and saves it. */
static void keep_handover(Leg *leg) {
    Playing *playing = leg->context;
    Standing *standing = playing->standing;
    LadderRound *round = &standing->round;
    handover_free(&round->handover);
    round->handover = leg->to;
    leg->to = (Handover){0};
    round->effort = leg->unspent * playing->leg_effort;
    round->seconds = fmax(playing->round_ends - clock_seconds(), 0);
    round->paused = true;
    snprintf(standing->strategy, sizeof standing->strategy, "%s", leg->strategy);
    save(playing);
}

/* Pauses cost some score. A long run that must repeat has them even without a checkpoint, so as to make the same plan
 * with one. */
static Leg next_leg(Playing *playing) {
    const LadderRound *round = &playing->standing->round;
    bool saves = playing->run->checkpoint.path, repeats = must_repeat(playing);
    bool in_legs = saves || (repeats && playing->ladder.is_long);
    return (Leg){.from = round->handover.plan ? &round->handover : NULL,
                 .most_effort = in_legs ? playing->ladder.tuning.leg_effort : INFINITY,
                 .save = repeats ? NULL : keep_handover,
                 .context = playing};
}

static Status play_leg(Playing *playing, Leg *leg, Solution *made, Error *error) {
    const LadderRound *round = &playing->standing->round;
    Control *control = playing->job->control;
    *made = (Solution){.shown.bound = playing->solution->shown.bound};
    Job job = job_for_leg(playing, leg);
    double limit = playing->run->options->time_limit;
    Brief brief = {playing->run->options, playing->ladder.is_long ? round->seconds : limit, favourite(playing, leg),
                   round->paused};
    playing->leg_effort = round->effort;
    playing->round_ends = clock_seconds() + round->seconds;
    double deadline = control_hurry(control, playing->round_ends);
    Status status = playing->play(&job, &brief, playing->context, made, error);
    control->deadline = deadline;
    if (made->notice[0]) memcpy(playing->solution->notice, made->notice, sizeof made->notice);
    return status;
}

/* Takes over the plan if it is the best so far, and returns whether it is. */
static bool offer(Playing *playing, Solution *made) {
    Standing *standing = playing->standing;
    if (!made->plan || !is_better(standing, &made->verdict)) return false;
    make_best(standing, made->plan, &made->verdict, made->shown.strategy);
    made->plan = NULL;
    playing->solution->served_plainly = made->served_plainly;
    return true;
}

static void end_round(Playing *playing, const Leg *leg, Solution *made) {
    Standing *standing = playing->standing;
    if (standing->round.afresh) {
        standing->fresh_scores[1] = standing->fresh_scores[0];
        standing->fresh_scores[0] = (double)made->verdict.score;
    }
    standing->spare_effort += leg->unspent * playing->leg_effort;
    snprintf(standing->strategy, sizeof standing->strategy, "%s", made->shown.strategy);
    handover_free(&standing->round.handover);
    standing->round = (LadderRound){0};
    standing->rounds++;
    bool better = offer(playing, made);
    standing->failures = better ? 0 : standing->failures + 1;
    if (better || clock_seconds() - playing->saved_at > CHECKPOINT_SECONDS) save(playing);
    if (better) announce(playing);
}

/* The plan of a leg that was cut short depends on the moment. A run that must repeat keeps it out of its checkpoint,
 * and so does not hand it out either, unless it has no other. */
static void end_cancelled(Playing *playing, Solution *made) {
    bool repeats = playing->run->checkpoint.path && must_repeat(playing);
    if (repeats && playing->standing->best) return;
    if (offer(playing, made) && !repeats) save(playing);
}

/* Later legs hold no race, so the plan that a quick run has made must be kept now. The nearest tube's is worse than a
 * hurried finish, and would take its place after a cancel. */
static void end_leg(Playing *playing, Leg *leg, Solution *made) {
    if (made->plan && strategy_named(made->shown.strategy)->roles) offer(playing, made);
    keep_handover(leg);
}

static void take_result(Playing *playing, Leg *leg, Solution *made) {
    if (leg->end == LEG_DECLINED)
        ladder_start_afresh(&playing->ladder, playing->standing, job_seconds_left(playing->job));
    else if (leg->end == LEG_PAUSED)
        end_leg(playing, leg, made);
    else if (is_cancelled(playing))
        end_cancelled(playing, made);
    else
        end_round(playing, leg, made);
}

static bool is_over(const Playing *playing) {
    const Standing *standing = playing->standing;
    if (!standing->best) return false;
    return standing->finished || standing->verdict.score <= playing->solution->shown.bound || is_cancelled(playing) ||
           job_stopped(playing->job);
}

static Status play_round(Playing *playing, Error *error) {
    for (LegEnd end = LEG_PAUSED; end != LEG_LAST && !is_over(playing);) {
        Leg leg = next_leg(playing);
        Solution made;
        Status status = play_leg(playing, &leg, &made, error);
        end = leg.end;
        if (!status) take_result(playing, &leg, &made);
        mixplan_plan_free(made.plan);
        handover_free(&leg.to);
        TRY(status);
    }
    return MIXPLAN_OK;
}

static Status mend(Playing *playing, Error *error) {
    const Strategy *maker = strategy_named(playing->standing->best_strategy);
    for (bool needed = maker && maker->takes_over; needed && !is_over(playing);) {
        TRY(mending_next_round(&playing->ladder, playing->job, playing->solution->shown.bound, playing->standing,
                               &needed, error));
        if (needed) TRY(play_round(playing, error));
    }
    return MIXPLAN_OK;
}

static Status play_rounds(Playing *playing, Error *error) {
    Standing *standing = playing->standing;
    int all = playing->job->instance->target_count;
    if (standing->round.paused) TRY(play_round(playing, error));
    while (!is_over(playing)) {
        int targets = ladder_next_round(&playing->ladder, standing, job_seconds_left(playing->job));
        if (!targets) break;
        standing->round.afresh = targets == all;
        if (targets < all && !handover_cut(&standing->round.handover, standing->best, all - targets))
            return FAIL_MEMORY(error);
        TRY(play_round(playing, error));
    }
    return mend(playing, error);
}

Status run_play(SolveRun *run, const Job *job, RunKind kind, LegPlayer play, void *context, Solution *solution,
                Error *error) {
    Standing *standing = &run->standing;
    Playing playing = {run, standing, job, ladder_make(job, run->options->time_limit, kind), play, context, solution};
    solution->shown.bound = bound_compute(job->instance, QUICK_BOUND_EFFORT, job->overrides, job->control).score;
    if (standing->finished)
        snprintf(solution->notice, sizeof solution->notice, "the run in %.300s had finished (delete it to run again)",
                 run->checkpoint.path);
    announce(&playing);
    TRY(play_rounds(&playing, error));
    if (!standing->finished && !is_cancelled(&playing)) {
        standing->finished = true;
        standing->round.paused = false;
        save(&playing);
    }
    *solution = best_solution(&playing);
    standing->best = NULL;
    return MIXPLAN_OK;
}
