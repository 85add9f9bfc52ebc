/* Cells as they are read and written, and the encodings of short names. */
#include "support/support.h"

#include "base/random.h"
#include "text/csv.h"

#include <stdlib.h>

/* Reads the row under the header "name,size". */
static void read_first_row(const char *bytes, size_t size, Text *text, Csv *csv) {
    assert_ok(text_decode("t.csv", bytes, size, text, &error));
    assert_true(csv_open(csv, text, "name", "size"));
    assert_ok(csv_next(csv, &error));
    assert_ok(csv_next(csv, &error));
    assert_int_equal(csv->count, 2);
}

static void assert_cell_reads(const char *cell, const char *trimmed, const char *name) {
    Buffer file = {0};
    buffer_printf(&file, "name,size\n%s,\" 5 \"\n", cell);
    Text text;
    Csv csv;
    read_first_row(file.bytes, file.size, &text, &csv);
    if (trimmed) assert_string_equal(csv.cells[0], trimmed);
    assert_string_equal(csv_text(csv_name(&csv, 0)), name);
    assert_string_equal(csv.cells[1], "5");
    text_free(&text);
    buffer_free(&file);
}

TEST(a_name_keeps_only_the_spaces_inside_its_quotes) {
    assert_cell_reads("  a b  ", "a b", "a b");
    assert_cell_reads("\"  a b \"", "a b", "  a b ");
    assert_cell_reads("  \"a\t\"  ", "a", "a\t");
    assert_cell_reads("\"\u00A0x\u3000\"", "x", "\u00A0x\u3000");
    assert_cell_reads("\"  \"", "", "");
}

/* libcsv reads each of these otherwise. The last starts the second of two files that were joined with cat. */
TEST(text_and_wide_spaces_may_stand_beside_quotes) {
    assert_cell_reads("\"fast\" v2 ", "fast v2", "fast v2");
    assert_cell_reads("\u00A0\"x,y\"\u00A0", "x,y", "x,y");
    assert_cell_reads("\uFEFF\"x\"", "x", "x");
}

TEST(any_name_that_is_written_reads_back) {
    static const char *const PIECES[] = {" ", " ", "\t", "\n", "\u00A0", "\"", "'", ",", ";", "=", "#", "\u00E0"};
    Random random = random_stream(1, 0);
    for (int round = 0; round < 2000; round++) {
        Buffer name = {0};
        int length = 1 + random_below(&random, 5), letter_at = random_below(&random, length);
        for (int i = 0; i < length; i++)
            buffer_printf(&name, "%s", i == letter_at ? "x" : PIECES[random_below(&random, COUNT_OF(PIECES))]);
        char *cell;
        size_t size;
        FILE *stream = open_memstream(&cell, &size);
        csv_write_text(stream, name.bytes);
        fclose(stream);
        assert_cell_reads(cell, NULL, name.bytes);
        free(cell);
        buffer_free(&name);
    }
}

static void assert_decoded(const char *bytes, size_t size, const char *name) {
    Text text;
    Csv csv;
    read_first_row(bytes, size, &text, &csv);
    assert_string_equal(csv.cells[0], name);
    text_free(&text);
}

/* Too little text for a detector that goes by the statistics of languages. */
TEST(one_short_name_reads_in_utf8_windows_1252_and_unmarked_utf16) {
    static const char *const NAMES[][2] = {
        {"\xE9", "é"}, {"s\xF8k", "søk"}, {"\xB5-opt", "µ-opt"}, {"\x8Cuvre", "Œuvre"}, {"\x80", "€"}};
    char file[64];
    for (int i = 0; i < COUNT_OF(NAMES); i++)
        for (int form = 0; form < 2; form++)
            assert_decoded(file, (size_t)snprintf(file, sizeof file, "name,size\n%s,5\n", NAMES[i][form]), NAMES[i][1]);
    static const char LATIN_1[] = "name,size\ns\xF8k,5\n";
    for (size_t low_byte = 0; low_byte < 2; low_byte++) {
        memset(file, 0, sizeof file);
        for (size_t i = 0; LATIN_1[i]; i++) file[2 * i + low_byte] = LATIN_1[i];
        assert_decoded(file, 2 * strlen(LATIN_1), "søk");
    }
}

TEST(printable_text_has_one_line_and_no_stray_bytes) {
    Buffer text = {0};
    csv_append_printable(&text, " a\nb\x1B\xFF \xC3\xA9\xC2\x85 ");
    assert_string_equal(text.bytes, "\\x20a\\x0Ab\\x1B\\xFF \xC3\xA9\\xC2\\x85\\x20");
    buffer_free(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_name_keeps_only_the_spaces_inside_its_quotes),
        cmocka_unit_test(text_and_wide_spaces_may_stand_beside_quotes),
        cmocka_unit_test(any_name_that_is_written_reads_back),
        cmocka_unit_test(one_short_name_reads_in_utf8_windows_1252_and_unmarked_utf16),
        cmocka_unit_test(printable_text_has_one_line_and_no_stray_bytes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
