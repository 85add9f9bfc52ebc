#include "schedule/forest/run/step_size.h"

#include "base/maths.h"
#include "schedule/forest/tuning/work.h"

/* These two set the most memory that any effort takes. */
enum { MOST_WIDTH = 8192, MOST_PARTS = 2000000 };

enum { CONTEST_TARGETS = 1000 }; /* for which WORK_PER_TARGET is the whole allowance */

static const double MOST_EFFORT = 1e6;
static const double WORK_PER_SECOND = 1e9; /* the speed assumed until it is measured */
static const double LEAST_GAIN = 0.02, MOST_GAIN = 8;

ForestPace pace_start(const Job *job, const ForestTuning *tuning) {
    double unit = WORK_PER_TARGET * (job->instance->target_count + tuning->extra_targets) /
                  (1 + tuning->extra_targets / CONTEST_TARGETS);
    double timely = job_seconds_left(job) * WORK_PER_SECOND * pool_size(job->pool) / unit;
    double effort = fmin(job->fill_time ? timely : fmin(job->effort, timely), MOST_EFFORT);
    double total = unit * (job->fill_time ? MOST_EFFORT : fmin(job->effort, MOST_EFFORT));
    return (ForestPace){.job = job,
                        .tuning = tuning,
                        .budget = budget_start(job, total, WORK_PER_SECOND, SPEED_OF_RUN),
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
    const ForestTuning *tuning = pace->tuning;
    double share = tuning->end_share * pace_caution(pace);
    double targets = clamp(pace->job->instance->target_count, tuning->end_share_least, tuning->end_share_most);
    double ending_steps = targets * share / (1 - share);
    return budget_left(&pace->budget) / (max_int(left - tuning->end_from, 0) + ending_steps);
}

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
