/* One problem to solve, and the limits on its sizes. */
#ifndef MIXPLAN_PROBLEM_INSTANCE_H
#define MIXPLAN_PROBLEM_INSTANCE_H

#include "base/error.h"
#include "problem/colour.h"

/* Points of score per unit of colour error. */
#define ERROR_POINTS 1e4

/* The contest's sizes. The units of effort are set for its number of targets. */
enum { CONTEST_SIDE = 20, CONTEST_TARGETS = 1000, CONTEST_LEAST_TUBES = 4, CONTEST_MOST_TUBES = 20 };

typedef struct mixplan_instance {
    int side;            /* N */
    int tube_count;      /* K */
    int target_count;    /* H */
    int operation_limit; /* T */
    int gram_cost;       /* D */
    Colour *tubes, *targets;
} Instance;

/* The header's numbers, in order. */
enum { SIZE_N, SIZE_K, SIZE_H, SIZE_T, SIZE_D, SIZE_COUNT };

static inline const char *size_letter(int which) { return (const char *[]){"N", "K", "H", "T", "D"}[which]; }

/* Checks one of the header's numbers, given that those before it passed. */
Status instance_check_size(const double sizes[SIZE_COUNT], int which, Error *error);

/* Checks the sizes and makes an instance whose colours are all zero. The targets follow the tubes in one array. */
Status instance_allocate(const double sizes[SIZE_COUNT], Instance **instance, Error *error);

/* Tells one instance from another, however its file was saved. Stored files hold it, so it must never change. */
uint64_t instance_fingerprint(const Instance *instance);

static inline double instance_operations_per_target(const Instance *instance) {
    return (double)instance->operation_limit / instance->target_count;
}

#endif
