#include "schedule/lanes/lookahead/anneal.h"

#include "schedule/lanes/fixture.h"
#include "schedule/lanes/lookahead/edits.h"
#include "support/support.h"

enum { STEPS = 10, TUBES = 6 };

/* The first `lanes` colours are homes and the rest guests. The aims lie about the middle. */
static Simulation outlook_for(LaneSetting *setting, int lanes) {
    *setting = (LaneSetting){*default_tuning(), .span = span_of(SPREAD_COLOURS, TUBES), .tubes = TUBES,
                             .guests = lanes < TUBES};
    setting->centre = (Colour){0.4, 0.5, 0.5};
    layout_lanes(&setting->layout, 20, lanes);
    Simulation simulation = {
        .setting = setting, .steps = STEPS, .range = 0.1, .least_volume = 0.01, .first_carry = 0.6};
    simulation.tail_step = setting->guests ? STEPS : 0;
    for (int k = 0; k < TUBES; k++) {
        setting->colour[k] = SPREAD_COLOURS[k];
        setting->is_home[k] = k < lanes;
        simulation.quota[k] = 20;
    }
    for (int l = 0; l < lanes; l++) {
        setting->home[l] = l;
        simulation.start.lane[l] = (SimulatedLane){SPREAD_COLOURS[l], 0.5};
    }
    Random random = {7};
    for (int i = 0; i < STEPS; i++) {
        simulation.aim[i] = (Colour){0.45 + 0.1 * random_unit(&random), 0.45 + 0.1 * random_unit(&random), 0.5};
        simulation.weight[i] = simulation.ceiling[i] = 1;
        simulation.miss_cost[i] = 1e5;
    }
    return simulation;
}

static void play(const Simulation *simulation, const LaneScript *script, SimulatedState *state) {
    state[0] = simulation->start;
    for (int step = 0; step < STEPS; step++)
        simulate_step(simulation, script, step, &state[step], &state[step + 1], NULL);
}

/* The state after the best script that annealing finds. */
static SimulatedState annealed(const Simulation *simulation, int edits) {
    AnnealChain chain;
    Random random = {8};
    SimulatedState state[STEPS + 1];
    anneal_first_script(simulation->setting, &chain.script);
    anneal_run(simulation, edits, &random, &chain);
    play(simulation, &chain.script, state);
    assert_near(simulate_total(simulation, &chain.script, &state[STEPS]), chain.cost, 1e-9);
    return state[STEPS];
}

/* Annealing replays a trial only from the step named, so a wrong step would give a script a false cost. */
TEST(an_edit_changes_nothing_before_the_step_that_it_names) {
    LaneSetting setting;
    Simulation simulation = outlook_for(&setting, 5);
    LaneScript script;
    SimulatedState kept[STEPS + 1] = {{0}}, trial[STEPS + 1];
    ScriptEditor editor;
    Random random = {9};
    anneal_first_script(&setting, &script);
    edits_start(&editor, &simulation, kept, &random);
    for (int i = 0; i < 5000; i++) {
        if (i % 100 == 0) anneal_first_script(&setting, &script);
        play(&simulation, &script, kept);
        int first = edits_make(&editor, &script);
        play(&simulation, &editor.trial, trial);
        assert_near(trial[first].cost, kept[first].cost, 0);
        assert_memory_equal(trial[first].bought, kept[first].bought, TUBES);
        script = editor.trial;
    }
}

TEST(guests_are_brought_in_for_a_target_that_the_homes_cannot_reach) {
    LaneSetting setting;
    Simulation simulation = outlook_for(&setting, 4);
    simulation.aim[7] = (Colour){0.3, 0.35, 0.3};
    assert_true(annealed(&simulation, 0).misses > 1000);
    SimulatedState last = annealed(&simulation, 5000);
    assert_near(last.misses, 0, 1e-6);
    assert_true(last.bought[4] > 0);
}

TEST(surplus_shrinks_ahead_of_a_target_near_a_face) {
    LaneSetting setting;
    Simulation simulation = outlook_for(&setting, 4);
    setting.guests = false;
    simulation.tail_step = 0;
    simulation.aim[8] = (Colour){0.367, 0.367, 0.367};
    assert_true(annealed(&simulation, 0).misses > 10);
    assert_near(annealed(&simulation, 3000).misses, 0, 1e-6);
}

TEST(a_tube_that_is_behind_its_course_gets_used_more) {
    LaneSetting setting;
    Simulation simulation = outlook_for(&setting, TUBES);
    simulation.steering = 3;
    double used[2];
    for (int behind = 0; behind < 2; behind++) {
        for (int k = 0; k < TUBES; k++) simulation.on_course[k] = k == 5 ? 3 * behind : 2 - 0.6 * behind;
        SimulatedState last = annealed(&simulation, 2000);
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
