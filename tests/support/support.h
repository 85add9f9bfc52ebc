/* What the tests share. Each helper fails the running test if it cannot do its job. */
#ifndef MIXPLAN_TESTS_SUPPORT_H
#define MIXPLAN_TESTS_SUPPORT_H

#include "base/buffer.h"
#include "problem/instance.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

/* Defines a test that has no use for cmocka's state. */
#define TEST(name) static void name(void **state __attribute__((unused)))

/* Ends the test. Unlike fail_msg, it tells static analysis so. */
_Noreturn void fail_at(const char *file, int line, const char *format, ...) PRINTF_LIKE(3);
#define expect(condition, ...) ((condition) ? (void)0 : fail_at(__FILE__, __LINE__, __VA_ARGS__))

/* `call` may use `&error`. */
#define assert_ok(call)                                                                                                \
    do {                                                                                                               \
        Error error = {0};                                                                                             \
        Status checked = (call);                                                                                       \
        expect(checked == MIXPLAN_OK, "%s: %s", #call, error.message);                                                 \
    } while (0)

#define assert_near(value, wanted, tolerance)                                                                          \
    expect(fabs((double)(value) - (double)(wanted)) <= (tolerance), "%s is %.12g, not %.12g", #value, (double)(value), \
           (double)(wanted))

#define assert_contains(text, part) expect(strstr((text), (part)), "'%s' lacks '%s'", (text), (part))

/* ---- Instances and solving ---- */

Instance *instance_from_text(const char *text);
Instance *instance_from_file(const char *path);

/* Drawn as the contest draws them, but of any size. */
Instance *random_instance(uint64_t seed, int side, int tubes, int targets, int operations, int gram_cost);

/* `options` is like "strategy=lanes effort=0.1". */
mixplan_options *options_from(const char *options);
mixplan_solution *solve_with(const Instance *instance, const char *options);
int64_t score_with(const Instance *instance, const char *options);
bool same_plans(const mixplan_plan *a, const mixplan_plan *b);

/* ---- Files and commands ---- */

/* A path in this test program's own empty folder. It stays valid for the next seven calls. */
const char *scratch_path(const char *name);

/* Returns the file's path, as `scratch_path` does. */
const char *write_scratch(const char *name, const char *text);
Buffer read_whole(const char *path);

typedef struct {
    int code;              /* the exit code, or 128 plus a signal's number */
    const char *out, *err; /* valid until the next command */
} Outcome;

/* Runs a shell command inside the scratch folder. `mixplan` is the program under test, and $ROOT the project's root. */
Outcome run_shell(const char *format, ...) PRINTF_LIKE(1);

#endif
