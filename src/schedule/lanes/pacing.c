#include "schedule/lanes/pacing.h"

#include "base/maths.h"
#include "schedule/lanes/tuning.h"

enum { CONTEST_TARGETS = 1000, SPARE_TARGETS = 130 /* whose time is kept for the ending and its retries */ };

static const double LEAST_WORK = 1e-3, MOST_WORK = 1e4;

/* Longer instances get less work for each target, down to this share; from there on, time grows with H. */
static const double LONG_INSTANCE_WORK = 0.03;

/* The share of the time left that is planned for; the rest covers bad luck. */
static const double TIME_SHARE = 0.93;

Pace pacing_start(const Job *job) {
    double share = clamp((double)CONTEST_TARGETS / job->instance->target_count, LONG_INSTANCE_WORK, 1);
    Pace pace = {.job = job, .window = LANES_TUNING.most_surplus / 2};
    pace.usual_moves = instance_operations_per_target(job->instance) / 2 - 1;
    pace.move_price = 1.5e-5 * pow(3, 8 - fmin(pace.usual_moves, 13));
    pace.work = pace.most_work = job->fill_time ? MOST_WORK : clamp(job->effort * share, LEAST_WORK, MOST_WORK);
    if (job_seconds_left(job) < INFINITY) {
        /* A cautious first guess: a target takes about 10 ms at work 1. */
        pace.work = clamp(job_seconds_left(job) / job->instance->target_count / 0.014, LEAST_WORK, pace.most_work);
        pace.started = clock_seconds();
    }
    return pace;
}

bool pacing_has_ample_moves(const Pace *pace) { return pace->move_price < pace->usual_error / 4; }

MeterBudget pacing_budget(const Pace *pace, double moves, double all_moves, double shift) {
    /* An error e at right angles to the shift costs only e * e / (2 * shift). */
    double enough = LANES_TUNING.enough / ERROR_POINTS / pace->job->instance->target_count / fmax(1, sqrt(pace->work));
    enough = fmax(enough, sqrt(2 * shift * enough));
    double move_price = fmax(pace->move_price * pow(3, clamp(pace->usual_moves - moves, -4, 4)), enough / 4);
    return (MeterBudget){.move_price = move_price,
                         .wall_price = fmax(move_price, pace->usual_error),
                         .most_moves = clamp_int(moves + clamp((all_moves - moves) / 4, 0, 10), 0, CORNERS * MAX_MOVES),
                         .work = LANES_TUNING.pair_work * pace->work *
                                 (pacing_has_ample_moves(pace) ? LANES_TUNING.ample_shift : 1),
                         .enough = enough};
}

/* Sets the work so that the targets left would just fill the time left, at the recent speed. */
static void follow_clock(Pace *pace) {
    double now = clock_seconds(), left = job_seconds_left(pace->job);
    int targets_left = max_int(1, pace->job->instance->target_count - pace->targets);
    pace->work_done += pace->work;
    if (now - pace->started < left / 50) return;
    double spare = fmin(SPARE_TARGETS, pace->job->instance->target_count);
    double affordable = TIME_SHARE * left / (targets_left + spare) * pace->work_done / (now - pace->started + 1e-9);
    pace->work = clamp(fmin(affordable, 2 * pace->work), LEAST_WORK, pace->most_work);
    pace->started = now;
    pace->work_done = 0;
}

void pacing_rewind(Pace *pace, const Pace *earlier) {
    pace->targets = earlier->targets;
    pace->move_price = earlier->move_price;
    pace->usual_moves = earlier->usual_moves;
    pace->usual_error = earlier->usual_error;
    pace->window = earlier->window;
}

void pacing_record(Pace *pace, const MeterBudget *budget, double moves, const Metered *metered) {
    pace->targets++;
    if (job_seconds_left(pace->job) < INFINITY) follow_clock(pace);
    pace->farthest = max_int(pace->farthest, pace->targets);
    job_report(pace->job, (double)pace->farthest / pace->job->instance->target_count);
    if (metered->recipe < 0) return;
    pace->usual_moves = moves;
    double gain = 0.02 + 1.0 / (pace->targets + 1);
    pace->move_price = fmin(budget->move_price * exp(gain * clamp(metered->moves - moves, -3, 3)), 0.1);
    double error = fmax(metered->error, budget->enough / 10);
    pace->usual_error = pace->usual_error > 0 ? pace->usual_error * pow(error / pace->usual_error, gain) : error;
    double wanted = clamp(LANES_TUNING.window_slack * metered->natural_width / pace->window, 0.25, 4);
    pace->window = clamp(pace->window * pow(wanted, 0.1 + gain), 1e-4, LANES_TUNING.most_surplus);
}
