/* A long run of a scheduler is made in legs. Each leg starts from nothing but the last one's handover, whether or not
 * the process was killed in between. So a run that is resumed makes the same plan. */
#ifndef MIXPLAN_SCHEDULE_COMMON_LEG_H
#define MIXPLAN_SCHEDULE_COMMON_LEG_H

#include "schedule/common/handover.h"
#include "schedule/common/job.h"

typedef enum {
    LEG_LAST,    /* the scheduler went as far as it could */
    LEG_PAUSED,  /* the builder's plan and `to` are for the next leg */
    LEG_DECLINED /* the scheduler cannot go on from `from`, and has done nothing */
} LegEnd;

typedef struct Leg {
    const Handover *from; /* NULL to start afresh. With one, the job's effort is all for the targets that are left. */
    double most_effort;   /* the most work for one leg, where 1 is a run at the contest's sizes and default effort */

    /* Unless this is NULL, the run need not repeat. A scheduler that a pause would set back may then answer as if it
     * paused, call this, and go on. It takes `to`, which here has its plan, and may replace what `from` points to. */
    void (*save)(struct Leg *leg);
    void *context;        /* for that */
    const char *strategy; /* the name of the scheduler that is at work */

    /* The scheduler's answer. One that does not know of legs leaves it at zero. */
    LegEnd end;
    Handover to;    /* without its plan */
    double unspent; /* the share of the job's effort that it did not use */
} Leg;

static inline const Handover *job_handover(const Job *job) { return job->leg ? job->leg->from : NULL; }
static inline bool job_is_last_leg(const Job *job) { return !job->leg || job->leg->end == LEG_LAST; }
static inline double job_leg_effort(const Job *job) { return job->leg ? job->leg->most_effort : INFINITY; }

/* Whether to pause between two targets, rather than take a step that would bring the leg's work to this effort. A run
 * that is cancelled hurries to its end instead. */
static inline bool job_must_pause(const Job *job, double effort) {
    return effort > job_leg_effort(job) && !atomic_load(&job->control->cancelled);
}

#endif
