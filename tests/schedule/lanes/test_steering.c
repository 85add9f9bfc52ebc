#include "schedule/lanes/steering.h"

#include "fixture.h"
#include "schedule/lanes/edits.h"
#include "support/support.h"

enum { STEPS = 10, TUBES = 6 };

/* The first `lanes` colours are homes and the rest guests. The aims lie about the middle. */
static Outlook outlook_for(Supply *supply, int lanes) {
    *supply = (Supply){.span = span_of(SPREAD_COLOURS, TUBES), .held = TUBES, .guests = lanes < TUBES};
    supply->centre = (Colour){0.4, 0.5, 0.5};
    layout_lanes(&supply->layout, 20, lanes);
    Outlook outlook = {.supply = supply, .steps = STEPS, .window = 0.1, .least_volume = 0.01, .first_carry = 0.6};
    outlook.tail_step = supply->guests ? STEPS : 0;
    for (int k = 0; k < TUBES; k++) {
        supply->colour[k] = SPREAD_COLOURS[k];
        supply->is_home[k] = k < lanes;
        outlook.quota[k] = 20;
    }
    for (int l = 0; l < lanes; l++) {
        supply->home[l] = l;
        outlook.start.lane[l] = (LaneState){SPREAD_COLOURS[l], 0.5};
    }
    Random random = {7};
    for (int i = 0; i < STEPS; i++) {
        outlook.aim[i] = (Colour){0.45 + 0.1 * random_unit(&random), 0.45 + 0.1 * random_unit(&random), 0.5};
        outlook.weight[i] = outlook.ceiling[i] = 1;
        outlook.miss_cost[i] = 1e5;
    }
    return outlook;
}

static void play(const Outlook *outlook, const Script *script, Scene *scene) {
    scene[0] = outlook->start;
    for (int step = 0; step < STEPS; step++) outlook_step(outlook, script, step, &scene[step], &scene[step + 1], NULL);
}

/* The scene after the best script that annealing finds. */
static Scene annealed(const Outlook *outlook, int edits) {
    Chain chain;
    Random random = {8};
    Scene scene[STEPS + 1];
    steering_first_script(outlook->supply, &chain.script);
    steering_anneal(outlook, edits, &random, &chain);
    play(outlook, &chain.script, scene);
    assert_near(outlook_total(outlook, &chain.script, &scene[STEPS]), chain.cost, 1e-9);
    return scene[STEPS];
}

/* Annealing replays a trial only from the step named, so a wrong step would give a script a false cost. */
TEST(an_edit_changes_nothing_before_the_step_that_it_names) {
    Supply supply;
    Outlook outlook = outlook_for(&supply, 5);
    Script script;
    Scene scene[STEPS + 1] = {{0}}, trial[STEPS + 1];
    Editor editor;
    Random random = {9};
    steering_first_script(&supply, &script);
    edits_start(&editor, &outlook, scene, &random);
    for (int i = 0; i < 5000; i++) {
        if (i % 100 == 0) steering_first_script(&supply, &script);
        play(&outlook, &script, scene);
        int first = edits_make(&editor, &script);
        play(&outlook, &editor.trial, trial);
        assert_near(trial[first].cost, scene[first].cost, 0);
        assert_memory_equal(trial[first].bought, scene[first].bought, TUBES);
        script = editor.trial;
    }
}

TEST(guests_are_brought_in_for_a_target_that_the_homes_cannot_reach) {
    Supply supply;
    Outlook outlook = outlook_for(&supply, 4);
    outlook.aim[7] = (Colour){0.3, 0.35, 0.3};
    assert_true(annealed(&outlook, 0).misses > 1000);
    Scene last = annealed(&outlook, 5000);
    assert_near(last.misses, 0, 1e-6);
    assert_true(last.bought[4] > 0);
}

TEST(surplus_shrinks_ahead_of_a_target_near_a_face) {
    Supply supply;
    Outlook outlook = outlook_for(&supply, 4);
    supply.guests = false;
    outlook.tail_step = 0;
    outlook.aim[8] = (Colour){0.367, 0.367, 0.367};
    assert_true(annealed(&outlook, 0).misses > 10);
    assert_near(annealed(&outlook, 3000).misses, 0, 1e-6);
}

TEST(a_tube_that_is_behind_its_course_gets_used_more) {
    Supply supply;
    Outlook outlook = outlook_for(&supply, TUBES);
    outlook.steering = 3;
    double used[2];
    for (int behind = 0; behind < 2; behind++) {
        for (int k = 0; k < TUBES; k++) outlook.due[k] = k == 5 ? 3 * behind : 2 - 0.6 * behind;
        Scene last = annealed(&outlook, 2000);
        used[behind] = last.bought[5] + 0.5 - last.lane[5].grams;
    }
    assert_true(used[1] > used[0] + 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_edit_changes_nothing_before_the_step_that_it_names),
        cmocka_unit_test(guests_are_brought_in_for_a_target_that_the_homes_cannot_reach),
        cmocka_unit_test(surplus_shrinks_ahead_of_a_target_near_a_face),
        cmocka_unit_test(a_tube_that_is_behind_its_course_gets_used_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
