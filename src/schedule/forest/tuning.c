#include "schedule/forest/tuning.h"

#include "base/error.h"
#include "base/maths.h"

#include <stddef.h>
#include <string.h>

enum { COLUMNS = 4 };

/* Operations per target at which each column applies. Between columns, values are interpolated geometrically. */
static const double COLUMN_AT[COLUMNS] = {2.5, 4.5, 10.5, 15};

#define FIELD(name) offsetof(ForestTuning, name)

static const struct {
    size_t field;
    double value[COLUMNS];
    double tube_power; /* the value is multiplied by (K / 10) to this power */
} TABLE[] = {
    {FIELD(width), {200, 170, 2, 1.5}, 0},
    {FIELD(width_growth), {0.9, 0.9, 0.5, 0.5}, 0},
    {FIELD(parts), {60000, 110000, 170000, 170000}, 0},
    {FIELD(queries), {12, 12, 14, 14}, 0},
    {FIELD(meetings), {4, 3.5, 1.5, 1.5}, 0},
    {FIELD(matches), {40, 40, 80, 80}, 0},
    {FIELD(matches_per_palette), {4, 4, 8, 8}, 0},
    {FIELD(reach), {4, 4, 4, 4}, 0},
    {FIELD(pitch), {8, 7, 8.5, 8.5}, 0},
    {FIELD(hard_pitch), {2, 2, 2.5, 2.5}, 0},
    {FIELD(touch_up_pitch), {30, 15, 4, 4}, 0},
    {FIELD(touch_up_reach), {1, 1, 1.1, 1.1}, 0},
    {FIELD(hard), {5, 4.5, 2.7, 2.7}, 0.3},
    {FIELD(cut_level), {3.2, 3.2, 2.3, 2.3}, 0},
    {FIELD(merge_level), {4, 4, 4, 4}, 0},
    {FIELD(mode_level), {0.9, 1, 1.9, 1.9}, 0},
    {FIELD(add_level), {5.5, 6, 8.8, 8.8}, 0},
    {FIELD(add_slope), {0.6, 0.6, 4.8, 4.8}, -0.3},
    {FIELD(tilt), {2.9, 2.8, 3.6, 3.6}, 0.5},
    {FIELD(far_level), {0.25, 0.22, 0.3, 0.3}, 0},
    {FIELD(handicap_level), {3, 3.2, 3.2, 3.2}, 0},
    {FIELD(jitter), {0.5, 0.5, 0.5, 0.5}, 0},
    {FIELD(first_error), {0.008, 0.002, 0.00015, 0.0001}, -1},
    {FIELD(first_toggle_price), {2, 0.8, 0.3, 0.1}, 0},
    {FIELD(wells), {62, 48, 28, 30}, -0.22},
    {FIELD(stock), {120, 100, 17, 15}, -0.35},
    {FIELD(well_gain), {0.04, 0.036, 0.08, 0.08}, 0},
    {FIELD(stock_gain), {0.06, 0.075, 0.12, 0.12}, 0},
    {FIELD(add_gain), {0.001, 0.001, 0.001, 0.001}, 0},
    {FIELD(even_cells), {0.016, 0.014, 0.009, 0.009}, 0},
    {FIELD(even_grams), {0.07, 0.06, 0.04, 0.04}, -0.6},
    {FIELD(even_plan), {1.7, 1.7, 2.2, 2.2}, -0.5},
    {FIELD(variety), {0.1, 0.11, 0.4, 0.4}, -1.25},
    {FIELD(window_share), {0.25, 0.25, 0.25, 0.25}, 0},
    {FIELD(ahead), {0.11, 0.11, 0.3, 0.3}, -0.85},
    {FIELD(ahead_span), {0.27, 0.3, 0.4, 0.4}, 0},
    {FIELD(spare_worth), {20, 20, 30, 30}, 0},
    {FIELD(few_tubes), {6.5, 6.5, 6.5, 6.5}, 0},
    {FIELD(steering_reserve), {0.5, 0.5, 0.5, 0.5}, 0},
    {FIELD(end_share), {0.15, 0.2, 0.26, 0.3}, 0},
    {FIELD(end_from), {26, 26, 30, 30}, 0},
    {FIELD(end_tries), {2, 2, 2, 2}, 0},
    {FIELD(end_width), {1, 1, 7, 7}, -0.3},
    {FIELD(end_span), {55, 55, 20, 20}, -0.3},
    {FIELD(end_wells), {1, 1, 1.8, 1.8}, 0},
    {FIELD(last_wells), {5.5, 5.5, 4.8, 4.8}, 0},
    {FIELD(end_stock), {0.4, 0.42, 0.37, 0.37}, 0.2},
    {FIELD(end_scale), {0.6, 0.6, 1, 1}, 0},
    {FIELD(end_error), {0.001, 0.001, 0.0008, 0.0008}, -0.8},
    {FIELD(end_gain), {5, 5, 2.8, 2.8}, 0},
    {FIELD(end_variety), {4, 4, 5, 5}, 0},
    {FIELD(end_matches), {300, 300, 280, 280}, 0},
    {FIELD(end_reach), {3, 3, 15, 15}, 0},
    {FIELD(end_hard), {0.6, 0.6, 0.9, 0.9}, 0},
    {FIELD(end_toggles), {25, 55, 30, 25}, 0},
    {FIELD(exact_from), {16, 16, 22, 22}, 0},
    {FIELD(transport_from), {64, 64, 72, 72}, -0.7},
    {FIELD(tight_from), {45, 45, 45, 45}, 0},
    {FIELD(tightness), {3, 3.1, 7.5, 7.5}, 0},
    {FIELD(plan_tightness), {3, 3, 4, 4}, 0},
    {FIELD(softness), {0.0004, 0.0004, 0.0002, 0.0002}, 0},
    {FIELD(blandness), {0.1, 0.1, 0.18, 0.18}, 0},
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
