#include "schedule/batch/moves/layout.h"

#include "base/buffer.h"
#include "base/maths.h"

#include <assert.h>
#include <string.h>

static bool find_gate(const BatchLayout *layout, int first, int second, Gate *gate) {
    int side = layout->walls.side, size = layout->well_cells;
    for (int a = first * size; a < (first + 1) * size; a++)
        for (int b = second * size; b < (second + 1) * size; b++) {
            *gate = (Gate){(uint16_t)grid_snake(side, a), (uint16_t)grid_snake(side, b)};
            if (grid_way(side, gate->cell, gate->other) >= 0) return true;
        }
    return false;
}

static bool has_same_wells(const Site *site, const Site *other) {
    for (int i = 0; i < site->count; i++)
        if (!site_has(other, site->wells[i])) return false;
    return true;
}

/* A site's first well is its lowest, and those with the same first well are listed together. */
static void list_once(Buffer *sites, const Site *site) {
    const Site *known = (const Site *)(const void *)sites->bytes;
    for (size_t i = sites->size / sizeof *site;
         i-- > 0 && known[i].count == site->count && known[i].wells[0] == site->wells[0];)
        if (has_same_wells(site, &known[i])) return;
    buffer_append(sites, site, sizeof *site);
}

/* Lists the site with each well that touches it, and is higher than its first. */
static void list_grown(const BatchLayout *layout, Site site, Buffer *sites) {
    int reach = 2 * layout->walls.side / layout->well_cells + 1; /* two rows of the snake */
    for (int i = 0; i < site.count; i++)
        for (int well = max_int(site.wells[0], site.wells[i] - reach - 1) + 1;
             well <= min_int(site.wells[i] + reach, layout->well_count - 1); well++) {
            Site grown = site;
            grown.wells[grown.count++] = well;
            if (!site_has(&site, well) && find_gate(layout, site.wells[i], well, &grown.gates[site.count - 1]))
                list_once(sites, &grown);
        }
}

static bool list_sites(BatchLayout *layout, Arena *arena) {
    Buffer sites = {0};
    for (int well = 0; well < layout->well_count; well++) buffer_append(&sites, &(Site){1, {well}}, sizeof(Site));
    for (size_t i = 0; !sites.failed && i < sites.size / sizeof(Site); i++) {
        Site site = ((const Site *)(const void *)sites.bytes)[i];
        if (site.count < layout->site_wells) list_grown(layout, site, &sites);
    }
    layout->site_count = (int)(sites.size / sizeof(Site));
    layout->sites = sites.failed ? NULL : ARENA_NEW(arena, Site, layout->site_count);
    if (layout->sites && sites.bytes) memcpy(layout->sites, sites.bytes, sites.size);
    buffer_free(&sites);
    return layout->sites;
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
    for (int well = 0; well < layout->well_count; well++) {
        int first = well * layout->well_cells;
        layout->cell_of[well] = grid_snake(side, first);
        for (int place = first + 1; place < first + layout->well_cells; place++)
            walls_toggle(&layout->walls, grid_snake(side, place - 1), grid_snake(side, place));
    }
    layout->site_wells = site_wells;
    return list_sites(layout, arena) && list_sites_of_wells(layout, arena);
}
