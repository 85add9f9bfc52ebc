/* An instance is refused clearly, or lies within the limits and reads back the same once written. */
#include "fuzz/fuzz.h"
#include "problem/instance.h"

static void require_same(const Instance *a, const Instance *b) {
    REQUIRE(a->side == b->side && a->tube_count == b->tube_count && a->target_count == b->target_count);
    REQUIRE(a->operation_limit == b->operation_limit && a->gram_cost == b->gram_cost);
    for (int i = 0; i < a->tube_count + a->target_count; i++)
        for (int axis = 0; axis < 3; axis++) REQUIRE(colour_axis(a->tubes[i], axis) == colour_axis(b->tubes[i], axis));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Error error;
    Instance *read, *checked, *again;
    if (mixplan_instance_parse(FUZZ_NAME, bytes, size, &read, &error)) {
        REQUIRE(!read);
        require_clear_refusal(&error);
        return 0;
    }
    REQUIRE(!mixplan_instance_create(read->side, read->tube_count, read->target_count, read->operation_limit,
                                     read->gram_cost, read->tubes, read->targets, &checked, NULL));
    char *text;
    FILE *stream = open_memstream(&text, &size);
    REQUIRE(stream && !mixplan_instance_write(read, stream, NULL) && !fclose(stream));
    REQUIRE(!mixplan_instance_parse(FUZZ_NAME, text, size, &again, NULL));
    require_same(read, again);
    free(text);
    mixplan_instance_free(read);
    mixplan_instance_free(checked);
    mixplan_instance_free(again);
    return 0;
}
