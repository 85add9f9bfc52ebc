#include "schedule/lanes/serve/last_recipes.h"

#include "base/maths.h"
#include "lp/roles/window.h"
#include "problem/hull.h"
#include "schedule/lanes/lookahead/room.h"

#include <assert.h>
#include <string.h>

/* The grams of each lane that each target takes, and the colour that this gives the first. */
typedef struct {
    double amount[MOST_ENDING * MOST_LANES];
    Colour colour;
    bool tight; /* it is far from even, so there is little room to depart from it */
} EndingShares;

/* The hub's paint goes to the first target, so the lanes must supply the rest of it. */
static Status share_out(const Job *job, const LaneEnding *ending, EndingShares *sharing, Error *error) {
    const LanesTuning *tuning = ending->tuning;
    const Stock *stock = ending->stock;
    Colour colours[MOST_LANES], wanted[MOST_ENDING];
    double stocked[MOST_LANES], needed[MOST_ENDING], all_stocked = 0;
    for (int l = 0; l < stock->lane_count; l++) {
        colours[l] = stock->lane[l].colour;
        stocked[l] = stock->lane[l].grams + 1e-10;
        all_stocked += stocked[l];
    }
    for (int t = 0; t < ending->count; t++) {
        wanted[t] = ending->aims[t];
        needed[t] = 1;
    }
    needed[0] = fmax(1 - stock->hub_grams, 1e-6);
    wanted[0] = colour_add_scaled(wanted[0], stock->hub_grams / needed[0], colour_sub(wanted[0], stock->hub_colour));

    /* Targets for which there is no paint will have to buy more; the model is not asked to serve them. */
    int takers = clamp_int(all_stocked - needed[0] + 1, 1, ending->count);
    needed[0] = fmin(needed[0], all_stocked);
    WindowProblem problem = {
        {stock->lane_count, colours, stocked}, {takers, wanted, needed}, tuning->evenness, job->control};
    WindowAnswer answer = {.amounts = sharing->amount};
    if (job_uses(job, ROLE_WINDOW)) TRY(window_solve(job_model(job, ROLE_WINDOW), &problem, &answer, error));
    sharing->tight = answer.cost > tuning->tight_cost * tuning->evenness * takers;
    if (!answer.solved) {
        HullPoint nearest = hull_nearest(colours, stock->lane_count, wanted[0]);
        for (int i = 0; i < nearest.count; i++) sharing->amount[nearest.index[i]] = needed[0] * nearest.weight[i];
    }
    sharing->colour = colour_scale(stock->hub_grams, stock->hub_colour);
    for (int l = 0; l < stock->lane_count; l++)
        sharing->colour = colour_add_scaled(sharing->colour, sharing->amount[l], colours[l]);
    sharing->colour = colour_scale(1 / (stock->hub_grams + needed[0]), sharing->colour);
    return MIXPLAN_OK;
}

/* Lists a set of lanes and sets up their frame. Returns false unless they are the corners of a solid one. */
static bool frame_of_lanes(const LaneEnding *ending, unsigned lanes, int corner[MOST_LANES], Frame *frame) {
    Colour colours[MOST_LANES] = {{0}};
    int count = 0;
    for (int l = 0; l < ending->stock->lane_count; l++) {
        if (!(lanes >> l & 1)) continue;
        colours[count] = ending->stock->lane[l].colour;
        corner[count++] = l;
    }
    return count == ending->span->corners && frame_set(frame, ending->span, colours);
}

/* A search needs a solid tetrahedron of lanes whose amounts have room to move both ways. */
static void choose_corners(const LaneEnding *ending, const double *amount, int best[CORNERS]) {
    double best_merit = 0;
    for (unsigned lanes = 0; lanes < 1U << ending->stock->lane_count; lanes++) {
        int corner[MOST_LANES] = {0};
        Frame frame;
        if (!frame_of_lanes(ending, lanes, corner, &frame)) continue;
        double merit = frame.volume;
        for (int j = 0; j < ending->span->corners; j++) {
            const Lane *lane = &ending->stock->lane[corner[j]];
            double room = fmin(amount[corner[j]], lane->grams - amount[corner[j]]);
            merit *= lane->wall ? clamp(room, 1e-6, ending->tuning->corner_room) : 1e-9;
        }
        if (merit <= best_merit) continue;
        best_merit = merit;
        memcpy(best, corner, CORNERS * sizeof *corner);
    }
}

/* Surplus reaches every later target, in the hub or as taint, so each must have room for paint of this colour. */
static double safe_surplus(const LaneEnding *ending) {
    const LanesTuning *tuning = ending->tuning;
    Colour colours[MOST_LANES];
    int lanes = 0;
    for (int l = 0; l < ending->stock->lane_count; l++)
        if (ending->stock->lane[l].grams > tuning->usable_grams) colours[lanes++] = ending->stock->lane[l].colour;
    double room = room_for_colour(colours, lanes, ending->aims + 1, ending->count - 1, ending->aims[0]);
    /* With few targets left, the lanes' grams leave less room than their colours do. */
    double shrinking = clamp(square((double)ending->count / tuning->roomy_targets), tuning->least_room, 1);
    return 2 * room * tuning->ending_surplus * shrinking;
}

/* The draw from a lane that is not searched. The corners make up for its error, and later targets for theirs, so it can
 * be rough until the last few. */
static Draw settled_draw(const LaneEnding *ending, const Lane *lane, double amount, double tolerance) {
    int spare_lanes = ending->stock->lane_count - ending->span->corners;
    int most_moves = clamp_int(ending->moves / (spare_lanes + ending->tuning->corner_moves * CORNERS), 1,
                               ending->tuning->most_spare_moves);
    Draw draw = draws_nearest(lane, 0, amount);
    for (int moves = 1; moves <= most_moves && fabs(draw.share * lane->grams - amount) > tolerance; moves++)
        draw = draws_nearest(lane, moves, amount);
    return draw;
}

static void settle_draws(const LaneEnding *ending, const EndingShares *sharing, double tolerance, LaneRecipe *recipe) {
    for (int l = 0; l < ending->stock->lane_count; l++) {
        const Lane *lane = &ending->stock->lane[l];
        bool searched = false;
        for (int j = 0; j < ending->span->corners; j++) searched = searched || recipe->corner[j] == l;
        if (sharing->amount[l] > lane->grams * (1 - 0.5 / lane->length))
            recipe->draw[l] = draw_everything();
        else
            recipe->draw[l] = searched ? draw_nothing(lane) : settled_draw(ending, lane, sharing->amount[l], tolerance);
    }
}

/* The least room, in grams, that the corners have when the other lanes give nothing, or everything if in `emptied`.
 * Fills the amounts that then mix the sharing's colour. */
static double vertex_room(const LaneEnding *ending, const EndingShares *sharing, const Frame *frame,
                          const int corner[CORNERS], unsigned emptied, double *amount) {
    const Stock *stock = ending->stock;
    double rest = 1 - stock->hub_grams, weight[CORNERS], room = INFINITY;
    Colour paint = colour_add_scaled(sharing->colour, -stock->hub_grams, stock->hub_colour);
    for (int l = 0; l < stock->lane_count; l++) {
        amount[l] = emptied >> l & 1 ? stock->lane[l].grams : 0;
        rest -= amount[l];
        paint = colour_add_scaled(paint, -amount[l], stock->lane[l].colour);
    }
    if (rest < 1e-3) return 0;
    frame_weights(frame, colour_scale(1 / rest, paint), weight);
    for (int j = 0; j < ending->span->corners; j++) {
        amount[corner[j]] = rest * weight[j];
        room = fmin(room, fmin(amount[corner[j]],
                               ending->tuning->vertex_share * stock->lane[corner[j]].grams - amount[corner[j]]));
    }
    return room;
}

/* For the last target to be metered, any way to mix the model's colour is as good as the model's own. A vertex of those
 * ways needs no draw from the spare lanes, so this moves the sharing to the vertex whose corners have the most room. */
static void move_to_vertex(const LaneEnding *ending, EndingShares *sharing) {
    unsigned all = (1U << ending->stock->lane_count) - 1;
    double best = 1e-5, amount[MOST_LANES];
    for (unsigned lanes = 0; lanes <= all; lanes++) {
        int corner[MOST_LANES];
        Frame frame;
        if (!frame_of_lanes(ending, lanes, corner, &frame)) continue;
        for (unsigned emptied = 0; emptied <= all; emptied = ((emptied | lanes) + 1) & ~lanes) {
            double merit = vertex_room(ending, sharing, &frame, corner, emptied, amount) * cbrt(frame.volume);
            if (merit <= best) continue;
            best = merit;
            memcpy(sharing->amount, amount, (size_t)ending->stock->lane_count * sizeof *amount);
        }
    }
}

Status last_recipe(const Job *job, const LaneEnding *ending, LaneRecipe *recipe, Error *error) {
    const LanesTuning *tuning = ending->tuning;
    assert(ending->count >= 1 && ending->count <= MOST_ENDING);
    EndingShares sharing = {{0}};
    TRY(share_out(job, ending, &sharing, error));
    if (ending->count == 1 + ending->exact) move_to_vertex(ending, &sharing);
    *recipe = (LaneRecipe){.stock = *ending->stock, .aim = sharing.colour, .low = 1};
    recipe->high = 1 + fmax(safe_surplus(ending), tuning->ending_carry * ending->stock->hub_grams);
    choose_corners(ending, sharing.amount, recipe->corner);
    double tolerance =
        sharing.tight ? 0 : tuning->ending_slack * square(min_int(ending->count, tuning->roomy_targets) - 1);
    settle_draws(ending, &sharing, tolerance, recipe);
    Gauge gauge;
    if (!gauge_set(&gauge, recipe, ending->span, ending->tuning, 1) || gauge.miss > 0)
        settle_draws(ending, &sharing, 0, recipe);
    return MIXPLAN_OK;
}
