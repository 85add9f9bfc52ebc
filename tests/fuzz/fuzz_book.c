/* A book is refused clearly. Or else its recipes have colours, and its batches are carried out or refused clearly. */
#include "fuzz/fuzz.h"
#include "schedule/exact/exact.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Colour tubes[] = {{1, 0, 0}, {0, 1, 0}}, targets[4] = {0}, colours[4];
    Instance instance = {2, 2, 4, 14, 1, tubes, targets};
    Error error;
    Book *book;
    if (mixplan_book_parse(&instance, FUZZ_NAME, bytes, size, &book, &error)) {
        REQUIRE(!book);
        require_clear_refusal(&error);
        return 0;
    }
    Builder *builder = builder_create(&instance);
    REQUIRE(builder && book_colours(book, &instance, colours));
    for (int t = 0; t < 4; t++) REQUIRE(fabs(colours[t].c + colours[t].m - 1) < 1e-9);
    if (book->batch_of && exact_schedule(book, builder, &error))
        require_clear_refusal(&error);
    else if (book->batch_of)
        REQUIRE(!builder_targets_left(builder) && builder->palette.adds == 4 + book_waste(book));
    builder_free(builder);
    mixplan_book_free(book);
    return 0;
}
