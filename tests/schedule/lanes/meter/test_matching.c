#include "schedule/lanes/meter/matching.h"

#include "base/random.h"
#include "schedule/lanes/fixture.h"
#include "support/support.h"

enum { COUNT = 18 };

static const Colour LINES[CORNERS] = {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}};

/* Each list lies along its line, blurred a little along a common one, as draws are by taint. */
static MatchQuery random_query(Random *random, LanePortion lists[CORNERS][COUNT]) {
    MatchQuery query = {.least_grams = 1, .most_grams = 1.2, .pairs = 1000000};
    for (int j = 0; j < CORNERS; j++) {
        for (int i = 0; i < COUNT; i++) {
            double grams = 0.22 + 0.1 * random_unit(random);
            Colour blur = {0.01 * random_unit(random), 0, 0};
            lists[j][i] = (LanePortion){colour_add_scaled(blur, grams, LINES[j]), grams, 0.002 * random_unit(random)};
        }
        query.list[j] = lists[j];
        query.count[j] = COUNT;
        query.line[j] = LINES[j];
    }
    return query;
}

static double cost_of(const MatchQuery *query, const int pick[CORNERS]) {
    LanePortion sum = {{0, 0, 0}, 0, 0};
    for (int j = 0; j < CORNERS; j++) {
        const LanePortion *one = &query->list[j][pick[j]];
        sum = (LanePortion){colour_add(sum.deviation, one->deviation), sum.grams + one->grams,
                            sum.penalty + one->penalty};
    }
    bool fits = sum.grams >= query->least_grams && sum.grams <= query->most_grams;
    return fits ? colour_norm(sum.deviation) / sum.grams + sum.penalty : INFINITY;
}

static double least_cost(const MatchQuery *query) {
    double least = INFINITY;
    for (int code = 0; code < COUNT * COUNT * COUNT * COUNT; code++) {
        int pick[CORNERS];
        for (int j = 0, digits = code; j < CORNERS; j++, digits /= COUNT) pick[j] = digits % COUNT;
        least = fmin(least, cost_of(query, pick));
    }
    return least;
}

/* A match across a cell's border is lost, so not every one is found. */
TEST(most_matches_are_the_best_that_exhaustive_search_finds) {
    Arena arena = {0};
    LaneMatcher *matcher = lane_matcher_create(&arena, default_tuning());
    Random random = {5};
    int best = 0;
    for (int round = 0; round < 30; round++) {
        LanePortion lists[CORNERS][COUNT];
        MatchQuery query = random_query(&random, lists);
        query.radius = least_cost(&query);
        LaneMatch match = {.cost = INFINITY};
        assert_true(lane_matcher_run(matcher, &query, &match));
        assert_near(match.cost, cost_of(&query, match.pick), 1e-15);
        best += match.cost < query.radius + 1e-15;
    }
    assert_in_range(best, 24, 30);
    arena_free(&arena);
}

TEST(nothing_is_found_below_the_least_cost) {
    Arena arena = {0};
    Random random = {6};
    LanePortion lists[CORNERS][COUNT];
    MatchQuery query = random_query(&random, lists);
    query.radius = least_cost(&query);
    LaneMatch match = {.cost = 0.999 * query.radius};
    assert_false(lane_matcher_run(lane_matcher_create(&arena, default_tuning()), &query, &match));
    assert_true(match.work > 0);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(most_matches_are_the_best_that_exhaustive_search_finds),
        cmocka_unit_test(nothing_is_found_below_the_least_cost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
