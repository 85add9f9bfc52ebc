#include "schedule/exact/exact.h"

#include "base/maths.h"
#include "schedule/exact/packing.h"

/* Those that take the fewest toggles come first, and those that need the least room last. */
static const PackingRule RULES[] = {
    {WELLS_FIXED, EARLIEST_FIRST},  {WELLS_FIXED, LARGEST_FIRST},   {WELLS_MOVING, EARLIEST_FIRST},
    {WELLS_MOVING, LARGEST_FIRST},  {WELLS_MOVING, LONGEST_FIRST},  {WELLS_GROWING, EARLIEST_FIRST},
    {WELLS_GROWING, LARGEST_FIRST}, {WELLS_GROWING, LONGEST_FIRST},
};

typedef struct {
    const Book *book;
    Builder *builder;
    Lifetimes lifetimes;
    Packer *packer;
    Stretch *stretches;
    int *cells_taken;         /* by each lifetime so far, while a plan is played */
    int no_room_at, spent_at; /* the latest target at which a try ran out of room, or of operations; else -1 */
} ExactRun;

/* The places that a target's well covers. */
typedef struct {
    int low, high; /* the first, and one past the last */
} SnakeRange;

static int side_of(const ExactRun *run) { return run->builder->palette.instance->side; }

static SnakeRange range_of(Stretch stretch, int cells) {
    int low = stretch.step > 0 ? stretch.start : stretch.start - cells + 1;
    return (SnakeRange){low, low + cells};
}

static int cells_for(const ExactRun *run, int target) {
    return max_int(run->stretches[run->lifetimes.lifetime_of[target]].cells, run->lifetimes.cells_at[target]);
}

/* Each wall starts as the first well that touches it wants it. Wall p stands between places p - 1 and p. */
static Walls first_walls(const ExactRun *run) {
    int side = side_of(run);
    Walls walls = {.side = side};
    bool settled[MOST_CELLS + 1] = {false};
    for (int t = 0; t < run->book->target_count; t++) {
        SnakeRange range = range_of(run->stretches[run->lifetimes.lifetime_of[t]], cells_for(run, t));
        for (int wall = range.low; wall <= range.high; wall++) {
            if (!settled[wall] && wall > range.low && wall < range.high)
                walls_toggle(&walls, grid_snake(side, wall - 1), grid_snake(side, wall));
            settled[wall] = true;
        }
    }
    return walls;
}

/* Each of the next four returns false if the operations run out. */
static bool apply(Builder *builder, mixplan_operation_kind kind, int cell, int other) {
    return builder_operations_left(builder) > 0 &&
           builder_apply(builder, (Operation){(uint16_t)kind, (uint16_t)cell, (uint16_t)other});
}

static bool set_wall(Builder *builder, int wall, bool down) {
    int side = builder->palette.instance->side;
    if (wall == 0 || wall == side * side) return true;
    int cell = grid_snake(side, wall - 1), other = grid_snake(side, wall);
    return walls_are_down(&builder->palette.walls, cell, other) == down || apply(builder, MIXPLAN_TOGGLE, cell, other);
}

/* Widens a well from so many cells to so many: throws out the leftovers in its way, walls it off, and opens it up. */
static bool widen(Builder *builder, Stretch stretch, int from, int to) {
    for (int i = from; i < to; i++) {
        int cell = grid_snake(builder->palette.instance->side, stretch.start + stretch.step * i);
        while (palette_well(&builder->palette, cell)->grams > 0)
            if (!apply(builder, MIXPLAN_DISCARD, cell, 0)) return false;
    }
    SnakeRange range = range_of(stretch, to);
    if (!set_wall(builder, range.low, false) || !set_wall(builder, range.high, false)) return false;
    for (int wall = range.low + 1; wall < range.high; wall++)
        if (!set_wall(builder, wall, true)) return false;
    return true;
}

static bool serve(ExactRun *run, int target) {
    int index = run->lifetimes.lifetime_of[target], cells = cells_for(run, target);
    int taken = target == run->lifetimes.of[index].first ? 0 : run->cells_taken[index];
    if (cells > taken && !widen(run->builder, run->stretches[index], taken, cells)) return false;
    run->cells_taken[index] = cells;
    int cell = grid_snake(side_of(run), run->stretches[index].start);
    for (int k = 0; k < run->book->tube_count; k++)
        for (int grams = (int)book_row(run->book, target)[k]; grams > 0; grams--)
            if (!apply(run->builder, MIXPLAN_ADD, cell, k)) return false;
    return apply(run->builder, MIXPLAN_DELIVER, cell, 0);
}

static bool play(ExactRun *run) {
    Walls walls = first_walls(run);
    builder_start(run->builder, &walls);
    for (int t = 0; t < run->book->target_count; t++)
        if (!serve(run, t)) {
            run->spent_at = max_int(run->spent_at, t);
            return false;
        }
    return true;
}

/* If the plan takes too many operations, it saves discards by leaving as many leftovers where they are as the room
 * allows. Returns whether it has played a whole plan. */
static bool try_rule(ExactRun *run, PackingRule rule) {
    int homeless = packer_run(run->packer, rule, 0, run->stretches);
    if (homeless >= 0) {
        run->no_room_at = max_int(run->no_room_at, run->lifetimes.of[homeless].first);
        return false;
    }
    if (play(run)) return true;
    int fitting = 0, too_many = min_int(packer_leftovers(run->packer), side_of(run) * side_of(run) / 2) + 1;
    for (int undisturbed = too_many - 1; undisturbed > fitting; undisturbed = (fitting + too_many) / 2) {
        if (packer_run(run->packer, rule, undisturbed, run->stretches) >= 0)
            too_many = undisturbed;
        else if (play(run))
            return true;
        else
            fitting = undisturbed;
    }
    return false;
}

static Status try_rules(ExactRun *run, Arena *arena, Error *error) {
    const Instance *instance = run->builder->palette.instance;
    TRY(lifetimes_find(run->book, instance, arena, &run->lifetimes, error));
    run->packer = packer_create(&run->lifetimes, instance->side * instance->side, arena);
    run->stretches = ARENA_NEW(arena, Stretch, run->lifetimes.count);
    run->cells_taken = ARENA_NEW(arena, int, run->lifetimes.count);
    if (arena->failed) return FAIL_MEMORY(error);
    for (int i = 0; i < COUNT_OF(RULES); i++)
        if (try_rule(run, RULES[i])) return MIXPLAN_OK;
    if (run->spent_at >= 0)
        return book_refuse_row(run->book, run->spent_at, error,
                               "too few operations: with the discards and toggles that make room for the batches, "
                               "T = %d runs out here in the best layout found",
                               instance->operation_limit);
    return book_refuse_row(run->book, run->no_room_at, error,
                           "no room: no layout was found that leaves %d cells in a row for its batch",
                           run->lifetimes.of[run->lifetimes.lifetime_of[run->no_room_at]].cells);
}

Status exact_schedule(const Book *book, Builder *builder, Error *error) {
    Arena arena = {0};
    ExactRun run = {.book = book, .builder = builder, .no_room_at = -1, .spent_at = -1};
    Status status = try_rules(&run, &arena, error);
    arena_free(&arena);
    return status;
}
