/* Stands in for libFuzzer in the ordinary tests. As replay_NAME, it feeds its target tests/data/fuzz/NAME/. */
#include "fuzz/fuzz.h"
#include "support/support.h"

#include <errno.h>
#include <glob.h>

TEST(kept_inputs_pass_the_fuzz_target) {
    char pattern[100];
    snprintf(pattern, sizeof pattern, "tests/data/fuzz/%s/*", program_invocation_short_name + strlen("replay_"));
    glob_t found;
    expect(!glob(pattern, 0, NULL, &found), "nothing matches %s", pattern);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        fprintf(stderr, "%s\n", found.gl_pathv[i]);
        Buffer input = read_whole(found.gl_pathv[i]);
        assert_int_equal(LLVMFuzzerTestOneInput((const uint8_t *)input.bytes, input.size), 0);
        buffer_free(&input);
    }
    globfree(&found);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(kept_inputs_pass_the_fuzz_target)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
