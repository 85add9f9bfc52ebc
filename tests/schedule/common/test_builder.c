#include "support/support.h"

#include "schedule/common/builder.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* Applies the operation in a child process, and tells whether that failed an assertion. */
static bool aborts(Builder *builder, Operation operation) {
    fflush(NULL);
    pid_t child = fork();
    expect(child >= 0, "cannot fork");
    if (!child) {
        signal(SIGABRT, SIG_DFL);
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        close(STDERR_FILENO);
        builder_apply(builder, operation);
        _exit(0);
    }
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    return WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT;
}

TEST(a_refused_operation_fails_an_assertion) {
    Instance *instance = random_instance(0, 2, 2, 1, 3, 10);
    Builder *builder = builder_create(instance);
    expect(builder, "no memory");
    const Operation add = {MIXPLAN_ADD, 0, 1}, deliver = {MIXPLAN_DELIVER, 0, 0};
    assert_true(aborts(builder, deliver));                           /* from an empty well */
    assert_true(aborts(builder, (Operation){MIXPLAN_TOGGLE, 0, 3})); /* between cells that do not touch */
    builder_apply(builder, add);
    assert_false(aborts(builder, deliver));
    builder_apply(builder, deliver);
    builder_apply(builder, add);
    assert_true(aborts(builder, add)); /* one more than T */
    builder_free(builder);
    mixplan_instance_free(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_refused_operation_fails_an_assertion)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
