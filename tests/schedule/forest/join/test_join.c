#include "schedule/forest/beam/search.h"
#include "schedule/forest/fixture.h"

enum { MATCHES = 50, MOST_PARTS = 40000 };

static TargetSearch *search_with(Fixture *fixture, double parts, Pool *pool, Arena *arena) {
    TargetSearch *search = ARENA_NEW(arena, TargetSearch, 1);
    expect(search, "out of memory");
    const Forest *forest = &fixture->forest;
    search_init(search, &fixture->setting.tuning, arena, pool, NULL,
                (JoinLimits){MOST_PARTS, 10 * MOST_PARTS, 20 * MOST_PARTS, MATCHES});
    search_open(search, &fixture->forecast, &forest, (const double[]){0}, 1);
    search_run(search, parts, MATCHES, 0, &(Random){7});
    return search;
}

static double least_error(const TargetSearch *search) {
    double least = INFINITY;
    for (const Candidate *candidate = search->candidates; candidate < search->candidates + search->candidate_count;
         candidate++)
        if (holders_first(&candidate->holders) == 0) least = fmin(least, colour_norm(candidate->impact.miss));
    return least;
}

TEST(a_planted_mixture_is_found) {
    Fixture *fixture = fixture_open(8, 12, 300, 12, 0);
    /* Five cells of one row, seven of the next, and a gram of a tube. */
    TreeWell first = fixture->forest.tree[3], second = fixture->forest.tree[4];
    TreeWell mixture = tree_split(&first, 5, BOTH_PAY), piece = tree_split(&second, 7, BOTH_PAY);
    tree_absorb(&mixture, &piece);
    tree_pour(&mixture, 1, fixture->setting.tube[6]);
    fixture->instance->targets[0] = mixture.colour;
    forecast_init(&fixture->forecast, &fixture->setting, &fixture->feedback, &fixture->forest.ledger);
    Arena arena = {0};
    assert_near(least_error(search_with(fixture, 5000, NULL, &arena)), 0, 1e-12);
    arena_free(&arena);
    fixture_close(fixture);
}

static TreeWell piece_of(TreeWell well, int cells) { return tree_split(&well, cells, BOTH_PAY); }

static TreeWell merged(TreeWell a, TreeWell b) {
    tree_absorb(&a, &b);
    return a;
}

/* Parts alone must miss the mixture, and blends must find it. */
static void check_only_blends_find(Fixture *fixture, TreeWell mixture, double parts) {
    ForestTuning *tuning = &fixture->setting.tuning;
    fixture->instance->targets[0] = mixture.colour;
    fixture->feedback.toggle_price = 0.05;
    fixture->feedback.typical_error = 1e-7;
    tuning->tilt = tuning->far_level = 0;
    tuning->dear_gram_slope = 0;
    tuning->blend_keys = 10;
    tuning->blend_look_ups = 300;
    forecast_init(&fixture->forecast, &fixture->setting, &fixture->feedback, &fixture->forest.ledger);
    Arena arena = {0};
    assert_near(least_error(search_with(fixture, parts, NULL, &arena)), 0, 1e-12);
    tuning->blend_keys = 0;
    assert_true(least_error(search_with(fixture, parts, NULL, &arena)) > 1e-9);
    arena_free(&arena);
    fixture_close(fixture);
}

TEST(blends_find_a_recipe_of_six_links_from_a_list_of_two) {
    Fixture *fixture = fixture_open(8, 12, 300, 12, 0);
    const TreeWell *row = fixture->forest.tree;
    TreeWell upper = merged(merged(piece_of(row[1], 7), piece_of(row[2], 9)), row[3]);
    TreeWell lower = merged(merged(piece_of(row[6], 5), piece_of(row[5], 11)), row[4]);
    tree_pour(&lower, 1, fixture->setting.tube[0]);
    check_only_blends_find(fixture, merged(piece_of(upper, 17), piece_of(lower, 19)), 10000);
}

TEST(a_trimmed_blend_is_found_with_a_tube_alone) {
    Fixture *fixture = fixture_open(8, 12, 300, 12, 0);
    const TreeWell *row = fixture->forest.tree;
    TreeWell mixture = piece_of(merged(merged(piece_of(row[3], 7), piece_of(row[4], 9)), row[5]), 15);
    tree_pour(&mixture, 1, fixture->setting.tube[0]);
    fixture->instance->targets[0] = mixture.colour;
    fixture->feedback.typical_error = 1e-7;
    fixture->setting.tuning.blend_keys = 10;
    fixture->setting.tuning.tilt = fixture->setting.tuning.far_level = 0;
    forecast_init(&fixture->forecast, &fixture->setting, &fixture->feedback, &fixture->forest.ledger);
    Arena arena = {0};
    const TargetSearch *search = search_with(fixture, 10000, NULL, &arena);
    int found = 0;
    for (const Candidate *candidate = search->candidates; candidate < search->candidates + search->candidate_count;
         candidate++) {
        const ForestRecipe *recipe = &candidate->recipe;
        found += recipe->sizing.kept[0] == 15 && !recipe->side[1].links && colour_norm(candidate->impact.miss) < 1e-12;
    }
    assert_true(found > 0);
    arena_free(&arena);
    fixture_close(fixture);
}

/* Counts its operations by kind. Returns false if the finding has no pieces. */
static bool check_finding(const Fixture *fixture, TargetSearch *search, Candidate *candidate, int *kinds) {
    search_place(search, &(Ranked){0, {(uint32_t)(candidate - search->candidates)}}, 1);
    if (holders_first(&candidate->holders) < 0 || candidate->state != PLACED) return false;
    Forest forest;
    forest_copy(&forest, &fixture->forest);
    ForestLedger ledger = forest.ledger;
    Tally before = tally_of(&fixture->forecast, &forest);
    assert_true(impact_book(&candidate->impact, &ledger));
    assert_true(recipe_play(&candidate->placed, &forest));
    Tally priced = tally_sum(&before, &candidate->impact.change), after = tally_of(&fixture->forecast, &forest);
    assert_int_equal(ledger.operations_left, forest.ledger.operations_left);
    assert_int_equal(ledger.wells, forest.ledger.wells);
    assert_near(forecast_rank(&fixture->forecast, &ledger, &priced),
                forecast_rank(&fixture->forecast, &forest.ledger, &after), 1e-10);
    for (int i = 0; i < forest.recent_count; i++) kinds[forest.recent[i].kind]++;
    return true;
}

TEST(recipes_with_a_pivot_come_near_the_target_and_play_as_they_were_priced) {
    int played[2] = {0}, kinds[REWIRING + 1] = {0}; /* with one vernier, and with two */
    for (uint64_t seed = 9; seed < 45; seed++) {
        Fixture *fixture = fixture_open(seed, 20, 300, 16, 40);
        ForestTuning *tuning = &fixture->setting.tuning;
        tuning->dear_gram_slope = 0;
        tuning->pivot_from = 2;
        if (seed % 2) tuning->two_verniers_from = 2;
        fixture->feedback.toggle_price = tuning->least_toggle_price;
        fixture->feedback.typical_error = 2e-5;
        forecast_init(&fixture->forecast, &fixture->setting, &fixture->feedback, &fixture->forest.ledger);
        Arena arena = {0};
        TargetSearch *search = search_with(fixture, 10000, NULL, &arena);
        for (int i = search->join.matches.count; i < search->candidate_count; i++) {
            Candidate *candidate = &search->candidates[i];
            const ForestRecipe *recipe = &candidate->recipe;
            assert_true(pivot_piece_exists(recipe->pivot) && recipe->pivot.well == search->menu.pivot);
            for (int side = 0; side < SIDES; side++) assert_false(chain_uses(&recipe->side[side], recipe->pivot.well));
            if (!check_finding(fixture, search, candidate, kinds)) continue;
            assert_true(colour_norm(candidate->impact.miss) < 2 * tuning->vernier_reach * fixture->forecast.scale);
            played[recipe->pivot.sizing.vernier.kept > 0]++;
        }
        arena_free(&arena);
        fixture_close(fixture);
    }
    for (int i = 0; i < 2; i++) assert_in_range(played[i], 21, 36 * MATCHES);
}

TEST(every_candidate_plays_as_it_was_priced) {
    int played[2] = {0}, kinds[REWIRING + 1] = {0};
    for (uint64_t seed = 9; seed < 21; seed++) {
        Fixture *fixture = fixture_open(seed, 20, 300, 24, 100);
        fixture->setting.tuning.part_matches = 1;
        fixture->setting.tuning.reach = 100;
        fixture->setting.tuning.blend_pitch = 0.1;
        fixture->feedback.typical_error = 1e-3;
        fixture_serve_from_all(fixture);
        Arena arena = {0};
        TargetSearch *search = search_with(fixture, seed % 2 ? 5000 : MOST_PARTS, NULL, &arena);
        for (Candidate *candidate = search->candidates; candidate < search->candidates + search->candidate_count;
             candidate++)
            played[candidate->recipe.sizing.kept[0] > 0] += check_finding(fixture, search, candidate, kinds);
        arena_free(&arena);
        fixture_close(fixture);
    }
    assert_true(played[0] > MATCHES && played[1] > MATCHES);
    assert_true(kinds[BACKDATED_CUT] > 10 && kinds[REWIRING] > 10);
}

/* By the geometric mean: the fine grid of a long list can miss a hard target, which the beam then searches again. */
TEST(longer_lists_come_closer) {
    enum { SEEDS = 6 };
    double ratio = 1;
    for (uint64_t seed = 10; seed < 10 + SEEDS; seed++) {
        Fixture *fixture = fixture_open(seed, 20, 300, 24, 60);
        fixture->feedback.toggle_price = 0.05;
        Arena arena = {0};
        ratio /= least_error(search_with(fixture, 1000, NULL, &arena));
        ratio *= least_error(search_with(fixture, MOST_PARTS, NULL, &arena));
        arena_free(&arena);
        fixture_close(fixture);
    }
    assert_true(pow(ratio, 1.0 / SEEDS) < 0.5);
}

static void check_same(const TopK *alone, const TopK *shared) {
    assert_int_equal(alone->count, alone->limit);
    assert_int_equal(shared->count, alone->count);
    assert_memory_equal(alone->entries, shared->entries, (size_t)alone->count * sizeof(Ranked));
}

TEST(threads_change_neither_the_matches_nor_the_work) {
    Fixture *fixture = fixture_open(16, 20, 300, 24, 60);
    fixture->setting.tuning.reach = 100;
    Arena arena = {0};
    Pool *pool = pool_create(3, NULL);
    const TargetSearch *alone = search_with(fixture, MOST_PARTS, NULL, &arena),
                       *shared = search_with(fixture, MOST_PARTS, pool, &arena);
    check_same(&alone->join.matches, &shared->join.matches);
    check_same(&alone->join.blends, &shared->join.blends);
    assert_near(alone->work, shared->work, 0);
    pool_free(pool);
    arena_free(&arena);
    fixture_close(fixture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_planted_mixture_is_found),
        cmocka_unit_test(blends_find_a_recipe_of_six_links_from_a_list_of_two),
        cmocka_unit_test(a_trimmed_blend_is_found_with_a_tube_alone),
        cmocka_unit_test(recipes_with_a_pivot_come_near_the_target_and_play_as_they_were_priced),
        cmocka_unit_test(every_candidate_plays_as_it_was_priced),
        cmocka_unit_test(longer_lists_come_closer),
        cmocka_unit_test(threads_change_neither_the_matches_nor_the_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
