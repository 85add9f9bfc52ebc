/* The options of a solve. */
#ifndef MIXPLAN_SOLVE_OPTIONS_H
#define MIXPLAN_SOLVE_OPTIONS_H

#include "solve/strategies.h"

typedef struct mixplan_options {
    const Strategy *strategy; /* NULL for auto */
    double effort;            /* 0 if it was not given */
    double time_limit;        /* seconds; INFINITY if there is none */
    int threads;              /* 0 for all cores */
    uint64_t seed;
    Models models;
    Overrides overrides;
    unsigned without; /* ROLE_BITs */
    mixplan_progress_callback progress;
    void *progress_context;
    mixplan_best_callback best;
    void *best_context;
    char *checkpoint; /* NULL if there is none */
} Options;

Options options_default(void);

/* ROLE_BITs of the models that the user chose. */
unsigned options_chosen_roles(const Options *options);

/* Of all the options that decide the plan. Checkpoints hold it, so an option that is added must leave it as it is when
 * not given. */
uint64_t options_hash(const Options *options);

#endif
