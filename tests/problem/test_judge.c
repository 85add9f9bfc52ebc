#include "support/support.h"

#include "base/random.h"
#include "problem/judge.h"
#include "text/text.h"

#include <stdlib.h>

static Verdict verdict_on(const char *plan_text) {
    Instance *instance = instance_from_text("2 2 1 6 100  1 0 0  0 1 0  1 0 0");
    Plan *plan;
    Verdict verdict;
    assert_ok(mixplan_plan_parse(instance, "plan", plan_text, strlen(plan_text), &plan, &error));
    assert_ok(judge_replay(instance, plan, NULL, &verdict, &error));
    mixplan_plan_free(plan);
    mixplan_instance_free(instance);
    return verdict;
}

TEST(verdicts_match_the_contests_judge) {
    Buffer table = read_whole("tests/data/judge/expected.tsv");
    char *cursor = table.bytes, path[256];
    int cases = 0;
    text_next_line(&cursor);
    for (char *line; (line = text_next_line(&cursor)); cases++) {
        int name = (int)strcspn(line, "\t");
        snprintf(path, sizeof path, "tests/data/judge/%.*s.in", name, line);
        Instance *instance = instance_from_file(path);
        snprintf(path, sizeof path, "tests/data/judge/%.*s.out", name, line);
        Plan *plan;
        Verdict *verdict;
        assert_ok(mixplan_plan_read(instance, path, &plan, &error));
        assert_ok(mixplan_judge(instance, plan, &verdict, &error));
        expect(verdict->score == strtoll(line + name, NULL, 10), "%s scored %lld", line, (long long)verdict->score);
        assert_int_equal(verdict->legal, verdict->score > 0);
        mixplan_verdict_free(verdict);
        mixplan_plan_free(plan);
        mixplan_instance_free(instance);
    }
    assert_int_equal(cases, 25);
    buffer_free(&table);
}

TEST(score_adds_waste_and_error) {
    Verdict verdict = verdict_on("1 1 1 1  1 0 0 1  2 0 0  1 1 1 0");
    assert_int_equal(verdict.waste_cost, 100);
    assert_int_equal(verdict.error_cost, 14142);
    assert_int_equal(verdict.score, 14243);
}

TEST(first_fault_is_reported_even_if_the_text_breaks_later) {
    Verdict verdict = verdict_on("1\n1\n1 1\n3 0 0\n\n2 0 0\nnonsense\n");
    assert_int_equal(verdict.fault_operation, 2);
    assert_int_equal(verdict.fault_line, 6);
    assert_contains(verdict.fault, "cannot deliver");
}

TEST(plan_tokens_are_as_strict_as_the_contests) {
    static const char *const BAD[] = {"1.0 0 0 0",       "1,0,0,0",          "1 -0 0 0", "1 0 0 0e0",
                                      "# note\n1 0 0 0", "1 0 0 4294967296", "1 + 0 0"};
    for (int i = 0; i < COUNT_OF(BAD); i++) {
        char text[100];
        snprintf(text, sizeof text, "1 1 1 1\n%s\n2 0 0\n", BAD[i]);
        Verdict verdict = verdict_on(text);
        expect(!verdict.legal && verdict.fault_operation == 1 && verdict.fault_line == 2, "'%s' passed", BAD[i]);
    }
    assert_int_equal(verdict_on("\xEF\xBB\xBF"
                                "1\r1\r\n1\xC2\xA0"
                                "1\t+1 00 0 0 2 0 0")
                         .score,
                     1);
}

TEST(written_plans_read_back_the_same) {
    for (int seed = 0; seed < 40; seed++) {
        Random random = random_stream(seed, 2);
        int side = seed == 0 ? MIXPLAN_MAX_SIDE : 1 + seed % 9;
        Instance *instance = random_instance(seed, side, 256, 1, 500, 1);
        Plan *plan = plan_create(&(Walls){.side = side}), *read;
        expect(plan, "no memory");
        for (int i = 0; i < 300; i++) {
            int kind = 1 + random_below(&random, 4), cell = random_below(&random, side * side);
            int other = cell + grid_step(side, random_below(&random, 4));
            if (grid_way(side, cell, other) >= 0) walls_toggle(&plan->walls, cell, other);
            if (kind != MIXPLAN_TOGGLE) other = kind == MIXPLAN_ADD ? random_below(&random, 256) : 0;
            if (kind != MIXPLAN_TOGGLE || grid_way(side, cell, other) >= 0)
                plan_append(plan, (Operation){kind, cell, other});
        }
        char *text;
        size_t size;
        FILE *stream = open_memstream(&text, &size);
        assert_ok(mixplan_plan_write(plan, stream, &error));
        fclose(stream);
        assert_ok(mixplan_plan_parse(instance, "plan", text, size, &read, &error));
        assert_true(same_plans(plan, read));
        assert_int_equal(mixplan_plan_wall_is_up(read, 0, 0, 0, 1), side > 1 && !walls_are_down(&plan->walls, 0, 1));
        free(text);
        mixplan_plan_free(read);
        mixplan_plan_free(plan);
        mixplan_instance_free(instance);
    }
}

TEST(a_wall_may_be_written_minus_0_as_in_the_contest) {
    assert_true(verdict_on("-0 -00 1 1 1 0 0 0 2 0 0").legal);
    assert_contains(verdict_on("-1 1 1 1 1 0 0 0 2 0 0").fault, "wall '-1'");
    assert_contains(verdict_on("- 1 1 1 1 0 0 0 2 0 0").fault, "wall '-'");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(verdicts_match_the_contests_judge),
        cmocka_unit_test(score_adds_waste_and_error),
        cmocka_unit_test(first_fault_is_reported_even_if_the_text_breaks_later),
        cmocka_unit_test(plan_tokens_are_as_strict_as_the_contests),
        cmocka_unit_test(written_plans_read_back_the_same),
        cmocka_unit_test(a_wall_may_be_written_minus_0_as_in_the_contest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
