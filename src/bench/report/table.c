#include "bench/report/table.h"

#include "base/utf8.h"
#include "text/csv.h"

#include <assert.h>
#include <math.h>
#include <stdarg.h>

static ReadableNumber fixed(double value, int decimals) {
    ReadableNumber number = {"-"};
    char plain[sizeof number.text / 4 * 3 - 1], *to = number.text + (value < 0);
    if (!isfinite(value)) return number;
    snprintf(plain, sizeof plain, "%.*f", decimals, fabs(value));
    for (size_t i = 0, digits = strcspn(plain, "."); plain[i]; i++) {
        if (i && i < digits && (digits - i) % 3 == 0) *to++ = ',';
        *to++ = plain[i];
    }
    return number;
}

ReadableNumber readable_count(double value) { return fixed(value, 0); }

ReadableNumber readable_amount(double value) {
    enum { MOST_DECIMALS = 8 };
    return fixed(value, value > 0 ? (int)fmin(fmax(2 - floor(log10(value * 1.0005)), 0), MOST_DECIMALS) : 0);
}

void table_add_text(Table *table, const char *text) {
    csv_append_printable(&table->cells, text);
    buffer_append(&table->cells, "", 1);
    table->cell_count++;
}

void table_add_formatted(Table *table, const char *format, ...) {
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    text[utf8_prefix_length(text, sizeof text - 2)] = '\0';
    table_add_text(table, text);
}

void table_add_heading(Table *table, const char *heading, bool numeric) {
    assert(table->columns < MOST_TABLE_COLUMNS);
    table->numeric |= (unsigned)numeric << table->columns++;
    table_add_text(table, heading);
}

void table_add_number(Table *table, double value, ReadableNumber (*readable)(double)) {
    if (!table->for_scripts)
        table_add_text(table, readable(value).text);
    else if (isfinite(value))
        table_add_formatted(table, "%.15g", value);
    else
        table_add_text(table, "");
}
