/* Follows what is done with one model, whichever scheduler solves it: adds up its solves, keeps some of its problems,
 * or hands each problem to rival models too. */
#ifndef MIXPLAN_LP_GLPK_LISTENER_H
#define MIXPLAN_LP_GLPK_LISTENER_H

#include "lp/glpk/solver.h"

#include <pthread.h>

/* Sums. Those of sizes, iterations and nodes run over the solves; those of objectives and gaps over the answers. */
typedef struct {
    double solves, answers, unproven; /* an unproven answer was cut short by a limit */
    double rows, columns, nonzeros, iterations, nodes;
    double objective, relaxation;
    double gap;                     /* from the relaxation, as a share of the larger of the two optima */
    double recipes, recipe_error;   /* the true Euclidean error of the answers that have one */
    double translating, optimising; /* seconds */
    LpOutcome outcome;              /* of the last solve */
} ListenerTally;

void tally_add(ListenerTally *sum, const ListenerTally *more);

/* Problems by their numbers, which count from 0 in the order of opening. */
typedef struct {
    const uint64_t *numbers; /* ascending; NULL for all */
    size_t count;
} ProblemChoice;

/* All that it takes to solve a problem again. */
typedef struct {
    int number;
    Buffer data;
    LpLimits limits; /* of its first solve, with no `control` */
} KeptProblem;

/* Starts as {.lock = PTHREAD_MUTEX_INITIALIZER}. The functions below take NULL. With `wanted` or `rivals` the run must
 * have one thread, so that the problems come in a fixed order. */
typedef struct Listener {
    pthread_mutex_t lock;
    ListenerTally tally;
    int problems; /* opened so far */

    const ProblemChoice *wanted; /* may be NULL. After the last of these, the run is ended by a failure. */
    Buffer kept;                 /* of KeptProblem */
    bool awaits_limits;          /* the last kept problem has not been solved yet */

    Model *rivals; /* of the same role, each with a listener of its own and the authority MODEL_RIVALS */
    int rival_count;
    Buffer by_problem; /* of a rival: a ListenerTally for each problem, in the place of `tally` */
} Listener;

void listener_free(Listener *listener);

static inline bool listener_wants_data(const Listener *listener) { return listener && listener->wanted; }
static inline size_t listener_kept_count(const Listener *listener) { return listener->kept.size / sizeof(KeptProblem); }
static inline KeptProblem *listener_kept(const Listener *listener) {
    return (KeptProblem *)(void *)listener->kept.bytes;
}

/* Fails once the model's listener has kept every problem that it wants, with its limits. */
Status listener_stop_if_done(const Model *model, Error *error);

/* Before a role solves a problem with `model`, it solves that with each rival, and drops their answers:
 *     for (int i = 0; (rival = listener_rival(model, i)); i++) ...
 * NULL past the last. */
const Model *listener_rival(const Model *model, int index);

void listener_note_problem(Listener *listener, const Buffer *data);
void listener_note_limits(Listener *listener, const LpLimits *limits);
void listener_note_translation(Listener *listener, double seconds);
void listener_note_solve(Listener *listener, LpSize size, const LpResult *result, double seconds);
void listener_note_recipe(Listener *listener, double error);

#endif
