#include "solve/rounds/ladder.h"

#include "base/hash.h"
#include "base/maths.h"

enum { MOST_RUNGS = 20 };

static const double SECONDS_PER_TARGET = 0.01; /* at effort 1 */

/* With more targets than this, the first round is still due within seconds. */
static const double MOST_TIMELY_TARGETS = 4000;

/* The shares of the targets that the rounds after the rungs plan again, in turn. Endings vary most, so every other
 * round has the shortest tail. */
static const double TAILS[] = {0.125, 0, 0.0625, 0, 0.5, 0, 0.25, 0, 1, 0};

static double rung_work(const Ladder *ladder, int rung) {
    int below = ladder->rungs - 1 - rung;
    return below ? 1 / (ladder->tuning.last_growth * pow(ladder->tuning.growth, below - 1)) : 1;
}

static double work_of_rungs(const Ladder *ladder, int first) {
    double work = 0;
    for (int rung = first; rung < ladder->rungs; rung++) work += rung_work(ladder, rung);
    return work;
}

static double all_work(const Ladder *ladder) { return work_of_rungs(ladder, 0) + ladder->kept; }

Ladder ladder_make(const Job *job, double limit, RunKind kind) {
    const Instance *instance = job->instance;
    int targets = instance->target_count;
    Ladder ladder = {.kind = kind, .targets = targets, .fill_time = job->fill_time, .rungs = 1};
    RoundsTuning *tuning = &ladder.tuning;
    tuning_fill(&ROUNDS_TUNING, job->overrides, instance_operations_per_target(instance), instance->tube_count, tuning);
    bool much_effort = job->fill_time || job->effort > 1;
    bool much_time = limit > tuning->long_seconds * fmin((double)targets / CONTEST_TARGETS, 1);
    ladder.is_long = kind == RUN_IMPROVE || (kind != RUN_ONCE && much_effort && much_time);
    ladder.kept = kind == RUN_IMPROVE ? tuning->improve_share : 0;
    ladder.least_seconds = tuning->least_effort * SECONDS_PER_TARGET * fmin(targets, MOST_TIMELY_TARGETS);
    double seconds = job->fill_time ? limit : fmin(limit, job->effort * SECONDS_PER_TARGET * targets);
    for (Ladder longer = ladder; ladder.is_long && ladder.rungs < MOST_RUNGS; ladder.rungs++) {
        longer.rungs++;
        if (seconds * rung_work(&longer, 0) / all_work(&longer) < ladder.least_seconds) break;
    }
    /* A solve's last rung has the whole effort, so that the rungs below it can only help. */
    ladder.top_effort = kind == RUN_IMPROVE ? job->effort / all_work(&ladder) : job->effort;
    ladder.top_seconds = limit / all_work(&ladder);
    return ladder;
}

double ladder_round_effort(const Ladder *ladder, const LadderRound *round) {
    double timely = round->seconds / (SECONDS_PER_TARGET * CONTEST_TARGETS);
    return ladder->fill_time ? timely : fmin(timely, round->effort * ladder->targets / CONTEST_TARGETS);
}

double ladder_effort_after(const Ladder *ladder, const Standing *standing) {
    double kept = standing->rounds < ladder->rungs ? ladder->kept : 0;
    return ladder->top_effort * (work_of_rungs(ladder, standing->rounds + 1) + kept) + standing->spare_effort;
}

/* Whether the last rung may beat the best plan afresh, as far as those below show. Each gains less than the last. */
static bool is_within_reach(const Standing *standing) {
    const double *scores = standing->fresh_scores;
    double gain = scores[1] > 0 ? sqrt(clamp(scores[0] / scores[1], 0.25, 1)) : 1;
    return !standing->best || gain * scores[0] <= (double)standing->verdict.score;
}

static int tail_targets(const Ladder *ladder, double share) {
    return min_int(max_int((int)(share * ladder->targets), ladder->tuning.shortest_tail), ladder->targets);
}

static int next_rung(const Ladder *ladder, Standing *standing, double seconds_left) {
    double work = rung_work(ladder, standing->rounds);
    standing->round.effort = ladder->top_effort * work;
    standing->round.seconds = seconds_left * work / (work_of_rungs(ladder, standing->rounds) + ladder->kept);
    if (standing->rounds < ladder->rungs - 1) return ladder->targets;
    standing->spare_effort += ladder->top_effort * ladder->kept;
    return ladder->kind != RUN_IMPROVE || is_within_reach(standing) ? ladder->targets : tail_targets(ladder, 0.5);
}

static double tail_work(const Ladder *ladder, int targets) {
    return fmin(ladder->tuning.tail_work + ladder->tuning.tail_care * targets / ladder->targets, 1);
}

/* A tail that cannot have its due gives way to the shortest, which takes what there is. */
static int next_tail(const Ladder *ladder, Standing *standing, double seconds_left) {
    double effort = ladder->fill_time ? INFINITY : standing->spare_effort;
    int turn = standing->rounds - ladder->rungs;
    bool hopeless = min_int(standing->failures, turn) >= ladder->tuning.patience;
    if (hopeless || effort < ladder->tuning.least_effort || seconds_left < ladder->least_seconds) return 0;
    double affordable = fmin(effort / ladder->top_effort, seconds_left / ladder->top_seconds);
    int targets = ladder->kind == RUN_AFRESH ? ladder->targets : tail_targets(ladder, TAILS[turn % COUNT_OF(TAILS)]);
    if (tail_work(ladder, targets) > affordable) {
        if (ladder->kind == RUN_AFRESH) return 0;
        targets = tail_targets(ladder, 0);
    }
    standing->round.effort = fmin(effort, ladder->top_effort * tail_work(ladder, targets));
    standing->round.seconds = fmin(seconds_left, ladder->top_seconds * tail_work(ladder, targets));
    standing->spare_effort = fmax(standing->spare_effort - standing->round.effort, 0);
    return targets;
}

int ladder_next_round(const Ladder *ladder, Standing *standing, double seconds_left) {
    if (standing->rounds < ladder->rungs) return next_rung(ladder, standing, seconds_left);
    return ladder->is_long ? next_tail(ladder, standing, seconds_left) : 0;
}

void ladder_start_afresh(const Ladder *ladder, Standing *standing, double seconds_left) {
    LadderRound *round = &standing->round;
    handover_free(&round->handover);
    round->afresh = true;
    round->paused = false;
    if (standing->rounds < ladder->rungs - 1) return;
    round->effort += standing->spare_effort;
    round->seconds = seconds_left;
    standing->spare_effort = 0;
}

/* `improve` must not merely repeat the search that made its plan. */
uint64_t ladder_seed(const Ladder *ladder, const Standing *standing, uint64_t seed) {
    const Plan *made = standing->round.handover.plan;
    if (standing->rounds == ladder->rungs - 1 && !made && standing->given_score == 0) return seed;
    uint64_t hash = hash_word(hash_word(HASH_START, seed), (uint64_t)standing->given_score);
    return hash_word(hash_word(hash, (uint64_t)standing->rounds), made ? plan_length(made) : 0);
}
