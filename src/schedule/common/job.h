/* What every strategy is given. It runs on one of the library's threads, so it may use GLPK. */
#ifndef MIXPLAN_SCHEDULE_COMMON_JOB_H
#define MIXPLAN_SCHEDULE_COMMON_JOB_H

#include "base/control.h"
#include "base/pool.h"
#include "base/tuning.h"
#include "lp/model/model.h"
#include "problem/instance.h"

/* A plan in hand, and how far a run may trail it: see `job_is_beaten`. */
typedef struct {
    double cost; /* its score, as an error; 0 if there is none */
    double head_start, most_lag;
} PlanToBeat;

typedef struct {
    const Instance *instance;
    const Models *models;
    unsigned without; /* ROLE_BITs of the models to do without, to measure what they are worth */
    double effort;    /* positive, and of any size; scales the counted work */
    bool fill_time;   /* a time limit without an effort: let the clock set the work, up as well as down */
    uint64_t seed;
    Pool *pool;
    Control *control;                      /* its deadline leaves time to judge and write the plan */
    double progress_start, progress_share; /* the part of the whole solve that this job stands for */
    const Overrides *overrides;            /* of tuned numbers; may be NULL */
    const int *purchases; /* grams of each tube, H in all, that the plan must buy; NULL if the strategy decides */
    PlanToBeat to_beat;
    struct Leg *leg; /* NULL unless the run may start from a handover, or be made in legs: see leg.h */
} Job;

/* The job's purchases, for a scheduler that holds only these tubes: the grams of any other go to the most similar. */
void job_purchases_among(const Job *job, const Colour *tubes, int count, int *grams);

/* Whether a run should give up, as it has no hope of beating the plan in hand. `avoidable` is its error so far, beyond
 * that of the nearest colours that it can mix. `outside` is the error of those, over all targets. */
bool job_is_beaten(const Job *job, int served, double avoidable, double outside);

static inline const Model *job_model(const Job *job, Role role) { return &job->models->of[role]; }
static inline bool job_uses(const Job *job, Role role) { return !(job->without & ROLE_BIT(role)); }

/* Whether the scheduler may put its own answer in the place of this role's: see `Authority`. */
static inline bool job_may_overrule(const Job *job, Role role) {
    return job_model(job, role)->authority == MODEL_ADVISES;
}

/* Whether the role's model must be solved at every turn: it decides, or `compare` or `export` is studying it. */
static inline bool job_wants(const Job *job, Role role) {
    return job_uses(job, role) && (!job_may_overrule(job, role) || job_model(job, role)->listener);
}

/* Once this is true, a strategy has a few milliseconds to hand over what it has. */
static inline bool job_stopped(const Job *job) { return control_stopped(job->control); }

/* INFINITY without a time limit. Only with one may a plan depend on the clock. */
static inline double job_seconds_left(const Job *job) { return control_seconds_left(job->control); }

/* `done` runs from 0 to 1. */
static inline void job_report(const Job *job, double done) {
    atomic_store(&job->control->done, job->progress_start + job->progress_share * done);
}

#endif
