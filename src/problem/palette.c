#include "problem/palette.h"

#include <assert.h>
#include <string.h>

/* A breadth-first walk over one well. It marks cells in `reached` until `end_walk`. */
typedef struct {
    uint16_t *cells;
    int size, visited;
    uint8_t mark;
} Walk;

static Walk begin_walk(Palette *palette, int which, int cell) {
    Walk walk = {palette->queues[which], 1, 0, (uint8_t)(which + 1)};
    walk.cells[0] = (uint16_t)cell;
    palette->reached[cell] = walk.mark;
    return walk;
}

static bool walk_is_over(const Walk *walk) { return walk->visited == walk->size; }

/* Visits one cell. Returns whether it borders on a cell of the other walk. */
static bool step_walk(Palette *palette, Walk *walk) {
    int cell = walk->cells[walk->visited++];
    for (int way = 0; way < WAY_COUNT; way++) {
        if (!(palette->walls.open[cell] >> way & 1)) continue;
        int next = cell + grid_step(palette->walls.side, way);
        if (palette->reached[next] == walk->mark) continue;
        if (palette->reached[next]) return true;
        palette->reached[next] = walk->mark;
        walk->cells[walk->size++] = (uint16_t)next;
    }
    return false;
}

static void end_walk(Palette *palette, const Walk *walk) {
    for (int i = 0; i < walk->size; i++) palette->reached[walk->cells[i]] = 0;
}

static void assign_cells(Palette *palette, const Walk *walk, int well) {
    for (int i = 0; i < walk->size; i++) palette->well_of[walk->cells[i]] = (uint16_t)well;
}

/* Gives `well` every cell that `cell` reaches, and returns how many there are. */
static int flood(Palette *palette, int cell, int well) {
    Walk walk = begin_walk(palette, 0, cell);
    while (!walk_is_over(&walk)) step_walk(palette, &walk);
    assign_cells(palette, &walk, well);
    end_walk(palette, &walk);
    return walk.size;
}

/* The entries of `unused` from `well_count` on are the free ones. */
static int take_entry(Palette *palette) {
    int well = palette->unused[palette->well_count++];
    assert(palette->wells[well].cells == 0);
    return well;
}

void palette_start(Palette *palette, const Instance *instance, const Walls *walls) {
    memset(palette, 0, sizeof *palette);
    palette->instance = instance;
    palette->walls = *walls;
    int cells = walls->side * walls->side;
    for (int cell = 0; cell < cells; cell++) {
        palette->unused[cell] = (uint16_t)cell;
        palette->well_of[cell] = UINT16_MAX;
    }
    for (int cell = 0; cell < cells; cell++) {
        if (palette->well_of[cell] != UINT16_MAX) continue;
        int well = take_entry(palette);
        palette->wells[well].cells = flood(palette, cell, well);
    }
}

/* Call it while the wall is still up. */
static Effect merge(Palette *palette, int cell, int other) {
    Well *a = &palette->wells[palette->well_of[cell]], *b = &palette->wells[palette->well_of[other]];
    Well merged = {colour_mix(a->grams, a->colour, b->grams, b->colour), a->grams + b->grams, a->cells + b->cells};
    int small = a->cells < b->cells ? cell : other, large = cell + other - small;
    Effect effect = {palette->well_of[large], palette->well_of[small], palette_well(palette, small)->grams};
    int moved __attribute__((unused)) = flood(palette, small, effect.well);
    assert(moved == palette->wells[effect.other].cells);
    palette->wells[effect.well] = merged;
    palette->wells[effect.other] = (Well){{0, 0, 0}, 0, 0};
    palette->unused[--palette->well_count] = (uint16_t)effect.other;
    return effect;
}

/* Call it once the wall is up. Walking both sides in step costs no more than twice the smaller side. */
static Effect split(Palette *palette, int cell, int other) {
    Effect effect = {palette->well_of[cell], -1, 0};
    Walk walks[2] = {begin_walk(palette, 0, cell), begin_walk(palette, 1, other)};
    bool loop = false;
    int turn = 0;
    for (; !loop && !walk_is_over(&walks[turn]); turn ^= 1) loop = step_walk(palette, &walks[turn]);
    end_walk(palette, &walks[0]);
    end_walk(palette, &walks[1]);
    if (loop) return effect;
    Well *rest = &palette->wells[effect.well], whole = *rest;
    int cells = walks[turn].size;
    assert(cells < whole.cells);
    effect.other = take_entry(palette);
    effect.grams = whole.grams * cells / whole.cells;
    palette->wells[effect.other] = (Well){whole.colour, effect.grams, cells};
    rest->cells -= cells;
    rest->grams = whole.grams * rest->cells / whole.cells;
    assign_cells(palette, &walks[turn], effect.other);
    return effect;
}

static Effect toggle(Palette *palette, int cell, int other) {
    Effect effect = {palette->well_of[cell], -1, 0};
    if (palette->well_of[cell] != palette->well_of[other]) effect = merge(palette, cell, other);
    walls_toggle(&palette->walls, cell, other);
    return walls_are_down(&palette->walls, cell, other) ? effect : split(palette, cell, other);
}

static double pour(Well *well, Colour tube) {
    double room = well->cells - well->grams, grams = fmin(room, 1);
    well->colour = colour_mix(well->grams, well->colour, grams, tube);
    well->grams = room <= 1 ? well->cells : well->grams + 1;
    return grams;
}

static double take_gram(Well *well) {
    double grams = fmin(well->grams, 1);
    well->grams -= grams;
    return grams;
}

static Rule check(const Palette *palette, Operation operation) {
    const Instance *instance = palette->instance;
    int side = palette->walls.side;
    if (palette_operations(palette) >= instance->operation_limit) return RULE_TOO_MANY_OPERATIONS;
    if (operation.cell >= side * side) return RULE_MALFORMED;
    switch (operation.kind) {
    case MIXPLAN_ADD:
        return operation.other < instance->tube_count ? RULE_KEPT : RULE_MALFORMED;
    case MIXPLAN_DELIVER:
        if (palette->deliveries == instance->target_count) return RULE_TOO_MANY_DELIVERIES;
        return palette_well(palette, operation.cell)->grams < LEAST_DELIVERY ? RULE_TOO_LITTLE_PAINT : RULE_KEPT;
    case MIXPLAN_DISCARD:
        return RULE_KEPT;
    case MIXPLAN_TOGGLE:
        return grid_way(side, operation.cell, operation.other) >= 0 ? RULE_KEPT : RULE_MALFORMED;
    default:
        return RULE_MALFORMED;
    }
}

Rule palette_apply(Palette *palette, Operation operation, Effect *effect) {
    Rule rule = check(palette, operation);
    if (rule != RULE_KEPT) return rule;
    Effect done = {palette->well_of[operation.cell], -1, 0};
    Well *well = &palette->wells[done.well];
    switch (operation.kind) {
    case MIXPLAN_ADD:
        done.grams = pour(well, palette->instance->tubes[operation.other]);
        palette->adds++;
        break;
    case MIXPLAN_DELIVER:
        done.grams = take_gram(well);
        palette->error += colour_distance(well->colour, palette->instance->targets[palette->deliveries++]);
        break;
    case MIXPLAN_DISCARD:
        done.grams = take_gram(well);
        palette->discards++;
        break;
    default:
        done = toggle(palette, operation.cell, operation.other);
        palette->toggles++;
    }
    /* Merges and splits may round a full well's grams up. */
    assert(palette->wells[done.well].grams >= 0);
    assert(palette->wells[done.well].grams <= palette->wells[done.well].cells + 1e-6);
    if (effect) *effect = done;
    return RULE_KEPT;
}
