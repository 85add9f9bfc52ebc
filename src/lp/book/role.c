#include "lp/book/role.h"

#include "base/maths.h"
#include "lp/book/candidates.h"
#include "lp/book/start.h"
#include "lp/glpk/listener.h"
#include "problem/hull.h"

/* Beyond these, a problem would take GLPK many minutes and gigabytes. */
enum { MOST_AMOUNTS = 100000, MOST_TARGETS = 3000, MOST_CLUSTERED_TARGETS = 100 };

/* Of the simplex method at one node. Several times what sharing all grams anew takes, so only cycling meets them. */
enum { NODE_ITERATIONS = 5000, ITERATIONS_PER_TARGET = 20 };

static const double SPECK = 1e-11;    /* smaller shares are the simplex method's rounding */
static const double TOLERANCE = 1e-5; /* GLPK's own, on whole numbers */

static Status check_size(const Model *model, const Instance *instance, Error *error) {
    int most = min_int(MOST_AMOUNTS / instance->tube_count, MOST_TARGETS);
    if (model_declares(model, "CANDIDATES")) most = MOST_CLUSTERED_TARGETS;
    if (instance->target_count <= most) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT,
                "%s: this model of the whole instance takes up to %d targets, and the instance has %d "
                "(solve it without the model)",
                model->name, most, instance->target_count);
}

static Status describe(const BookProblem *problem, const BookTuning *tuning, LpData *data, Arena *arena, Error *error) {
    const Instance *instance = problem->instance;
    int targets = instance->target_count, capacity = min_int(tuning->capacity, instance->side * instance->side);
    Colour *mixable = ARENA_NEW(arena, Colour, targets);
    if (!mixable) return FAIL_MEMORY(error);
    for (int t = 0; t < targets; t++)
        mixable[t] = hull_nearest(instance->tubes, instance->tube_count, instance->targets[t]).colour;
    lp_data_set(data, "TUBES", instance->tube_count);
    lp_data_set(data, "TARGETS", targets);
    lp_data_colours(data, "tube", instance->tubes, instance->tube_count);
    lp_data_colours(data, "target", instance->targets, targets);
    lp_data_colours(data, "mixable", mixable, targets);
    lp_data_number(data, "capacity", capacity);
    if (model_declares(data->model, "CANDIDATES") && !candidates_describe(instance, capacity, tuning, data, arena))
        return FAIL_MEMORY(error);
    return book_describe_start(problem, tuning, mixable, data, arena, error);
}

static double amount(const Lp *lp, const char *name, int target, int tube) {
    return lp_value(lp, lp_column(lp, "%s[%d,%d]", name, target, tube));
}

static double without_rounding(double value) {
    return fabs(value - round(value)) <= TOLERANCE ? round(value) + 0.0 : value;
}

static void read_shares(const Lp *lp, Book *book) {
    for (int t = 0; t < book->target_count; t++) {
        double *row = book_row(book, t);
        for (int k = 0; k < book->tube_count; k++) {
            row[k] = amount(lp, "share", t, k);
            if (row[k] > -TOLERANCE && row[k] < SPECK) row[k] = 0;
        }
        double sum = book_row_sum(book, t);
        for (int k = 0; k < book->tube_count && sum > 0; k++) row[k] /= sum;
    }
}

/* Numbers the batches in the order of their first targets. `labels` has room for one a target. */
static void read_batches(const Lp *lp, Book *book, double *labels) {
    for (int t = 0, count = 0; t < book->target_count; t++) {
        int batch = 0;
        labels[count] = round(lp_value(lp, lp_column(lp, "batch[%d]", t)));
        while (batch < count && labels[batch] != labels[count]) batch++;
        bool first = batch == count;
        count += first;
        book->batch_of[t] = batch;
        for (int k = 0; k < book->tube_count; k++)
            book_row(book, t)[k] = without_rounding(amount(lp, "grams", t, k)) +
                                   (first ? without_rounding(amount(lp, "first_grams", t, k)) : 0);
    }
}

static bool has_batches(const Lp *lp, int targets) {
    for (int t = 0; t < targets; t++)
        if (lp_column(lp, "batch[%d]", t)) return true;
    return false;
}

/* Replaces any book in hand. */
static Status read_book(const BookProblem *problem, const Lp *lp, Arena *arena, Book **book, Error *error) {
    const Instance *instance = problem->instance;
    int targets = instance->target_count;
    double *labels = ARENA_NEW(arena, double, targets);
    Colour *colours = ARENA_NEW(arena, Colour, targets);
    mixplan_book_free(*book);
    *book = book_allocate(instance, problem->model->name, has_batches(lp, targets));
    if (!*book || arena->failed) return FAIL_MEMORY(error);
    if ((*book)->batch_of)
        read_batches(lp, *book, labels);
    else
        read_shares(lp, *book);
    Error fault;
    Status status = book_check(*book, &fault);
    if (status == MIXPLAN_BAD_INPUT)
        return FAIL(error, MIXPLAN_BAD_MODEL,
                    "%s; the answer must be in share{TARGETS, TUBES}, or in batch{TARGETS} and grams{TARGETS, TUBES}",
                    fault.message);
    if (status || !book_colours(*book, instance, colours)) return FAIL_MEMORY(error);
    for (int t = 0; t < targets; t++)
        listener_note_recipe(problem->model->listener, colour_distance(colours[t], instance->targets[t]));
    return MIXPLAN_OK;
}

/* If the built-in model's search was cut short, the planned purchases may be better than anything that it found. */
static Status try_planned(const BookProblem *problem, Lp *lp, const LpLimits *limits, double to_beat, Arena *arena,
                          Book **book, Error *error) {
    for (int move = 0; move < problem->instance->tube_count; move++)
        lp_set_column_bounds(lp, lp_column(lp, "times[%d]", move), 0, 0);
    LpResult result;
    TRY(lp_solve(lp, limits, &result, error));
    return lp_has_answer(&result) && result.objective < to_beat ? read_book(problem, lp, arena, book, error)
                                                                : MIXPLAN_OK;
}

static Status answer(const BookProblem *problem, Lp *lp, int nodes, Arena *arena, Book **book, Error *error) {
    LpLimits limits = {.nodes = nodes,
                       .last_first = model_declares(problem->model, "MOVES"),
                       .dual = true,
                       .control = problem->control};
    if (isinf(control_seconds_left(problem->control))) /* else the clock ends a node, and sooner */
        limits.node_iterations = NODE_ITERATIONS + ITERATIONS_PER_TARGET * problem->instance->target_count;
    LpResult result;
    TRY(lp_solve(lp, &limits, &result, error));
    if (lp_has_answer(&result)) TRY(read_book(problem, lp, arena, book, error));
    if (result.outcome == LP_OPTIMAL || problem->model->authority != MODEL_ADVISES || control_stopped(problem->control))
        return MIXPLAN_OK;
    TRY(try_planned(problem, lp, &limits, *book ? result.objective : INFINITY, arena, book, error));
    if (*book || control_seconds_left(problem->control) < 0.01) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_MODEL, "%s: no solution within the limits", problem->model->name);
}

static Status solve(const BookProblem *problem, Arena *arena, Book **book, Error *error) {
    const Instance *instance = problem->instance;
    BookTuning tuning;
    tuning_fill(&BOOK_TUNING, problem->overrides, instance_operations_per_target(instance), instance->tube_count,
                &tuning);
    Model model = *problem->model;
    model.from_file = true; /* translating takes seconds, and only a child process can be stopped meanwhile */
    LpData data = {.model = &model, .control = problem->control};
    Status status = describe(problem, &tuning, &data, arena, error);
    Lp *lp = NULL;
    if (!status) status = lp_open(&data, &lp, error);
    buffer_free(&data.text);
    int least = model.authority != MODEL_ADVISES ? tuning.least_nodes : tuning.advising_nodes;
    int nodes = clamp_int(fmax(tuning.node_targets / instance->target_count, least), 1, tuning.nodes);
    if (!status) status = answer(problem, lp, nodes, arena, book, error);
    lp_close(lp);
    return status;
}

Status book_solve(const BookProblem *problem, Book **book, Error *error) {
    *book = NULL;
    BookProblem theirs = *problem;
    for (int i = 0; (theirs.model = listener_rival(problem->model, i)); i++) {
        Book *dropped;
        TRY(book_solve(&theirs, &dropped, error));
        mixplan_book_free(dropped);
    }
    TRY(check_size(problem->model, problem->instance, error));
    Arena arena = {0};
    Status status = solve(problem, &arena, book, error);
    arena_free(&arena);
    if (status) {
        mixplan_book_free(*book);
        *book = NULL;
    }
    return status;
}
