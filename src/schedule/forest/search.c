#include "schedule/forest/search.h"

#include "base/maths.h"
#include "schedule/forest/work.h"

enum { LEAST_PARTS = 300, MATCHES_PER_TASK = 8, MOST_LISTINGS = 3 };

static const double FIRST_LEVEL_OFFSET = -9, LEVELS_PER_LOGARITHM = 2;
static const double USUAL_CROWDING = 2, HARD_CROWDING = 0.05;

void search_init(Search *search, Arena *arena, Pool *pool, const Control *control, int most_parts, int most_matches) {
    most_parts = max_int(most_parts, LEAST_PARTS);
    search->menu = (Menu){.survey = &search->survey, .sources = ARENA_NEW(arena, Offer, SURVEY_SOURCES)};
    search->findings = ARENA_NEW(arena, Finding, most_matches);
    search->level_offset = FIRST_LEVEL_OFFSET;
    survey_init(&search->survey, arena, pool_size(pool));
    parts_init(&search->parts, arena, most_parts);
    join_init(&search->join, arena, pool, control, most_parts, most_matches);
}

int search_open(Search *search, const Forecast *forecast, const Forest *const *palettes, const double *handicaps,
                int count) {
    survey_take(&search->survey, palettes, count, search->join.shop.pool);
    search->menu.forecast = forecast;
    for (int p = 0; p < search->survey.palette_count; p++) search->menu.handicap[p] = (float)handicaps[p];
    search->work += search->survey.work;
    return search->survey.palette_count;
}

/* The level is a guess from earlier targets. A list of far the wrong length is made again. */
static void list_about(Search *search, int wanted, int hardness) {
    Parts *parts = &search->parts;
    double offset = search->level_offset - hardness, scale = LEVELS_PER_LOGARITHM * log(wanted);
    for (int listing = 0, before = 0; listing < MOST_LISTINGS; listing++) {
        parts_list(parts, &search->menu, scale + offset, wanted, search->join.shop.pool);
        search->work += parts->work;
        double lack = (double)wanted / parts->total / (parts->overflowed ? 1.5 : 1);
        offset = clamp(offset + LEVELS_PER_LOGARITHM * clamp(log(lack), -1, 2) * 0.8, -30, 20);
        if (parts->overflowed ? lack > 0.45 : lack < 2.5 || parts->total == before) break;
        before = parts->total;
    }
    if (!hardness) search->level_offset += (offset - search->level_offset) / 2;
}

static void price_matches(void *context, int task, int worker) {
    Search *search = context;
    (void)worker;
    for (int i = task * MATCHES_PER_TASK; i < min_int((task + 1) * MATCHES_PER_TASK, search->finding_count); i++) {
        Finding *finding = &search->findings[i];
        Recipe recipe = recipe_of(&search->parts, &search->join.matches.picks[i]);
        bool playable = recipe_place(&recipe, &search->survey, &finding->script) &&
                        recipe_impact(&recipe, &search->menu, &finding->impact);
        finding->holders = playable ? recipe_holders(&recipe, &search->menu) : (Holders){{0}};
    }
}

/* A finer grid makes room for more intricate recipes, which is worth more the cheaper toggles are. */
static double finest_pitch(const Forecast *forecast, int hardness) {
    const Steering *steering = forecast->steering;
    const ForestTuning *tuning = &forecast->setting->tuning;
    return tuning->pitch * steering->typical_error * sqrt(fmin(steering->toggle_price, 1)) *
           pow(tuning->hard_pitch, hardness);
}

/* With few toggles, the listed parts already make all the recipes that can be afforded. With many, touch-ups gain more,
 * and they need the coarse grid of the plain join; but not in the ending, which has no specks to make them of. */
static bool is_deep(const Forecast *forecast) {
    const ForestTuning *tuning = &forecast->setting->tuning;
    double operations = instance_operations_per_target(forecast->setting->instance);
    return operations >= tuning->deep_from && (operations < tuning->deep_below || forecast->transported);
}

static DeepBudget deep_budget(const Forecast *forecast, double parts) {
    const ForestTuning *tuning = &forecast->setting->tuning;
    return (DeepBudget){.keys = tuning->deep_keys * parts,
                        .linked = tuning->deep_queries * parts,
                        .doubles = tuning->deep_doubles * parts,
                        .meetings = tuning->deep_meetings * parts * (1 + tuning->end_meetings * forecast->ending)};
}

void search_run(Search *search, double parts, int matches, int hardness, Random *random) {
    const Forecast *forecast = search->menu.forecast;
    const ForestTuning *tuning = &forecast->setting->tuning;
    bool deep = !hardness && is_deep(forecast);
    double listed = fmax(deep ? tuning->deep_parts * parts : parts, LEAST_PARTS);
    menu_price(&search->menu, hardness, random);
    list_about(search, clamp_int(listed, 1, search->parts.capacity), hardness);
    JoinBudget budget = {.look_ups = tuning->queries * listed,
                         .meetings = tuning->meetings * listed,
                         .finest = finest_pitch(forecast, hardness),
                         .finest_touch_up = tuning->touch_up_pitch * forecast->scale * (1 + hardness),
                         .crowding = hardness ? HARD_CROWDING : USUAL_CROWDING,
                         .reach = (tuning->reach + tuning->end_reach * forecast->ending) * forecast->scale,
                         .matches = matches};
    if (deep) budget.deep = deep_budget(forecast, fmax(parts, LEAST_PARTS));
    join_run(&search->join, &search->menu, &search->parts, budget);
    search->finding_count = search->join.matches.count;
    pool_run(search->join.shop.pool, (search->finding_count + MATCHES_PER_TASK - 1) / MATCHES_PER_TASK, price_matches,
             search);
    search->work += WORK_PER_SEARCH + search->join.work + WORK_PER_MATCH * search->finding_count;
}
