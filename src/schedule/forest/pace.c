#include "schedule/forest/pace.h"

#include "base/maths.h"
#include "schedule/forest/work.h"

/* These two set the most memory that any effort takes. */
enum { MOST_WIDTH = 8192, MOST_PARTS = 2000000 };

static const double USUAL_STEP = 0.7 * WORK_PER_TARGET; /* the work of the step that the tuning describes */
static const double EXTRA_TARGETS = 100;                /* a short instance is all ending, which needs more */
static const double MOST_EFFORT = 1e6, HEADROOM = 2.5;
static const double WORK_PER_SECOND = 1e9, FIRST_SECONDS = 0.01; /* the speed assumed until it is measured */
static const double WIDENING_SPAN = 40;                          /* targets over which `end_width` fades in */
static const double RESPONSE = 0.05, MOST_OVERRUN = 4, LEAST_GAIN = 0.02, MOST_GAIN = 8;
static const double TIME_USED = 0.97;
static const double CAUTION_POWER = 0.3, MOST_CAUTION = 1.5;

Pace pace_start(const Job *job, const ForestTuning *tuning) {
    double unit = WORK_PER_TARGET * (job->instance->target_count + EXTRA_TARGETS) / (1 + EXTRA_TARGETS / 1000);
    double timely = job_seconds_left(job) * WORK_PER_SECOND * pool_size(job->pool) / unit;
    double effort = fmin(job->fill_time ? timely : fmin(job->effort, timely), MOST_EFFORT);
    return (Pace){.job = job,
                  .tuning = tuning,
                  .budget = unit * (job->fill_time ? MOST_EFFORT : fmin(job->effort, MOST_EFFORT)),
                  .effort = effort,
                  .started = clock_seconds(),
                  .gain = 1};
}

double pace_caution(const Pace *pace) { return clamp(pow(pace->effort, -CAUTION_POWER), 1, MOST_CAUTION); }

static Stride stride_for(const Pace *pace, double power, double widening) {
    double width = pace->tuning->width * widening * pow(power, pace->tuning->width_growth);
    /* One survey costs much less than two that are half as large. */
    if (width > SURVEY_PALETTES && width < 1.5 * SURVEY_PALETTES) width = SURVEY_PALETTES;
    return (Stride){clamp_int(width + 0.5, 1, MOST_WIDTH), pace->tuning->parts * power / sqrt(widening)};
}

Stride pace_largest_stride(const Pace *pace) {
    Stride stride = stride_for(pace, HEADROOM * pace->effort, fmax(pace->tuning->end_width, 1));
    stride.parts = fmin(pace->tuning->parts * HEADROOM * pace->effort, MOST_PARTS);
    return stride;
}

double pace_left(const Pace *pace) {
    double seconds = job_seconds_left(pace->job);
    if (isinf(seconds)) return pace->budget - pace->spent;
    double speed = (pace->spent + FIRST_SECONDS * WORK_PER_SECOND) / (clock_seconds() - pace->started + FIRST_SECONDS);
    return fmin(pace->budget - pace->spent, TIME_USED * seconds * speed);
}

void pace_spend(Pace *pace, double work) {
    pace->spent += work;
    pace->done = fmax(pace->done, pace->spent / (pace->spent + fmax(pace_left(pace), 1)));
    job_report(pace->job, pace->done);
}

void pace_step(Pace *pace, Beam *beam, double allowance) {
    double widening = pow(pace->tuning->end_width, exp(-beam_best(beam)->ledger.targets_left / WIDENING_SPAN));
    allowance = fmax(allowance, WORK_PER_SEARCH);
    double work = beam_advance(beam, stride_for(pace, pace->gain * allowance / USUAL_STEP, widening));
    /* In the ending, hard targets are the ones that count, and must not starve the steps after them. */
    double overrun = fmin(work / allowance - 1, beam->forecast.left < WIDENING_SPAN ? 1 : MOST_OVERRUN);
    pace->gain = clamp(pace->gain * exp(-RESPONSE * overrun), LEAST_GAIN, MOST_GAIN);
    pace_spend(pace, work);
}
