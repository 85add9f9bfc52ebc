/* For each target in turn: set the prices, choose a move, and play it. The LP over the horizon chooses where the effort
 * and the time allow. Elsewhere the screen picks a site, and a MILP decides the grams there. */
#include "schedule/batch/batch.h"

#include "schedule/batch/horizon/horizon.h"
#include "schedule/batch/top_ups.h"
#include "schedule/common/budget.h"

#include <assert.h>
#include <string.h>

static const double MOST_EXPONENT = 50; /* keeps a price finite */
static const double LEAST_SHARE = 1e-4;

typedef struct {
    const Job *job;
    Builder *builder;
    BatchTuning tuning;
    BatchLayout layout;
    Additions additions;
    MoveRules rules;
    BatchState state;
    TopUps top_ups;
    Horizon horizon;
    int planned_to;         /* the target at which the horizon is planned again */
    double target_work;     /* that the horizon may spend for each target left */
    double typical_error;   /* points */
    double operation_price; /* typical errors */
    double share;           /* of the sites that are screened; built-in models decide its square of the batches */
} BatchRun;

static double wanted_stock(const BatchRun *run) {
    double full = run->tuning.stock_per_cell * run->layout.well_count * run->layout.well_cells;
    return fmin(full, run->tuning.stock_per_target * builder_targets_left(run->builder));
}

static void set_prices(BatchRun *run) {
    const BatchLayout *layout = &run->layout;
    int left = builder_targets_left(run->builder), stock = stock_grams(run->builder);
    double gram_cost = run->job->instance->gram_cost;
    double wanted = wanted_stock(run);
    double pressure = exp(fmin((stock - wanted) / (run->tuning.stock_band * wanted + 1), MOST_EXPONENT));
    double scale = fmax(run->typical_error, 1);
    double usual = run->tuning.gram_price * scale;
    double paid = fmin(gram_cost, usual * fmin(pressure, run->tuning.most_relief));
    run->rules.prices = (BatchPrices){.gram = stock >= left ? gram_cost : fmin(gram_cost, usual * pressure),
                                      .discard = stock > left ? 0 : gram_cost - paid,
                                      .operation = run->operation_price * scale,
                                      .uneven = run->tuning.evenness * run->typical_error,
                                      .even_grams = wanted / layout->well_count};
}

static void toggle_gates(Builder *builder, const Site *site) {
    for (int i = 0; i < site->count - 1; i++) builder_toggle(builder, site->gates[i].cell, site->gates[i].other);
}

static void play(BatchRun *run, const BatchMove *move, const TopUpAnswer *batch) {
    int cell = run->layout.cell_of[move->site->wells[0]];
    toggle_gates(run->builder, move->site);
    for (int i = 0; i < move->discards; i++) builder_discard(run->builder, cell);
    for (int k = 0; k < run->job->instance->tube_count; k++)
        for (int i = 0; i < batch->grams[k]; i++) builder_add(run->builder, cell, k);
    bool parts_first =
        parts_before_delivery(move->site, (int)lround(palette_well(&run->builder->palette, cell)->grams));
    if (parts_first) toggle_gates(run->builder, move->site);
    builder_deliver(run->builder, cell);
    if (!parts_first) toggle_gates(run->builder, move->site);
}

static TopUpAnswer grams_of(const BatchMove *move) {
    TopUpAnswer batch = {.total = move->grams};
    for (int i = 0; i < move->grams; i++) batch.grams[move->addition->tubes[i]]++;
    return batch;
}

static Status serve_by_screen(BatchRun *run, Error *error) {
    const WellClaims *claims = top_ups_claims(&run->top_ups, run->state.due);
    int stride = clamp_int(1 / run->share, 1, run->layout.site_count);
    BatchMove move = screen_best_move(&run->rules, &run->state, claims, run->state.due, stride).move;
    TopUpAnswer batch = grams_of(&move);
    TRY(top_ups_decide(&run->top_ups, &run->state, &move, run->typical_error, square(run->share), &batch, error));
    play(run, &move, &batch);
    return MIXPLAN_OK;
}

/* A planning serves as many targets as it takes to earn its work. */
static Status plan_stretch(BatchRun *run, Error *error) {
    int longest = min_int(run->tuning.longest_stretch, run->horizon.length);
    double before = horizon_work(&run->horizon);
    double most_work = run->target_work * min_int(longest, builder_targets_left(run->builder)) / 2;
    TRY(horizon_plan(&run->horizon, &run->state, run->typical_error, most_work, error));
    double stretch = ceil((horizon_work(&run->horizon) - before) / run->target_work);
    run->planned_to = run->state.due + clamp_int(stretch, 1, longest);
    return MIXPLAN_OK;
}

static Status serve_by_horizon(BatchRun *run, Error *error) {
    if (run->state.due >= run->planned_to) TRY(plan_stretch(run, error));
    Service service = {run->state.due};
    TRY(horizon_move(&run->horizon, &run->state, &service.move, error));
    TopUpAnswer planned = grams_of(&service.move), batch = planned;
    if (top_ups_are_wanted(run->job))
        TRY(top_ups_decide(&run->top_ups, &run->state, &service.move, run->typical_error, 1, &batch, error));
    play(run, &service.move, &batch);
    if (memcmp(batch.grams, planned.grams, sizeof batch.grams) != 0) service.move.addition = NULL;
    horizon_follow(&run->horizon, &service);
    return MIXPLAN_OK;
}

/* Serves a target, and lets the typical error and the price of operations follow what it cost. */
static Status step(BatchRun *run, Status (*serve)(BatchRun *, Error *), Error *error) {
    const Builder *builder = run->builder;
    int spare = spare_operations(builder);
    double allowance = (double)spare / builder_targets_left(builder), error_before = builder->palette.error;
    set_prices(run);
    state_read(&run->state, builder, &run->layout);
    TRY(serve(run, error));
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

static double allowed_effort(const BatchRun *run) {
    return fmin(run->job->fill_time ? INFINITY : run->job->effort, run->tuning.most_effort);
}

/* `seconds` is what a target takes at effort 1. */
static double effort_for(const BatchRun *run, double seconds) {
    return fmin(allowed_effort(run), job_seconds_left(run->job) / (seconds * run->job->instance->target_count));
}

/* Stops early if time runs short, and leaves the rest to the screen. */
static Status look_ahead(BatchRun *run, Arena *arena, Error *error) {
    const Job *job = run->job;
    const BatchTuning *tuning = &run->tuning;
    if (!horizon_start(&run->horizon, job, tuning, &run->rules, effort_for(run, tuning->horizon_seconds), arena))
        return FAIL_MEMORY(error);
    double total = allowed_effort(run) * tuning->horizon_work * job->instance->target_count;
    double least = tuning->least_horizon_effort * tuning->horizon_work;
    WorkBudget budget = budget_start(job, total, tuning->horizon_work / tuning->horizon_seconds, SPEED_OF_RUN);
    for (int left; (left = builder_targets_left(run->builder)) > 0 && !job_stopped(job);) {
        if (budget_in_time(&budget) < least * left && !job_wants(job, ROLE_HORIZON)) break;
        if (run->builder->palette.deliveries >= run->planned_to)
            run->target_work = fmax(budget_left(&budget) / left, 1);
        TRY(step(run, serve_by_horizon, error));
        budget_spend(&budget, horizon_work(&run->horizon) - budget.spent);
    }
    return MIXPLAN_OK;
}

/* A target's work is counted as its share. */
static Status screen_the_rest(BatchRun *run, Error *error) {
    const Job *job = run->job;
    double full_share = run->share, speed = 1 / (run->tuning.seconds * run->tuning.full_effort);
    WorkBudget budget = budget_start(job, full_share * builder_targets_left(run->builder), speed, SPEED_OF_LATE);
    for (int left; (left = builder_targets_left(run->builder)) > 0 && !job_stopped(job);) {
        run->share = fmin(fmax(budget_in_time(&budget) / left, LEAST_SHARE), full_share);
        TRY(step(run, serve_by_screen, error));
        budget_spend(&budget, run->share);
    }
    return MIXPLAN_OK;
}

/* Grams from another model would break the histories, so one that must be heard gets the screen's sites. */
static bool looks_ahead(const BatchRun *run) {
    const Job *job = run->job;
    if (job_wants(job, ROLE_HORIZON)) return true;
    return job_uses(job, ROLE_HORIZON) && !top_ups_are_wanted(job) &&
           effort_for(run, run->tuning.horizon_seconds) > run->tuning.full_effort;
}

/* Joining wells takes two toggles for each but the first. Where there are enough operations, wells can be smaller. */
static bool lay_out(BatchRun *run, Arena *arena) {
    const BatchTuning *tuning = &run->tuning;
    const Instance *instance = run->job->instance;
    double operations = instance_operations_per_target(instance);
    bool thorough = looks_ahead(run) && effort_for(run, tuning->horizon_seconds) >= tuning->quad_effort;
    int site_wells = thorough && operations >= tuning->quads_from ? 4
                     : operations >= tuning->triples_from         ? 3
                     : operations >= tuning->pairs_from           ? 2
                                                                  : 1;
    int well_cells[MOST_SITE_WELLS] = {tuning->single_cells, tuning->pair_cells, tuning->triple_cells,
                                       tuning->quad_cells};
    return layout_make(&run->layout, instance->side, well_cells[site_wells - 1], site_wells, arena);
}

static bool prepare(BatchRun *run, Arena *arena) {
    const Job *job = run->job;
    const Instance *instance = job->instance;
    tuning_fill(&BATCH_TUNING, job->overrides, instance_operations_per_target(instance), instance->tube_count,
                &run->tuning);
    run->typical_error = run->tuning.first_error;
    run->operation_price = sqrt(run->tuning.least_price * run->tuning.most_price);
    double effort = effort_for(run, run->tuning.seconds);
    run->share = fmin(1, effort / run->tuning.full_effort);
    run->rules = (MoveRules){.instance = instance,
                             .layout = &run->layout,
                             .additions = &run->additions,
                             .fresh_only = !model_declares(job_model(job, ROLE_GRAMS), "stock")};
    int quota = max_int((int)(run->tuning.additions * effort), run->tuning.least_additions);
    return lay_out(run, arena) && top_ups_start(&run->top_ups, job, &run->tuning, &run->rules, arena) &&
           additions_list(&run->additions, instance, MOST_ADDITION_GRAMS, quota, job->seed, arena);
}

Status batch_schedule(const Job *job, Builder *builder, Error *error) {
    BatchRun run = {.job = job, .builder = builder};
    Arena arena = {0};
    bool ready = prepare(&run, &arena);
    if (ready) builder_start(builder, &run.layout.walls);
    Status status = ready ? MIXPLAN_OK : FAIL_MEMORY(error);
    if (!status && looks_ahead(&run)) status = look_ahead(&run, &arena, error);
    if (!status) status = screen_the_rest(&run, error);
    horizon_end(&run.horizon);
    arena_free(&arena);
    return status;
}
