#include "schedule/batch/moves/layout.h"

#include "base/maths.h"

#include <assert.h>
#include <string.h>

/* A well touches two others along the snake, and at most one above and one below each of its cells. */
static int most_neighbours(const BatchLayout *layout) { return 2 + 2 * layout->well_cells; }

static bool find_gate(const BatchLayout *layout, int first, int second, Gate *gate) {
    int side = layout->walls.side, size = layout->well_cells;
    for (int a = first * size; a < (first + 1) * size; a++)
        for (int b = second * size; b < (second + 1) * size; b++) {
            *gate = (Gate){(uint16_t)grid_snake(side, a), (uint16_t)grid_snake(side, b)};
            if (grid_way(side, gate->cell, gate->other) >= 0) return true;
        }
    return false;
}

static void list_pairs(BatchLayout *layout) {
    int reach = 2 * layout->walls.side / layout->well_cells + 1; /* two rows of the snake */
    for (int a = 0; a < layout->well_count; a++)
        for (int b = a + 1; b <= a + reach && b < layout->well_count; b++) {
            Gate gate;
            if (find_gate(layout, a, b, &gate)) layout->sites[layout->site_count++] = (Site){2, {a, b}, {gate}};
        }
}

/* Two pairs with a well in common. Three wells that all touch are listed once. */
static void list_triples(BatchLayout *layout) {
    const Site *pairs = layout->sites + layout->well_count, *end = layout->sites + layout->site_count;
    for (const Site *first = pairs; first < end; first++)
        for (const Site *second = first + 1; second < end && second->wells[0] <= first->wells[1]; second++) {
            int a = first->wells[0], b = first->wells[1], c = second->wells[0], d = second->wells[1];
            Gate unused;
            bool new_triple = c == a || (c == b && !find_gate(layout, a, d, &unused)) ||
                              (d == b && !find_gate(layout, a, c, &unused));
            if (new_triple)
                layout->sites[layout->site_count++] =
                    (Site){3, {a, b, d == b ? c : d}, {first->gates[0], second->gates[0]}};
        }
}

static bool list_sites_of_wells(BatchLayout *layout, Arena *arena) {
    const Site **next = ARENA_NEW(arena, const Site *, layout->site_count *MOST_SITE_WELLS);
    for (int well = 0; next && well < layout->well_count; well++) {
        SiteList *list = &layout->sites_of[well];
        list->of = next;
        for (const Site *site = layout->sites; site < layout->sites + layout->site_count; site++)
            if (site_has(site, well)) list->of[list->count++] = site;
        next += list->count;
    }
    return next != NULL;
}

bool layout_make(BatchLayout *layout, int side, int well_cells, int site_wells, Arena *arena) {
    assert(well_cells >= 1 && site_wells >= 1 && site_wells <= MOST_SITE_WELLS);
    memset(layout, 0, sizeof *layout);
    layout->walls.side = side;
    layout->well_cells = min_int(well_cells, side * side);
    layout->well_count = min_int(side * side / layout->well_cells, MOST_WELLS);
    int most_sites = layout->well_count * (1 + most_neighbours(layout) * most_neighbours(layout));
    layout->sites = ARENA_NEW(arena, Site, most_sites);
    if (!layout->sites) return false;
    for (int well = 0; well < layout->well_count; well++) {
        int first = well * layout->well_cells;
        layout->cell_of[well] = grid_snake(side, first);
        for (int place = first + 1; place < first + layout->well_cells; place++)
            walls_toggle(&layout->walls, grid_snake(side, place - 1), grid_snake(side, place));
        layout->sites[layout->site_count++] = (Site){1, {well}};
    }
    layout->site_wells = site_wells;
    if (site_wells >= 2) list_pairs(layout);
    if (site_wells >= 3) list_triples(layout);
    assert(layout->site_count <= most_sites);
    return list_sites_of_wells(layout, arena);
}
