#include "lp/glpk/listener.h"

bool listener_note_problem(Listener *listener, const Buffer *data) {
    if (!listener) return false;
    pthread_mutex_lock(&listener->lock);
    if (++listener->problems == listener->wanted) buffer_printf(&listener->data, "%s", data->bytes ? data->bytes : "");
    bool enough = listener->wanted && listener->problems >= listener->wanted;
    pthread_mutex_unlock(&listener->lock);
    return enough;
}

void listener_note_solve(Listener *listener, LpSize size, const LpResult *result) {
    if (!listener) return;
    pthread_mutex_lock(&listener->lock);
    ListenerTally *tally = &listener->tally;
    tally->solves++;
    tally->rows += size.rows;
    tally->columns += size.columns;
    tally->nonzeros += size.nonzeros;
    tally->iterations += result->iterations;
    tally->nodes += result->nodes;
    if (lp_has_answer(result)) {
        double larger = fmax(fabs(result->objective), fabs(result->relaxation));
        tally->answers++;
        tally->unproven += result->outcome != LP_OPTIMAL;
        tally->gap += larger > 1e-6 ? fabs(result->objective - result->relaxation) / larger : 0;
    }
    pthread_mutex_unlock(&listener->lock);
}

void listener_note_recipe(Listener *listener, double error) {
    if (!listener) return;
    pthread_mutex_lock(&listener->lock);
    listener->tally.recipes++;
    listener->tally.recipe_error += error;
    pthread_mutex_unlock(&listener->lock);
}

void listener_note_seconds(Listener *listener, double seconds) {
    if (!listener) return;
    pthread_mutex_lock(&listener->lock);
    listener->tally.seconds += seconds;
    pthread_mutex_unlock(&listener->lock);
}
