#include "schedule/lanes/serve/retries.h"

#include "base/maths.h"

#include <assert.h>

/* Trouble in the ending has its roots some way before it, so the last checkpoint stays that far back. */
void retries_note(Retries *retries) {
    const LaneLedger *ledger = retries->ledger;
    int spacing = retries->pace->tuning->checkpoints;
    if (retries->saves > 0) {
        bool due = ledger->target >= retries->saved[(retries->saves - 1) % 2].ledger.target + spacing;
        if (!due || ledger_targets_left(ledger) < ledger->setting->ending + spacing) return;
    }
    Checkpoint *point = &retries->saved[retries->saves++ % 2];
    builder_mark(ledger->pourer.builder, &point->builder);
    point->ledger = *ledger;
    point->pace = *retries->pace;
    point->script = retries->lookahead->script;
    point->seconds_left = job_seconds_left(retries->pace->job);
}

static bool can_replay(const Retries *retries, const Checkpoint *point) {
    const LanesTuning *tuning = retries->pace->tuning;
    const Job *job = retries->pace->job;
    int targets = retries->ledger->target - point->ledger.target;
    bool late = ledger_targets_left(retries->ledger) < retries->ledger->setting->ending + tuning->tail;
    double allowed = tuning->replays * job->instance->target_count + (late ? tuning->tries * targets : 0);
    double seconds = job_seconds_left(job);
    bool in_time = seconds == INFINITY || seconds > tuning->replay_time * (point->seconds_left - seconds);
    return in_time && !job_stopped(job) && retries->replayed + targets <= allowed;
}

static void go_back(Retries *retries, const Checkpoint *point) {
    assert(point->ledger.target <= retries->ledger->target);
    retries->replayed += retries->ledger->target - point->ledger.target;
    builder_rewind(retries->ledger->pourer.builder, &point->builder);
    *retries->ledger = point->ledger;
    pacing_rewind(retries->pace, &point->pace);
    retries->lookahead->script = point->script;
}

/* Each try at the same trouble puts up with more error, so that a small one is not given up for a large one. */
void retries_review(Retries *retries, double usual) {
    const LanesTuning *tuning = retries->pace->tuning;
    const LaneLedger *ledger = retries->ledger;
    if (ledger->target > retries->failed_at + tuning->checkpoints) retries->tries = 0;
    double bearable =
        fmax(tuning->bad_error * usual, tuning->enough / ERROR_POINTS) * pow(tuning->patience, retries->tries);
    if (ledger->last_error <= bearable || retries->tries == tuning->tries) return;
    Checkpoint *older = &retries->saved[retries->saves > 1 ? retries->saves % 2 : 0];
    if (!can_replay(retries, older)) return;
    retries->tries++;
    retries->failed_at = max_int(retries->failed_at, ledger->target);
    go_back(retries, older);
    older->seconds_left = job_seconds_left(retries->pace->job);
    if (older != &retries->saved[0]) retries->saved[0] = *older;
    retries->saves = 1;
}
