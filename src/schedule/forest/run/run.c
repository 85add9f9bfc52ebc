#include "schedule/forest/run/run.h"

#include "schedule/forest/purchases/replan.h"
#include "schedule/forest/state/backdating.h"
#include "schedule/forest/state/plain.h"

/* With little work an ending fails more often, so its prices come in sooner and higher. */
static void make_ending_cautious(ForestTuning *tuning, double caution) {
    tuning->end_span *= pow(caution, tuning->span_caution);
    tuning->end_error *= pow(caution, tuning->error_caution);
}

bool forest_run_open(ForestRun *run, Arena *arena) {
    const Job *job = run->job;
    run->instance = *job->instance;
    run->instance.targets = ARENA_NEW(arena, Colour, job->instance->target_count);
    if (!run->instance.targets) return false;
    memcpy(run->instance.targets, job->instance->targets, (size_t)job->instance->target_count * sizeof(Colour));
    setting_init(&run->setting, &run->instance, job->overrides);
    run->setting.fixed_purchases = job->purchases;
    run->pace = pace_start(job, &run->setting.tuning);
    make_ending_cautious(&run->setting.tuning, pace_caution(&run->pace));
    run->beam = beam_open(&run->setting, job, pace_largest_step(&run->pace), arena);
    return run->beam;
}

void forest_run_close(ForestRun *run) {
    beam_close(run->beam);
    buffer_free(&run->operations);
}

static void keep_recent(ForestRun *run) {
    buffer_append(&run->operations, run->forest.recent, (size_t)run->forest.recent_count * sizeof(Operation));
    run->forest.recent_count = 0;
}

/* Buys the stock that the forecast wants, with each tube in proportion to its usage. No well starts empty: its blends
 * would all be copies of others. */
static void lay_out(ForestRun *run) {
    const Setting *setting = &run->setting;
    Forest *forest = &run->forest;
    Forecast forecast;
    forest_lay_out(forest, setting, 1);
    forecast_init(&forecast, setting, &run->beam->feedback, &forest->ledger);
    int grams = min_int((int)forecast.stock + setting->tuning.first_extra_grams,
                        min_int(setting->instance->target_count, setting->cells) / 2);
    int wells = clamp_int(fmin(setting->tuning.first_wells * forecast.wells, grams), 1, MOST_TREES / 2);
    forest_lay_out(forest, setting, wells);
    ForestLedger *ledger = &forest->ledger;
    ledger->planned = setting->fixed_purchases;
    if (ledger->planned) job_purchases_among(run->job, setting->tube, setting->tubes, ledger->to_buy);
    double owed[TUBES_IN_USE] = {0};
    for (int gram = 0; gram < grams; gram++) {
        int tube = -1;
        for (int k = 0; k < setting->tubes; k++) {
            owed[k] += setting->usage[k];
            if (ledger_may_buy(ledger, k) && (tube < 0 || owed[k] > owed[tube])) tube = k;
        }
        owed[tube]--;
        forest_add(forest, forest->tree[gram * wells / grams].root, tube);
        keep_recent(run);
    }
    if (ledger->planned) ledger->gap = purchases_gap(forest);
}

void forest_run_start(ForestRun *run) {
    lay_out(run);
    run->first = run->forest;
    run->demand = setting_demand(&run->setting, 0);
    beam_restart(run->beam, &run->forest);
}

void forest_run_settle(ForestRun *run) {
    beam_read(run->beam, &run->operations);
    forest_copy(&run->forest, beam_best(run->beam));
}

static Walls walls_of(const Forest *forest) {
    const Setting *setting = forest->setting;
    Walls walls = {.side = setting->instance->side};
    for (int cell = 0; cell < setting->cells; cell++)
        walls.open[cell / setting->side * walls.side + cell % setting->side] = forest->open[cell];
    return walls;
}

void forest_run_secure(ForestRun *run) {
    const ForestLedger *ledger = &run->forest.ledger;
    while (ledger->targets_left > 0 && ledger->operations_left < 2 * ledger->targets_left + ledger->wells) {
        forest_serve_plainly(&run->forest);
        keep_recent(run);
    }
}

Status forest_run_write(ForestRun *run, Builder *builder, Error *error) {
    if (run->operations.failed) return FAIL_MEMORY(error);
    Operation *operations = (Operation *)(void *)run->operations.bytes;
    size_t count = backdating_resolve(&run->first, operations, run->operations.size / sizeof *operations);
    Walls walls = walls_of(&run->first);
    builder_start(builder, &walls);
    for (size_t i = 0; i < count; i++) builder_apply(builder, setting_translate(&run->setting, operations[i]));
    /* The forest's simulator and the judge's palette have followed the same paint. */
    assert(builder->palette.deliveries == ledger_turn(&run->forest.ledger, &run->setting));
    assert(builder_operations_left(builder) == run->forest.ledger.operations_left);
    return MIXPLAN_OK;
}
