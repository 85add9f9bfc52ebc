#include "schedule/forest/survey.h"

#include "base/maths.h"
#include "base/prefetch.h"
#include "schedule/forest/pieces.h"
#include "schedule/forest/work.h"

#include <string.h>

enum {
    MOST_NODES = 1 << 16,
    STAMP_SLOTS = 4 * SURVEY_SOURCES,
    TASKS = 16,
    TASK_CONTACTS = 1 << 15, /* contacts beyond this are not listed, which only narrows the search */
    SOURCE_CONTACTS = 4096,
    REGION_ROWS = 5,
    REGION_COLUMNS = 6,
};

/* A worker's room to sort one source's contacts by neighbour. */
typedef struct {
    Contact found[SOURCE_CONTACTS];
    uint16_t border_of_found[SOURCE_CONTACTS];
    uint16_t border_of_source[SURVEY_SOURCES]; /* valid if that border names the source */
} Sorter;

typedef struct SurveyMemory {
    Node nodes[MOST_NODES];
    Cuts containing[MOST_NODES]; /* the cuts with a piece that contains the node */
    Parting detours[MOST_NODES * DETOURS_PER_CELL];
    uint16_t by_stamp[STAMP_SLOTS];
    uint16_t source_of[SURVEY_PALETTES][MOST_TREES];
    int32_t node_at[SURVEY_PALETTES][FOREST_CELLS]; /* set for the first palette that holds each source */
    uint32_t region[FOREST_CELLS], halo[FOREST_CELLS];
    Contact contacts[TASKS][TASK_CONTACTS];
    Border borders[TASKS][TASK_CONTACTS];
    int contact_count[TASKS], tasks, node_count;
    Sorter *sorters;
} SurveyMemory;

void survey_init(Survey *survey, Arena *arena, int workers) {
    *survey =
        (Survey){.sources = ARENA_NEW(arena, Source, SURVEY_SOURCES), .memory = ARENA_NEW(arena, SurveyMemory, 1)};
    if (survey->memory) survey->memory->sorters = ARENA_NEW(arena, Sorter, workers);
    for (int p = 0; survey->sources && p < SURVEY_PALETTES; p++) holders_put(&survey->sources[NO_WELL].holders, p);
}

static void map_regions(SurveyMemory *memory, const Setting *setting) {
    int side = setting->side;
    for (int cell = 0; cell < setting->cells; cell++)
        memory->region[cell] =
            1u << (cell / side * REGION_ROWS / side * REGION_COLUMNS + cell % side * REGION_COLUMNS / side);
    for (int cell = 0; cell < setting->cells; cell++)
        for (uint64_t ways = setting->ways[cell]; ways;)
            memory->halo[cell] |= memory->region[cell + setting->step[take_bit(&ways)]];
}

static int find_or_add_source(Survey *survey, const Tree *tree, uint64_t slot_mask) {
    SurveyMemory *memory = survey->memory;
    uint64_t slot = tree->stamp & slot_mask;
    for (; memory->by_stamp[slot]; slot = (slot + 1) & slot_mask)
        if (survey->sources[memory->by_stamp[slot] - 1].tree->stamp == tree->stamp) return memory->by_stamp[slot] - 1;
    survey->sources[survey->source_count] = (Source){.tree = tree,
                                                     .nodes = memory->nodes + memory->node_count,
                                                     .cells = tree->cells,
                                                     .stride = (tree->cells + WHOLE - 1) / WHOLE};
    memory->node_count += tree->cells;
    memory->by_stamp[slot] = (uint16_t)++survey->source_count;
    return survey->source_count - 1;
}

static void collect_sources(Survey *survey, const Forest *const *palettes, int count) {
    SurveyMemory *memory = survey->memory;
    size_t slots = 512;
    while (slots < STAMP_SLOTS && slots < 2 * (size_t)count * MOST_TREES) slots *= 2;
    memset(memory->by_stamp, 0, slots * sizeof *memory->by_stamp);
    survey->source_count = memory->node_count = 0;
    int p = 0;
    for (; p < min_int(count, SURVEY_PALETTES); p++) {
        if (survey->source_count + MOST_TREES > NO_WELL || memory->node_count + FOREST_CELLS > MOST_NODES) break;
        survey->palettes[p] = palettes[p];
        if (p + 1 < count) prefetch_all(palettes[p + 1]->tree, (size_t)palettes[p]->slots * sizeof(Tree));
        for (int slot = 0; slot < palettes[p]->slots; slot++) {
            if (!palettes[p]->tree[slot].cells) continue;
            int index = find_or_add_source(survey, &palettes[p]->tree[slot], slots - 1);
            memory->source_of[p][slot] = (uint16_t)index;
            holders_put(&survey->sources[index].holders, p);
        }
    }
    survey->palette_count = p;
}

static void walk_sources(void *context, int task, int worker) {
    Survey *survey = context;
    SurveyMemory *memory = survey->memory;
    (void)worker;
    int from = survey->source_count * task / memory->tasks, to = survey->source_count * (task + 1) / memory->tasks;
    for (Source *source = survey->sources + from; source < survey->sources + to; source++) {
        int first = (int)(source->nodes - memory->nodes), holder = holders_first(&source->holders);
        forest_walk(survey->palettes[holder], (Piece){source->tree->root, NO_CELL}, memory->nodes + first);
        pieces_find(source, survey->palettes[holder], memory->containing + first,
                    memory->detours + first * DETOURS_PER_CELL);
        for (int i = 0; i < source->cells; i++) {
            int cell = source->nodes[i].cell;
            memory->node_at[holder][cell] = first + i;
            source->region |= memory->region[cell];
            source->halo |= memory->halo[cell];
        }
    }
}

/* One source's contacts and borders, while they are found. */
typedef struct {
    const Survey *survey;
    const Source *source;
    Sorter *sorter;
    Border *borders;
    int border_count, found, room;
} Neighbourhood;

/* Notes each source that lies at `cell` on some palette that holds this one. */
static void look_across(Neighbourhood *around, int node, int cell) {
    const Survey *survey = around->survey;
    const SurveyMemory *memory = survey->memory;
    Sorter *sorter = around->sorter;
    Cuts own_cuts = memory->containing[around->source->nodes - memory->nodes + node];
    Holders unseen = around->source->holders;
    for (int p; (p = holders_first(&unseen)) >= 0 && around->found < around->room;) {
        int index = memory->source_of[p][survey->palettes[p]->tree_of[cell]], border = sorter->border_of_source[index];
        const Source *other = &survey->sources[index];
        for (int i = 0; i < HOLDER_WORDS; i++) unseen.word[i] &= ~other->holders.word[i];
        if (border >= around->border_count || around->borders[border].other != index) {
            border = around->border_count++;
            around->borders[border] = (Border){.other = index};
            sorter->border_of_source[index] = (uint16_t)border;
        }
        int at = memory->node_at[holders_first(&other->holders)][cell];
        around->borders[border].count++;
        around->borders[border].own_cuts |= own_cuts;
        sorter->border_of_found[around->found] = (uint16_t)border;
        sorter->found[around->found++] =
            (Contact){own_cuts, memory->containing[at], (int16_t)node, (int16_t)(memory->nodes + at - other->nodes)};
    }
}

static void sort_contacts(const Neighbourhood *around, Contact *contacts) {
    const Contact *end = contacts;
    for (int i = 0; i < around->border_count; i++) around->borders[i].contacts = end += around->borders[i].count;
    for (int i = 0; i < around->found; i++)
        contacts[--around->borders[around->sorter->border_of_found[i]].contacts - contacts] = around->sorter->found[i];
}

static void find_borders(void *context, int task, int worker) {
    Survey *survey = context;
    SurveyMemory *memory = survey->memory;
    int contacts = 0, borders = 0;
    for (int index = task; index < survey->source_count; index += memory->tasks) {
        Source *source = &survey->sources[index];
        const Forest *forest = survey->palettes[holders_first(&source->holders)];
        Neighbourhood around = {survey, source, &memory->sorters[worker], memory->borders[task] + borders,
                                .room = min_int(SOURCE_CONTACTS, TASK_CONTACTS - contacts)};
        for (int node = 0; node < source->cells; node++) {
            int cell = source->nodes[node].cell;
            for (uint64_t ways = forest->setting->ways[cell] & ~forest->open[cell]; ways;) {
                int next = cell + forest->setting->step[take_bit(&ways)];
                if (forest->tree_of[next] != forest->tree_of[cell]) look_across(&around, node, next);
            }
        }
        sort_contacts(&around, memory->contacts[task] + contacts);
        source->borders = around.borders;
        source->border_count = around.border_count;
        contacts += around.found;
        borders += around.border_count;
    }
    memory->contact_count[task] = contacts;
}

void survey_take(Survey *survey, const Forest *const *palettes, int count, Pool *pool) {
    SurveyMemory *memory = survey->memory;
    if (!memory->region[0]) map_regions(memory, palettes[0]->setting);
    collect_sources(survey, palettes, count);
    memory->tasks = min_int(TASKS, 1 + memory->node_count / 300);
    pool_run(pool, memory->tasks, walk_sources, survey);
    pool_run(pool, memory->tasks, find_borders, survey);
    survey->work = WORK_PER_NODE * memory->node_count;
    for (const Source *source = survey->sources; source < survey->sources + survey->source_count; source++)
        survey->work += source->tried * (WORK_PER_DETOUR + WORK_PER_DETOUR_NODE * source->cells);
    for (int task = 0; task < memory->tasks; task++) survey->work += WORK_PER_CONTACT * memory->contact_count[task];
}

const Border *survey_border(const Survey *survey, int source, int other) {
    const Source *own = &survey->sources[source];
    if (!(own->halo & survey->sources[other].region)) return NULL;
    for (int i = 0; i < own->border_count; i++)
        if (own->borders[i].other == other) return &own->borders[i];
    return NULL;
}
