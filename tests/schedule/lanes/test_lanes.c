#include "schedule/lanes/lanes.h"

#include "base/random.h"
#include "lp/glpk/solver.h"
#include "lp/purchases/purchases.h"
#include "problem/hull.h"
#include "support/support.h"

enum { TARGETS = 60 };

/* Runs the scheduler bare, without the solve layer's fallbacks. Returns the builder. */
static Builder *scheduled(const Instance *instance, Job job) {
    Models models = models_built_in();
    Control control = {.deadline = INFINITY};
    job.instance = instance;
    job.models = &models;
    job.control = job.control ? job.control : &control;
    job.effort = fmax(job.effort, 0.03);
    Builder *builder = builder_create(instance);
    assert_true(lanes_fit(instance));
    assert_ok(lanes_schedule(&job, builder, &error));
    return builder;
}

/* Counts only the error beyond the targets' distances from the tubes' hull. Frees the instance. */
static void expect_error_below(double points, Instance *instance, Job job) {
    Builder *builder = scheduled(instance, job);
    assert_int_equal(builder_targets_left(builder), 0);
    double error = builder->palette.error;
    for (int t = 0; t < instance->target_count; t++)
        error -= hull_nearest(instance->tubes, instance->tube_count, instance->targets[t]).distance;
    expect(ERROR_POINTS * error < points, "N = %d, K = %d, T = %d: %g points of error, not under %g", instance->side,
           instance->tube_count, instance->operation_limit, ERROR_POINTS * error, points);
    builder_free(builder);
    mixplan_instance_free(instance);
}

static Instance *free_paint(int side, int tubes, int operations_each) {
    return random_instance(11, side, tubes, TARGETS, operations_each * TARGETS, 0);
}

TEST(error_falls_as_operations_grow) {
    expect_error_below(100, free_paint(20, 6, 19), (Job){0});
    expect_error_below(4, free_paint(20, 6, 24), (Job){0});
    expect_error_below(0.5, free_paint(20, 6, 1000), (Job){0});
}

TEST(other_sizes_are_metered_finely_too) {
    const int sizes[][2] = {{15, 4}, {21, 12}, {64, 7}, {20, 256}, {20, 3}, {20, 2}};
    for (int i = 0; i < COUNT_OF(sizes); i++)
        expect_error_below(20, free_paint(sizes[i][0], sizes[i][1], 34), (Job){0});
}

TEST(coplanar_and_equal_tubes_are_metered_finely) {
    Instance *instance = free_paint(20, 9, 30);
    for (int i = 0; i < 9 + TARGETS; i++) instance->tubes[i].y = (instance->tubes[i].c + instance->tubes[i].m) / 2;
    instance->tubes[8] = instance->tubes[0];
    expect_error_below(20, instance, (Job){.effort = 0.1});
}

TEST(targets_outside_the_hull_cost_little_more_than_their_distance) {
    Instance *instance = free_paint(20, 4, 40);
    Random random = {12};
    for (int t = 0; t < TARGETS; t++)
        instance->targets[t] = (Colour){random_unit(&random), random_unit(&random), random_unit(&random)};
    expect_error_below(500, instance, (Job){0});
}

/* At the other tests' effort, about one search seed in five loses a target of this instance. */
TEST(dear_paint_is_used_to_the_last_drop) {
    Instance *instance = random_instance(13, 20, 16, 200, 6000, 10000);
    Builder *builder = scheduled(instance, (Job){.effort = 0.1});
    assert_int_equal(builder->palette.adds, 200);
    assert_near(ERROR_POINTS * builder->palette.error, 0, 30);
    builder_free(builder);
    mixplan_instance_free(instance);
}

/* The bound is 29. With the usual reserve of steering, the best purchases leave a gap of over 70. */
TEST(few_tubes_and_many_operations_steer_to_the_smallest_gap) {
    Instance *instance;
    assert_ok(mixplan_instance_generate(217, 6, 28000, 3000, &instance, &error));
    expect_error_below(40, instance, (Job){0});
}

TEST(one_target_is_served_like_many) { expect_error_below(0.1, random_instance(14, 20, 4, 1, 100, 0), (Job){0}); }

TEST(it_serves_every_target_without_any_one_model) {
    const Role roles[] = {ROLE_COVER, ROLE_WEIGHTS, ROLE_WINDOW};
    for (int i = 0; i < COUNT_OF(roles); i++)
        expect_error_below(5, free_paint(20, 4, 26), (Job){.without = ROLE_BIT(roles[i])});
}

TEST(rounded_purchases_cost_their_gap_and_little_more) {
    for (int tubes = 4; tubes <= 16; tubes += 4) {
        Instance *instance = random_instance(11, 20, tubes, 200, 26 * 200, 10000);
        PurchaseProblem problem = {instance->tubes, tubes, instance->targets, instance->target_count, .effort = 1};
        Purchases rounded;
        assert_ok(purchases_plan(NULL, &problem, &rounded, NULL, &error));
        expect_error_below(1.05 * rounded.cost + 20, instance, (Job){.without = ROLE_BIT(ROLE_PURCHASES)});
    }
}

TEST(threads_do_not_change_the_plan) {
    Instance *instance = free_paint(20, 12, 22);
    Pool *pool = pool_create(3, lp_end_thread);
    Builder *alone = scheduled(instance, (Job){0}), *shared = scheduled(instance, (Job){.pool = pool});
    assert_true(same_plans(alone->plan, shared->plan));
    pool_free(pool);
    builder_free(alone);
    builder_free(shared);
    mixplan_instance_free(instance);
}

TEST(a_stopped_or_starved_run_leaves_room_for_a_plain_finish) {
    for (int cancelled = 0; cancelled < 2; cancelled++) {
        Instance *instance = free_paint(13, 9, 9);
        Control control = {.deadline = INFINITY, .cancelled = cancelled};
        Builder *builder = scheduled(instance, (Job){.control = &control});
        assert_true(builder_operations_left(builder) >= 2 * builder_targets_left(builder));
        assert_true(!cancelled || builder_targets_left(builder) == TARGETS);
        builder_free(builder);
        mixplan_instance_free(instance);
    }
}

TEST(lanes_need_room_operations_and_two_colours) {
    const int unfit[][3] = {{12, 4, 30}, {20, 4, 8}, {20, 1, 30}};
    for (int i = 0; i < COUNT_OF(unfit); i++) {
        Instance *instance = free_paint(unfit[i][0], unfit[i][1], unfit[i][2]);
        assert_false(lanes_fit(instance));
        mixplan_instance_free(instance);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(error_falls_as_operations_grow),
        cmocka_unit_test(other_sizes_are_metered_finely_too),
        cmocka_unit_test(coplanar_and_equal_tubes_are_metered_finely),
        cmocka_unit_test(targets_outside_the_hull_cost_little_more_than_their_distance),
        cmocka_unit_test(dear_paint_is_used_to_the_last_drop),
        cmocka_unit_test(few_tubes_and_many_operations_steer_to_the_smallest_gap),
        cmocka_unit_test(one_target_is_served_like_many),
        cmocka_unit_test(it_serves_every_target_without_any_one_model),
        cmocka_unit_test(rounded_purchases_cost_their_gap_and_little_more),
        cmocka_unit_test(threads_do_not_change_the_plan),
        cmocka_unit_test(a_stopped_or_starved_run_leaves_room_for_a_plain_finish),
        cmocka_unit_test(lanes_need_room_operations_and_two_colours),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    lp_end_thread();
    return failed;
}
