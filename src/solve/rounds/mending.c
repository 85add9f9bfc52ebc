#include "solve/rounds/mending.h"

#include "base/maths.h"

enum { MENDINGS = 2 };

/* The first keeps the purchases. If that does not help, they were the cause, and the second plans them again. Much
 * waste points to them at once, so then the order is reversed. */
Status mending_next_round(const Ladder *ladder, const Job *job, int64_t bound, Standing *standing, bool *needed,
                          Error *error) {
    const RoundsTuning *tuning = &ladder->tuning;
    int turn = standing->rounds - ladder->rungs;
    bool wasteful = (double)standing->verdict.waste_cost > tuning->lost_share * (double)standing->verdict.score;
    bool keeps_purchases = (turn == 0) != wasteful;
    int targets = tuning->mended_targets * (keeps_purchases ? 1 : 2);
    int before = ladder->targets - tuning->mended_targets;
    double seconds = job_seconds_left(job);
    *needed = false;
    if (ladder->kind != RUN_SOLVE || ladder->is_long || turn >= MENDINGS || 2 * targets > ladder->targets ||
        seconds < ladder->least_seconds)
        return MIXPLAN_OK;
    Handover start;
    Verdict early;
    if (!handover_cut(&start, standing->best, before)) return FAIL_MEMORY(error);
    Status status = judge_replay(job->instance, start.plan, NULL, &early, error);
    handover_free(&start);
    TRY(status);
    double usual = early.error * (1 + tuning->usual_ending * tuning->mended_targets / before);
    double score = (double)standing->verdict.score;
    /* An ending may hide a lost target by wasting a gram. Waste that is not most of the score is likely planned. */
    double waste = (double)standing->verdict.waste_cost;
    double lost = ERROR_POINTS * (standing->verdict.error - usual) + (waste > tuning->lost_waste * score ? waste : 0);
    double avoidable = fmin(lost, score - (double)bound);
    *needed = avoidable > tuning->lost_share * score + tuning->least_loss;
    if (!*needed) return MIXPLAN_OK;
    LadderRound *round = &standing->round;
    *round = (LadderRound){.effort = ladder->top_effort * tuning->mending_work, .seconds = seconds};
    if (!handover_cut(&round->handover, standing->best, ladder->targets - targets)) return FAIL_MEMORY(error);
    round->handover.planned = keeps_purchases;
    return MIXPLAN_OK;
}
