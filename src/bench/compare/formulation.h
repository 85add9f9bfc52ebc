/* A formulation under study, and what it has done on each instance. */
#ifndef MIXPLAN_BENCH_COMPARE_FORMULATION_H
#define MIXPLAN_BENCH_COMPARE_FORMULATION_H

#include "base/arena.h"
#include "bench/compare/measures.h"
#include "solve/study.h"

/* What a formulation did on one instance. */
typedef struct {
    Totals totals;
    const char *strategy;
    Buffer problems; /* with the same problems for all: a ListenerTally for each */
} Attempt;

typedef struct {
    Buffer label;
    Model model; /* with no text, to do without its role */
    Options *options;
    Attempt *attempts; /* one for each instance */
} Formulation;

typedef struct {
    const char *name;
    int tubes, operations, gram_cost;
} ComparedCase;

/* Formulations side by side. Starts as {0}. */
typedef struct {
    Formulation *formulations; /* the first is the baseline, and with `same_problems` its run poses the problems */
    int count;
    ComparedCase *cases;
    size_t case_count;
    bool same_problems;
    Measure paired; /* the one that gets intervals */
    Arena arena;
} Comparison;

/* Plans the instance of case `place` with one formulation. */
Status formulation_try(Formulation *formulation, const Instance *instance, size_t place, Error *error);

/* Plans it with the first formulation, and has all of them solve the problems of that run. */
Status comparison_share_problems(Comparison *comparison, const Instance *instance, size_t place, Error *error);

void comparison_free(Comparison *comparison);

#endif
