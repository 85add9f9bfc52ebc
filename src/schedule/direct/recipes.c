#include "schedule/direct/recipes.h"

#include "base/maths.h"
#include "problem/hull.h"
#include "schedule/common/draws.h"

enum { SAMPLED_TARGETS = 200, USEFUL_MOVES = MOST_MOVES - 1 };

/* The tubes still in the running, and each target's recipe of them. A recipe's indices are places in `recipes`. */
typedef struct {
    const DirectRecipes *recipes;
    unsigned kept;
    HullPoint *recipe;
    double error, draws; /* summed over the targets */
} TubeCull;

/* A painter's mixture of two tubes may lie inside the hull, where the nearest point would be made of four. */
static HullPoint sparsest_recipe(const Colour *colours, int count, Colour target, const DirectTuning *tuning) {
    HullPoint best = hull_nearest(colours, count, target);
    double tolerated = best.distance + tuning->pair_tolerance;
    for (int a = 0; a < count && best.count > 2; a++)
        for (int b = 0; b < a; b++) {
            Colour way = colour_sub(colours[b], colours[a]), wanted = colour_sub(target, colours[a]);
            double share = clamp(colour_dot(wanted, way) / (colour_dot(way, way) + 1e-300), 0, 1);
            Colour miss = colour_add_scaled(wanted, -share, way);
            if (colour_dot(miss, miss) < square(tolerated))
                return (HullPoint){2, {a, b}, {1 - share, share}, colour_sub(target, miss), colour_norm(miss)};
        }
    return best;
}

static int draws_of(const HullPoint *recipe, const DirectTuning *tuning) {
    int draws = 0;
    for (int i = 0; i < recipe->count; i++) draws += recipe->weight[i] > tuning->least_share;
    return draws > 1 ? draws : 0;
}

double direct_usual_draws(const Instance *instance, const DirectTuning *tuning) {
    int count = min_int(instance->target_count, SAMPLED_TARGETS), number[TUBES_IN_USE], draws = 0;
    Colour colours[TUBES_IN_USE];
    int tubes = tubes_choose(instance, 0, number, colours);
    for (int i = 0; i < count; i++) {
        HullPoint recipe =
            sparsest_recipe(colours, tubes, instance->targets[i * instance->target_count / count], tuning);
        draws += draws_of(&recipe, tuning);
    }
    return (double)draws / count;
}

double direct_expected_error(const Instance *instance, const DirectTuning *tuning, int lanes, double draws,
                             double moves) {
    double cells = fmin((double)instance->side * (instance->side - 1) / lanes, MOST_LANE_LENGTH);
    double per_draw = clamp(moves / fmax(draws, 1e-3), 1, USEFUL_MOVES);
    return sqrt(draws) / 2 / pow(fmax(tuning->draws_per_cell * cells, 1), per_draw);
}

static double expected_cost(const TubeCull *cull) {
    const Instance *instance = cull->recipes->instance;
    return cull->error + instance->target_count *
                             direct_expected_error(instance, cull->recipes->tuning, __builtin_popcount(cull->kept),
                                                   cull->draws / instance->target_count, moves_per_target(instance));
}

static bool needs_new_recipe(const HullPoint *recipe, unsigned kept) {
    for (int i = 0; i < recipe->count; i++)
        if (!(kept >> recipe->index[i] & 1)) return true;
    return !recipe->count;
}

/* The cull with only these tubes. Its recipes change only if `commit` says so. */
static TubeCull with_tubes(TubeCull cull, unsigned kept, bool commit) {
    const DirectRecipes *recipes = cull.recipes;
    Colour colours[TUBES_IN_USE];
    int place[TUBES_IN_USE], count = 0;
    for (uint64_t rest = cull.kept = kept; rest; count++)
        colours[count] = recipes->colour[place[count] = take_bit(&rest)];
    for (int t = 0; t < recipes->instance->target_count; t++) {
        if (!needs_new_recipe(&cull.recipe[t], kept)) continue;
        HullPoint recipe = sparsest_recipe(colours, count, recipes->instance->targets[t], recipes->tuning);
        for (int i = 0; i < recipe.count; i++) recipe.index[i] = place[recipe.index[i]];
        cull.error += recipe.distance - cull.recipe[t].distance;
        cull.draws += draws_of(&recipe, recipes->tuning) - draws_of(&cull.recipe[t], recipes->tuning);
        if (commit) cull.recipe[t] = recipe;
    }
    return cull;
}

/* Of these tubes; gives its grams too. */
static int least_used(const TubeCull *cull, unsigned tubes, double *least) {
    double used[TUBES_IN_USE] = {0};
    for (const HullPoint *recipe = cull->recipe; recipe < cull->recipe + cull->recipes->instance->target_count;
         recipe++)
        for (int i = 0; i < recipe->count; i++) used[recipe->index[i]] += recipe->weight[i];
    int tube = __builtin_ctz(tubes);
    for (int k = tube; k < TUBES_IN_USE; k++)
        if (tubes >> k & 1 && used[k] < used[tube]) tube = k;
    *least = used[tube];
    return tube;
}

/* Fewer lanes are longer, and meter more finely. But with very few, whole grams come less close to the targets' sum. */
static void drop_tubes(TubeCull *cull, int most_tubes, unsigned bought) {
    const DirectTuning *tuning = cull->recipes->tuning;
    double used;
    for (unsigned untried = cull->kept & ~bought; untried;) {
        unsigned bit = 1U << least_used(cull, untried, &used), rest = cull->kept & ~bit;
        untried &= ~bit;
        if (used > tuning->least_share && __builtin_popcount(rest) < tuning->kept_tubes) break;
        TubeCull trial = with_tubes(*cull, rest, false);
        if (used <= tuning->least_share || expected_cost(&trial) < expected_cost(cull))
            *cull = with_tubes(*cull, rest, true);
    }
    while (__builtin_popcount(cull->kept) > most_tubes)
        *cull = with_tubes(*cull, cull->kept & ~(1U << least_used(cull, cull->kept, &used)), true);
}

static bool adopt_recipes(DirectRecipes *recipes, const TubeCull *cull, Arena *arena) {
    int place[TUBES_IN_USE] = {0};
    recipes->tubes = 0;
    for (uint64_t rest = cull->kept; rest; recipes->tubes++) {
        int k = take_bit(&rest);
        place[k] = recipes->tubes;
        recipes->tube[place[k]] = recipes->tube[k];
        recipes->colour[place[k]] = recipes->colour[k];
    }
    recipes->shares = ARENA_NEW(arena, double, recipes->instance->target_count * recipes->tubes);
    for (int t = 0; recipes->shares && t < recipes->instance->target_count; t++) {
        for (int i = 0; i < cull->recipe[t].count; i++)
            direct_shares(recipes, t)[place[cull->recipe[t].index[i]]] = cull->recipe[t].weight[i];
        direct_clean_shares(recipes, t);
    }
    return recipes->shares;
}

bool direct_find_recipes(DirectRecipes *recipes, int most_tubes, const int *purchases, Arena *arena) {
    TubeCull cull = {recipes, .recipe = ARENA_NEW(arena, HullPoint, recipes->instance->target_count)};
    if (!cull.recipe) return false;
    recipes->tubes = tubes_choose(recipes->instance, 0, recipes->tube, recipes->colour);
    unsigned bought = 0;
    for (int k = 0; purchases && k < recipes->tubes; k++) bought |= (unsigned)(purchases[recipes->tube[k]] > 0) << k;
    cull = with_tubes(cull, (1U << recipes->tubes) - 1, true);
    drop_tubes(&cull, most_tubes, bought);
    return adopt_recipes(recipes, &cull, arena);
}

void direct_clean_shares(const DirectRecipes *recipes, int target) {
    double *shares = direct_shares(recipes, target), sum = 0;
    for (int k = 0; k < recipes->tubes; k++)
        sum += shares[k] = shares[k] > recipes->tuning->least_share ? shares[k] : 0;
    for (int k = 0; k < recipes->tubes; k++) shares[k] /= sum;
}

int direct_draws(const DirectRecipes *recipes, int target) {
    int draws = 0;
    for (int k = 0; k < recipes->tubes; k++) draws += direct_shares(recipes, target)[k] > 0;
    return draws > 1 ? draws : 0;
}
