#include "schedule/common/finish.h"

#include "base/maths.h"
#include "problem/hull.h"

/* Wells looked at for each target. With very many targets, fewer are. */
enum { MOST_WELLS_SEEN = 64, WELL_VISITS = 200000 };

typedef struct {
    int cell, tube; /* tube -1 delivers the well as it is */
    double error;
} Serving;

/* One cell of each well. */
typedef struct {
    uint16_t cells[MOST_CELLS];
    int count;
} WellList;

static void list_wells(const Palette *palette, WellList *list) {
    bool seen[MOST_CELLS] = {false};
    list->count = 0;
    for (int cell = 0; cell < palette->walls.side * palette->walls.side; cell++) {
        if (!seen[palette->well_of[cell]]) list->cells[list->count++] = (uint16_t)cell;
        seen[palette->well_of[cell]] = true;
    }
}

static void consider(const Palette *palette, int cell, bool may_add, Serving *best) {
    const Instance *instance = palette->instance;
    const Well *well = palette_well(palette, cell);
    Colour target = instance->targets[palette->deliveries];
    Serving serving = {cell, -1, well->grams >= LEAST_DELIVERY ? colour_distance(well->colour, target) : INFINITY};
    if (serving.error < best->error) *best = serving;
    double room = fmin(1, well->cells - well->grams);
    if (!may_add || room < 1e-9) return;
    Colour wanted = colour_add_scaled(target, well->grams / room, colour_sub(target, well->colour));
    serving.tube = hull_nearest_corner(instance->tubes, instance->tube_count, wanted);
    serving.error = colour_distance(colour_mix(well->grams, well->colour, room, instance->tubes[serving.tube]), target);
    if (serving.error < best->error) *best = serving;
}

/* Joins the two neighbouring wells that hold the most together. Returns false if it cannot. */
static bool gather(Builder *builder) {
    const Palette *palette = &builder->palette;
    int side = palette->walls.side, from = -1, to = -1;
    double most = -1;
    for (int cell = 0; cell < side * side; cell++)
        for (int way = WAY_RIGHT; way <= WAY_DOWN; way++) {
            int other = cell + grid_step(side, way);
            if (grid_way(side, cell, other) < 0 || palette->well_of[cell] == palette->well_of[other]) continue;
            double grams = palette_well(palette, cell)->grams + palette_well(palette, other)->grams;
            if (grams > most) {
                most = grams;
                from = cell;
                to = other;
            }
        }
    return from >= 0 && builder_toggle(builder, from, to);
}

void finish_plainly(Builder *builder) {
    const Palette *palette = &builder->palette;
    WellList wells;
    list_wells(palette, &wells);
    int looks = clamp_int((double)WELL_VISITS / max_int(1, builder_targets_left(builder)), 1, MOST_WELLS_SEEN),
        turn = 0;
    for (int left; (left = builder_targets_left(builder)) > 0 && builder_operations_left(builder) >= left;) {
        /* Buy only what the stock cannot cover, unless gathering the stock would take too many operations. */
        int owed = palette->instance->target_count + palette->discards - palette->adds;
        int spare = builder_operations_left(builder) - left;
        bool may_add = owed > 0 || (spare >= left && spare < left + palette->well_count);
        Serving best = {-1, -1, INFINITY};
        for (int i = 0; i < wells.count && (i < looks || best.cell < 0); i++, turn = (turn + 1) % MOST_CELLS)
            consider(palette, wells.cells[turn % wells.count], may_add, &best);
        if (best.cell < 0 && gather(builder)) {
            list_wells(palette, &wells);
            continue;
        }
        if (best.cell < 0) consider(palette, 0, true, &best);
        if (best.cell < 0 || (best.tube >= 0 && spare == 0)) return;
        if (best.tube >= 0) builder_add(builder, best.cell, best.tube);
        if (!builder_deliver(builder, best.cell)) return;
    }
}
