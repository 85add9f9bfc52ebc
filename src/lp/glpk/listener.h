/* Follows what is done with one model, whichever scheduler solves it. */
#ifndef MIXPLAN_LP_GLPK_LISTENER_H
#define MIXPLAN_LP_GLPK_LISTENER_H

#include "lp/glpk/solver.h"

#include <pthread.h>

/* Sums. Those of sizes, iterations and nodes run over the solves; that of gaps over the answers. */
typedef struct {
    double solves, answers, unproven; /* an unproven answer was cut short by a limit */
    double rows, columns, nonzeros, iterations, nodes;
    double gap;                   /* from the relaxation, as a share of the larger of the two optima */
    double recipes, recipe_error; /* the true Euclidean error of the answers that are a recipe for a target */
    double seconds;               /* translating and solving */
} ListenerTally;

/* Starts as {.lock = PTHREAD_MUTEX_INITIALIZER}. The functions below take NULL, and any number of threads. */
typedef struct Listener {
    pthread_mutex_t lock;
    ListenerTally tally;
    int problems; /* opened so far */
    int wanted;   /* counted from 1: keep this problem's data, and end the run by failing to open it. 0 for none. */
    Buffer data;
} Listener;

static inline bool listener_wants_data(const Listener *listener) { return listener && listener->wanted; }

/* Returns whether this is the wanted problem, or one after it. */
bool listener_note_problem(Listener *listener, const Buffer *data);
void listener_note_solve(Listener *listener, LpSize size, const LpResult *result);
void listener_note_recipe(Listener *listener, double error);
void listener_note_seconds(Listener *listener, double seconds);

#endif
