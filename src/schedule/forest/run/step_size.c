#include "schedule/forest/run/step_size.h"

#include "base/maths.h"
#include "schedule/common/leg.h"
#include "schedule/forest/tuning/work.h"

/* These two set the most memory that any effort takes. */
enum { MOST_WIDTH = 8192, MOST_PARTS = 2000000 };

static const double WORK_PER_EFFORT = WORK_PER_TARGET * CONTEST_TARGETS;
static const double MOST_EFFORT = 1e6;
static const double WORK_PER_SECOND = 1e9; /* the speed assumed until it is measured */
static const double MOST_END_SHARE = 0.9;
static const double LEAST_GAIN = 0.02, MOST_GAIN = 8;

/* The ending gets the work of so many steps before it. */
static double ending_steps(const Job *job, const ForestTuning *tuning, double caution) {
    double share = fmin(tuning->end_share * pow(caution, tuning->share_caution), MOST_END_SHARE);
    double targets = clamp(job->instance->target_count, tuning->end_share_least, tuning->end_share_most);
    return targets * share / (1 - share);
}

static int steps_before_ending(const ForestTuning *tuning, int left) { return max_int(left - tuning->end_from, 0); }

/* Of a whole run's work, the share that comes after the job's handover. */
static double share_to_come(const Job *job, const ForestTuning *tuning) {
    int targets = job->instance->target_count,
        served = job_handover(job) ? plan_deliveries(job_handover(job)->plan) : 0;
    double ending = ending_steps(job, tuning, 1);
    return (steps_before_ending(tuning, targets - served) + ending) / (steps_before_ending(tuning, targets) + ending);
}

/* A pause leaves the beam one palette, so a leg must have enough targets for it to fill again. */
static double most_effort(const Job *job, const ForestTuning *tuning) {
    return job->leg && job->leg->save ? INFINITY : job_leg_effort(job) * CONTEST_TARGETS / tuning->leg_targets;
}

ForestPace pace_start(const Job *job, const ForestTuning *tuning) {
    double unit = WORK_PER_TARGET * (job->instance->target_count + tuning->extra_targets) /
                  (1 + tuning->extra_targets / CONTEST_TARGETS);
    double timely = job_seconds_left(job) * WORK_PER_SECOND * pool_size(job->pool) / unit;
    double effort =
        fmin((job->fill_time ? timely : fmin(job->effort, timely)) / share_to_come(job, tuning), MOST_EFFORT);
    effort = fmin(effort, most_effort(job, tuning));
    double total = unit * (job->fill_time ? MOST_EFFORT : fmin(job->effort, MOST_EFFORT));
    return (ForestPace){.job = job,
                        .tuning = tuning,
                        .budget = budget_start(job, total, WORK_PER_SECOND, SPEED_OF_RUN),
                        .granted = total,
                        .effort = effort,
                        .gain = 1};
}

double pace_caution(const ForestPace *pace) {
    return clamp(pow(pace->effort, -pace->tuning->caution_power), 1, pace->tuning->most_caution);
}

static StepSize step_size_for(const ForestPace *pace, double power, double widening) {
    double width = pace->tuning->width * widening * pow(power, pace->tuning->width_growth);
    /* One survey costs much less than two that are half as large. */
    if (width > SURVEY_PALETTES && width < 1.5 * SURVEY_PALETTES) width = SURVEY_PALETTES;
    return (StepSize){clamp_int(width + 0.5, 1, MOST_WIDTH), pace->tuning->parts * power / sqrt(widening)};
}

StepSize pace_largest_step(const ForestPace *pace) {
    StepSize size = step_size_for(pace, pace->tuning->headroom * pace->effort, fmax(pace->tuning->end_width, 1));
    size.parts = fmin(pace->tuning->parts * pace->tuning->headroom * pace->effort, MOST_PARTS);
    return size;
}

double pace_allowance(const ForestPace *pace, int left) {
    double steps = steps_before_ending(pace->tuning, left) + ending_steps(pace->job, pace->tuning, pace_caution(pace));
    return fmin(budget_left(&pace->budget) / steps, most_effort(pace->job, pace->tuning) * WORK_PER_TARGET);
}

bool pace_must_pause(const ForestPace *pace, int left) {
    double next = steps_before_ending(pace->tuning, left) ? pace_allowance(pace, left) : budget_left(&pace->budget);
    return job_must_pause(pace->job, (pace->budget.spent - pace->saved + next) / WORK_PER_EFFORT);
}

void pace_keep_to_leg(ForestPace *pace) {
    double work = job_leg_effort(pace->job) * WORK_PER_EFFORT * fmin(2 / (1 + pace->tuning->end_overtime), 1);
    pace->budget.total = fmin(pace->budget.total, pace->budget.spent + work);
}

double pace_unspent(const ForestPace *pace) { return fmax(1 - pace->budget.spent / pace->granted, 0); }

void pace_advance_beam(ForestPace *pace, Beam *beam, double allowance) {
    double widening =
        pow(pace->tuning->end_width, exp(-beam_best(beam)->ledger.targets_left / pace->tuning->end_width_span));
    allowance = fmax(allowance, WORK_PER_SEARCH);
    double work = beam_advance(
        beam, step_size_for(pace, pace->gain * allowance / (pace->tuning->usual_step * WORK_PER_TARGET), widening));
    /* In the ending, hard targets are the ones that count, and must not starve the steps after them. */
    double overrun =
        fmin(work / allowance - 1, beam->forecast.left < pace->tuning->end_width_span ? 1 : pace->tuning->most_overrun);
    pace->gain = clamp(pace->gain * exp(-pace->tuning->step_response * overrun), LEAST_GAIN, MOST_GAIN);
    budget_spend(&pace->budget, work);
}
