#include "cli/models.h"

#include "base/output.h"
#include "lp/model/catalogue.h"

#include <stdlib.h>
#include <string.h>

Status output_spares_models(const Arguments *arguments, const char *output, Error *error) {
    for (const Given *given = arguments->given; given < arguments->given + arguments->given_count; given++) {
        if (strcmp(given->flag->name, "model") != 0) continue;
        char *name = strndup(given->value, model_name_length(given->value));
        Status status = name ? output_spares(output, name, error) : FAIL_MEMORY(error);
        free(name);
        if (status) return status;
    }
    return MIXPLAN_OK;
}
