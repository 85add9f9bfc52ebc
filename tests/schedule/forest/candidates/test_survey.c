#include "schedule/forest/candidates/pieces.h"
#include "schedule/forest/candidates/survey.h"
#include "schedule/forest/fixture.h"

/* Adds each piece's size to the sets of its cells. */
static void walk_every_piece(const Forest *forest, const SurveyedWell *well, SizeSet *containing) {
    TreeNode whole[FOREST_CELLS], nodes[FOREST_CELLS];
    forest_walk(forest, (Piece){well->tree->root, NO_CELL}, whole);
    for (int i = 2; i < 2 * well->cells; i++) {
        int ends[2] = {whole[i / 2].cell, whole[whole[i / 2].parent].cell};
        int cells = forest_walk(forest, (Piece){ends[i % 2], ends[!(i % 2)]}, nodes);
        int steps = (2 * cells <= well->cells ? cells : well->cells - cells) / well->stride;
        int size = 2 * cells <= well->cells ? steps : WHOLE - steps;
        for (int n = 0; n < cells && size_cells(well, size) == cells; n++) containing[nodes[n].cell] |= 1ull << size;
    }
}

static bool has_all_detours(const Forest *forest, const SurveyedWell *well) {
    return well->tried < forest->setting->tuning.detours_tried;
}

/* A source without all of its detours offers only some of what the rewirings would. */
static int check_source(const Survey *survey, const SurveyedWell *well) {
    const Forest *forest = survey->palettes[0];
    SizeSet plain[FOREST_CELLS] = {0}, rewired[FOREST_CELLS] = {0};
    walk_every_piece(forest, well, plain);
    for (int i = 0; i < WAY_COUNT * well->cells; i++) {
        int cell = well->nodes[i / WAY_COUNT].cell, way = i % WAY_COUNT;
        if (!is_inner_wall(forest, cell, way)) continue;
        Forest other;
        forest_copy(&other, forest);
        forest_rewire(&other, cell, cell + forest->setting->step[way]);
        walk_every_piece(&other, well, rewired);
    }
    int contacts = 0;
    for (const Border *border = well->borders; border < well->borders + well->border_count; border++) {
        const Contact *contact = border->contacts + border->count; /* they lie in the reverse order of the nodes */
        for (int i = 0; i < WAY_COUNT * well->cells; i++) {
            int own = well->nodes[i / WAY_COUNT].cell, way = i % WAY_COUNT;
            if (!(forest->setting->ways[own] >> way & 1) ||
                forest_tree_at(forest, own + forest->setting->step[way]) != survey->wells[border->other].tree)
                continue;
            SizeSet least = plain[own] | 1ull << WHOLE, most = least | rewired[own];
            if (has_all_detours(forest, well)) least = most;
            assert_true(contact-- > border->contacts);
            assert_int_equal(contact->own_sizes & least, least);
            assert_int_equal(contact->own_sizes | most, most);
        }
        assert_ptr_equal(contact, border->contacts);
        contacts += border->count;
    }
    return contacts;
}

static int walls_between_wells(const Forest *forest) {
    int count = 0;
    for (int cell = 0; cell < forest->setting->cells; cell++)
        for (uint64_t ways = forest->setting->ways[cell]; ways;)
            count += forest->tree_of[cell + forest->setting->step[take_bit(&ways)]] != forest->tree_of[cell];
    return count;
}

static void check_sizes_up_to(const SurveyedWell *well) {
    for (int cells = 0; cells <= well->cells + 1; cells++)
        for (SizeSet sizes = well->sizes; sizes;) {
            int size = take_bit(&sizes);
            assert_int_equal(sizes_up_to(well, cells) >> size & 1, size_cells(well, size) <= cells);
        }
}

static void check_contacts(int side, int wells) {
    Fixture *fixture = fixture_open(4, side, 100, wells, 30);
    Arena arena = {0};
    Survey survey;
    const Forest *forest = &fixture->forest;
    survey_init(&survey, &arena, 1);
    survey_take(&survey, &forest, 1, NULL);
    int contacts = 0, detours = 0;
    for (const SurveyedWell *well = survey.wells; well < survey.wells + survey.well_count; well++) {
        contacts += check_source(&survey, well);
        check_sizes_up_to(well);
        detours += has_all_detours(forest, well) || well->stride > 1 ? well->tried : 0;
    }
    assert_true(detours > 0);
    assert_int_equal(contacts, walls_between_wells(forest));
    arena_free(&arena);
    fixture_close(fixture);
}

TEST(every_wall_between_wells_is_a_contact_with_the_sizes_that_reach_it) { check_contacts(10, 9); }

TEST(wells_too_large_for_a_word_of_sizes_offer_a_sample) { check_contacts(20, 2); }

TEST(palettes_share_the_wells_that_they_have_in_common) {
    Fixture *fixture = fixture_open(5, 10, 100, 10, 0);
    Forest other;
    forest_copy(&other, &fixture->forest);
    forest_cut(&other, (Piece){4, 5}, BOTH_PAY);
    Arena arena = {0};
    Survey survey;
    survey_init(&survey, &arena, 1);
    survey_take(&survey, (const Forest *[]){&fixture->forest, &other}, 2, NULL);
    assert_int_equal(survey.well_count, 12);
    assert_int_equal(survey.wells[0].holders.word[0], 1);
    assert_int_equal(survey.wells[1].holders.word[0], 3);
    assert_int_equal(survey.wells[11].holders.word[0], 2);
    assert_non_null(survey_border(&survey, 1, 0));
    assert_non_null(survey_border(&survey, 1, 11));
    assert_null(survey_border(&survey, 0, 11));
    arena_free(&arena);
    fixture_close(fixture);
}

static void assert_same_well(const SurveyedWell *well, const SurveyedWell *fresh) {
    assert_ptr_equal(well->tree, fresh->tree);
    assert_memory_equal(well->nodes, fresh->nodes, (size_t)fresh->cells * sizeof(TreeNode));
    assert_memory_equal(well->merges, fresh->merges, (size_t)(fresh->cells - 1) * sizeof(TreeMerge));
    assert_memory_equal(well->payable, fresh->payable, sizeof fresh->payable);
    assert_int_equal(well->nearby, fresh->nearby);
    assert_int_equal(well->border_count, fresh->border_count);
    for (int i = 0; i < fresh->border_count; i++)
        assert_memory_equal(well->borders[i].contacts, fresh->borders[i].contacts,
                            (size_t)fresh->borders[i].count * sizeof(Contact));
}

/* The wells are large, so that the room for their nodes is used up on the way. */
TEST(a_survey_that_recalls_wells_finds_what_a_fresh_one_does) {
    Fixture *fixture = fixture_open(7, 20, 1000, 5, 10);
    Forest *forest = &fixture->forest;
    Arena arena = {0};
    Survey survey, fresh;
    survey_init(&survey, &arena, 1);
    survey_init(&fresh, &arena, 1);
    int starts = 0;
    for (int step = 0; step < 900; step++, forest->recent_count = 0) {
        int cell = random_below(&fixture->random, forest->setting->cells);
        if (step % 30 == 0) stir(forest, &fixture->random);
        if (forest_add(forest, cell, 0) && step % 2) forest_deliver(forest, cell);
        survey_forget(&fresh);
        survey_take(&fresh, (const Forest *[]){forest}, 1, NULL);
        survey_take(&survey, (const Forest *[]){forest}, 1, NULL);
        assert_int_equal(survey.well_count, fresh.well_count);
        assert_near(survey.work, fresh.work, 0);
        for (int i = 0; i < fresh.well_count; i++) assert_same_well(&survey.wells[i], &fresh.wells[i]);
        starts += survey.wells[1].nodes == survey.wells->nodes + survey.wells->cells;
    }
    assert_in_range(starts, 2, 100);
    arena_free(&arena);
    fixture_close(fixture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_wall_between_wells_is_a_contact_with_the_sizes_that_reach_it),
        cmocka_unit_test(wells_too_large_for_a_word_of_sizes_offer_a_sample),
        cmocka_unit_test(palettes_share_the_wells_that_they_have_in_common),
        cmocka_unit_test(a_survey_that_recalls_wells_finds_what_a_fresh_one_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
