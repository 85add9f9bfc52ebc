#include "schedule/forest/fixture.h"
#include "schedule/forest/search.h"

enum { MATCHES = 50, MOST_PARTS = 40000 };

static Search *search_with(Fixture *fixture, double parts, Pool *pool, Arena *arena) {
    Search *search = ARENA_NEW(arena, Search, 1);
    expect(search, "out of memory");
    const Forest *forest = &fixture->forest;
    search_init(search, arena, pool, NULL, MOST_PARTS, MATCHES);
    search_open(search, &fixture->forecast, &forest, (const double[]){0}, 1);
    search_run(search, parts, MATCHES, 0, &(Random){7});
    return search;
}

static double least_error(const Search *search) {
    double least = INFINITY;
    for (const Finding *finding = search->findings; finding < search->findings + search->finding_count; finding++)
        if (holders_first(&finding->holders) == 0) least = fmin(least, colour_norm(finding->impact.miss));
    return least;
}

TEST(a_planted_mixture_is_found) {
    Fixture *fixture = fixture_open(8, 12, 300, 12, 0);
    /* Five cells of one row, seven of the next, and a gram of a tube. */
    Tree first = fixture->forest.tree[3], second = fixture->forest.tree[4];
    Tree mixture = tree_split(&first, 5), piece = tree_split(&second, 7);
    tree_absorb(&mixture, &piece);
    tree_pour(&mixture, 1, fixture->setting.tube[6]);
    fixture->instance->targets[0] = mixture.colour;
    forecast_init(&fixture->forecast, &fixture->setting, &fixture->steering, &fixture->forest.ledger);
    Arena arena = {0};
    assert_near(least_error(search_with(fixture, 5000, NULL, &arena)), 0, 1e-12);
    arena_free(&arena);
    fixture_close(fixture);
}

TEST(the_deep_join_finds_a_recipe_of_five_links_from_a_list_of_two) {
    Fixture *fixture = fixture_open(8, 12, 300, 12, 0);
    /* Pieces of five rows that lie one under the other, and a gram of a tube. */
    Tree mixture = {0};
    for (int row = 2; row < 7; row++) {
        Tree well = fixture->forest.tree[row], piece = tree_split(&well, 9 - row);
        tree_absorb(&mixture, &piece);
    }
    tree_pour(&mixture, 1, fixture->setting.tube[1]);
    fixture->instance->targets[0] = mixture.colour;
    fixture->steering.toggle_price = 0.05;
    fixture->steering.typical_error = 1e-6;
    ForestTuning *tuning = &fixture->setting.tuning;
    tuning->deep_parts = 0.15;
    tuning->tilt = tuning->far_level = 0;
    forecast_init(&fixture->forecast, &fixture->setting, &fixture->steering, &fixture->forest.ledger);
    Arena arena = {0};
    assert_near(least_error(search_with(fixture, MOST_PARTS, NULL, &arena)), 0, 1e-12);
    tuning->deep_queries = 1e-9;
    assert_true(least_error(search_with(fixture, MOST_PARTS, NULL, &arena)) > 1e-9);
    arena_free(&arena);
    fixture_close(fixture);
}

TEST(dosing_keeps_about_as_many_as_wanted_and_no_key_twice) {
    Fixture *fixture = fixture_open(11, 20, 300, 24, 60);
    Arena arena = {0};
    Search *search = search_with(fixture, MOST_PARTS, NULL, &arena);
    Dosing *dosing = &search->join.shop.dosing;
    dosing_plan(dosing, &search->parts, &search->menu, 30000);
    dosing_run(dosing, 1e-3, NULL);
    int with_tube = 0;
    for (const KeyRun *run = dosing->runs; run < dosing->runs + dosing->run_count; run++)
        for (int i = 0; i < run->count; i++) {
            with_tube += run->keys[i].place >> HOLDER_BITS != 0;
            if (i) assert_int_not_equal(run->keys[i].place, run->keys[i - 1].place);
        }
    assert_in_range(with_tube, 20000, 40000);
    assert_true(dosing->considered > 4 * with_tube);
    arena_free(&arena);
    fixture_close(fixture);
}

TEST(every_finding_plays_as_it_was_priced) {
    Fixture *fixture = fixture_open(9, 20, 300, 24, 60);
    Arena arena = {0};
    const Search *search = search_with(fixture, MOST_PARTS, NULL, &arena);
    Tally before = tally_of(&fixture->forecast, &fixture->forest);
    int played = 0;
    for (const Finding *finding = search->findings; finding < search->findings + search->finding_count; finding++) {
        if (holders_first(&finding->holders) < 0) continue;
        Forest forest;
        forest_copy(&forest, &fixture->forest);
        Ledger ledger = forest.ledger;
        assert_true(impact_book(&finding->impact, &ledger));
        assert_true(script_play(&finding->script, &forest));
        Tally priced = tally_sum(&before, &finding->impact.change), after = tally_of(&fixture->forecast, &forest);
        assert_int_equal(ledger.operations_left, forest.ledger.operations_left);
        assert_near(forecast_rank(&fixture->forecast, &ledger, &priced),
                    forecast_rank(&fixture->forecast, &forest.ledger, &after), 1e-10);
        played++;
    }
    assert_true(played > MATCHES / 4);
    arena_free(&arena);
    fixture_close(fixture);
}

TEST(longer_lists_come_closer) {
    double errors[2] = {0};
    for (uint64_t seed = 10; seed < 16; seed++) {
        Fixture *fixture = fixture_open(seed, 20, 300, 24, 60);
        fixture->steering.toggle_price = 0.05;
        Arena arena = {0};
        errors[0] += least_error(search_with(fixture, 1000, NULL, &arena));
        errors[1] += least_error(search_with(fixture, MOST_PARTS, NULL, &arena));
        arena_free(&arena);
        fixture_close(fixture);
    }
    assert_true(errors[1] < errors[0] / 2);
}

TEST(threads_change_neither_the_matches_nor_the_work) {
    for (int deep = 0; deep < 2; deep++) {
        Fixture *fixture = fixture_open(16, 20, 300, 24, 60);
        fixture->setting.tuning.deep_from = deep ? 0 : INFINITY;
        fixture->setting.tuning.reach = 100;
        Arena arena = {0};
        Pool *pool = pool_create(3, NULL);
        const Search *alone = search_with(fixture, MOST_PARTS, NULL, &arena),
                     *shared = search_with(fixture, MOST_PARTS, pool, &arena);
        assert_int_equal(alone->finding_count, MATCHES);
        assert_int_equal(shared->finding_count, MATCHES);
        assert_memory_equal(alone->join.matches.picks, shared->join.matches.picks, MATCHES * sizeof(Pick));
        assert_near(alone->work, shared->work, 0);
        pool_free(pool);
        arena_free(&arena);
        fixture_close(fixture);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_planted_mixture_is_found),
        cmocka_unit_test(the_deep_join_finds_a_recipe_of_five_links_from_a_list_of_two),
        cmocka_unit_test(dosing_keeps_about_as_many_as_wanted_and_no_key_twice),
        cmocka_unit_test(every_finding_plays_as_it_was_priced),
        cmocka_unit_test(longer_lists_come_closer),
        cmocka_unit_test(threads_change_neither_the_matches_nor_the_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
