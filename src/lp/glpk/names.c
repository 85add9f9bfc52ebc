#include "lp/glpk/names.h"

#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = 80 }; /* CBC takes 100 bytes, and some are added below */

/* GLPK writes [ ] and - as ( ) and ~ in an LP file. */
static const char PORTABLE[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_,.[]-";

/* Of the two formats, as CBC, GLPK or HiGHS read them, in any case of letters. */
static const char KEYWORDS[] =
    " min minimize minimise minimum max maximize maximise maximum st subject such bound bounds"
    " free bin binary binaries gen general generals int integer integers semi semis sos end"
    " name objsense objname rows columns rhs ranges endata sets qsection qmatrix quadobj"
    " qcmatrix csection delayedrows modelcuts usercuts indicators gencons pwlobj pwlnam"
    " pwlcon ";

static bool is_portable(const char *name) {
    size_t length = strlen(name);
    if (length > LONGEST_NAME || strspn(name, PORTABLE) < length) return false;
    if (!strncasecmp(name, "inf", 3) || !strncasecmp(name, "nan", 3)) return false; /* read as the start of a number */
    char word[LONGEST_NAME + 3];
    snprintf(word, sizeof word, " %s ", name);
    return !strcasestr(KEYWORDS, word);
}

typedef struct {
    char text[LONGEST_NAME + 16];
} PortableName;

static PortableName respell(const char *name, int number) {
    PortableName spelt;
    snprintf(spelt.text, sizeof spelt.text, "_%.*s.%d", LONGEST_NAME, name, number);
    for (char *at = spelt.text; *(at += strspn(at, PORTABLE));) *at = '_';
    return spelt;
}

void names_make_portable(glp_prob *problem) {
    const char *name = glp_get_obj_name(problem);
    if (name && !is_portable(name)) glp_set_obj_name(problem, respell(name, 0).text);
    for (int row = 1; row <= glp_get_num_rows(problem); row++)
        if (!is_portable(name = glp_get_row_name(problem, row)))
            glp_set_row_name(problem, row, respell(name, row).text);
    for (int column = 1; column <= glp_get_num_cols(problem); column++)
        if (!is_portable(name = glp_get_col_name(problem, column)))
            glp_set_col_name(problem, column, respell(name, column).text);
}
