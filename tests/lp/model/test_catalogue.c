#include "lp/glpk/solver.h"
#include "lp/model/catalogue.h"
#include "support/support.h"

static Model parsed(const char *text) {
    Model model;
    assert_ok(model_parse("m.mod", text, strlen(text), &model, &error));
    return model;
}

static double optimum(LpData data) {
    Lp *lp;
    LpResult result;
    assert_ok(lp_open(&data, &lp, &error));
    assert_ok(lp_solve(lp, &(LpLimits){0}, &result, &error));
    lp_close(lp);
    return result.objective;
}

TEST(each_role_has_a_built_in_model_that_states_it) {
    for (Role role = 0; role < ROLE_COUNT; role++) {
        Model model;
        assert_ok(model_load(role_name(role), &model, &error));
        assert_int_equal(model.role, role);
        assert_int_equal(model.authority, MODEL_ADVISES);
        assert_contains(ROLE_LIST, role_name(role));
        model_free(&model);
    }
}

TEST(child_process_hands_over_the_problem_to_the_last_bit) {
    for (Role role = 0; role < ROLE_COUNT; role++) {
        Model built_in = model_built_in(role), copy = parsed(built_in.text);
        LpData here = {.model = &built_in}, apart = {.model = &copy};
        assert_ok(model_sample_data(&here, NULL, &error));
        assert_ok(model_sample_data(&apart, NULL, &error));
        assert_true(optimum(here) == optimum(apart));
        model_free(&copy);
    }
}

TEST(role_is_found_in_any_spacing_and_on_any_line) {
    const char *const texts[] = {"#role:cover", "\xEF\xBB\xBF# Role : Cover\r\n",
                                 "# mine\nvar x;\n#\xC2\xA0role: cover."};
    for (int i = 0; i < COUNT_OF(texts); i++) {
        Model model = parsed(texts[i]);
        assert_int_equal(model.role, ROLE_COVER);
        model_free(&model);
    }
}

TEST(bad_requests_say_what_is_wrong) {
    const char *const cases[][2] = {
        {"gram", "one of: book, book_batches, cluster, cover, grams, "},
        {"absent.mod", "absent.mod: cannot read"},
        {"grams:fold=3", "no parameter 'fold'"},
        {"grams:turn=3", "no parameter 'turn'"},
        {"grams:folds=3;end", "PARAMETER=NUMBER"},
        {write_scratch("none.mod", "var x;"), "none.mod:1: a model must state its role"},
        {write_scratch("odd.mod", "\n# role: gramz"), "odd.mod:2: the role 'gramz' is not one of"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Model model;
        Error failure;
        assert_int_not_equal(model_load(cases[i][0], &model, &failure), MIXPLAN_OK);
        assert_contains(failure.message, cases[i][1]);
    }
}

TEST(only_comments_and_spacing_may_differ_in_a_copy) {
    const char *const heads[] = {"/* mine; */ # param target;\n\n  ", "param extra default 1;",
                                 "check target[1] >= 0;"};
    for (int i = 0; i < COUNT_OF(heads); i++) {
        Buffer text = {0};
        buffer_printf(&text, "%s%s", heads[i], model_built_in(ROLE_WEIGHTS).text);
        Model model = parsed(text.bytes);
        assert_int_equal(model.authority, i > 0 ? MODEL_DECIDES : MODEL_ADVISES);
        assert_int_equal(model_keeps(&model, "target"), i < 2);
        model_free(&model);
        buffer_free(&text);
    }
}

TEST(settings_beat_the_roles_data_which_beats_the_models_own) {
    const char *path = write_scratch("own.mod", "# role: grams\nparam a; param b; param c; param d := 4;"
                                                "var x >= 1000 * a + 100 * b + 10 * c + d; minimize z: x;"
                                                "data; param a := 1; param b := 1; param c := 1; end;");
    char request[512];
    snprintf(request, sizeof request, "%s:a=3", path);
    Model model;
    assert_ok(model_load(request, &model, &error));
    LpData data = {.model = &model};
    for (const char *name = "a\0b\0d\0e\0"; *name; name += 2) lp_data_number(&data, name, 2);
    assert_near(optimum(data), 3214, 0);
    model_free(&model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_role_has_a_built_in_model_that_states_it),
        cmocka_unit_test(child_process_hands_over_the_problem_to_the_last_bit),
        cmocka_unit_test(role_is_found_in_any_spacing_and_on_any_line),
        cmocka_unit_test(bad_requests_say_what_is_wrong),
        cmocka_unit_test(only_comments_and_spacing_may_differ_in_a_copy),
        cmocka_unit_test(settings_beat_the_roles_data_which_beats_the_models_own),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    lp_end_thread();
    return failures;
}
