#include "schedule/forest/state/setting.h"

#include "base/maths.h"

enum { USAGE_ROUNDS = 30, NEAR_TUBES = TUBES_IN_USE / 3 /* tubes near the targets make the finest mixtures */ };

static const double LEAST_TUBE_VARIANCE = 1e-3, USAGE_SOFTNESS = 1e-3;

/* Weights of the form exp(slope . tube), with the slope found by Newton's method. */
void setting_find_usage(Setting *setting, Colour mean) {
    Colour slope = {0, 0, 0};
    Moments mixture = {0};
    for (int round = 0; round < USAGE_ROUNDS; round++) {
        mixture = (Moments){0};
        for (int k = 0; k < setting->tubes; k++) {
            setting->usage[k] = exp(colour_dot(slope, colour_sub(setting->tube[k], setting->spread.mean)));
            moments_add(&mixture, setting->usage[k], setting->tube[k]);
        }
        Spread spread = spread_of(&mixture, USAGE_SOFTNESS);
        Colour miss = colour_add_scaled(colour_sub(mean, spread.mean), -USAGE_SOFTNESS, slope);
        double damping = sqrt(1 + symmetric_form(&spread.inverse, miss));
        slope = colour_add_scaled(slope, fmin(1 / damping, 0.5), symmetric_times(&spread.inverse, miss));
        slope = colour_scale(1 / fmax(1, colour_norm(slope) * USAGE_SOFTNESS * 10), slope);
    }
    setting->has_rare_tube = false;
    for (int k = 0; k < setting->tubes; k++) {
        setting->usage[k] /= mixture.weight;
        setting->has_rare_tube |= setting->usage[k] * setting->tubes < setting->tuning.rare_usage;
    }
}

void setting_init(Setting *setting, Instance *instance, const Overrides *overrides) {
    int side = min_int(instance->side, FOREST_SIDE);
    *setting = (Setting){.instance = instance, .side = side, .cells = side * side};
    for (int way = 0; way < WAY_COUNT; way++) setting->step[way] = grid_step(side, way);
    for (int cell = 0; cell < setting->cells; cell++)
        for (int way = 0; way < WAY_COUNT; way++)
            if (grid_way(side, cell, cell + setting->step[way]) == way) setting->ways[cell] |= (uint8_t)(1 << way);
    setting->tubes = tubes_choose(instance, NEAR_TUBES, setting->tube_number, setting->tube);
    for (Colour *target = instance->targets; target < instance->targets + instance->target_count; target++)
        *target = tubes_goal(setting->tube, setting->tubes, *target);
    Moments tubes = {0};
    for (int k = 0; k < setting->tubes; k++) moments_add(&tubes, 1, setting->tube[k]);
    setting->spread = spread_of(&tubes, LEAST_TUBE_VARIANCE);
    setting->overrides = overrides;
    tuning_fill(&FOREST_TUNING, overrides, instance_operations_per_target(instance), setting->tubes, &setting->tuning);
    setting_find_usage(setting, colour_scale(1.0 / instance->target_count, setting_demand(setting, 0)));
}

static uint16_t translate_cell(const Setting *setting, int cell) {
    return (uint16_t)(cell / setting->side * setting->instance->side + cell % setting->side);
}

Operation setting_translate(const Setting *setting, Operation operation) {
    operation.cell = translate_cell(setting, operation.cell);
    if (operation.kind == MIXPLAN_TOGGLE) operation.other = translate_cell(setting, operation.other);
    if (operation.kind == MIXPLAN_ADD) operation.other = (uint16_t)setting->tube_number[operation.other];
    return operation;
}

static bool adopt_cell(const Setting *setting, uint16_t *cell) {
    int row = *cell / setting->instance->side, column = *cell % setting->instance->side;
    *cell = (uint16_t)(row * setting->side + column);
    return row < setting->side && column < setting->side;
}

bool setting_adopt(const Setting *setting, Operation *operation) {
    if (!adopt_cell(setting, &operation->cell)) return false;
    if (operation->kind == MIXPLAN_TOGGLE) return adopt_cell(setting, &operation->other);
    if (operation->kind != MIXPLAN_ADD) return true;
    int tube = 0;
    while (tube < setting->tubes && setting->tube_number[tube] != operation->other) tube++;
    operation->other = (uint16_t)tube;
    return tube < setting->tubes;
}

Colour setting_demand(const Setting *setting, int first) {
    Colour sum = {0, 0, 0};
    for (int t = first; t < setting->instance->target_count; t++) sum = colour_add(sum, setting->instance->targets[t]);
    return sum;
}
