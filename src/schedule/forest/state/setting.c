#include "schedule/forest/state/setting.h"

#include "base/maths.h"
#include "problem/hull.h"

enum { SAMPLED_TARGETS = 64, USAGE_ROUNDS = 30 };

static const double LEAST_TUBE_VARIANCE = 1e-3, USAGE_SOFTNESS = 1e-3, WITHIN_REACH = 1e-9;

static void take_tube(Setting *setting, int number) {
    for (int k = 0; k < setting->tubes; k++)
        if (setting->tube_number[k] == number) return;
    if (setting->tubes == FOREST_TUBES) return;
    setting->tube_number[setting->tubes] = number;
    setting->tube[setting->tubes++] = setting->instance->tubes[number];
}

/* The colour, of every `stride`-th, that lies farthest outside the hull of the tubes taken; -1 if none is outside. */
static int farthest_outside(const Setting *setting, const Colour *colours, int count, int stride) {
    int farthest = -1;
    double most = WITHIN_REACH;
    for (int i = 0; i < count; i += stride) {
        double distance = hull_nearest(setting->tube, setting->tubes, colours[i]).distance;
        if (distance <= most) continue;
        most = distance;
        farthest = i;
    }
    return farthest;
}

/* Tubes near the targets make the finest mixtures. Those that reach the outlying targets come next, and then the ones
 * that widen the hull most. */
static void choose_tubes(Setting *setting) {
    const Instance *instance = setting->instance;
    int count = instance->tube_count, stride = 1 + instance->target_count / SAMPLED_TARGETS;
    if (count > FOREST_TUBES) {
        for (int t = 0; t < instance->target_count && setting->tubes < FOREST_TUBES / 3; t += stride)
            take_tube(setting, hull_nearest_corner(instance->tubes, count, instance->targets[t]));
        for (int round = 0; round < FOREST_TUBES / 3; round++) {
            int t = farthest_outside(setting, instance->targets, instance->target_count, 1 + stride / 8);
            if (t < 0) break;
            HullPoint mixture = hull_nearest(instance->tubes, count, instance->targets[t]);
            for (int i = 0; i < mixture.count; i++) take_tube(setting, mixture.index[i]);
        }
        for (int round = 0, k; round < FOREST_TUBES; round++)
            if ((k = farthest_outside(setting, instance->tubes, count, 1)) >= 0) take_tube(setting, k);
    }
    for (int k = 0; k < count; k++) take_tube(setting, k);
}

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
    for (int k = 0; k < setting->tubes; k++) setting->usage[k] /= mixture.weight;
}

void setting_init(Setting *setting, Instance *instance, const Overrides *overrides) {
    int side = min_int(instance->side, FOREST_SIDE);
    *setting = (Setting){.instance = instance, .side = side, .cells = side * side};
    for (int way = 0; way < WAY_COUNT; way++) setting->step[way] = grid_step(side, way);
    for (int cell = 0; cell < setting->cells; cell++)
        for (int way = 0; way < WAY_COUNT; way++)
            if (grid_way(side, cell, cell + setting->step[way]) == way) setting->ways[cell] |= (uint8_t)(1 << way);
    choose_tubes(setting);
    for (Colour *target = instance->targets; target < instance->targets + instance->target_count; target++) {
        HullPoint nearest = hull_nearest(setting->tube, setting->tubes, *target);
        if (nearest.distance > WITHIN_REACH) *target = nearest.colour;
    }
    Moments tubes = {0};
    for (int k = 0; k < setting->tubes; k++) moments_add(&tubes, 1, setting->tube[k]);
    setting->spread = spread_of(&tubes, LEAST_TUBE_VARIANCE);
    setting_find_usage(setting, colour_scale(1.0 / instance->target_count, setting_demand(setting, 0)));
    tuning_fill(&FOREST_TUNING, overrides, instance_operations_per_target(instance), setting->tubes, &setting->tuning);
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

Colour setting_demand(const Setting *setting, int first) {
    Colour sum = {0, 0, 0};
    for (int t = first; t < setting->instance->target_count; t++) sum = colour_add(sum, setting->instance->targets[t]);
    return sum;
}
