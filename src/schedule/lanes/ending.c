#include "schedule/lanes/ending.h"

#include "base/maths.h"
#include "lp/window.h"
#include "problem/hull.h"
#include "schedule/lanes/tuning.h"

/* The grams of each lane that each target takes, and the colour that this gives the first. */
typedef struct {
    double amount[MAX_ENDING * MAX_LANES];
    Colour colour;
} Sharing;

/* The hub's paint goes to the first target, so the lanes must supply the rest of it. */
static Status share_out(const Job *job, const Ending *ending, Sharing *sharing, Error *error) {
    const Stock *stock = ending->stock;
    Colour colours[MAX_LANES], wanted[MAX_ENDING];
    double held[MAX_LANES], needed[MAX_ENDING], all_held = 0;
    for (int l = 0; l < stock->lane_count; l++) {
        colours[l] = stock->lane[l].colour;
        held[l] = stock->lane[l].grams + 1e-10;
        all_held += held[l];
    }
    for (int t = 0; t < ending->count; t++) {
        wanted[t] = ending->aims[t];
        needed[t] = 1;
    }
    needed[0] = fmax(1 - stock->hub_grams, 1e-6);
    wanted[0] = colour_add_scaled(wanted[0], stock->hub_grams / needed[0], colour_sub(wanted[0], stock->hub_colour));

    /* Targets for which there is no paint will have to buy more; the model is not asked to serve them. */
    int takers = clamp_int(all_held - needed[0] + 1, 1, ending->count);
    needed[0] = fmin(needed[0], all_held);
    WindowProblem problem = {
        {stock->lane_count, colours, held}, {takers, wanted, needed}, LANES_TUNING.evenness, job->control};
    WindowAnswer answer = {.amounts = sharing->amount};
    if (job_uses(job, ROLE_WINDOW)) TRY(window_solve(job_model(job, ROLE_WINDOW), &problem, &answer, error));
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

/* A search needs a solid tetrahedron of lanes whose amounts have room to move both ways. */
static double corners_merit(const Ending *ending, const double *amount, const int corner[CORNERS]) {
    Colour colours[CORNERS] = {{0}};
    double merit = 1;
    for (int j = 0; j < ending->span->corners; j++) {
        const Lane *lane = &ending->stock->lane[corner[j]];
        colours[j] = lane->colour;
        merit *= lane->wall ? clamp(fmin(amount[corner[j]], lane->grams - amount[corner[j]]), 1e-6, 0.1) : 1e-9;
    }
    Frame frame;
    return frame_set(&frame, ending->span, colours) ? merit * frame.volume : 0;
}

static void choose_corners(const Ending *ending, const double *amount, int best[CORNERS]) {
    double best_merit = -1;
    for (unsigned lanes = 0; lanes < 1U << ending->stock->lane_count; lanes++) {
        int corner[MAX_LANES] = {0}, count = 0;
        for (int l = 0; l < ending->stock->lane_count; l++)
            if (lanes >> l & 1) corner[count++] = l;
        double merit = count == ending->span->corners ? corners_merit(ending, amount, corner) : -1;
        if (merit <= best_merit) continue;
        best_merit = merit;
        for (int j = 0; j < CORNERS; j++) best[j] = corner[j];
    }
}

double ending_depth(const Colour *colours, int count, const Colour *aims, int aim_count, Colour other) {
    double depth = 0.5;
    for (int t = 0; t < aim_count && count > 0; t++) {
        Colour away = colour_sub(aims[t], other);
        while (depth > 1e-3 && hull_nearest(colours, count, colour_add_scaled(aims[t], depth, away)).distance > 1e-9)
            depth /= 2;
    }
    return depth;
}

/* Surplus reaches every later target, in the hub or as taint, so each must have room for paint of this colour. */
static double safe_surplus(const Ending *ending) {
    Colour colours[MAX_LANES];
    int lanes = 0;
    for (int l = 0; l < ending->stock->lane_count; l++)
        if (ending->stock->lane[l].grams > 0.05) colours[lanes++] = ending->stock->lane[l].colour;
    double room = ending_depth(colours, lanes, ending->aims + 1, ending->count - 1, ending->aims[0]);
    /* With few targets left, the lanes' grams leave less room than their colours do. */
    return 2 * room * LANES_TUNING.ending_surplus * clamp(square(ending->count / 6.0), 0.1, 1);
}

/* The draw from a lane that is not searched. The corners make up for its error, and later targets for theirs, so it can
 * be rough until the last few. */
static Draw settled_draw(const Ending *ending, const Lane *lane, double amount) {
    Draw draw = draws_nearest(lane, 0, amount);
    double tolerance = 1e-4 * pow(4, min_int(ending->count, 6) - 2) * pow(3, fmin(12 - ending->moves, 1));
    for (int moves = 1;
         moves <= clamp_int(ending->moves / 3, 1, 4) && fabs(draw.share * lane->grams - amount) > tolerance; moves++)
        draw = draws_nearest(lane, moves, amount);
    return draw;
}

Status ending_recipe(const Job *job, const Ending *ending, Recipe *recipe, Error *error) {
    Sharing sharing = {{0}};
    TRY(share_out(job, ending, &sharing, error));
    *recipe = (Recipe){.stock = *ending->stock, .aim = sharing.colour, .low = 1};
    recipe->high = 1 + fmax(safe_surplus(ending), 0.1 * ending->stock->hub_grams);
    choose_corners(ending, sharing.amount, recipe->corner);
    for (int l = 0; l < ending->stock->lane_count; l++) {
        const Lane *lane = &ending->stock->lane[l];
        bool searched = false;
        for (int j = 0; j < ending->span->corners; j++) searched = searched || recipe->corner[j] == l;
        bool emptied = sharing.amount[l] > lane->grams * (1 - 0.5 / lane->length);
        recipe->draw[l] = emptied    ? draw_everything()
                          : searched ? draw_nothing(lane)
                                     : settled_draw(ending, lane, sharing.amount[l]);
    }
    return MIXPLAN_OK;
}
