#include "schedule/forest/fixture.h"
#include "schedule/forest/recipe/trimming.h"

static int cells_at(const Forest *forest, int cell) { return forest_tree_at(forest, cell)->cells; }

/* The wall from a cell in one way, as a Piece; `beyond` is NO_CELL at the edge of the palette. */
static Piece wall_at(const Forest *forest, int place) {
    int cell = place / WAY_COUNT, way = place % WAY_COUNT;
    return (Piece){cell, forest->setting->ways[cell] >> way & 1 ? cell + forest->setting->step[way] : NO_CELL};
}

static bool lies_between(const Forest *forest, Piece wall, int cell, int other) {
    return wall.beyond != NO_CELL && forest->tree_of[wall.cell] == forest->tree_of[cell] &&
           forest->tree_of[wall.beyond] == forest->tree_of[other];
}

/* By brute force: whether some merge of the two wells has a piece of this size. */
static bool has_size(const Forest *palette, TrimWish wish) {
    int places = palette->setting->cells * WAY_COUNT;
    for (int merge = 0; merge < places; merge++) {
        Piece lowered = wall_at(palette, merge);
        if (!lies_between(palette, lowered, wish.halves[0], wish.halves[1])) continue;
        Forest forest;
        TreeNode nodes[FOREST_CELLS];
        forest_copy(&forest, palette);
        forest_lower(&forest, lowered.cell, lowered.beyond);
        int cells = forest_walk(&forest, (Piece){lowered.cell, NO_CELL}, nodes);
        for (int i = 0; i < cells; i++)
            if (nodes[i].below == wish.cells || cells - nodes[i].below == wish.cells) return true;
    }
    return false;
}

/* Two touching wells, neither of which is in `taken`, and a size for them. */
static TrimWish random_wish(Fixture *fixture, const TrimWish *taken) {
    const Forest *forest = &fixture->forest;
    for (;;) {
        Piece wall = wall_at(forest, random_below(&fixture->random, fixture->setting.cells * WAY_COUNT));
        if (wall.beyond == NO_CELL || lies_between(forest, wall, wall.cell, wall.cell)) continue;
        bool apart = true;
        for (int i = 0; taken && i < 2; i++)
            apart &= forest->tree_of[taken->halves[i]] != forest->tree_of[wall.cell] &&
                     forest->tree_of[taken->halves[i]] != forest->tree_of[wall.beyond];
        int cells = cells_at(forest, wall.cell) + cells_at(forest, wall.beyond);
        if (apart) return (TrimWish){{wall.cell, wall.beyond}, 1 + random_below(&fixture->random, cells)};
    }
}

static void check_trim(Forest *forest, TrimWish wish, Trim trim) {
    assert_true(lies_between(forest, (Piece){trim.wall[0], trim.wall[1]}, wish.halves[0], wish.halves[1]));
    forest_lower(forest, trim.wall[0], trim.wall[1]);
    if (trim.beyond != NO_CELL) forest_cut(forest, (Piece){trim.cell, trim.beyond}, BOTH_PAY);
    assert_int_equal(cells_at(forest, trim.cell), wish.cells);
}

TEST(a_blend_has_every_size_that_any_wall_allows) {
    Fixture *fixture = fixture_open(3, 12, 300, 14, 150);
    int found = 0, rounds = 400;
    for (int round = 0; round < rounds; round++) {
        const TrimWish wishes[2] = {random_wish(fixture, NULL), {{NO_CELL, NO_CELL}}};
        Trim trims[2];
        Forest forest;
        forest_copy(&forest, &fixture->forest);
        bool possible = trims_find(&forest, wishes, trims);
        assert_int_equal(possible, has_size(&forest, wishes[0]));
        if (possible) check_trim(&forest, wishes[0], trims[0]);
        found += possible;
    }
    assert_in_range(found, rounds / 4, rounds - 1);
    fixture_close(fixture);
}

TEST(two_trimmed_blends_touch) {
    Fixture *fixture = fixture_open(4, 12, 300, 14, 150);
    int found = 0;
    for (int round = 0; round < 1000; round++) {
        TrimWish wishes[2] = {random_wish(fixture, NULL)};
        wishes[1] = random_wish(fixture, &wishes[0]);
        Trim trims[2];
        Forest forest;
        forest_copy(&forest, &fixture->forest);
        if (!trims_find(&forest, wishes, trims)) continue;
        for (int i = 0; i < 2; i++) check_trim(&forest, wishes[i], trims[i]);
        assert_true(forest_merge(&forest, trims[0].cell, (Piece){trims[1].cell, NO_CELL}));
        found++;
    }
    assert_true(found > 50);
    fixture_close(fixture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_blend_has_every_size_that_any_wall_allows),
        cmocka_unit_test(two_trimmed_blends_touch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
