#include "schedule/forest/candidates/pivot.h"

static const float OUT_OF_REACH = 1000;    /* levels */
static const double LEAST_DISTANCE = 1e-4; /* from the aim; nearer paint has no direction to speak of */

/* About the logarithm of the matches that the well gives as the pivot. More cells offer more amounts. If it lies beyond
 * the aim, the blends may lie toward the middle of the tubes, where most of them are. */
static double promise_of(const Menu *menu, const TreeWell *tree) {
    const Forecast *forecast = menu->forecast;
    const Spread *spread = &forecast->setting->spread;
    Colour offset = colour_sub(tree->colour, forecast->aim), outward = colour_sub(forecast->aim, spread->mean);
    if (tree->grams < menu_tuning(menu)->pivot_grams || colour_norm(offset) < LEAST_DISTANCE) return -INFINITY;
    double beyond = colour_dot(offset, symmetric_times(&spread->inverse, outward));
    return log(tree->cells) + menu_tuning(menu)->pivot_tilt * beyond / sqrt(symmetric_form(&spread->inverse, offset));
}

static void look_along(Menu *menu, Colour direction) {
    Colour along = colour_unit(direction), aside = fabs(along.c) < 0.5 ? (Colour){1, 0, 0} : (Colour){0, 1, 0};
    Colour first = colour_unit(colour_cross(along, aside)), second = colour_cross(along, first);
    for (int axis = 0; axis < 3; axis++)
        menu->pivot_axes[axis] = (Vec4){(float)colour_axis(first, axis), (float)colour_axis(second, axis)};
}

/* One of the two blends must touch the pivot. */
static void favour_neighbours(Menu *menu) {
    for (int i = 0; i < menu->survey->well_count; i++) {
        float apart = survey_border(menu->survey, menu->pivot, i) ? 0 : (float)menu_tuning(menu)->pivot_apart_level;
        menu->wells[i].level += apart;
        menu->wells[i].whole_level += apart;
    }
}

void pivot_choose(Menu *menu) {
    const SurveyedWell *wells = menu->survey->wells;
    /* Recipes with a pivot are the longest, so the last few toggles are better spent on others. */
    if (!menu->forecast->pivots || menu->most_cuts < MOST_CUTS) return;
    double best = -INFINITY;
    for (int i = 0; i < menu->survey->well_count; i++) {
        double promise = holders_first(&wells[i].holders) == 0 ? promise_of(menu, wells[i].tree) : -INFINITY;
        if (promise <= best) continue;
        best = promise;
        menu->pivot = i;
    }
    if (!menu_has_pivot(menu)) return;
    menu->wells[menu->pivot].level = menu->wells[menu->pivot].lean = OUT_OF_REACH;
    favour_neighbours(menu);
    menu_set_leniency(menu, 1);
    look_along(menu, colour_sub(wells[menu->pivot].tree->colour, menu->forecast->aim));
}
