#include "lp/glpk/listener.h"

void tally_add(ListenerTally *sum, const ListenerTally *more) {
    sum->solves += more->solves;
    sum->answers += more->answers;
    sum->unproven += more->unproven;
    sum->rows += more->rows;
    sum->columns += more->columns;
    sum->nonzeros += more->nonzeros;
    sum->iterations += more->iterations;
    sum->nodes += more->nodes;
    sum->objective += more->objective;
    sum->relaxation += more->relaxation;
    sum->gap += more->gap;
    sum->recipes += more->recipes;
    sum->recipe_error += more->recipe_error;
    sum->translating += more->translating;
    sum->optimising += more->optimising;
    if (more->solves > 0) sum->outcome = more->outcome;
}

void listener_free(Listener *listener) {
    for (size_t i = 0; i < listener_kept_count(listener); i++) buffer_free(&listener_kept(listener)[i].data);
    buffer_free(&listener->kept);
    buffer_free(&listener->by_problem);
}

Status listener_stop_if_done(const Model *model, Error *error) {
    const Listener *listener = model->listener;
    bool done = listener_wants_data(listener) && listener->wanted->numbers &&
                listener_kept_count(listener) == listener->wanted->count && !listener->awaits_limits;
    return done ? FAIL(error, MIXPLAN_BAD_MODEL, "%s: stopped after the problems that were asked for", model->name)
                : MIXPLAN_OK;
}

const Model *listener_rival(const Model *model, int index) {
    if (!model->listener || index >= model->listener->rival_count) return NULL;
    Model *rival = &model->listener->rivals[index];
    rival->instance = model->instance;
    buffer_append(&rival->listener->by_problem, &(ListenerTally){.outcome = LP_UNFINISHED}, sizeof(ListenerTally));
    return rival;
}

static void keep_if_wanted(Listener *listener, const Buffer *data) {
    const ProblemChoice *wanted = listener->wanted;
    size_t next = listener_kept_count(listener);
    listener->awaits_limits = false;
    if (wanted->numbers && (next == wanted->count || wanted->numbers[next] != (uint64_t)listener->problems)) return;
    if (!buffer_reserve(&listener->kept, sizeof(KeptProblem))) return;
    KeptProblem problem = {listener->problems};
    buffer_printf(&problem.data, "%s", data->bytes ? data->bytes : "");
    buffer_append(&listener->kept, &problem, sizeof problem);
    listener->awaits_limits = true;
}

void listener_note_problem(Listener *listener, const Buffer *data) {
    if (!listener) return;
    pthread_mutex_lock(&listener->lock);
    if (listener->wanted) keep_if_wanted(listener, data);
    listener->problems++;
    pthread_mutex_unlock(&listener->lock);
}

void listener_note_limits(Listener *listener, const LpLimits *limits) {
    if (!listener || !listener->awaits_limits) return;
    KeptProblem *last = &listener_kept(listener)[listener_kept_count(listener) - 1];
    last->limits = *limits;
    last->limits.control = NULL;
    listener->awaits_limits = false;
}

static void note(Listener *listener, const ListenerTally *more) {
    if (!listener) return;
    pthread_mutex_lock(&listener->lock);
    const Buffer *each = &listener->by_problem;
    tally_add(each->size ? (ListenerTally *)(void *)(each->bytes + each->size) - 1 : &listener->tally, more);
    pthread_mutex_unlock(&listener->lock);
}

void listener_note_translation(Listener *listener, double seconds) {
    note(listener, &(ListenerTally){.translating = seconds});
}

void listener_note_solve(Listener *listener, LpSize size, const LpResult *result, double seconds) {
    ListenerTally solve = {.solves = 1,
                           .rows = size.rows,
                           .columns = size.columns,
                           .nonzeros = size.nonzeros,
                           .iterations = result->iterations,
                           .nodes = result->nodes,
                           .optimising = seconds,
                           .outcome = result->outcome};
    if (lp_has_answer(result)) {
        double larger = fmax(fabs(result->objective), fabs(result->relaxation));
        solve.answers = 1;
        solve.unproven = result->outcome != LP_OPTIMAL;
        solve.objective = result->objective;
        solve.relaxation = result->relaxation;
        solve.gap = larger > 1e-6 ? fabs(result->objective - result->relaxation) / larger : 0;
    }
    note(listener, &solve);
}

void listener_note_recipe(Listener *listener, double error) {
    note(listener, &(ListenerTally){.recipes = 1, .recipe_error = error});
}
