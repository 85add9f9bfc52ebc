/* For each target in turn: set the prices, screen for a site, let the models decide the batch there, and play it. */
#include "schedule/batch/batch.h"

#include "base/maths.h"
#include "lp/roles/grams.h"
#include "schedule/batch/screen.h"
#include "schedule/batch/tuning.h"
#include "schedule/common/budget.h"
#include "schedule/common/tubes.h"

#include <assert.h>
#include <string.h>

static const double MOST_EXPONENT = 50; /* keeps a price finite */
static const double LEAST_SHARE = 1e-4;

/* A gram that is kept in a well for a coming target. */
typedef struct {
    int well;
    double gain; /* points, against serving the target some other way */
} Promise;

typedef struct {
    const Job *job;
    Builder *builder;
    BatchTuning tuning;
    BatchLayout layout;
    Additions additions;
    Screen screen;
    bool *promised;         /* for each target */
    Promise *promises;      /* likewise */
    double typical_error;   /* points */
    double operation_price; /* typical errors */
    double share;           /* of the sites that are screened; built-in models decide its square of the batches */
    double credit;          /* batches that built-in models may decide now */
    int solved;             /* batches that the models have decided */
} BatchRun;

/* The points that a target costs however it is served. */
static double unavoidable_error(const Instance *instance, int target) {
    Colour goal = tubes_goal(instance->tubes, instance->tube_count, instance->targets[target]);
    return ERROR_POINTS * colour_distance(goal, instance->targets[target]);
}

static void set_prices(BatchRun *run) {
    const BatchLayout *layout = &run->layout;
    int left = builder_targets_left(run->builder), stock = stock_grams(run->builder);
    double gram_cost = run->job->instance->gram_cost;
    double full = run->tuning.stock_per_cell * layout->well_count * layout->well_cells;
    double wanted = fmin(full, run->tuning.stock_per_target * left);
    double pressure = exp(fmin((stock - wanted) / (run->tuning.stock_band * wanted + 1), MOST_EXPONENT));
    double scale = fmax(run->typical_error, 1);
    run->screen.prices =
        (BatchPrices){.gram = stock >= left ? gram_cost : fmin(gram_cost, run->tuning.gram_price * scale * pressure),
                      .operation = run->operation_price * scale,
                      .uneven = run->tuning.evenness * run->typical_error,
                      .even_grams = wanted / layout->well_count};
}

static int horizon_end(const BatchRun *run) {
    return min_int(run->builder->palette.deliveries + run->tuning.horizon + 1, run->job->instance->target_count);
}

/* The due target's own promise is left out: it is free to take that gram, or something better. */
static void count_claims(BatchRun *run) {
    Screen *screen = &run->screen;
    memset(screen->claims, 0, sizeof screen->claims);
    memset(screen->claimed, 0, sizeof screen->claimed);
    for (int t = run->builder->palette.deliveries + 1; t < horizon_end(run); t++)
        if (run->promised[t]) {
            screen->claims[run->promises[t].well] += run->promises[t].gain;
            screen->claimed[run->promises[t].well]++;
        }
}

static void break_promises(BatchRun *run, const Site *site) {
    for (int t = run->builder->palette.deliveries + 1; t < horizon_end(run); t++)
        for (int i = 0; i < site->count; i++)
            if (run->promises[t].well == site->wells[i]) run->promised[t] = false;
}

static void make_promises(BatchRun *run, const Site *site, const TopUp *top_up, const TopUpAnswer *batch) {
    for (int i = 0, made = 0; i < top_up->near_count; i++) {
        if (!batch->shares[i]) continue;
        int t = top_up->near[i];
        double error = ERROR_POINTS * colour_distance(top_up_colour(top_up, batch), run->job->instance->targets[t]);
        run->promised[t] = true;
        run->promises[t] = (Promise){site->wells[made++ % site->count], fmax(0, top_up->worth[i] - error)};
    }
}

static TopUp top_up_for(const BatchRun *run, const BatchMove *move) {
    const Instance *instance = run->job->instance;
    int due = run->builder->palette.deliveries;
    TopUp top_up = {.instance = instance,
                    .target = instance->targets[due],
                    .stock = move->kept,
                    .stock_grams = move->kept_grams,
                    .capacity = move->site->count * run->layout.well_cells,
                    .totals = move->totals & ((2u << (move->grams + run->tuning.extra_grams)) - 1),
                    .gram_price = run->screen.prices.gram};
    for (int i = 0; i < move->grams; i++) top_up.shortlist[move->addition->tubes[i]] = true;
    top_up_shortlist(&top_up, colour_scale(1.0 / move->grams, move->addition->paint), run->tuning.shortlist);
    double worth = run->tuning.worth * run->typical_error;
    top_up_list_near(&top_up, due, run->tuning.horizon, run->tuning.sharer_reach * worth / ERROR_POINTS, run->promised);
    for (int i = 0; i < top_up.near_count; i++)
        top_up.worth[i] = worth + unavoidable_error(instance, top_up.near[i]) -
                          run->tuning.wait_price * run->typical_error * (top_up.near[i] - due);
    return top_up;
}

/* A model under study decides every batch. The built-in ones give way to the screen when there is little time. */
static bool model_has_turn(const BatchRun *run, Role role) {
    const Model *model = job_model(run->job, role);
    return job_uses(run->job, role) && (run->credit >= 1 || !job_may_overrule(run->job, role) || model->listener);
}

/* Replaces the batch with the answer of `cluster` if it finds sharers, and else with that of `grams`. If one of the
 * two has more authority, it decides the grams in either case. */
static Status consult_models(BatchRun *run, const TopUp *top_up, TopUpAnswer *batch, Error *error) {
    const Model *cluster = job_model(run->job, ROLE_CLUSTER), *grams = job_model(run->job, ROLE_GRAMS);
    bool cluster_rules = cluster->authority > grams->authority;
    bool grams_rules = grams->authority > cluster->authority;
    bool first = run->solved++ == 0; /* both are solved once in any case, so that a faulty one cannot go unnoticed */
    LpLimits limits = {.nodes = run->tuning.nodes, .dual = true, .control = run->job->control};
    TopUpAnswer shared = {0}, single = {0};
    if ((top_up->near_count || first || cluster_rules) && model_has_turn(run, ROLE_CLUSTER))
        TRY(top_up_solve(cluster, top_up, &limits, &shared, error));
    bool take_shared = cluster_rules;
    for (int i = 0; i < top_up->near_count; i++) take_shared |= shared.shares[i] && !grams_rules;
    if ((!take_shared || first) && model_has_turn(run, ROLE_GRAMS))
        TRY(top_up_solve(grams, top_up, &limits, &single, error));
    const TopUpAnswer *answer = take_shared ? &shared : &single;
    if (answer->found) *batch = *answer;
    memcpy(batch->shares, shared.shares, sizeof batch->shares);
    run->credit += square(run->share) - (run->credit >= 1);
    return MIXPLAN_OK;
}

static void toggle_gates(Builder *builder, const Site *site) {
    for (int i = 0; i < site->count - 1; i++) builder_toggle(builder, site->gates[i].cell, site->gates[i].other);
}

static void play(BatchRun *run, const BatchMove *move, const TopUpAnswer *batch) {
    int cell = run->layout.cell_of[move->site->wells[0]];
    assert(move->totals >> batch->total & 1);
    toggle_gates(run->builder, move->site);
    for (int i = 0; i < move->discards; i++) builder_discard(run->builder, cell);
    for (int k = 0; k < run->job->instance->tube_count; k++)
        for (int i = 0; i < batch->grams[k]; i++) builder_add(run->builder, cell, k);
    builder_deliver(run->builder, cell);
    toggle_gates(run->builder, move->site);
}

static Status serve_target(BatchRun *run, Error *error) {
    set_prices(run);
    count_claims(run);
    BatchMove move = screen_best_move(&run->screen, clamp_int(1 / run->share, 1, run->layout.site_count));
    const Site *site = move.site;
    if (site->count > 1 || move.grams || move.kept_grams <= run->screen.claimed[site->wells[0]])
        break_promises(run, site);
    TopUpAnswer batch = {.total = move.grams};
    for (int i = 0; i < move.grams; i++) batch.grams[move.addition->tubes[i]]++;
    if (move.grams) {
        TopUp top_up = top_up_for(run, &move);
        TRY(consult_models(run, &top_up, &batch, error));
        make_promises(run, site, &top_up, &batch);
    }
    play(run, &move, &batch);
    return MIXPLAN_OK;
}

/* Serves a target, and lets the typical error and the price of operations follow what it cost. */
static Status step(BatchRun *run, Error *error) {
    const Builder *builder = run->builder;
    int spare = spare_operations(builder);
    double allowance = (double)spare / builder_targets_left(builder), error_before = builder->palette.error;
    TRY(serve_target(run, error));
    assert(spare_operations(builder) >= 0); /* so every target left can still be served */
    double overuse = fmax(spare - spare_operations(builder) - allowance, -run->tuning.most_underuse);
    run->operation_price = clamp(run->operation_price * exp(run->tuning.price_step * overuse), run->tuning.least_price,
                                 run->tuning.most_price);
    double points = ERROR_POINTS * (builder->palette.error - error_before) -
                    unavoidable_error(run->job->instance, builder->palette.deliveries - 1);
    run->typical_error +=
        (points - run->typical_error) / fmin(builder->palette.deliveries + 2, run->tuning.error_memory);
    return MIXPLAN_OK;
}

/* A target's work is counted as its share. */
static Status serve_all(BatchRun *run, Error *error) {
    const Job *job = run->job;
    double full_share = run->share, speed = 1 / (run->tuning.seconds * run->tuning.full_effort);
    WorkBudget budget = budget_start(job, full_share * job->instance->target_count, speed, SPEED_OF_LATE);
    for (int left; (left = builder_targets_left(run->builder)) > 0 && !job_stopped(job);) {
        run->share = fmin(fmax(budget_in_time(&budget) / left, LEAST_SHARE), full_share);
        TRY(step(run, error));
        budget_spend(&budget, run->share);
    }
    return MIXPLAN_OK;
}

/* Joining wells takes two toggles for each but the first. Where there are enough operations, wells can be smaller. */
static bool lay_out(BatchRun *run, Arena *arena) {
    const BatchTuning *tuning = &run->tuning;
    const Instance *instance = run->job->instance;
    double operations = instance_operations_per_target(instance);
    int site_wells = operations >= tuning->triples_from ? 3 : operations >= tuning->pairs_from ? 2 : 1;
    int well_cells[MAX_SITE_WELLS] = {tuning->single_cells, tuning->pair_cells, tuning->triple_cells};
    return layout_make(&run->layout, instance->side, well_cells[site_wells - 1], site_wells, arena);
}

static double effort_for(const BatchRun *run) {
    const Job *job = run->job;
    double affordable = job_seconds_left(job) / (run->tuning.seconds * job->instance->target_count);
    return job->fill_time ? affordable : fmin(job->effort, affordable);
}

static bool prepare(BatchRun *run, Arena *arena) {
    const Job *job = run->job;
    const Instance *instance = job->instance;
    tuning_fill(&BATCH_TUNING, job->overrides, instance_operations_per_target(instance), instance->tube_count,
                &run->tuning);
    run->typical_error = run->tuning.first_error;
    run->operation_price = sqrt(run->tuning.least_price * run->tuning.most_price);
    double effort = effort_for(run);
    run->share = fmin(1, effort / run->tuning.full_effort);
    run->screen = (Screen){.builder = run->builder,
                           .layout = &run->layout,
                           .additions = &run->additions,
                           .fresh_only = !model_declares(job_model(job, ROLE_GRAMS), "stock")};
    run->promised = ARENA_NEW(arena, bool, instance->target_count);
    run->promises = ARENA_NEW(arena, Promise, instance->target_count);
    int quota = clamp_int(run->tuning.additions * effort, run->tuning.least_additions, run->tuning.most_additions);
    return !arena->failed && lay_out(run, arena) &&
           additions_list(&run->additions, instance, MAX_ADDITION_GRAMS, quota, job->seed, arena);
}

Status batch_schedule(const Job *job, Builder *builder, Error *error) {
    BatchRun run = {.job = job, .builder = builder, .credit = 1};
    Arena arena = {0};
    bool ready = prepare(&run, &arena);
    if (ready) builder_start(builder, &run.layout.walls);
    Status status = ready ? serve_all(&run, error) : FAIL_MEMORY(error);
    arena_free(&arena);
    return status;
}
