#include "text/numerals.h"

#include "base/number.h"
#include "text/text.h"

#include <math.h>
#include <string.h>

enum { LONGEST = 64 };
static const char DIGITS[] = "0123456789";

static bool reads_both_ways(const char *cell) {
    size_t lead = strspn(cell, DIGITS);
    return lead >= 1 && lead <= 3 && *cell != '0' && (cell[lead] == '.' || cell[lead] == ',') &&
           strspn(cell + lead + 1, DIGITS) == 3 && !cell[lead + 4];
}

char numeral_decimal_mark(const char *cell) {
    const char *point = strrchr(cell, '.'), *comma = strrchr(cell, ',');
    const char *last = point && (!comma || point > comma) ? point : comma;
    if (!last || reads_both_ways(cell)) return 0;
    return strchr(cell, *last) == last ? *last : 0;
}

/* The bytes of a mark that can stand between thousands, or 0. */
static int group_mark_length(const char *at) {
    if (!strncmp(at, "\xE2\x80\x99", 3)) return 3;
    return *at == '.' || *at == ',' || *at == '\'' ? 1 : text_space_length(at);
}

bool numeral_read(char *cell, char decimal_mark, bool whole, double *value) {
    char plain[LONGEST], *to = plain;
    if (strlen(cell) >= sizeof plain) return false;
    char mark = numeral_decimal_mark(cell);
    if (reads_both_ways(cell) && (!whole || !strcmp(cell + strlen(cell) - 3, "000"))) mark = decimal_mark;
    for (const char *at = cell + (*cell == '+' || *cell == '\''); *at;) {
        int length = *at == mark ? 0 : group_mark_length(at);
        if (length && (to == plain || strspn(at + length, DIGITS) != 3)) return false;
        if (!length) *to++ = *at == mark ? '.' : *at;
        at += length ? length : 1;
    }
    *to = '\0';
    if (!number_parse(plain, value) || *plain == '-' || (whole && *value != floor(*value))) return false;
    if (whole && !strpbrk(plain, "eE") && *plain != '.') plain[strcspn(plain, ".")] = '\0';
    memcpy(cell, plain, strlen(plain) + 1);
    return true;
}
