/* A list of seeds is refused clearly, or holds at least one and no more than the limit. */
#include "fuzz/fuzz.h"
#include "problem/seeds.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Error error;
    Text text;
    Seeds seeds = {0};
    if (text_decode(FUZZ_NAME, bytes, size, &text, &error) || seeds_parse(&text, &seeds, &error)) {
        REQUIRE(!seeds.seeds);
        require_clear_refusal(&error);
    } else {
        REQUIRE(seeds.count >= 1 && seeds.count <= MOST_SEEDS);
    }
    seeds_free(&seeds);
    text_free(&text);
    return 0;
}
