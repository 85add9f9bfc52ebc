#include "cli/cases.h"

#include "base/maths.h"
#include "base/number.h"
#include "base/output.h"
#include "problem/seeds.h"

#include <limits.h>
#include <string.h>

Status arguments_to_variation(const Arguments *arguments, Variation *variation, Error *error) {
    int *sizes = variation->sizes;
    *variation = variation_none();
    TRY(argument_whole(arguments, "N", 1, MIXPLAN_MAX_SIDE, &sizes[SIZE_N], error));
    TRY(argument_whole(arguments, "K", 1, MIXPLAN_MAX_TUBES, &sizes[SIZE_K], error));
    TRY(argument_whole(arguments, "H", 1, MIXPLAN_MAX_TARGETS, &sizes[SIZE_H], error));
    int least_operations = 2 * (sizes[SIZE_H] == MIXPLAN_DRAWN ? CONTEST_TARGETS : sizes[SIZE_H]);
    TRY(argument_whole(arguments, "T", least_operations, MIXPLAN_MAX_OPERATIONS, &sizes[SIZE_T], error));
    TRY(argument_whole(arguments, "D", 0, MIXPLAN_MAX_GRAM_COST, &sizes[SIZE_D], error));
    const char *paints = argument(arguments, "paints"), *picture = argument(arguments, "targets");
    if (paints) TRY(studio_find_paints(paints, &variation->paints, error));
    return picture ? studio_find_picture(picture, &variation->picture, error) : MIXPLAN_OK;
}

/* Reads two whole numbers with a mark between them. A side that is left out keeps its value. */
static bool parse_pair(const char *text, char mark, int pair[2]) {
    char copy[32], *second = copy;
    if (snprintf(copy, sizeof copy, "%s", text) >= (int)sizeof copy) return false;
    const char *first = strsep(&second, (const char[]){mark, '\0'}), *sides[2] = {first, second};
    for (int i = 0; i < 2; i++) {
        uint64_t value;
        if (!sides[i] || (*sides[i] && (!number_parse_whole(sides[i], &value) || value > INT_MAX))) return false;
        if (*sides[i]) pair[i] = (int)value;
    }
    return true;
}

static Status read_choice(const Arguments *arguments, CaseChoice *choice, Error *error) {
    const char *range_text = argument(arguments, "only-T"), *shard_text = argument(arguments, "shard");
    int range[2] = {0, INT_MAX}, shard[2] = {shard_text ? -1 : 1, shard_text ? -1 : 1};
    if (range_text && (!parse_pair(range_text, '-', range) || range[0] > range[1]))
        return FAIL(error, MIXPLAN_BAD_INPUT, "--only-T '%.80s' is not a range such as 4000-4999, 16000- or -15999",
                    range_text);
    if (shard_text && (!parse_pair(shard_text, '/', shard) || shard[0] < 0 || shard[1] < max_int(shard[0], 1)))
        return FAIL(error, MIXPLAN_BAD_INPUT, "--shard '%.80s' is not I/N with I from 1 to N, such as 2/8", shard_text);
    int remainder = (shard[0] ? shard[0] : shard[1]) - 1;
    *choice = (CaseChoice){variation_none(), range[0], range[1], remainder, shard[1]};
    static const Flag SHAPING[] = {VARIATION_FLAGS};
    for (int i = 0; i < COUNT_OF(SHAPING) && !argument(arguments, "seeds"); i++)
        if (argument(arguments, SHAPING[i].name))
            return FAIL(error, MIXPLAN_BAD_INPUT, "--%s shapes the instances of --seeds, not those in files",
                        SHAPING[i].name);
    return arguments_to_variation(arguments, &choice->variation, error);
}

Status arguments_to_cases(const Arguments *arguments, Cases *cases, Error *error) {
    *cases = (Cases){0};
    TRY(read_choice(arguments, &cases->choice, error));
    const char *output = argument(arguments, "output");
    for (const Given *given = arguments->given; given < arguments->given + arguments->given_count; given++) {
        if (strcmp(given->flag->name, "seeds") != 0) continue;
        if (seeds_in_file(given->value)) TRY(output_spares(output, given->value, error));
        TRY(cases_add_seeds(cases, given->value, error));
    }
    for (int i = 0; i < arguments->operand_count; i++) TRY(output_spares(output, arguments->operands[i], error));
    TRY(cases_add_files(cases, arguments->operands, arguments->operand_count, error));
    if (!cases_count(cases))
        return FAIL(error, MIXPLAN_BAD_INPUT, "no cases: give --seeds, as in --seeds 0-99, or instance files");
    TRY(cases_settle(cases, error));
    if (!cases_count(cases) && cases->choice.shard_count == 1)
        return FAIL(error, MIXPLAN_BAD_INPUT, "--only-T leaves none of the cases");
    return MIXPLAN_OK;
}
