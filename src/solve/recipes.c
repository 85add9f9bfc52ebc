#include "solve/recipes.h"

#include "base/maths.h"
#include "lp/book/role.h"
#include "lp/roles/grams.h"
#include "lp/roles/weights.h"
#include "problem/hull.h"
#include "solve/recipes_tuning.h"
#include "solve/supervise.h"

#include <stdlib.h>

typedef struct {
    mixplan_recipes shown; /* first, so that a pointer to it is a pointer to the whole */
    Role role;
    RecipesTuning tuning;
    Book *book;     /* as the model answers: of shares, or of batches */
    Book *mixtures; /* if that is of batches: the shares, or a whole batch's grams, in each target's row */
    double *errors;
    bool *done; /* for each target */
    int batch_count;
} Recipes;

static Status by_weights(const Job *job, Recipes *recipes, Error *error) {
    const Instance *instance = job->instance;
    Weigher *weigher;
    TRY(weigher_open(job_model(job, ROLE_WEIGHTS), instance->tubes, instance->tube_count, job->control, &weigher,
                     error));
    Status status = MIXPLAN_OK;
    for (int t = 0; !status && t < instance->target_count; t++) {
        status = weigher_solve(weigher, instance->targets[t], NULL, book_row(recipes->book, t), error);
        job_report(job, (t + 1.0) / instance->target_count);
    }
    weigher_close(weigher);
    return status;
}

static int nearest_tube(const Instance *instance, int target) {
    return hull_nearest_corner(instance->tubes, instance->tube_count, instance->targets[target]);
}

/* An empty well whose leftovers are all waste. A sharer saves what a gram of its nearest tube would cost it. */
static TopUp lone_top_up(const Instance *instance, const Recipes *recipes, int due) {
    int cells = min_int(recipes->tuning.well_cells, instance->side * instance->side);
    TopUp top_up = {.instance = instance,
                    .target = instance->targets[due],
                    .capacity = cells,
                    .totals = (2u << cells) - 2,
                    .gram_price = instance->gram_cost};
    top_up.shortlist[nearest_tube(instance, due)] = true;
    top_up_shortlist(&top_up, top_up.target, recipes->tuning.shortlist);
    if (recipes->role == ROLE_CLUSTER) top_up_list_near(&top_up, due, recipes->tuning.horizon, INFINITY, recipes->done);
    for (int i = 0; i < top_up.near_count; i++) {
        int t = top_up.near[i];
        double error = colour_distance(instance->tubes[nearest_tube(instance, t)], instance->targets[t]);
        top_up.worth[i] = instance->gram_cost + ERROR_POINTS * error;
    }
    return top_up;
}

static void assign(Recipes *recipes, int target, const TopUpAnswer *batch) {
    for (int k = 0; k < recipes->shown.tube_count; k++) book_row(recipes->mixtures, target)[k] = batch->grams[k];
    recipes->book->batch_of[target] = recipes->batch_count;
    recipes->done[target] = true;
}

static Status by_grams(const Job *job, Recipes *recipes, Error *error) {
    const Instance *instance = job->instance;
    LpLimits limits = {.nodes = recipes->tuning.nodes, .dual = true, .control = job->control};
    for (int t = 0; t < instance->target_count; t++) {
        if (recipes->done[t]) continue;
        TopUpAnswer batch = {0};
        if (!job_stopped(job)) {
            TopUp top_up = lone_top_up(instance, recipes, t);
            TRY(top_up_solve(job_model(job, recipes->role), &top_up, &limits, &batch, error));
            for (int i = 0; i < top_up.near_count; i++)
                if (batch.shares[i]) assign(recipes, top_up.near[i], &batch);
        }
        if (!batch.found) batch.grams[nearest_tube(instance, t)] = 1;
        assign(recipes, t, &batch);
        for (int k = 0; k < instance->tube_count; k++) book_row(recipes->book, t)[k] = batch.grams[k];
        recipes->batch_count++;
        job_report(job, (t + 1.0) / instance->target_count);
    }
    return MIXPLAN_OK;
}

Status recipes_of_whole_instance(const Job *job, Book **book, Error *error) {
    BookProblem problem = {.instance = job->instance,
                           .model = job_model(job, ROLE_BOOK),
                           .purchases = job_uses(job, ROLE_PURCHASES) ? job_model(job, ROLE_PURCHASES) : NULL,
                           .overrides = job->overrides,
                           .control = job->control};
    return book_solve(&problem, book, error);
}

static Status write_book(const Job *job, Recipes *recipes, Error *error) {
    const Instance *instance = job->instance;
    if (recipes->role == ROLE_BOOK) TRY(recipes_of_whole_instance(job, &recipes->book, error));
    if (recipes->book) {
        if (!recipes->book->batch_of) return MIXPLAN_OK;
        recipes->mixtures = book_as_shares(recipes->book, instance);
        return recipes->mixtures ? MIXPLAN_OK : FAIL_MEMORY(error);
    }
    /* A model of the whole instance that was stopped leaves the recipes to the weights. */
    bool whole_grams = recipes->role == ROLE_GRAMS || recipes->role == ROLE_CLUSTER;
    const char *name = job_model(job, recipes->role)->name;
    recipes->book = book_allocate(instance, name, whole_grams);
    if (whole_grams) recipes->mixtures = book_allocate(instance, name, false);
    if (!recipes->book || (whole_grams && !recipes->mixtures)) return FAIL_MEMORY(error);
    return whole_grams ? by_grams(job, recipes, error) : by_weights(job, recipes, error);
}

static Status run(const Job *job, void *context, Error *error) {
    Recipes *recipes = context;
    const Instance *instance = job->instance;
    TRY(write_book(job, recipes, error));
    recipes->shown.cut_short = job_stopped(job);
    recipes->shown.book = recipes->book;
    recipes->shown.amounts = (recipes->mixtures ? recipes->mixtures : recipes->book)->amounts;
    Colour *colours = malloc((size_t)instance->target_count * sizeof *colours);
    bool ready = colours && book_colours(recipes->book, instance, colours);
    for (int t = 0; ready && t < instance->target_count; t++)
        recipes->errors[t] = colour_distance(colours[t], instance->targets[t]);
    free(colours);
    return ready ? MIXPLAN_OK : FAIL_MEMORY(error);
}

static Status pick_role(const Options *options, Role *role, Error *error) {
    unsigned chosen = options_chosen_roles(options);
    *role = chosen ? (Role)__builtin_ctz(chosen) : ROLE_WEIGHTS;
    const char *name = options->models.of[*role].name;
    if (chosen & (chosen - 1))
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s and %s: recipes come from one model alone", name,
                    options->models.of[__builtin_ctz(chosen & (chosen - 1))].name);
    if (*role == ROLE_WEIGHTS || *role == ROLE_GRAMS || *role == ROLE_CLUSTER || *role == ROLE_BOOK) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT, "%s: the role '%s' gives no recipes; weights, grams, cluster and book do",
                name, role_name(*role));
}

Status mixplan_find_recipes(const Instance *instance, const Options *options, mixplan_recipes **recipes, Error *error) {
    Options defaults = options_default();
    if (!options) options = &defaults;
    *recipes = NULL;
    Role role;
    TRY(pick_role(options, &role, error));
    Recipes *made = calloc(1, sizeof *made);
    if (!made) return FAIL_MEMORY(error);
    size_t targets = (size_t)instance->target_count;
    made->role = role;
    tuning_fill(&RECIPES_TUNING, &options->overrides, instance_operations_per_target(instance), instance->tube_count,
                &made->tuning);
    made->errors = calloc(targets, sizeof *made->errors);
    made->done = calloc(targets, sizeof *made->done);
    made->shown = (mixplan_recipes){instance->target_count, instance->tube_count, NULL, made->errors};
    bool ready = made->errors && made->done;
    Status status = ready ? supervise(instance, options, run, made, error) : FAIL_MEMORY(error);
    if (status)
        mixplan_recipes_free(&made->shown);
    else
        *recipes = &made->shown;
    return status;
}

void mixplan_recipes_free(mixplan_recipes *recipes) {
    Recipes *whole = (Recipes *)recipes;
    if (!whole) return;
    mixplan_book_free(whole->book);
    mixplan_book_free(whole->mixtures);
    free(whole->errors);
    free(whole->done);
    free(whole);
}
