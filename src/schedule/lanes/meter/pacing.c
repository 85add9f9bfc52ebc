#include "schedule/lanes/meter/pacing.h"

#include "base/maths.h"
#include "schedule/common/leg.h"

#include <assert.h>

enum { LEAST_LEG_TARGETS = 16 };

static const double LEAST_WORK = 1e-3, MOST_WORK = 1e4;

/* Trouble in the ending is mended by going back, so these last targets are served in one leg. */
static int last_leg_targets(const LanePace *pace) {
    const LaneSetting *setting = pace->ledger->setting;
    return setting->ending + setting->tail + 2 * pace->tuning->checkpoints;
}

/* The most work for a target that still lets a leg serve enough of them. The last leg keeps half for its retries. */
static double work_within_leg(const LanePace *pace) {
    int left = pace->job->instance->target_count - pace->targets, last = last_leg_targets(pace);
    return job_leg_effort(pace->job) * CONTEST_TARGETS / (left > last ? LEAST_LEG_TARGETS : 2 * last);
}

/* With a time limit, sets the work so that the targets left would just fill the time left. */
static void set_work(LanePace *pace) {
    int targets = pace->job->instance->target_count;
    double to_serve = max_int(targets - pace->targets, 1) + fmin(pace->tuning->spare_targets, targets);
    pace->work = clamp(budget_in_time(&pace->budget) / to_serve, LEAST_WORK, pace->most_work);
    pace->work = fmin(pace->work, work_within_leg(pace));
}

LanePace pacing_start(const Job *job, const LaneLedger *ledger) {
    const LanesTuning *tuning = &ledger->setting->tuning;
    int targets = job->instance->target_count, left = targets - ledger->target;
    double share = clamp((double)CONTEST_TARGETS / targets, tuning->long_work, 1) * ((double)targets / left);
    LanePace pace = {job,
                     ledger,
                     tuning,
                     .targets = ledger->target,
                     .learnt_from = ledger->target,
                     .range = tuning->most_surplus / 2,
                     .usual_moves = moves_per_target(job->instance)};
    pace.move_price = tuning->first_price *
                      pow(tuning->move_gain, REFERENCE_MOVES - fmin(pace.usual_moves, tuning->first_price_moves));
    pace.most_work = job->fill_time ? MOST_WORK : clamp(job->effort * share, LEAST_WORK, MOST_WORK);
    pace.budget = budget_start(job, pace.most_work * left, 1 / tuning->target_seconds, SPEED_OF_LATE);
    set_work(&pace);
    return pace;
}

bool pacing_must_pause(const LanePace *pace) {
    int left = ledger_targets_left(pace->ledger), last = last_leg_targets(pace);
    double next = left == last ? 2 * last * pace->work : pace->work;
    return left >= last && job_must_pause(pace->job, (pace->budget.spent + next) / CONTEST_TARGETS);
}

double pacing_steady_moves(const LanePace *pace) {
    const LanesTuning *tuning = pace->tuning;
    const LaneSetting *setting = pace->ledger->setting;
    int targets = ledger_targets_left(pace->ledger), spare_lanes = setting->layout.lane_count - setting->span.corners;
    assert(targets > setting->ending);
    double moves = ledger_spare_moves(pace->ledger), fair = moves / targets;
    double more = fmin(tuning->ending_moves + tuning->spare_lane_moves * spare_lanes, tuning->most_ending_moves * fair);
    double kept = (setting->ending - setting->exact) * (fair + more);
    return fmax((moves - kept) / (targets - setting->ending), tuning->least_steady_moves * fair);
}

bool pacing_has_ample_moves(const LanePace *pace) {
    return pace->move_price < pace->tuning->ample_price * pace->usual_error;
}

MeterBudget pacing_budget(const LanePace *pace, double moves, double all_moves) {
    const LanesTuning *tuning = pace->tuning;
    double enough = tuning->enough / ERROR_POINTS / pace->job->instance->target_count / fmax(1, sqrt(pace->work));
    /* An error e at right angles to the shift costs only e * e / (2 * shift). */
    enough = fmax(enough, sqrt(2 * colour_norm(pace->ledger->shift) * enough));
    double fewer = clamp(pace->usual_moves - moves, -tuning->price_reach, tuning->price_reach);
    double move_price = fmax(pace->move_price * pow(tuning->move_gain, fewer), tuning->least_price * enough);
    double borrowed = clamp(tuning->borrowing * (all_moves - moves), 0, tuning->most_borrowed);
    return (MeterBudget){.move_price = move_price,
                         .wall_price = fmax(move_price, pace->usual_error),
                         .most_moves = clamp_int(moves + borrowed, 0, CORNERS * MOST_MOVES),
                         .work =
                             tuning->pair_work * pace->work * (pacing_has_ample_moves(pace) ? tuning->ample_pairs : 1),
                         .enough = enough};
}

double pacing_usual_error(const LanePace *pace) {
    MeterBudget usual = pacing_budget(pace, pace->usual_moves, 0);
    return fmax(usual.wall_price, usual.enough);
}

void pacing_rewind(LanePace *pace, const LanePace *earlier) {
    pace->budget.total += pace->most_work * (pace->targets - earlier->targets);
    pace->targets = earlier->targets;
    pace->move_price = earlier->move_price;
    pace->usual_moves = earlier->usual_moves;
    pace->usual_error = earlier->usual_error;
    pace->range = earlier->range;
}

void pacing_record(LanePace *pace, const MeterBudget *budget, double moves, const Metered *metered) {
    const LanesTuning *tuning = pace->tuning;
    pace->targets++;
    budget_spend(&pace->budget, pace->work);
    set_work(pace);
    if (metered->recipe < 0) return;
    pace->usual_moves = moves;
    double gain = tuning->price_gain + 1.0 / (pace->targets - pace->learnt_from + 1);
    double overuse = clamp(metered->moves - moves, -tuning->most_slip, tuning->most_slip);
    pace->move_price = fmin(budget->move_price * exp(gain * overuse), tuning->most_price);
    double error = fmax(metered->error, budget->enough / tuning->least_error_divisor);
    pace->usual_error = pace->usual_error > 0 ? pace->usual_error * pow(error / pace->usual_error, gain) : error;
    double wanted = clamp(tuning->range_slack * metered->natural_width / pace->range, 1 / tuning->range_factor,
                          tuning->range_factor);
    pace->range =
        clamp(pace->range * pow(wanted, tuning->range_gain + gain), tuning->least_range, tuning->most_surplus);
}
