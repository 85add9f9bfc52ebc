#include "schedule/forest/search.h"

#include "base/maths.h"
#include "schedule/forest/work.h"

enum { LEAST_PARTS = 300, MOST_LISTINGS = 3 };

static const double FIRST_LEVEL_OFFSET = -9, LEVELS_PER_LOGARITHM = 2;
static const double USUAL_BREADTH = 6.5;
static const float USUAL_PIECE = 0.6f; /* of its well */
static const double USUAL_CROWDING = 2, HARD_CROWDING = 0.05;

/* Short lists make large errors. If the grid of bearings grew in step, it would admit ever fewer pairs. */
static const double SHORTNESS_POWER = 0.2;

void search_init(Search *search, Arena *arena, Pool *pool, const Control *control, JoinLimits most) {
    most.parts = max_int(most.parts, LEAST_PARTS);
    search->menu = (Menu){.survey = &search->survey,
                          .sources = ARENA_NEW(arena, Offer, SURVEY_SOURCES),
                          .per_gram = ARENA_NEW(arena, Offer, SURVEY_SOURCES)};
    search->findings = ARENA_NEW(arena, Finding, 2 * most.matches);
    search->level_offset = FIRST_LEVEL_OFFSET;
    survey_init(&search->survey, arena, pool_size(pool));
    parts_init(&search->parts, arena, most.parts);
    join_init(&search->join, arena, pool, control, most);
}

int search_open(Search *search, const Forecast *forecast, const Forest *const *palettes, const double *handicaps,
                int count) {
    survey_take(&search->survey, palettes, count, search->join.shop.pool);
    search->menu.forecast = forecast;
    for (int p = 0; p < search->survey.palette_count; p++) search->menu.handicap[p] = (float)handicaps[p];
    search->work += search->survey.work;
    return search->survey.palette_count;
}

/* The logarithm of the number of pieces, each weighted by its level. It foretells the length of a list. */
static double breadth_of(const Menu *menu) {
    double pieces = 1;
    for (int i = 0; i < menu->survey->source_count; i++) {
        const Source *source = &menu->survey->sources[i];
        float level = menu->level_per_handicap * menu->handicap[holders_first(&source->holders)] +
                      lean_level(USUAL_PIECE * menu->sources[i].lean);
        pieces += __builtin_popcountll(source->cuts) * exp(-level / LEVELS_PER_LOGARITHM);
    }
    return log(pieces);
}

/* The level is a guess from the menu and from earlier targets. A list of far the wrong length is made again. */
static void list_about(Search *search, int wanted, int hardness) {
    Parts *parts = &search->parts;
    double narrowing = search->menu.forecast->setting->tuning.breadth * (breadth_of(&search->menu) - USUAL_BREADTH);
    double offset = search->level_offset - hardness, scale = LEVELS_PER_LOGARITHM * (log(wanted) - narrowing);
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
    const Join *join = &search->join;
    (void)worker;
    for (int i = task * FINDINGS_PER_TASK; i < min_int((task + 1) * FINDINGS_PER_TASK, search->finding_count); i++) {
        Finding *finding = &search->findings[i];
        int blend = i - join->matches.count;
        Recipe recipe = recipe_of(&search->parts, blend < 0 ? &join->matches.picks[i] : &join->blends.picks[blend]);
        finding->script.recipe = recipe;
        finding->holders = recipe_holders(&recipe, &search->menu);
        finding->palette = search->survey.palettes[holders_first(&finding->holders)];
        finding->state = UNPLACED;
        if (!recipe_impact(&recipe, &search->menu, &finding->impact)) finding->holders = (Holders){{0}};
    }
}

typedef struct {
    Search *search;
    const Pick *picks;
} Batch;

static void place_task(void *context, int task, int worker) {
    const Batch *batch = context;
    Finding *finding = &batch->search->findings[batch->picks[task].item[0]];
    Recipe recipe = finding->script.recipe;
    (void)worker;
    bool placed =
        recipe_place(&recipe, &batch->search->survey, finding->palette, &finding->script, &finding->trimmings);
    finding->state = placed ? PLACED : UNPLACEABLE;
}

void search_place(Search *search, const Pick *picks, int count) {
    pool_run(search->join.shop.pool, count, place_task, &(Batch){search, picks});
    for (int i = 0; i < count; i++)
        search->work += WORK_PER_PLACING + WORK_PER_TRIM * search->findings[picks[i].item[0]].trimmings;
}

/* A finer grid makes room for more intricate recipes, which is worth more the cheaper toggles are. */
static JoinBudget budget_for(const Forecast *forecast, double parts, int matches, int hardness) {
    const Steering *steering = forecast->steering;
    const ForestTuning *tuning = &forecast->setting->tuning;
    double coarsening = pow(tuning->hard_pitch, hardness);
    double fineness = steering->typical_error * sqrt(fmin(steering->toggle_price, 1)) * coarsening;
    double shortness = pow(fmin(parts / tuning->parts, 1), SHORTNESS_POWER);
    double reach = (tuning->reach + tuning->end_reach * forecast->ending) * forecast->scale * coarsening;
    double late = 1 + tuning->end_meetings * forecast->ending;
    return (JoinBudget){.parts = {tuning->queries * parts, tuning->meetings * parts, tuning->pitch * fineness, reach,
                                  1 + (int)(tuning->part_matches * matches)},
                        .blends = {tuning->blend_queries * parts, tuning->blend_meetings * parts * late,
                                   tuning->blend_pitch * fineness * shortness, tuning->blend_reach * reach, matches},
                        .keys = tuning->blend_keys * parts,
                        .crowding = hardness ? HARD_CROWDING : USUAL_CROWDING};
}

void search_run(Search *search, double parts, int matches, int hardness, Random *random) {
    parts = fmax(parts, LEAST_PARTS);
    menu_price(&search->menu, hardness, random);
    list_about(search, clamp_int(parts, 1, search->parts.capacity), hardness);
    JoinBudget budget = budget_for(search->menu.forecast, parts, matches, hardness);
    join_run(&search->join, &search->menu, &search->parts, budget);
    search->finding_count = search->join.matches.count + search->join.blends.count;
    pool_run(search->join.shop.pool, search_finding_tasks(search), price_matches, search);
    search->work += WORK_PER_SEARCH + search->join.work + WORK_PER_MATCH * search->finding_count;
}
