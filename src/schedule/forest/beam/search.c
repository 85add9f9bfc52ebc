#include "schedule/forest/beam/search.h"

#include "base/maths.h"
#include "schedule/forest/candidates/pivot.h"
#include "schedule/forest/tuning/work.h"

static const double LEVELS_PER_LOGARITHM = 2;

void search_init(TargetSearch *search, const ForestTuning *tuning, Arena *arena, Pool *pool, const Control *control,
                 JoinLimits most) {
    most.parts = max_int(most.parts, tuning->least_parts);
    search->menu = (Menu){.survey = &search->survey,
                          .wells = ARENA_NEW(arena, Ingredient, SURVEY_WELLS),
                          .per_gram = ARENA_NEW(arena, Ingredient, SURVEY_WELLS)};
    search->candidates = ARENA_NEW(arena, Candidate, 2 * most.matches);
    search->stores = ARENA_NEW(arena, PatchStore, pool_size(pool));
    search->level_offset = tuning->first_level_offset;
    survey_init(&search->survey, arena, pool_size(pool));
    parts_init(&search->parts, arena, most.parts);
    join_init(&search->join, tuning, arena, pool, control, most);
}

int search_open(TargetSearch *search, const Forecast *forecast, const Forest *const *palettes, const double *handicaps,
                int count) {
    survey_take(&search->survey, palettes, count, search->join.memory.pool);
    search->menu.forecast = forecast;
    for (int p = 0; p < search->survey.palette_count; p++) search->menu.handicap[p] = (float)handicaps[p];
    search->work += search->survey.work;
    return search->survey.palette_count;
}

/* The logarithm of the number of pieces, each weighted by its level. It foretells the length of a list. */
static double breadth_of(const Menu *menu) {
    double pieces = 1;
    for (int i = 0; i < menu->survey->well_count; i++) {
        const SurveyedWell *well = &menu->survey->wells[i];
        float level = menu->level_per_handicap * menu->handicap[holders_first(&well->holders)] +
                      lean_level(menu, (float)menu_tuning(menu)->usual_piece * menu->wells[i].lean);
        pieces += __builtin_popcountll(well->sizes) * exp(-level / LEVELS_PER_LOGARITHM);
    }
    return log(pieces);
}

/* The level is a guess from the menu and from earlier targets. A list of far the wrong length is made again. */
static void list_about(TargetSearch *search, int wanted, int hardness) {
    Parts *parts = &search->parts;
    const ForestTuning *tuning = menu_tuning(&search->menu);
    double narrowing = tuning->breadth * (breadth_of(&search->menu) - tuning->usual_breadth);
    double offset = search->level_offset - hardness, scale = LEVELS_PER_LOGARITHM * (log(wanted) - narrowing);
    for (int listing = 0, before = 0; listing < tuning->listings; listing++) {
        parts_list(parts, &search->menu, scale + offset, wanted, search->join.memory.pool);
        search->work += parts->work;
        double lack = (double)wanted / parts->total / (parts->overflowed ? 1.5 : 1);
        offset = clamp(offset + LEVELS_PER_LOGARITHM * clamp(log(lack), -1, 2) * tuning->level_response, -30, 20);
        if (parts->overflowed ? lack > tuning->too_long : lack < tuning->too_short || parts->total == before) break;
        before = parts->total;
    }
    if (!hardness) search->level_offset += (offset - search->level_offset) / 2;
}

static void price_matches(void *context, int task, int worker) {
    TargetSearch *search = context;
    const Join *join = &search->join;
    (void)worker;
    for (int i = task * CANDIDATES_PER_TASK; i < min_int((task + 1) * CANDIDATES_PER_TASK, search->candidate_count);
         i++) {
        Candidate *candidate = &search->candidates[i];
        int blend = i - join->matches.count;
        ForestRecipe recipe = recipe_of(&search->parts, &search->survey,
                                        blend < 0 ? &join->matches.entries[i] : &join->blends.entries[blend]);
        candidate->recipe = recipe;
        candidate->holders = recipe_holders(&recipe, &search->menu);
        candidate->palette = search->survey.palettes[holders_first(&candidate->holders)];
        candidate->state = UNPLACED;
        if (!recipe_impact(&recipe, &search->menu, &candidate->impact)) candidate->holders = (Holders){{0}};
    }
}

typedef struct {
    TargetSearch *search;
    const Ranked *entries;
} PlacingBatch;

static void place_task(void *context, int task, int worker) {
    const PlacingBatch *batch = context;
    Candidate *candidate = &batch->search->candidates[batch->entries[task].item[0]];
    bool found = recipe_place(&candidate->recipe, &batch->search->survey, candidate->palette,
                              &batch->search->stores[worker], &candidate->placed, &candidate->placing_work);
    candidate->state = found ? PLACED : UNPLACEABLE;
}

void search_place(TargetSearch *search, const Ranked *entries, int count) {
    pool_run(search->join.memory.pool, count, place_task, &(PlacingBatch){search, entries});
    for (int i = 0; i < count; i++) search->work += search->candidates[entries[i].item[0]].placing_work;
}

/* A finer grid makes room for more intricate recipes, which is worth more the cheaper toggles are. */
static JoinBudget budget_for(const Menu *menu, double parts, int matches, int hardness) {
    const Forecast *forecast = menu->forecast;
    const Feedback *feedback = forecast->feedback;
    const ForestTuning *tuning = &forecast->setting->tuning;
    double coarsening = pow(tuning->hard_pitch, hardness) * menu->leniency;
    double fineness = feedback->typical_error * sqrt(fmin(feedback->toggle_price, 1)) * coarsening;
    double shortness = pow(fmin(parts / tuning->parts, 1), tuning->shortness_power);
    double reach = (tuning->reach + tuning->end_reach * forecast->ending) * forecast->scale * coarsening;
    double late = 1 + tuning->end_collisions * forecast->ending;
    return (JoinBudget){.parts = {tuning->part_look_ups * parts, tuning->part_collisions * parts,
                                  tuning->pitch * fineness, reach, 1 + (int)(tuning->part_matches * matches)},
                        .blends = {tuning->blend_look_ups * parts, tuning->blend_collisions * parts * late,
                                   tuning->blend_pitch * fineness * shortness, tuning->blend_reach * reach, matches},
                        .keys = tuning->blend_keys * parts,
                        .crowding = hardness ? tuning->hard_crowding : tuning->usual_crowding};
}

void search_run(TargetSearch *search, double parts, int matches, int hardness, Random *random) {
    parts = fmax(parts, menu_tuning(&search->menu)->least_parts);
    menu_price(&search->menu, hardness, random);
    /* A pivot on the wrong side gives nothing. But the last targets have so few recipes that they need both kinds. */
    if (search->menu.forecast->lavish ? hardness % 2 == 0 : !hardness) pivot_choose(&search->menu);
    list_about(search, clamp_int(parts, 1, search->parts.capacity), hardness);
    JoinBudget budget = budget_for(&search->menu, parts, matches, hardness);
    join_run(&search->join, &search->menu, &search->parts, budget);
    search->candidate_count = search->join.matches.count + search->join.blends.count;
    pool_run(search->join.memory.pool, search_candidate_tasks(search), price_matches, search);
    search->work += WORK_PER_SEARCH + search->join.work + WORK_PER_MATCH * search->candidate_count;
}
