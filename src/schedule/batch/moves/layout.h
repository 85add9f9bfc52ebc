/* The palette cut into equal wells, and the sites at which a batch can be mixed. */
#ifndef MIXPLAN_SCHEDULE_BATCH_MOVES_LAYOUT_H
#define MIXPLAN_SCHEDULE_BATCH_MOVES_LAYOUT_H

#include "base/arena.h"
#include "problem/walls.h"

enum { MOST_SITE_WELLS = 4, MOST_WELLS = 200 };

/* The wall between two wells. */
typedef struct {
    uint16_t cell, other;
} Gate;

/* One well, or a few that touch. They are joined for one delivery, and then parted again. */
typedef struct {
    int count, wells[MOST_SITE_WELLS];
    Gate gates[MOST_SITE_WELLS - 1];
} Site;

typedef struct {
    const Site **of;
    int count;
} SiteList;

typedef struct {
    Walls walls;
    int well_cells, well_count;
    int site_wells; /* in the largest site */
    int cell_of[MOST_WELLS];
    Site *sites; /* smaller ones first, so site i is well i alone */
    int site_count;
    SiteList sites_of[MOST_WELLS]; /* those that include each well */
} BatchLayout;

/* Cuts a snake into wells of `well_cells`, or of all the cells if there are fewer. False if memory runs out. */
bool layout_make(BatchLayout *layout, int side, int well_cells, int site_wells, Arena *arena);

static inline bool site_has(const Site *site, int well) {
    for (int i = 0; i < site->count; i++)
        if (site->wells[i] == well) return true;
    return false;
}

#endif
