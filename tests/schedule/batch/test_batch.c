#include "base/random.h"
#include "lp/glpk/solver.h"
#include "lp/model/catalogue.h"
#include "schedule/batch/batch.h"
#include "schedule/batch/moves/additions.h"
#include "schedule/batch/moves/layout.h"
#include "support/support.h"

TEST(batch_beats_greedy_and_nnls) {
    Instance *instance = random_instance(5, 10, 8, 150, 900, 200);
    int64_t batch = score_with(instance, "strategy=batch");
    assert_true(batch < score_with(instance, "strategy=greedy"));
    assert_true(batch < score_with(instance, "strategy=nnls"));
    assert_true(6 * batch < score_with(instance, "strategy=nearest"));
    mixplan_instance_free(instance);
}

/* Called directly, since a solve would repair or replace a faulty plan. */
static void check_serves_all(const Instance *instance, const Models *models, double effort) {
    Control control = {.deadline = INFINITY};
    Job job = {.instance = instance, .models = models, .effort = effort, .control = &control};
    Builder *builder = builder_create(instance);
    assert_ok(batch_schedule(&job, builder, &error));
    assert_int_equal(builder_targets_left(builder), 0);
    double stock = 0;
    for (int i = 0; i < MOST_CELLS; i++) {
        const Well *well = &builder->palette.wells[i];
        if (!well->cells) continue;
        assert_near(well->grams, round(well->grams), 1e-9);
        stock += well->grams;
    }
    assert_near(stock, builder->palette.adds - builder->palette.discards - instance->target_count, 1e-6);
    builder_free(builder);
}

TEST(any_shape_is_served_in_whole_grams_without_a_spill) {
    const int sides[] = {1, 2, 3, 5, 9, 64}, tubes[] = {1, 2, 5, 256}, costs[] = {0, 30, 1000000000};
    const double operations[] = {2, 2.1, 3, 5, 40};
    Models models = models_built_in(), fresh = models;
    assert_ok(model_load("grams_fresh", &fresh.of[ROLE_GRAMS], &error));
    Random random = {1};
    for (int trial = 0; trial < 36; trial++) {
        int targets = 1 + random_below(&random, 30);
        Instance *instance = random_instance(trial, sides[trial % 6], tubes[random_below(&random, 4)], targets,
                                             (int)(operations[trial % 5] * targets), costs[random_below(&random, 3)]);
        check_serves_all(instance, trial % 7 == 3 ? &fresh : &models, trial % 4 < 2 ? 0.05 : 0.3);
        mixplan_instance_free(instance);
    }
    model_free(&fresh.of[ROLE_GRAMS]);
}

TEST(dear_paint_is_all_used_up) {
    const char *const efforts[] = {"strategy=batch effort=0.05", "strategy=batch effort=0.3"};
    for (int trial = 0; trial < 6; trial++) {
        Instance *instance = random_instance(trial, 8, 6, 60, 360, 100000);
        mixplan_solution *solution = solve_with(instance, efforts[trial % 2]);
        assert_string_equal(solution->strategy, "batch");
        assert_int_equal(solution->verdict->adds, 60);
        mixplan_solution_free(solution);
        mixplan_instance_free(instance);
    }
}

TEST(histories_beat_the_screen_and_an_assignment) {
    Instance *instance = random_instance(6, 12, 8, 200, 400, 100);
    double histories = (double)score_with(instance, "strategy=batch effort=0.3");
    assert_true(1.15 * histories < (double)score_with(instance, "strategy=batch effort=0.3 without=horizon"));
    assert_true(histories < (double)score_with(instance, "model=horizon_assignment effort=0.3"));
    mixplan_instance_free(instance);
}

TEST(a_low_effort_leaves_the_plan_to_the_screen) {
    Instance *instance = random_instance(4, 6, 4, 40, 200, 100);
    mixplan_solution *usual = solve_with(instance, "strategy=batch effort=0.25"),
                     *screened = solve_with(instance, "strategy=batch effort=0.25 without=horizon");
    assert_true(same_plans(usual->plan, screened->plan));
    mixplan_solution_free(usual);
    mixplan_solution_free(screened);
    mixplan_instance_free(instance);
}

TEST(a_model_of_grams_decides_them_under_a_model_of_the_horizon) {
    Instance *instance = random_instance(4, 6, 5, 40, 200, 100);
    mixplan_solution *solution =
        solve_with(instance, "model=horizon_assignment model=grams_sparse:most_tubes=1 effort=0.3");
    for (size_t i = 1; i < plan_length(solution->plan); i++) {
        Operation before = plan_at(solution->plan, i - 1), now = plan_at(solution->plan, i);
        if (before.kind == MIXPLAN_ADD && now.kind == MIXPLAN_ADD) assert_int_equal(now.other, before.other);
    }
    mixplan_solution_free(solution);
    mixplan_instance_free(instance);
}

TEST(each_model_changes_the_plan) {
    Instance *instance = random_instance(4, 4, 4, 60, 300, 100);
    const char *const others[] = {"strategy=batch without=horizon without=cluster", "model=grams_rounded",
                                  "model=cluster:most_sharers=0", "model=grams_fresh"};
    mixplan_solution *usual = solve_with(instance, "strategy=batch without=horizon");
    for (int i = 0; i < COUNT_OF(others); i++) {
        mixplan_solution *other = solve_with(instance, others[i]);
        expect(!same_plans(usual->plan, other->plan), "%s changes nothing", others[i]);
        mixplan_solution_free(other);
    }
    mixplan_solution_free(usual);
    mixplan_instance_free(instance);
}

TEST(sites_are_all_the_connected_sets_of_up_to_three_wells) {
    Arena arena = {0};
    BatchLayout layout;
    expect(layout_make(&layout, 7, 3, 3, &arena), "no memory");
    unsigned touches[16] = {0};
    for (int a = 0; a < 48; a++)
        for (int b = 0; b < 48; b++)
            if (a / 3 != b / 3 && grid_way(7, grid_snake(7, a), grid_snake(7, b)) >= 0) touches[a / 3] |= 1u << b / 3;
    for (unsigned set = 1; set < 1u << 16; set++) {
        int size = __builtin_popcount(set), contacts = 0, listed = 0;
        if (size > 3) continue;
        for (int well = 0; well < 16; well++) contacts += set >> well & 1 ? __builtin_popcount(touches[well] & set) : 0;
        for (const Site *site = layout.sites; site < layout.sites + layout.site_count; site++) {
            unsigned wells = 0;
            for (int i = 0; i < site->count; i++) wells |= 1u << site->wells[i];
            listed += wells == set;
        }
        assert_int_equal(listed, contacts / 2 >= size - 1);
    }
    arena_free(&arena);
}

TEST(nearest_addition_is_that_of_a_full_search) {
    Instance *instance = random_instance(2, 4, 7, 50, 100, 1);
    Arena arena = {0};
    Additions additions;
    expect(additions_list(&additions, instance, 3, 1000, 0, &arena), "no memory");
    for (int t = 0; t < 50; t++) {
        Colour wanted = colour_scale(3, instance->targets[t]), *tubes = instance->tubes;
        double least = INFINITY, found = INFINITY;
        for (int i = 0; i < 7 * 7 * 7; i++)
            least = fmin(
                least, colour_distance(colour_add(colour_add(tubes[i % 7], tubes[i / 7 % 7]), tubes[i / 49]), wanted));
        assert_non_null(additions_nearest(&additions, 3, wanted, &found));
        assert_near(found, least, 1e-12);
    }
    arena_free(&arena);
    mixplan_instance_free(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(batch_beats_greedy_and_nnls),
        cmocka_unit_test(any_shape_is_served_in_whole_grams_without_a_spill),
        cmocka_unit_test(dear_paint_is_all_used_up),
        cmocka_unit_test(histories_beat_the_screen_and_an_assignment),
        cmocka_unit_test(a_low_effort_leaves_the_plan_to_the_screen),
        cmocka_unit_test(a_model_of_grams_decides_them_under_a_model_of_the_horizon),
        cmocka_unit_test(each_model_changes_the_plan),
        cmocka_unit_test(sites_are_all_the_connected_sets_of_up_to_three_wells),
        cmocka_unit_test(nearest_addition_is_that_of_a_full_search),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    lp_end_thread();
    return failures;
}
