#include "schedule/lanes/setup/homes.h"

#include "base/maths.h"
#include "lp/roles/cover.h"

#include "schedule/lanes/setup/course.h"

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

/* Does nothing if that colour is in use already. */
static void use_tube(LaneSetting *setting, int number, Colour colour) {
    colour = span_project(&setting->span, colour);
    for (int k = 0; k < setting->tubes; k++)
        if (colour_distance(setting->colour[k], colour) < 1e-9) return;
    setting->tube[setting->tubes] = number;
    setting->colour[setting->tubes++] = colour;
}

void homes_choose_tubes(const Instance *instance, LaneSetting *setting) {
    int number[TUBES_IN_USE], order[TUBES_IN_USE] = {0};
    Colour colour[TUBES_IN_USE];
    int count = tubes_choose(instance, 0, number, colour); /* inner tubes would take lanes from those that reach far */
    for (int k = 0; k < count; k++) order[k] = k;
    setting->span = span_of(colour, count);
    setting->tubes = 0;
    lead_with_corners(colour, order, count, setting->span.corners);
    for (int j = 0; j < setting->span.corners; j++) use_tube(setting, number[order[j]], colour[order[j]]);
    for (int k = 0; k < count; k++) use_tube(setting, number[k], colour[k]);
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
    int order[TUBES_IN_USE] = {0};
    bool chosen[TUBES_IN_USE] = {false};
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
