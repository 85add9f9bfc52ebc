#include "schedule/lanes/setup/homes.h"

#include "base/maths.h"
#include "lp/roles/cover.h"
#include "problem/hull.h"
#include "schedule/lanes/setup/course.h"

enum { SAMPLED_TARGETS = 1000 };

static void swap_places(int *order, int one, int other) {
    int kept = order[one];
    order[one] = order[other];
    order[other] = kept;
}

/* Moves to the front `corners` of the indices whose colours stand farthest off each other's flat. Returns the last
 * one's distance from the flat of the others. */
static double lead_with_corners(const Colour *colours, int *index, int count, int corners) {
    Colour chosen[CORNERS] = {colours[index[0]]};
    double farthest = 0;
    for (int j = 0; j < corners; j++) {
        Span flat = span_of(chosen, max_int(j, 1));
        int best = j;
        farthest = 0;
        for (int i = j; i < count; i++) {
            double distance = colour_distance(colours[index[i]], span_project(&flat, colours[index[i]]));
            if (distance <= farthest) continue;
            farthest = distance;
            best = i;
        }
        swap_places(index, j, best);
        chosen[j] = colours[index[j]];
    }
    return farthest;
}

/* Returns false if there is no room, or that colour is held already. */
static bool hold(const Instance *instance, LaneSetting *setting, int tube) {
    Colour colour = span_project(&setting->span, instance->tubes[tube]);
    for (int k = 0; k < setting->tubes; k++)
        if (colour_distance(setting->colour[k], colour) < 1e-9) return false;
    if (setting->tubes == LANE_TUBES) return false;
    setting->tube[setting->tubes] = tube;
    setting->colour[setting->tubes++] = colour;
    return true;
}

static int farthest_along(const Instance *instance, Colour direction) {
    int best = 0;
    for (int k = 1; k < instance->tube_count; k++)
        if (colour_dot(instance->tubes[k], direction) > colour_dot(instance->tubes[best], direction)) best = k;
    return best;
}

/* The tube that would bring the targets nearest to the hull of those held, to first order; -1 if none would help. */
static int most_wanted_tube(const Instance *instance, const LaneSetting *setting) {
    double gain[MIXPLAN_MAX_TUBES] = {0};
    for (int t = 0; t < instance->target_count; t += 1 + instance->target_count / (SAMPLED_TARGETS + 1)) {
        HullPoint nearest = hull_nearest(setting->colour, setting->tubes, instance->targets[t]);
        if (nearest.distance < 1e-7) continue;
        Colour outward = colour_unit(colour_sub(instance->targets[t], nearest.colour));
        for (int k = 0; k < instance->tube_count; k++)
            gain[k] += clamp(colour_dot(colour_sub(instance->tubes[k], nearest.colour), outward), 0, nearest.distance);
    }
    int best = 0;
    for (int k = 1; k < instance->tube_count; k++)
        if (gain[k] > gain[best]) best = k;
    return gain[best] > 1e-6 ? best : -1;
}

void homes_choose_tubes(const Instance *instance, LaneSetting *setting) {
    int order[MIXPLAN_MAX_TUBES] = {0};
    for (int k = 0; k < instance->tube_count; k++) order[k] = k;
    setting->span = span_of(instance->tubes, instance->tube_count);
    setting->tubes = 0;
    lead_with_corners(instance->tubes, order, instance->tube_count, setting->span.corners);
    for (int j = 0; j < setting->span.corners; j++) hold(instance, setting, order[j]);
    if (instance->tube_count > LANE_TUBES) {
        for (int tube; (tube = most_wanted_tube(instance, setting)) >= 0 && hold(instance, setting, tube);) continue;
        for (int d = 0; d < COVER_DIRECTIONS; d++)
            hold(instance, setting, farthest_along(instance, cover_direction(d)));
    }
    for (int k = 0; k < instance->tube_count; k++) hold(instance, setting, k);
    setting->centre = (Colour){0, 0, 0};
    for (int k = 0; k < setting->tubes; k++)
        setting->centre = colour_add_scaled(setting->centre, 1.0 / setting->tubes, setting->colour[k]);
}

/* The model sees the hull along a few directions only, so a goal may still stick out between them. Swaps homes, which
 * lead `order`, with other tubes while that brings the tail further in. */
static void swap_homes(const LaneSetting *setting, int targets, int *order) {
    const LanesTuning *tuning = &setting->tuning;
    double risk = course_tail_risk(setting, order, targets);
    for (int round = 0; round < tuning->swap_rounds; round++)
        for (int l = 0; l < setting->layout.lane_count; l++)
            for (int i = setting->layout.lane_count; i < setting->tubes && risk >= tuning->tail_risk / 2; i++) {
                swap_places(order, l, i);
                double trial = course_tail_risk(setting, order, targets);
                if (trial < tuning->swap_gain * risk)
                    risk = trial;
                else
                    swap_places(order, l, i);
            }
}

Status homes_choose(const Job *job, LaneSetting *setting, Error *error) {
    int lanes = setting->layout.lane_count, corners = setting->span.corners, count = 0;
    int order[LANE_TUBES] = {0};
    bool chosen[LANE_TUBES] = {false};
    int targets = job->instance->target_count, covered = setting->guests ? setting->tail : targets;
    CoverProblem problem = {.tubes = setting->colour,
                            .targets = setting->goal + targets - covered,
                            .tube_count = setting->tubes,
                            .target_count = covered,
                            .lanes = lanes,
                            .margin = setting->tuning.cover_margin,
                            .control = job->control};
    if (job_uses(job, ROLE_COVER)) TRY(cover_solve(job_model(job, ROLE_COVER), &problem, chosen, error));
    for (int k = 0; k < setting->tubes; k++)
        if (chosen[k]) order[count++] = k;
    for (int k = 0; k < setting->tubes; k++)
        if (!chosen[k]) order[count++] = k;
    if (job_uses(job, ROLE_COVER) && job_may_overrule(job, ROLE_COVER)) swap_homes(setting, targets, order);
    if (lead_with_corners(setting->colour, order, lanes, corners) < 1e-3)
        lead_with_corners(setting->colour, order, setting->tubes, corners);
    for (int l = 0; l < lanes; l++) setting->home[l] = order[l];
    for (int i = 0; i < setting->tubes; i++) setting->is_home[order[i]] = i < lanes;
    return MIXPLAN_OK;
}
