#include "schedule/forest/fixture.h"
#include "schedule/forest/survey.h"

/* The cuts with a piece that contains the cell, found by walking every piece. */
static Cuts cuts_containing(const Forest *forest, const Source *source, int cell) {
    Cuts cuts = 1ull << WHOLE;
    Node nodes[FOREST_CELLS];
    for (int i = 2; i < 2 * source->cells; i++) {
        int ends[2] = {source->nodes[i / 2].cell, source->nodes[source->nodes[i / 2].parent].cell};
        int cells = forest_walk(forest, (Piece){ends[i % 2], ends[!(i % 2)]}, nodes);
        for (int cut = 1; cut < WHOLE; cut++)
            for (int n = 0; n < cells && source->cuts >> cut & 1 && cut_cells(source, cut) == cells; n++)
                cuts |= (Cuts)(nodes[n].cell == cell) << cut;
    }
    return cuts;
}

static int walls_between_wells(const Forest *forest) {
    int count = 0;
    for (int cell = 0; cell < forest->setting->cells; cell++)
        for (uint64_t ways = forest->setting->ways[cell]; ways;)
            count += forest->tree_of[cell + forest->setting->step[take_bit(&ways)]] != forest->tree_of[cell];
    return count;
}

static void check_contacts(int side, int wells) {
    Fixture *fixture = fixture_open(4, side, 100, wells, 30);
    Arena arena = {0};
    Survey survey;
    const Forest *forest = &fixture->forest;
    survey_init(&survey, &arena, 1);
    survey_take(&survey, &forest, 1, NULL);
    int contacts = 0;
    for (const Source *source = survey.sources; source < survey.sources + survey.source_count; source++)
        for (const Border *border = source->borders; border < source->borders + source->border_count; border++)
            for (const Contact *contact = border->contacts; contact < border->contacts + border->count;
                 contact++, contacts++) {
                int own = source->nodes[contact->own_node].cell;
                assert_true(grid_way(side, own, survey.sources[border->other].nodes[contact->other_node].cell) >= 0);
                assert_int_equal(contact->own_cuts, cuts_containing(forest, source, own));
            }
    assert_int_equal(contacts, walls_between_wells(forest));
    arena_free(&arena);
    fixture_close(fixture);
}

TEST(every_wall_between_wells_is_a_contact_with_the_cuts_that_reach_it) { check_contacts(10, 9); }

TEST(wells_too_large_for_a_word_of_cuts_offer_a_sample) { check_contacts(20, 2); }

TEST(palettes_share_the_wells_that_they_have_in_common) {
    Fixture *fixture = fixture_open(5, 10, 100, 10, 0);
    Forest other;
    forest_copy(&other, &fixture->forest);
    forest_cut(&other, (Piece){4, 5});
    Arena arena = {0};
    Survey survey;
    survey_init(&survey, &arena, 1);
    survey_take(&survey, (const Forest *[]){&fixture->forest, &other}, 2, NULL);
    assert_int_equal(survey.source_count, 12);
    assert_int_equal(survey.sources[0].holders.word[0], 1);
    assert_int_equal(survey.sources[1].holders.word[0], 3);
    assert_int_equal(survey.sources[11].holders.word[0], 2);
    assert_non_null(survey_border(&survey, 1, 0));
    assert_non_null(survey_border(&survey, 1, 11));
    assert_null(survey_border(&survey, 0, 11));
    arena_free(&arena);
    fixture_close(fixture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_wall_between_wells_is_a_contact_with_the_cuts_that_reach_it),
        cmocka_unit_test(wells_too_large_for_a_word_of_cuts_offer_a_sample),
        cmocka_unit_test(palettes_share_the_wells_that_they_have_in_common),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
