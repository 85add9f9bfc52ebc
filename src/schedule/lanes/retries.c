#include "schedule/lanes/retries.h"

#include "base/maths.h"
#include "schedule/lanes/tuning.h"

#include <string.h>

enum { MOST_TRIES = 4 };

/* Trouble in the ending has its roots some way before it, so the last checkpoint stays that far back. */
void retries_note(Retries *retries) {
    const Ledger *ledger = retries->ledger;
    int spacing = (int)LANES_TUNING.checkpoints;
    if (retries->saves > 0) {
        bool due = ledger->target >= retries->saved[(retries->saves - 1) % 2].ledger.target + spacing;
        if (!due || ledger_targets_left(ledger) < ledger->supply->ending + spacing) return;
    }
    Checkpoint *point = &retries->saved[retries->saves++ % 2];
    builder_mark(ledger->pourer.builder, &point->builder);
    point->ledger = *ledger;
    point->pace = *retries->pace;
    point->script = retries->lookahead->script;
    memcpy(point->correction, retries->lookahead->correction, sizeof point->correction);
    point->seconds_left = job_seconds_left(retries->pace->job);
}

static bool can_replay(const Retries *retries, const Checkpoint *point) {
    const Job *job = retries->pace->job;
    int targets = retries->ledger->target - point->ledger.target;
    bool late = ledger_targets_left(retries->ledger) < retries->ledger->supply->ending + LANES_TUNING.tail;
    double allowed = LANES_TUNING.replays * job->instance->target_count + (late ? MOST_TRIES * targets : 0);
    double seconds = job_seconds_left(job);
    bool in_time = seconds == INFINITY || seconds > 1.3 * (point->seconds_left - seconds);
    return in_time && !job_stopped(job) && retries->pace->work >= QUICK_WORK && retries->replayed + targets <= allowed;
}

static void go_back(Retries *retries, const Checkpoint *point) {
    retries->replayed += retries->ledger->target - point->ledger.target;
    builder_rewind(retries->ledger->pourer.builder, &point->builder);
    *retries->ledger = point->ledger;
    pacing_rewind(retries->pace, &point->pace);
    retries->lookahead->script = point->script;
    memcpy(retries->lookahead->correction, point->correction, sizeof point->correction);
}

/* Each try at the same trouble puts up with more error, so that a small one is not given up for a large one. */
void retries_review(Retries *retries, double usual) {
    const Ledger *ledger = retries->ledger;
    if (ledger->target > retries->failed_at + LANES_TUNING.checkpoints) retries->tries = 0;
    double bearable = fmax(LANES_TUNING.bad_error * usual, LANES_TUNING.enough / ERROR_POINTS) * pow(6, retries->tries);
    if (ledger->last_error <= bearable || retries->tries == MOST_TRIES) return;
    Checkpoint *older = &retries->saved[retries->saves > 1 ? retries->saves % 2 : 0];
    if (!can_replay(retries, older)) return;
    retries->tries++;
    retries->failed_at = max_int(retries->failed_at, ledger->target);
    go_back(retries, older);
    older->seconds_left = job_seconds_left(retries->pace->job);
    if (older != &retries->saved[0]) retries->saved[0] = *older;
    retries->saves = 1;
}
