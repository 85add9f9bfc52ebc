#include "schedule/lanes/recipes.h"

#include "base/maths.h"
#include "lp/weights.h"
#include "schedule/lanes/tuning.h"

enum { RESCUE_SOLVES = 12 };

typedef struct {
    const Lookahead *lookahead;
    const Ledger *ledger;
    Meter *meter;
    const MeterBudget *budget;
    Weigher *weigher; /* over the lanes as the best opening leaves them; NULL without the model */
    bool altered;     /* the model is a user's own */
    Recipe planned;   /* by that opening */
} Chooser;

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
    TRY(weigher_solve(chooser->weigher, wanted, prices, weight, error));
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
    if (chooser->altered) recipe->aim = colour_add_scaled(recipe->aim, 1 - hub_share, colour_sub(mixed, wanted));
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
    if (chooser->weigher) TRY(weigh(chooser, prices, &recipes[0], error));
    int count = chooser->altered ? 1 : chooser->lookahead->chain_count;
    for (int i = 1; i < count; i++) recipes[i] = planned_recipe(chooser, i);
    choice->metered = meter_run(chooser->meter, recipes, count, chooser->budget);
    choice->chain = max_int(choice->metered.recipe, 0);
    return MIXPLAN_OK;
}

/* Lists other recipes from the same lanes: the model's answers to random prices, which favour the fuller lanes. */
static Status other_recipes(const Chooser *chooser, Recipe *recipes, int *count, Error *error) {
    Random random = random_stream(~chooser->lookahead->job->seed, (uint64_t)chooser->ledger->target);
    const Stock *stock = &chooser->planned.stock;
    if (!chooser->weigher || stock->lane_count == chooser->ledger->supply->span.corners) return MIXPLAN_OK;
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

/* When the planned recipe meters badly, upsetting the script costs less: tries other corners and more surplus. */
static Status rescue(const Chooser *chooser, Choice *choice, Error *error) {
    Recipe recipes[2 * (RESCUE_SOLVES + 1)] = {chooser->planned};
    int count = 1;
    TRY(other_recipes(chooser, recipes, &count, error));
    double risk = LANES_TUNING.surplus_risk * (chooser->ledger->supply->guests ? 1 : 10);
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
        far->price += 2 * upset + risk * (far->high - chooser->planned.high);
        near->price += upset + risk * (near->high - chooser->planned.high);
    }
    Metered metered = meter_run(chooser->meter, recipes, 2 * count, chooser->budget);
    if (metered.cost < choice->metered.cost) *choice = (Choice){metered, 0};
    return MIXPLAN_OK;
}

Status recipes_choose(const Lookahead *lookahead, const Ledger *ledger, Meter *meter, const MeterBudget *budget,
                      Choice *choice, Error *error) {
    const Job *job = lookahead->job;
    Chooser chooser = {lookahead, ledger, meter, budget, .altered = model_is_altered(job_model(job, ROLE_WEIGHTS))};
    chooser.planned = planned_recipe(&chooser, 0);
    Colour colours[MAX_LANES];
    int lanes = chooser.planned.stock.lane_count;
    for (int l = 0; l < lanes; l++) colours[l] = chooser.planned.stock.lane[l].colour;
    if (job_uses(job, ROLE_WEIGHTS))
        TRY(weigher_open(job_model(job, ROLE_WEIGHTS), colours, lanes, job->control, &chooser.weigher, error));
    Status status = first_choice(&chooser, choice, error);
    bool poor = choice->metered.recipe < 0 ||
                choice->metered.error > 2 * LANES_TUNING.upset * budget->move_price + 3 * budget->enough;
    if (status == MIXPLAN_OK && poor) status = rescue(&chooser, choice, error);
    weigher_close(chooser.weigher);
    return status;
}
