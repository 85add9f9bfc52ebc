#include "schedule/forest/candidates/survey.h"

#include "base/maths.h"
#include "base/prefetch.h"
#include "schedule/forest/candidates/pieces.h"
#include "schedule/forest/tuning/work.h"

#include <string.h>

enum {
    MOST_NODES = 1 << 16, /* in one survey */
    KNOWN_WELLS = 2048,
    STAMP_SLOTS = 4 * SURVEY_WELLS,
    TASKS = 16,
    TASK_CONTACTS = 1 << 15, /* contacts beyond this are not listed, which only narrows the search */
    WELL_CONTACTS = 4096,
    REGION_ROWS = 5,
    REGION_COLUMNS = 6,
};

/* A worker's room to sort one well's contacts by neighbour. */
typedef struct {
    Contact found[WELL_CONTACTS];
    uint16_t border_of_found[WELL_CONTACTS];
    uint16_t border_of_well[SURVEY_WELLS]; /* valid if that border names the well */
} ContactSorter;

typedef struct SurveyMemory {
    /* A step leaves most wells alone, so their nodes stay for the next surveys, until half of the room is used. */
    TreeNode nodes[2 * MOST_NODES];
    TreeMerge merges[2 * MOST_NODES];
    SizeSet containing[2 * MOST_NODES]; /* the sizes with a piece that contains the node */
    SurveyedWell known[KNOWN_WELLS];    /* each at its stamp's remainder */
    int nodes_used;
    uint16_t by_stamp[STAMP_SLOTS];
    uint16_t well_of[SURVEY_PALETTES][MOST_TREES];
    int32_t node_at[SURVEY_PALETTES][FOREST_CELLS]; /* set for the first palette that holds each well */
    uint32_t region[FOREST_CELLS], nearby[FOREST_CELLS];
    Contact contacts[TASKS][TASK_CONTACTS];
    Border borders[TASKS][TASK_CONTACTS];
    int contact_count[TASKS], tasks, node_count;
    ContactSorter *sorters;
} SurveyMemory;

void survey_init(Survey *survey, Arena *arena, int workers) {
    *survey =
        (Survey){.wells = ARENA_NEW(arena, SurveyedWell, SURVEY_WELLS), .memory = ARENA_NEW(arena, SurveyMemory, 1)};
    if (survey->memory) survey->memory->sorters = ARENA_NEW(arena, ContactSorter, workers);
    if (survey->wells) survey->wells[NO_WELL].folded = ~0u;
    for (int p = 0; survey->wells && p < SURVEY_PALETTES; p++) holders_put(&survey->wells[NO_WELL].holders, p);
}

void survey_forget(Survey *survey) {
    SurveyMemory *memory = survey->memory;
    for (int i = 0; i < KNOWN_WELLS && memory->nodes_used; i++) memory->known[i].stamp = 0;
    memory->nodes_used = 0;
}

static void map_regions(SurveyMemory *memory, const Setting *setting) {
    int side = setting->side;
    for (int cell = 0; cell < setting->cells; cell++)
        memory->region[cell] =
            1u << (cell / side * REGION_ROWS / side * REGION_COLUMNS + cell % side * REGION_COLUMNS / side);
    for (int cell = 0; cell < setting->cells; cell++)
        for (uint64_t ways = setting->ways[cell]; ways;)
            memory->nearby[cell] |= memory->region[cell + setting->step[take_bit(&ways)]];
}

static SurveyedWell recall_well(SurveyMemory *memory, const TreeWell *tree) {
    SurveyedWell well = memory->known[tree->stamp % KNOWN_WELLS];
    if (well.stamp != tree->stamp) {
        well = (SurveyedWell){.cells = tree->cells,
                              .stride = (tree->cells + WHOLE - 1) / WHOLE,
                              .stamp = tree->stamp,
                              .nodes = memory->nodes + memory->nodes_used,
                              .merges = memory->merges + memory->nodes_used};
        memory->nodes_used += tree->cells;
    }
    well.holders = (Holders){{0}};
    well.tree = tree;
    return well;
}

static int find_or_add_well(Survey *survey, const TreeWell *tree, uint64_t slot_mask) {
    SurveyMemory *memory = survey->memory;
    uint64_t slot = tree->stamp & slot_mask;
    for (; memory->by_stamp[slot]; slot = (slot + 1) & slot_mask)
        if (survey->wells[memory->by_stamp[slot] - 1].stamp == tree->stamp) return memory->by_stamp[slot] - 1;
    survey->wells[survey->well_count] = recall_well(memory, tree);
    memory->node_count += tree->cells;
    memory->by_stamp[slot] = (uint16_t)++survey->well_count;
    return survey->well_count - 1;
}

static void collect_wells(Survey *survey, const Forest *const *palettes, int count) {
    SurveyMemory *memory = survey->memory;
    size_t slots = 512;
    while (slots < STAMP_SLOTS && slots < 2 * (size_t)count * MOST_TREES) slots *= 2;
    memset(memory->by_stamp, 0, slots * sizeof *memory->by_stamp);
    survey->well_count = memory->node_count = 0;
    int p = 0;
    for (; p < min_int(count, SURVEY_PALETTES); p++) {
        if (survey->well_count + MOST_TREES > NO_WELL || memory->node_count + FOREST_CELLS > MOST_NODES) break;
        survey->palettes[p] = palettes[p];
        if (p + 1 < count) fetch_all(palettes[p + 1]->tree, (size_t)palettes[p]->tree_count * sizeof(TreeWell));
        for (int slot = 0; slot < palettes[p]->tree_count; slot++) {
            if (!palettes[p]->tree[slot].cells) continue;
            int index = find_or_add_well(survey, &palettes[p]->tree[slot], slots - 1);
            memory->well_of[p][slot] = (uint16_t)index;
            holders_put(&survey->wells[index].holders, p);
        }
    }
    survey->palette_count = p;
}

static void walk_well(SurveyMemory *memory, SurveyedWell *well, const Forest *forest) {
    int first = (int)(well->nodes - memory->nodes);
    forest_walk(forest, (Piece){well->tree->root, NO_CELL}, memory->nodes + first);
    forest_list_merges(forest, well->nodes, memory->merges + first);
    pieces_find(well, forest, memory->containing + first);
    for (const TreeNode *node = well->nodes; node < well->nodes + well->cells; node++) {
        well->region |= memory->region[node->cell];
        well->nearby |= memory->nearby[node->cell];
    }
}

static void walk_wells(void *context, int task, int worker) {
    Survey *survey = context;
    SurveyMemory *memory = survey->memory;
    (void)worker;
    int from = survey->well_count * task / memory->tasks, to = survey->well_count * (task + 1) / memory->tasks;
    for (SurveyedWell *well = survey->wells + from; well < survey->wells + to; well++) {
        int first = (int)(well->nodes - memory->nodes), holder = holders_first(&well->holders);
        if (!well->sizes) walk_well(memory, well, survey->palettes[holder]);
        for (int i = 0; i < well->cells; i++) memory->node_at[holder][well->nodes[i].cell] = first + i;
    }
}

/* One well's contacts and borders, while they are found. */
typedef struct {
    const Survey *survey;
    const SurveyedWell *well;
    ContactSorter *sorter;
    Border *borders;
    int border_count, found, room;
} BorderScan;

/* Notes each well that lies at `cell` on some palette that holds this one. */
static void look_across(BorderScan *scan, int node, int cell) {
    const Survey *survey = scan->survey;
    const SurveyMemory *memory = survey->memory;
    ContactSorter *sorter = scan->sorter;
    SizeSet own_sizes = memory->containing[scan->well->nodes - memory->nodes + node];
    Holders unseen = scan->well->holders;
    for (int p; (p = holders_first(&unseen)) >= 0 && scan->found < scan->room;) {
        int index = memory->well_of[p][survey->palettes[p]->tree_of[cell]], border = sorter->border_of_well[index];
        const SurveyedWell *other = &survey->wells[index];
        for (int i = 0; i < HOLDER_WORDS; i++) unseen.word[i] &= ~other->holders.word[i];
        if (border >= scan->border_count || scan->borders[border].other != index) {
            border = scan->border_count++;
            scan->borders[border] = (Border){.other = index};
            sorter->border_of_well[index] = (uint16_t)border;
        }
        int at = memory->node_at[holders_first(&other->holders)][cell];
        scan->borders[border].count++;
        scan->borders[border].own_sizes |= own_sizes;
        sorter->border_of_found[scan->found] = (uint16_t)border;
        sorter->found[scan->found++] = (Contact){own_sizes, memory->containing[at]};
    }
}

static void sort_contacts(const BorderScan *scan, Contact *contacts) {
    const Contact *end = contacts;
    for (int i = 0; i < scan->border_count; i++) scan->borders[i].contacts = end += scan->borders[i].count;
    for (int i = 0; i < scan->found; i++)
        contacts[--scan->borders[scan->sorter->border_of_found[i]].contacts - contacts] = scan->sorter->found[i];
}

static void find_borders(void *context, int task, int worker) {
    Survey *survey = context;
    SurveyMemory *memory = survey->memory;
    int contacts = 0, borders = 0;
    for (int index = task; index < survey->well_count; index += memory->tasks) {
        SurveyedWell *well = &survey->wells[index];
        const Forest *forest = survey->palettes[holders_first(&well->holders)];
        BorderScan scan = {survey, well, &memory->sorters[worker], memory->borders[task] + borders,
                           .room = min_int(WELL_CONTACTS, TASK_CONTACTS - contacts)};
        for (int node = 0; node < well->cells; node++) {
            int cell = well->nodes[node].cell;
            for (uint64_t ways = forest->setting->ways[cell] & ~forest->open[cell]; ways;) {
                int next = cell + forest->setting->step[take_bit(&ways)];
                if (forest->tree_of[next] != forest->tree_of[cell]) look_across(&scan, node, next);
            }
        }
        sort_contacts(&scan, memory->contacts[task] + contacts);
        well->borders = scan.borders;
        well->border_count = scan.border_count;
        contacts += scan.found;
        borders += scan.border_count;
    }
    memory->contact_count[task] = contacts;
}

void survey_take(Survey *survey, const Forest *const *palettes, int count, Pool *pool) {
    SurveyMemory *memory = survey->memory;
    if (!memory->region[0]) map_regions(memory, palettes[0]->setting);
    if (memory->nodes_used > MOST_NODES) survey_forget(survey);
    collect_wells(survey, palettes, count);
    memory->tasks = min_int(TASKS, 1 + memory->node_count / 300);
    pool_run(pool, memory->tasks, walk_wells, survey);
    pool_run(pool, memory->tasks, find_borders, survey);
    /* Known wells count like new ones, or a run that was resumed would make another plan. */
    survey->work = WORK_PER_NODE * memory->node_count;
    for (SurveyedWell *well = survey->wells; well < survey->wells + survey->well_count; well++) {
        survey->work += well->tried * (WORK_PER_DETOUR + WORK_PER_DETOUR_NODE * well->cells);
        well->folded = holders_fold(&well->holders);
        memory->known[well->stamp % KNOWN_WELLS] = *well;
    }
    for (int task = 0; task < memory->tasks; task++) survey->work += WORK_PER_CONTACT * memory->contact_count[task];
}

const Border *survey_border(const Survey *survey, int well, int other) {
    const SurveyedWell *own = &survey->wells[well];
    if (!(own->nearby & survey->wells[other].region)) return NULL;
    for (int i = 0; i < own->border_count; i++)
        if (own->borders[i].other == other) return &own->borders[i];
    return NULL;
}
