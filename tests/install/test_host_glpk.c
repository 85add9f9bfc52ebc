/* A host program's own GLPK problem and hooks survive the library's calls, failures included. */
#include "support/support.h"

#include <glpk.h>

typedef struct {
    glp_prob *problem;
    int blocks; /* of GLPK's memory, on this thread */
    int messages;
    Instance *instance;
} Host;

static int count_message(void *host, const char *text) {
    (void)text;
    ((Host *)host)->messages++;
    return 1;
}

/* Its problem: maximise x, up to 7. */
static int start_host(void **state) {
    static Host host;
    host = (Host){.problem = glp_create_prob(), .instance = random_instance(1, 20, 5, 6, 120, 100)};
    glp_set_obj_dir(host.problem, GLP_MAX);
    glp_add_cols(host.problem, 1);
    glp_set_col_bnds(host.problem, 1, GLP_DB, 0, 7);
    glp_set_obj_coef(host.problem, 1, 1);
    glp_term_hook(count_message, &host);
    glp_mem_usage(&host.blocks, NULL, NULL, NULL);
    *state = &host;
    return 0;
}

static int end_host(void **state) {
    mixplan_instance_free(((Host *)*state)->instance);
    return glp_free_env();
}

static void assert_untouched(Host *host) {
    int blocks;
    glp_mem_usage(&blocks, NULL, NULL, NULL);
    assert_int_equal(blocks, host->blocks);
    assert_int_equal(host->messages, 0);
    assert_int_equal(glp_simplex(host->problem, NULL), 0);
    assert_near(glp_get_obj_val(host->problem), 7, 0);
    assert_true(host->messages > 0);
}

static void it_survives_every_strategy_and_the_bound(void **state) {
    Host *host = *state;
    for (size_t i = 0; mixplan_strategy_at(i); i++) {
        char options[100];
        snprintf(options, sizeof options, "strategy=%s effort=0.01 threads=1", mixplan_strategy_at(i));
        assert_true(score_with(host->instance, options) > 0);
    }
    mixplan_bound *bound;
    assert_ok(mixplan_lower_bound(host->instance, NULL, &bound, &error));
    mixplan_bound_free(bound);
    assert_untouched(host);
}

static void it_survives_models_that_fail(void **state) {
    Host *host = *state;
    const char *flaws[] = {
        "this is no MathProg;",
        "var extra >= 1; s.t. impossible: extra <= 0;",
        "var extra >= 2, <= 1; s.t. in_use: extra >= 0;",
        "param stop := 1 / 0; display stop;",
    };
    Buffer sound = read_whole("lp_models/grams.mod");
    for (int i = 0; i < COUNT_OF(flaws); i++) {
        Buffer text = {0};
        buffer_printf(&text, "%.*s\n%s\nend;\n", (int)(strstr(sound.bytes, "\nend;") - sound.bytes), sound.bytes,
                      flaws[i]);
        mixplan_options *options = options_from("strategy=batch effort=0.01");
        assert_ok(mixplan_options_set(options, "model", write_scratch("flawed.mod", text.bytes), &error));
        mixplan_solution *solution;
        assert_int_equal(mixplan_solve(host->instance, options, &solution, NULL), MIXPLAN_BAD_MODEL);
        mixplan_options_free(options);
        buffer_free(&text);
    }
    buffer_free(&sound);
    assert_untouched(host);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(it_survives_every_strategy_and_the_bound, start_host, end_host),
        cmocka_unit_test_setup_teardown(it_survives_models_that_fail, start_host, end_host),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
