#include "schedule/lanes/recipes.h"

#include "base/maths.h"
#include "schedule/lanes/ending.h"
#include "schedule/lanes/tuning.h"

enum { RESCUE_SOLVES = 12, SURPLUS_REACH = 5 };

typedef struct {
    const Tools *tools;
    const Lookahead *lookahead;
    const Ledger *ledger;
    const MeterBudget *budget;
    Recipe planned; /* by the best opening */
} Chooser;

Status recipes_open(const Job *job, const Supply *supply, Arena *arena, Tools *tools, Error *error) {
    const Model *model = job_model(job, ROLE_WEIGHTS);
    *tools = (Tools){.meter = meter_create(arena, job->pool, &supply->span),
                     .altered = !job_may_overrule(job, ROLE_WEIGHTS)};
    if (!tools->meter) return FAIL_MEMORY(error);
    if (!job_uses(job, ROLE_WEIGHTS)) return MIXPLAN_OK;
    return weigher_open(model, supply->colour, supply->layout.lane_count, job->control, &tools->weigher, error);
}

static Recipe planned_recipe(const Chooser *chooser, int index) {
    const Chain *chain = &chooser->lookahead->chain[index];
    const Opening *opening = &chain->opening;
    Recipe recipe = {
        .stock = *ledger_stock(chooser->ledger), .aim = ledger_aim(chooser->ledger, 0), .low = opening->low};
    recipe.high = fmax(opening->high, opening->low + 1e-5);
    recipe.price = chooser->budget->move_price * (chain->later_cost - chooser->lookahead->chain[0].later_cost);
    for (int i = 0; i < opening->add_count; i++)
        stock_add(&recipe.stock, opening->add[i].lane, chooser->ledger->supply->colour[opening->add[i].tube]);
    for (int j = 0; j < CORNERS; j++) recipe.corner[j] = opening->corner[j];
    for (int l = 0; l < recipe.stock.lane_count; l++) recipe.draw[l] = draw_nothing(&recipe.stock.lane[l]);
    return recipe;
}

/* Has the model weigh the lanes at these prices, for what they must add to the hub. The heaviest become the recipe's
 * corners, and the cheapest fill up any that are missing. A user's model may measure error in its own way, so the
 * colour that it mixes becomes the aim; the built-in one only approximates the nearest colour, which the gauge finds
 * exactly. */
static Status weigh(const Chooser *chooser, const double *prices, Recipe *recipe, Error *error) {
    double weight[MAX_LANES], rank[MAX_LANES] = {0};
    *recipe = chooser->planned;
    double hub_share = (1 - LANES_TUNING.taint * chooser->ledger->supply->span.corners / recipe->stock.lane_count) *
                       recipe->stock.hub_grams / ((recipe->low + recipe->high) / 2);
    hub_share = fmin(hub_share, 0.9);
    Colour wanted =
        colour_add_scaled(recipe->aim, hub_share / (1 - hub_share), colour_sub(recipe->aim, recipe->stock.hub_colour));
    TRY(weigher_solve(chooser->tools->weigher, wanted, prices, weight, error));
    Colour mixed = {0, 0, 0};
    for (int l = 0; l < recipe->stock.lane_count; l++) {
        mixed = colour_add_scaled(mixed, weight[l], recipe->stock.lane[l].colour);
        rank[l] = weight[l] > 0 ? weight[l] : -prices[l];
    }
    for (int j = 0; j < chooser->ledger->supply->span.corners; j++) {
        int best = 0;
        for (int l = 1; l < recipe->stock.lane_count; l++)
            if (rank[l] > rank[best]) best = l;
        recipe->corner[j] = best;
        rank[best] = -INFINITY;
    }
    if (chooser->tools->altered) recipe->aim = colour_add_scaled(recipe->aim, 1 - hub_share, colour_sub(mixed, wanted));
    return MIXPLAN_OK;
}

static unsigned corner_set(const Chooser *chooser, const Recipe *recipe) {
    unsigned lanes = 0;
    for (int j = 0; j < chooser->ledger->supply->span.corners; j++) lanes |= 1U << recipe->corner[j];
    return lanes;
}

/* The look-ahead steers the model by making its own corners free. */
static Status first_choice(const Chooser *chooser, Choice *choice, Error *error) {
    Recipe recipes[MAX_CHAINS] = {chooser->planned};
    double prices[MAX_LANES];
    for (int l = 0; l < MAX_LANES; l++) prices[l] = corner_set(chooser, &chooser->planned) >> l & 1 ? 0 : 1;
    if (chooser->tools->weigher) TRY(weigh(chooser, prices, &recipes[0], error));
    int count = chooser->tools->altered ? 1 : chooser->lookahead->chain_count;
    for (int i = 1; i < count; i++) recipes[i] = planned_recipe(chooser, i);
    choice->metered = meter_run(chooser->tools->meter, recipes, count, chooser->budget);
    choice->chain = max_int(choice->metered.recipe, 0);
    return MIXPLAN_OK;
}

/* Lists other recipes from the same lanes: the model's answers to random prices, which favour the fuller lanes. */
static Status other_recipes(const Chooser *chooser, Recipe *recipes, int *count, Error *error) {
    Random random = random_stream(~chooser->lookahead->job->seed, (uint64_t)chooser->ledger->target);
    const Stock *stock = &chooser->planned.stock;
    if (!chooser->tools->weigher || stock->lane_count == chooser->ledger->supply->span.corners) return MIXPLAN_OK;
    for (int solve = 0; solve < RESCUE_SOLVES; solve++) {
        double prices[MAX_LANES];
        for (int l = 0; l < stock->lane_count; l++) prices[l] = random_unit(&random) / (stock->lane[l].grams + 0.3);
        TRY(weigh(chooser, prices, &recipes[*count], error));
        int same = 0;
        while (corner_set(chooser, &recipes[same]) != corner_set(chooser, &recipes[*count])) same++;
        *count += same == *count;
    }
    return MIXPLAN_OK;
}

/* The grams of this target's colour that the next few could take in. */
static double room_for_surplus(const Chooser *chooser) {
    const Outlook *outlook = &chooser->lookahead->outlook;
    int coming = min_int(outlook->steps + outlook->ending - 1, SURPLUS_REACH);
    double depth =
        ending_depth(outlook->supply->colour, outlook->supply->held, outlook->aim + 1, coming, outlook->aim[0]);
    return depth > 1e-3 ? depth : 0;
}

/* Unplanned surplus upsets the script a little, and what the coming targets have no room for becomes their error. */
static double surplus_price(const Chooser *chooser, double room, double high) {
    double unplanned = high - chooser->planned.high;
    return LANES_TUNING.surplus_risk * unplanned + ERROR_PER_GRAM * clamp(high - 1 - room, 0, unplanned);
}

/* When the planned recipe meters badly, upsetting the script costs less: tries other corners and more surplus. */
static Status rescue(const Chooser *chooser, Choice *choice, Error *error) {
    Recipe recipes[2 * (RESCUE_SOLVES + 1)] = {chooser->planned};
    int count = 1;
    TRY(other_recipes(chooser, recipes, &count, error));
    double room = room_for_surplus(chooser);
    double upset = LANES_TUNING.upset * chooser->budget->move_price;
    for (int i = 0; i < count; i++) {
        Recipe *near = &recipes[i], *far = &recipes[count + i];
        near->low = 1;
        near->high += fmin(near->high - 1, LANES_TUNING.most_surplus);

        *far = *near;
        far->low = near->high;
        far->high += fmin(far->low - 1, LANES_TUNING.most_surplus) +
                     (choice->metered.recipe < 0 ? 0.3 : 30 * choice->metered.error);
        far->high = fmin(far->high, far->low + 0.4);
        far->price += 2 * upset + surplus_price(chooser, room, far->high);
        near->price += upset + surplus_price(chooser, room, near->high);
    }
    Metered metered = meter_run(chooser->tools->meter, recipes, 2 * count, chooser->budget);
    if (metered.cost < choice->metered.cost) *choice = (Choice){metered, 0};
    return MIXPLAN_OK;
}

Status recipes_choose(const Tools *tools, const Lookahead *lookahead, const Ledger *ledger, const MeterBudget *budget,
                      Choice *choice, Error *error) {
    Chooser chooser = {tools, lookahead, ledger, budget};
    chooser.planned = planned_recipe(&chooser, 0);
    Colour colours[MAX_LANES];
    for (int l = 0; l < chooser.planned.stock.lane_count; l++) colours[l] = chooser.planned.stock.lane[l].colour;
    if (tools->weigher) weigher_recolour(tools->weigher, colours);
    TRY(first_choice(&chooser, choice, error));
    double poor = 2 * LANES_TUNING.upset * budget->wall_price + 3 * budget->enough;
    return choice->metered.recipe < 0 || choice->metered.error > poor ? rescue(&chooser, choice, error) : MIXPLAN_OK;
}
