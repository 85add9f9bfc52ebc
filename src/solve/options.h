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
} Options;

Options options_default(void);

/* ROLE_BITs of the models that the user chose. */
unsigned options_chosen_roles(const Options *options);

#endif
