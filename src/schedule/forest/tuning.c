#include "schedule/forest/tuning.h"

#include "base/error.h"
#include "base/maths.h"

#include <stddef.h>
#include <string.h>

enum { COLUMNS = 6 };

/* Operations per target at which each column applies. Between columns, values are interpolated geometrically. */
static const double COLUMN_AT[COLUMNS] = {2.5, 4.5, 6, 8, 10.5, 13.5};

#define FIELD(name) offsetof(ForestTuning, name)

static const struct {
    size_t field;
    double value[COLUMNS];
    double tube_power; /* the value is multiplied by (K / 10) to this power */
} TABLE[] = {
    {FIELD(width), {242, 253, 62, 19, 1.15, 0.83}, 0},
    {FIELD(width_growth), {0.9, 0.9, 0.74, 0.6, 0.53, 0.5}, 0},
    {FIELD(parts), {60000, 61000, 56000, 41000, 26000, 21000}, 0},
    {FIELD(breadth), {2, 1.8, 1.8, 2, 2, 2}, 0},
    {FIELD(queries), {21, 24, 24, 9.1, 2.4, 1.2}, 0},
    {FIELD(meetings), {4.5, 4.9, 2.3, 0.42, 0.34, 0.18}, 0},
    {FIELD(matches), {80, 71, 57, 90, 140, 156}, 0},
    {FIELD(matches_per_palette), {4, 2, 3.5, 6, 2.8, 3.4}, 0},
    {FIELD(part_matches), {0.6, 0.45, 0.46, 0.26, 0.087, 0.065}, 0},
    {FIELD(reach), {4, 3.5, 3.4, 4, 4, 4}, 0},
    {FIELD(pitch), {9.6, 8.7, 6.6, 11, 8.3, 8.6}, 0},
    {FIELD(hard_pitch), {2, 2, 2.2, 2.3, 2.4, 2.5}, 0},
    {FIELD(hard), {4.5, 4.4, 3.6, 3.6, 2.5, 2.6}, 0.3},
    {FIELD(hard_growth), {1.5, 1.5, 1.5, 1.5, 1.5, 1.5}, 0},
    {FIELD(blend_keys), {0.25, 0.4, 1.8, 6.4, 12, 17}, 0},
    {FIELD(blend_queries), {3, 8.7, 23, 34, 78, 110}, 0.4},
    {FIELD(blend_meetings), {0.3, 0.63, 0.81, 1.8, 0.46, 0.53}, 0},
    {FIELD(blend_pitch), {40, 46, 45, 40, 8, 5.4}, 0},
    {FIELD(tube_margin), {5, 5, 4.2, 3.6, 3.3, 3.3}, 0},
    {FIELD(blend_reach), {1.3, 1.3, 1.3, 1.3, 1.3, 1.3}, 0},
    {FIELD(cut_level), {3.2, 4.3, 4.9, 4.6, 3.6, 3.5}, 0},
    {FIELD(merge_level), {4.7, 5.9, 6.1, 6.3, 6.5, 6.8}, 0},
    {FIELD(mode_level), {1, 1.4, 1.7, 1.7, 1.8, 1.7}, 0},
    {FIELD(add_level), {5, 5.6, 7.4, 8.4, 10, 11}, 0},
    {FIELD(add_slope), {1.2, 1.2, 2.3, 1.6, 2.6, 8.9}, -0.3},
    {FIELD(uneven_level), {1, 1, 1, 1, 1, 1}, 0},
    {FIELD(tilt), {2.6, 2.2, 3.6, 3, 4.1, 3.8}, 0.5},
    {FIELD(far_level), {0.24, 0.26, 0.17, 0.26, 0.27, 0.3}, -0.2},
    {FIELD(handicap_level), {4.9, 5.5, 5.3, 6.8, 5.4, 4.9}, 0},
    {FIELD(jitter), {0.5, 0.5, 0.5, 0.5, 0.5, 0.5}, 0},
    {FIELD(first_error), {0.008, 0.002, 0.00057, 0.0001, 2e-05, 1.2e-05}, -1},
    {FIELD(memory), {100, 100, 100, 100, 100, 100}, 0},
    {FIELD(first_toggle_price), {2, 0.9, 0.82, 0.54, 0.25, 0.06}, 0},
    {FIELD(wells), {64, 46, 28, 20, 19, 24}, -0.33},
    {FIELD(stock), {107, 81, 31, 15, 11, 11}, 0.25},
    {FIELD(first_stock), {0.5, 0.6, 0.54, 0.41, 0.74, 0.85}, -0.5},
    {FIELD(stock_growth), {0.5, 0.5, 0.5, 0.5, 0.5, 0.5}, 0},
    {FIELD(well_gain), {0.044, 0.023, 0.021, 0.018, 0.019, 0.023}, 0.15},
    {FIELD(stock_gain), {0.061, 0.11, 0.09, 0.078, 0.16, 0.2}, -0.2},
    {FIELD(stock_alarm), {1, 1, 1.5, 7.5, 7.5, 7.5}, 0},
    {FIELD(add_gain), {0.001, 0.001, 0.001, 0.001, 0.001, 0.001}, 0},
    {FIELD(even_cells), {0.011, 0.0082, 0.0064, 0.01, 0.0061, 0.0082}, 0},
    {FIELD(even_grams), {0.089, 0.045, 0.059, 0.04, 0.062, 0.047}, -0.6},
    {FIELD(even_plan), {0.5, 0.5, 0.85, 1.7, 2.5, 2.6}, -0.55},
    {FIELD(variety), {0.099, 0.13, 0.093, 0.34, 0.37, 0.45}, -1},
    {FIELD(window_share), {0.25, 0.25, 0.25, 0.25, 0.25, 0.25}, 0},
    {FIELD(ahead), {0.079, 0.08, 0.24, 0.22, 0.37, 0.39}, -1.1},
    {FIELD(ahead_span), {0.29, 0.33, 0.36, 0.17, 0.42, 0.45}, -0.26},
    {FIELD(spare_worth), {23, 23, 24, 26, 29, 30}, 0},
    {FIELD(few_tubes), {6.5, 6.5, 6.5, 6.5, 6.5, 6.5}, 0},
    {FIELD(steering_cost), {8, 8, 8, 8, 8, 8}, 0},
    {FIELD(steering_reserve), {0.75, 0.75, 0.75, 0.75, 0.75, 0.75}, 0},
    {FIELD(end_share), {0.11, 0.2, 0.26, 0.2, 0.22, 0.25}, 0},
    {FIELD(end_from), {22, 22, 23, 24, 24, 24}, 0},
    {FIELD(end_tries), {5.7, 6, 5.9, 3.6, 3.8, 3.8}, 0},
    {FIELD(end_failure), {9, 9, 9, 9, 9, 9}, 0},
    {FIELD(end_overtime), {1.5, 1.5, 1.5, 1.4, 1.2, 1.1}, 0},
    {FIELD(end_shake), {0.6, 0.6, 0.6, 0.6, 0.6, 0.6}, 0},
    {FIELD(end_width), {0.6, 0.5, 0.75, 1.2, 1.7, 2}, -0.3},
    {FIELD(end_span), {53, 53, 34, 22, 16, 14}, -0.3},
    {FIELD(end_wells), {0.98, 0.98, 1.1, 1.4, 1.5, 1.6}, 0},
    {FIELD(last_wells), {5.5, 5.5, 4.4, 3.9, 3.7, 3.6}, 0},
    {FIELD(end_stock), {0.45, 0.47, 0.48, 0.59, 0.59, 0.57}, 0.2},
    {FIELD(end_scale), {0.5, 0.5, 0.63, 0.7, 0.75, 0.78}, 0},
    {FIELD(end_error), {0.001, 0.001, 0.00058, 0.00018, 0.00014, 0.00014}, -0.8},
    {FIELD(end_gain), {3.8, 3.8, 3, 5.2, 4.8, 4.5}, 0},
    {FIELD(end_variety), {4.5, 4.5, 4.3, 4.8, 5, 5.2}, 0},
    {FIELD(end_matches), {520, 520, 650, 780, 880, 880}, 0},
    {FIELD(end_reach), {3, 3, 4.7, 8.8, 12, 13}, 0},
    {FIELD(end_meetings), {2, 2, 2, 2, 2, 2}, 0},
    {FIELD(end_heft), {2, 2, 2.7, 3.6, 4.3, 4.6}, 0},
    {FIELD(end_hard), {0.6, 0.6, 0.6, 0.58, 0.58, 0.61}, 0},
    {FIELD(end_hard_growth), {0.65, 0.65, 0.68, 0.72, 0.72, 0.72}, 0},
    {FIELD(end_gathering), {0.01, 0.01, 0.05, 0.6, 1, 1}, 0},
    {FIELD(end_toggles), {18, 40, 34, 25, 19, 16}, 0},
    {FIELD(clump_from), {8.5, 8.5, 8.5, 8.5, 8.5, 8.5}, 0},
    {FIELD(clump_error), {8, 8, 8, 8, 8, 8}, 0},
    {FIELD(exact_from), {16, 16, 18, 22, 24, 25}, 0},
    {FIELD(transport_from), {56, 56, 51, 53, 51, 50}, -0.7},
    {FIELD(tight_from), {45, 45, 45, 45, 45, 45}, 0.32},
    {FIELD(tightness), {2.2, 2.2, 2.5, 3.5, 3.8, 3.8}, 0},
    {FIELD(alarm), {4, 4, 4.2, 4.6, 4.8, 4.8}, 0.23},
    {FIELD(plan_tightness), {3.9, 3.9, 4.8, 5.9, 5.6, 6}, 0},
    {FIELD(softness), {0.00024, 0.00024, 0.00019, 0.00016, 0.00013, 0.00012}, 0},
    {FIELD(blandness), {0.085, 0.085, 0.11, 0.145, 0.17, 0.18}, 0},
};

_Static_assert(COUNT_OF(TABLE) * sizeof(double) == sizeof(ForestTuning), "every field needs a row");

ForestTuning forest_tuning(double operations_per_target, int tubes) {
    int column = 0;
    while (column < COLUMNS - 2 && operations_per_target > COLUMN_AT[column + 1]) column++;
    double along = log(operations_per_target / COLUMN_AT[column]) / log(COLUMN_AT[column + 1] / COLUMN_AT[column]);
    ForestTuning tuning = {0};
    for (int row = 0; row < COUNT_OF(TABLE); row++) {
        const double *ends = &TABLE[row].value[column];
        double value = ends[0] * pow(ends[1] / ends[0], clamp(along, 0, 1));
        value *= pow(max_int(tubes, 4) / 10.0, TABLE[row].tube_power);
        memcpy((char *)&tuning + TABLE[row].field, &value, sizeof value);
    }
    return tuning;
}
