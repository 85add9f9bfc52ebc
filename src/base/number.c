#include "base/number.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

locale_t locale_use_plain(void) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return plain ? uselocale(plain) : (locale_t)0;
}

void locale_restore(locale_t previous) {
    if (previous) freelocale(uselocale(previous));
}

bool number_parse(const char *text, double *value) {
    if (!*text || text[strspn(text, "0123456789+-.eE")]) return false; /* strtod also takes nan, inf and hex */
    char *end;
    locale_t previous = locale_use_plain();
    *value = strtod(text, &end);
    locale_restore(previous);
    return !*end && isfinite(*value);
}

bool number_parse_whole(const char *text, uint64_t *value) {
    text += *text == '+';
    if (!*text || text[strspn(text, "0123456789")]) return false;
    errno = 0;
    *value = strtoull(text, NULL, 10);
    return errno == 0;
}

bool number_parse_seconds(const char *text, double *seconds) {
    static const char UNITS[] = "smhd";
    static const double SECONDS[] = {1, 60, 3600, 86400};
    NumberText number;
    size_t length = strlen(text);
    const char *unit = length ? strchr(UNITS, text[length - 1]) : NULL;
    if (!unit || length > sizeof number.text) return number_parse(text, seconds);
    snprintf(number.text, sizeof number.text, "%.*s", (int)length - 1, text);
    return number_parse(number.text, seconds) && isfinite(*seconds *= SECONDS[unit - UNITS]);
}

NumberText number_format(double value) {
    NumberText number;
    locale_t previous = locale_use_plain();
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(number.text, sizeof number.text, "%.*g", digits, value + 0.0); /* never "-0" */
        if (strtod(number.text, NULL) == value) break;
    }
    locale_restore(previous);
    return number;
}
