/* Writes a recipe book as CSV. */
#include "base/number.h"
#include "base/output.h"
#include "problem/book.h"

#include <stdlib.h>

static void write_rows(const Instance *instance, const Book *book, const Colour *colours, FILE *stream) {
    fputs(book->batch_of ? "target,batch" : "target", stream);
    for (int k = 0; k < book->tube_count; k++) fprintf(stream, ",tube_%d", k);
    fputs(",error\n", stream);
    for (int t = 0; t < book->target_count; t++) {
        fprintf(stream, "%d", t);
        if (book->batch_of) fprintf(stream, ",%d", book->batch_of[t]);
        for (int k = 0; k < book->tube_count; k++) fprintf(stream, ",%.10g", book_row(book, t)[k]);
        fprintf(stream, ",%.9f\n", colour_distance(colours[t], instance->targets[t]));
    }
}

Status mixplan_book_write(const Instance *instance, const Book *book, FILE *stream, Error *error) {
    TRY(book_check_sizes(book, instance, error));
    Colour *colours = malloc((size_t)book->target_count * sizeof *colours);
    bool ready = colours && book_colours(book, instance, colours);
    if (ready) {
        locale_t previous = locale_use_plain();
        write_rows(instance, book, colours, stream);
        locale_restore(previous);
    }
    free(colours);
    return ready ? output_flush(stream, "the book", error) : FAIL_MEMORY(error);
}
