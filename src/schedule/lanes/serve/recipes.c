#include "schedule/lanes/serve/recipes.h"

#include "base/maths.h"
#include "schedule/lanes/lookahead/room.h"
#include <assert.h>

static const double LEAST_RANGE = 1e-5, MOST_HUB_SHARE = 0.9;

typedef struct {
    const RecipeTools *tools;
    const Lookahead *lookahead;
    const LaneLedger *ledger;
    const MeterBudget *budget;
    LaneRecipe planned; /* by the best opening */
} RecipeChooser;

Status recipes_open(const Job *job, const LaneSetting *setting, Arena *arena, RecipeTools *tools, Error *error) {
    const Model *model = job_model(job, ROLE_WEIGHTS);
    *tools = (RecipeTools){.meter = meter_create(arena, job->pool, &setting->span, &setting->tuning),
                           .obeyed = !job_may_overrule(job, ROLE_WEIGHTS)};
    if (!tools->meter) return FAIL_MEMORY(error);
    if (!job_wants(job, ROLE_WEIGHTS)) return MIXPLAN_OK;
    return weigher_open(model, setting->colour, setting->layout.lane_count, job->control, &tools->weigher, error);
}

static LaneRecipe planned_recipe(const RecipeChooser *chooser, int index) {
    const AnnealChain *chain = &chooser->lookahead->chain[index];
    const ScriptOpening *opening = &chain->opening;
    LaneRecipe recipe = {
        .stock = *ledger_stock(chooser->ledger), .aim = ledger_aim(chooser->ledger, 0), .low = opening->low};
    recipe.high = fmax(opening->high, opening->low + LEAST_RANGE);
    recipe.penalty = chooser->budget->move_price * (chain->later_cost - chooser->lookahead->chain[0].later_cost);
    for (int i = 0; i < opening->add_count; i++)
        stock_add(&recipe.stock, opening->add[i].lane, chooser->ledger->setting->colour[opening->add[i].tube]);
    for (int j = 0; j < CORNERS; j++) recipe.corner[j] = opening->corner[j];
    for (int l = 0; l < recipe.stock.lane_count; l++) recipe.draw[l] = draw_nothing(&recipe.stock.lane[l]);
    return recipe;
}

/* Has the model weigh the lanes at these costs, for what they must add to the hub. The heaviest become the recipe's
 * corners, and the cheapest fill up any that are missing. A user's model may measure error in its own way, so the
 * colour that it mixes becomes the aim; the built-in one only approximates the nearest colour, which the gauge finds
 * exactly. */
static Status weigh(const RecipeChooser *chooser, const double *lane_costs, LaneRecipe *recipe, Error *error) {
    double weight[MOST_LANES], rank[MOST_LANES] = {0};
    *recipe = chooser->planned;
    double hub_share = (1 - chooser->ledger->setting->tuning.taint * chooser->ledger->setting->span.corners /
                                recipe->stock.lane_count) *
                       recipe->stock.hub_grams / ((recipe->low + recipe->high) / 2);
    hub_share = fmin(hub_share, MOST_HUB_SHARE);
    Colour wanted =
        colour_add_scaled(recipe->aim, hub_share / (1 - hub_share), colour_sub(recipe->aim, recipe->stock.hub_colour));
    TRY(weigher_solve(chooser->tools->weigher, wanted, lane_costs, weight, error));
    Colour mixed = {0, 0, 0};
    for (int l = 0; l < recipe->stock.lane_count; l++) {
        mixed = colour_add_scaled(mixed, weight[l], recipe->stock.lane[l].colour);
        rank[l] = weight[l] > 0 ? weight[l] : -lane_costs[l];
    }
    for (int j = 0; j < chooser->ledger->setting->span.corners; j++) {
        int best = 0;
        for (int l = 1; l < recipe->stock.lane_count; l++)
            if (rank[l] > rank[best]) best = l;
        recipe->corner[j] = best;
        rank[best] = -INFINITY;
    }
    if (chooser->tools->obeyed) recipe->aim = colour_add_scaled(recipe->aim, 1 - hub_share, colour_sub(mixed, wanted));
    return MIXPLAN_OK;
}

static unsigned corner_set(const RecipeChooser *chooser, const LaneRecipe *recipe) {
    unsigned lanes = 0;
    for (int j = 0; j < chooser->ledger->setting->span.corners; j++) lanes |= 1U << recipe->corner[j];
    return lanes;
}

/* The look-ahead steers the model by making its own corners free. */
static Status first_choice(const RecipeChooser *chooser, RecipeChoice *choice, Error *error) {
    LaneRecipe recipes[MOST_CHAINS] = {chooser->planned};
    double lane_costs[MOST_LANES];
    for (int l = 0; l < MOST_LANES; l++) lane_costs[l] = corner_set(chooser, &chooser->planned) >> l & 1 ? 0 : 1;
    if (chooser->tools->weigher) TRY(weigh(chooser, lane_costs, &recipes[0], error));
    int count = chooser->tools->obeyed ? 1 : chooser->lookahead->chain_count;
    for (int i = 1; i < count; i++) recipes[i] = planned_recipe(chooser, i);
    choice->metered = meter_run(chooser->tools->meter, recipes, count, chooser->budget);
    choice->chain = max_int(choice->metered.recipe, 0);
    return MIXPLAN_OK;
}

/* The grams of this target's colour that the next few could take in. */
static double room_for_surplus(const RecipeChooser *chooser) {
    const Simulation *simulation = &chooser->lookahead->simulation;
    int coming = min_int(simulation->steps + simulation->ending - 1, chooser->ledger->setting->tuning.surplus_reach);
    double depth = room_for_colour(simulation->setting->colour, simulation->setting->tubes, simulation->aim + 1, coming,
                                   simulation->aim[0]);
    return depth > 1e-3 ? depth : 0;
}

/* Unplanned surplus upsets the script a little, and what the coming targets have no room for becomes their error. */
static double surplus_penalty(const RecipeChooser *chooser, double room, double high) {
    const LanesTuning *tuning = &chooser->ledger->setting->tuning;
    double unplanned = high - chooser->planned.high;
    return tuning->surplus_risk * unplanned + tuning->miss_error * clamp(high - 1 - room, 0, unplanned);
}

/* When the planned recipe meters badly, upsetting the script costs less: tries two ranges with more surplus. */
static void rescue(const RecipeChooser *chooser, RecipeChoice *choice) {
    const LanesTuning *tuning = &chooser->ledger->setting->tuning;
    LaneRecipe recipes[2] = {chooser->planned, chooser->planned}, *near = &recipes[0], *far = &recipes[1];
    near->low = 1;
    near->high += fmin(near->high - 1, tuning->most_surplus);
    double for_error =
        choice->metered.recipe < 0 ? tuning->blind_surplus : tuning->rescue_surplus * choice->metered.error;
    far->low = near->high;
    far->high = far->low + fmin(fmin(far->low - 1, tuning->most_surplus) + for_error, tuning->rescue_range);
    double room = room_for_surplus(chooser), upset = tuning->upset * chooser->budget->move_price;
    near->penalty += upset + surplus_penalty(chooser, room, near->high);
    far->penalty += 2 * upset + surplus_penalty(chooser, room, far->high);
    Metered metered = meter_run(chooser->tools->meter, recipes, COUNT_OF(recipes), chooser->budget);
    if (metered.cost < choice->metered.cost) *choice = (RecipeChoice){metered, 0};
}

Status recipes_choose(const RecipeTools *tools, const Lookahead *lookahead, const LaneLedger *ledger,
                      const MeterBudget *budget, RecipeChoice *choice, Error *error) {
    const LanesTuning *tuning = &ledger->setting->tuning;
    RecipeChooser chooser = {tools, lookahead, ledger, budget};
    chooser.planned = planned_recipe(&chooser, 0);
    Colour colours[MOST_LANES];
    for (int l = 0; l < chooser.planned.stock.lane_count; l++) colours[l] = chooser.planned.stock.lane[l].colour;
    if (tools->weigher) weigher_recolour(tools->weigher, colours);
    TRY(first_choice(&chooser, choice, error));
    double poor = 2 * tuning->upset * budget->wall_price + tuning->poor_enough * budget->enough;
    if (choice->metered.recipe < 0 || choice->metered.error > poor) rescue(&chooser, choice);
    return MIXPLAN_OK;
}
