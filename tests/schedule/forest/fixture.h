/* A forest in mid-run, for the tests of the scheduler's modules. */
#ifndef MIXPLAN_TESTS_SCHEDULE_FOREST_FIXTURE_H
#define MIXPLAN_TESTS_SCHEDULE_FOREST_FIXTURE_H

#include "base/random.h"
#include "schedule/common/builder.h"
#include "schedule/forest/prices/forecast.h"
#include "support/support.h"

#include <stdlib.h>

typedef struct {
    Instance *instance;
    Setting setting;
    Forest forest;
    Feedback feedback;
    Forecast forecast;
    Random random;
} Fixture;

/* A cut, a merge or an add at a random place. Nothing happens if the forest has no such move there. */
static inline void stir(Forest *forest, Random *random) {
    const Setting *setting = forest->setting;
    int cell = random_below(random, setting->cells), way = random_below(random, WAY_COUNT);
    int next = cell + setting->step[way];
    if (random_below(random, 4) == 0)
        forest_add(forest, cell, random_below(random, setting->tubes));
    else if (!(setting->ways[cell] >> way & 1))
        return;
    else if (forest->open[cell] >> way & 1)
        forest_cut(forest, (Piece){cell, next}, BOTH_PAY);
    else if (forest->tree_of[cell] != forest->tree_of[next])
        forest_merge(forest, cell, next);
}

/* So many equal wells, each with a gram of some tube, and then `stirs` random moves. */
static inline Fixture *fixture_open(uint64_t seed, int side, int targets, int wells, int stirs) {
    Fixture *fixture = calloc(1, sizeof *fixture);
    expect(fixture, "out of memory");
    fixture->instance = random_instance(seed, side, 8, targets, 10 * targets + 2 * stirs, 100);
    fixture->random = random_stream(seed, 1);
    setting_init(&fixture->setting, fixture->instance, NULL);
    fixture->setting.tuning.first_size_spread = 0;
    Forest *forest = &fixture->forest;
    forest_lay_out(forest, &fixture->setting, wells);
    for (int i = 0; i < wells + stirs; i++, forest->recent_count = 0) {
        if (i < wells)
            forest_add(forest, forest->tree[i].root, i % fixture->setting.tubes);
        else
            stir(forest, &fixture->random);
    }
    fixture->feedback = feedback_start(&fixture->setting);
    forecast_init(&fixture->forecast, &fixture->setting, &fixture->feedback, &forest->ledger);
    return fixture;
}

/* Every well with room takes a gram and serves a target, so that its next cut can be dated back. */
static inline void fixture_serve_from_all(Fixture *fixture) {
    Forest *forest = &fixture->forest;
    for (int i = 0; i < forest->tree_count; i++, forest->recent_count = 0)
        if (forest->tree[i].cells && forest_add(forest, forest->tree[i].root, i % 3))
            forest_deliver(forest, forest->tree[i].root);
    forecast_init(&fixture->forecast, &fixture->setting, &fixture->feedback, &forest->ledger);
}

static inline bool is_inner_wall(const Forest *forest, int cell, int way) {
    const Setting *setting = forest->setting;
    return (setting->ways[cell] & ~forest->open[cell]) >> way & 1 &&
           forest->tree_of[cell] == forest->tree_of[cell + setting->step[way]];
}

/* An empty palette with the forest's walls. */
static inline Builder *judge_for(const Forest *forest) {
    Builder *builder = builder_create(forest->setting->instance);
    expect(builder, "out of memory");
    Walls walls = {.side = forest->setting->side};
    memcpy(walls.open, forest->open, sizeof forest->open);
    builder_start(builder, &walls);
    return builder;
}

static inline void fixture_close(Fixture *fixture) {
    mixplan_instance_free(fixture->instance);
    free(fixture);
}

#endif
