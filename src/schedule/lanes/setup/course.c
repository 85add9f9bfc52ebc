#include "schedule/lanes/setup/course.h"

#include "base/maths.h"
#include "lp/purchases/sharing.h"
#include "problem/hull.h"

/* How far the homes fall short of a point a little beyond the goal, as a share of that little; from 0 up. */
static double shortfall(const LaneSetting *setting, const int *home, Colour goal) {
    Colour homes[MOST_LANES], push = colour_scale(setting->tuning.tail_room, colour_sub(goal, setting->centre));
    for (int l = 0; l < setting->layout.lane_count; l++) homes[l] = setting->colour[home[l]];
    Colour beyond = hull_nearest(setting->colour, setting->tubes, colour_add(goal, push)).colour;
    return hull_nearest(homes, setting->layout.lane_count, beyond).distance / (colour_distance(beyond, goal) + 1e-6);
}

double course_tail_risk(const LaneSetting *setting, const int *home, int targets) {
    double risk = 0;
    for (int t = targets - setting->tail; t < targets; t++) risk += shortfall(setting, home, setting->goal[t]);
    return risk;
}

static double *row_of(const LaneSetting *setting, int target) { return &setting->course[target * setting->tubes]; }

/* Fills `change` with what turns each recipe of the tail into the most even one from the home tubes, where those reach
 * the goal with room to spare. */
static bool tail_changes(const LaneSetting *setting, int first, int tail, double *change, Arena *arena) {
    int lanes = setting->layout.lane_count;
    Colour homes[MOST_LANES];
    for (int l = 0; l < lanes; l++) homes[l] = setting->colour[setting->home[l]];
    Groups takers;
    Sharing sharing;
    if (!groups_make(setting->goal + first, NULL, tail, tail, arena, &takers)) return false;
    if (!sharing_start(&sharing, homes, lanes, &takers, arena)) return false;
    sharing_solve(&sharing, NULL, lanes, (Colour){0, 0, 0}, NULL);
    for (int t = 0; t < tail; t++) {
        if (shortfall(setting, setting->home, setting->goal[first + t]) > setting->tuning.tail_risk) continue;
        double *row = &change[t * setting->tubes];
        for (int k = 0; k < setting->tubes; k++) row[k] = -row_of(setting, first + t)[k];
        for (int l = 0; l < lanes; l++) row[setting->home[l]] += sharing.weights[takers.group_of[t] * lanes + l];
    }
    return true;
}

/* The ending is safest with lanes of far-apart colours, so the guests are used up before it. The earlier targets'
 * recipes change to keep each tube's total. */
static bool keep_homes_for_tail(LaneSetting *setting, int targets, Arena *arena) {
    int tail = setting->tail, first = targets - tail;
    if (tail == 0 || first == 0) return true;
    double *change = ARENA_NEW(arena, double, tail * setting->tubes);
    if (!change || !tail_changes(setting, first, tail, change, arena)) return false;
    double moved[TUBES_IN_USE] = {0}, earlier[TUBES_IN_USE] = {0}, scale = 1;
    for (int k = 0; k < setting->tubes; k++) {
        for (int t = 0; t < tail; t++) moved[k] += change[t * setting->tubes + k];
        for (int t = 0; t < first; t++) earlier[k] += row_of(setting, t)[k];
        if (moved[k] > 1e-9) scale = fmin(scale, setting->tuning.tail_share * earlier[k] / moved[k]);
    }
    for (int k = 0; k < setting->tubes; k++) {
        for (int t = 0; t < tail; t++) row_of(setting, first + t)[k] += scale * change[t * setting->tubes + k];
        for (int t = 0; t < first; t++) row_of(setting, t)[k] -= scale * moved[k] / first;
    }
    return true;
}

/* Moves the steering to the earlier targets, so that the last ones, with no time to catch up, use what comes naturally.
 */
static void steer_early(LaneSetting *setting, int targets, const double *steered) {
    for (int t = 0; t < targets; t++) {
        double done = (double)t / targets;
        double pace = clamp((setting->tuning.steered_by - done) * targets, 0, 1) / setting->tuning.steered_by;
        for (int k = 0; k < setting->tubes; k++) row_of(setting, t)[k] += (pace - 1) * steered[k] / targets;
    }
}

bool course_set(LaneSetting *setting, int targets, const double *steered, Arena *arena) {
    steer_early(setting, targets, steered);
    if (!keep_homes_for_tail(setting, targets, arena)) return false;
    for (int t = targets - 1; t >= 0; t--)
        for (int k = 0; k < setting->tubes; k++) row_of(setting, t)[k] += row_of(setting, t + 1)[k];
    return true;
}
