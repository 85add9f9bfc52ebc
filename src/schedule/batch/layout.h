/* The palette cut into equal wells, and the sites at which a batch can be mixed. */
#ifndef MIXPLAN_SCHEDULE_BATCH_LAYOUT_H
#define MIXPLAN_SCHEDULE_BATCH_LAYOUT_H

#include "base/arena.h"
#include "problem/walls.h"

enum { MAX_SITE_WELLS = 3, MAX_WELLS = 200 };

/* The wall between two wells. */
typedef struct {
    uint16_t cell, other;
} Gate;

/* One well, or a few that touch. They are joined for one delivery, and then parted again. */
typedef struct {
    int count, wells[MAX_SITE_WELLS];
    Gate gates[MAX_SITE_WELLS - 1];
} Site;

typedef struct {
    Walls walls;
    int well_cells, well_count;
    int cell_of[MAX_WELLS];
    Site *sites; /* smaller ones first, so site i is well i alone */
    int site_count;
} BatchLayout;

/* Cuts a snake into wells of `well_cells`, or of all the cells if there are fewer. False if memory runs out. */
bool layout_make(BatchLayout *layout, int side, int well_cells, int site_wells, Arena *arena);

#endif
