#include "support/support.h"

#include "base/random.h"
#include "problem/plan.h"

#include <stdlib.h>

void fail_at(const char *file, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vprint_error(format, arguments);
    va_end(arguments);
    print_error("\n");
    _fail(file, line);
    abort();
}

Instance *instance_from_text(const char *text) {
    Instance *instance;
    assert_ok(mixplan_instance_parse("test", text, strlen(text), &instance, &error));
    return instance;
}

Instance *instance_from_file(const char *path) {
    Instance *instance;
    assert_ok(mixplan_instance_read(path, &instance, &error));
    return instance;
}

Instance *random_instance(uint64_t seed, int side, int tubes, int targets, int operations, int gram_cost) {
    Instance *instance;
    double sizes[SIZE_COUNT] = {side, tubes, targets, operations, gram_cost};
    assert_ok(instance_allocate(sizes, &instance, &error));
    Random random = random_stream(seed, 0);
    for (int k = 0; k < tubes; k++) {
        instance->tubes[k].c = random_unit(&random);
        instance->tubes[k].m = random_unit(&random);
        instance->tubes[k].y = random_unit(&random);
    }
    for (int t = 0; t < targets; t++) {
        double grams = 0;
        for (int k = 0; k < tubes; k++) {
            double weight = -log(1 - random_unit(&random));
            instance->targets[t] = colour_mix(grams, instance->targets[t], weight, instance->tubes[k]);
            grams += weight;
        }
    }
    return instance;
}

mixplan_options *options_from(const char *options) {
    mixplan_options *made;
    assert_ok(mixplan_options_create(&made, &error));
    char words[2048], *rest;
    snprintf(words, sizeof words, "%s", options);
    for (char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        char *value = strchr(word, '=');
        expect(value, "option '%s' has no value", word);
        *value++ = '\0';
        assert_ok(mixplan_options_set(made, word, value, &error));
    }
    return made;
}

mixplan_solution *solve_with(const Instance *instance, const char *options) {
    mixplan_options *made = options_from(options);
    mixplan_solution *solution;
    assert_ok(mixplan_solve(instance, made, &solution, &error));
    mixplan_options_free(made);
    return solution;
}

int64_t score_with(const Instance *instance, const char *options) {
    mixplan_solution *solution = solve_with(instance, options);
    int64_t score = solution->verdict->score;
    mixplan_solution_free(solution);
    return score;
}

bool same_plans(const mixplan_plan *a, const mixplan_plan *b) {
    return !memcmp(&a->walls, &b->walls, sizeof a->walls) && a->operations.size == b->operations.size &&
           (!a->operations.size || !memcmp(a->operations.bytes, b->operations.bytes, a->operations.size));
}
