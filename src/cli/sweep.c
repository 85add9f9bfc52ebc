#include "cli/sweep.h"

#include "base/buffer.h"
#include "base/number.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

static const double LARGEST_RANGE_END = 1e9;

/* One entry of a list: a number, or a range of whole numbers. */
typedef struct {
    char text[64];
    double first, count; /* `count` is 0 if it is neither */
    bool range;
} SweepEntry;

/* "NAME=ENTRY,ENTRY,..." within an argument. */
typedef struct {
    const char *name, *entries, *end;
    double count; /* of values */
} SweepList;

static bool parse_range_end(const char *text, double *value) {
    return number_parse(text, value) && *value == floor(*value) && fabs(*value) <= LARGEST_RANGE_END;
}

static SweepEntry read_entry(const char *text) {
    SweepEntry entry = {0};
    int length = (int)strcspn(text, ",");
    if (snprintf(entry.text, sizeof entry.text, "%.*s", length, text) >= (int)sizeof entry.text) return entry;
    char *dots = strstr(entry.text, "..");
    double last;
    entry.range = dots;
    if (dots) *dots = '\0';
    if (!dots)
        entry.count = number_parse(entry.text, &entry.first);
    else if (parse_range_end(entry.text, &entry.first) && parse_range_end(dots + 2, &last))
        entry.count = fmax(last - entry.first + 1, 0);
    return entry;
}

/* Finds the next list from `from` on. A lone number is none. */
static bool next_list(const char *from, SweepList *list) {
    for (const char *equals = strchr(from, '='); equals; equals = strchr(equals + 1, '=')) {
        *list = (SweepList){equals, equals + 1, equals};
        while (list->name > from && !strchr(":,=", list->name[-1])) list->name--;
        bool range = false;
        for (SweepEntry entry; *list->end && (entry = read_entry(list->end + 1)).count > 0;) {
            list->count += entry.count;
            list->end += 1 + strcspn(list->end + 1, ",");
            range |= entry.range;
        }
        if (range || list->count > 1) return true;
    }
    return false;
}

static void append_value(const SweepList *list, int index, Buffer *text) {
    const char *at = list->entries;
    SweepEntry entry;
    for (; index >= (entry = read_entry(at)).count; at += strcspn(at, ",") + 1) index -= (int)entry.count;
    if (entry.range)
        buffer_printf(text, "%.0f", entry.first + index);
    else
        buffer_printf(text, "%s", entry.text);
}

bool sweep_has_list(const Given *given) {
    const char *flag = given->flag->name;
    bool sweeps = !strcmp(flag, "set") || !strcmp(flag, "strategy") ||
                  (!strcmp(flag, "model") && access(given->value, F_OK) != 0);
    SweepList list;
    return sweeps && next_list(given->value, &list);
}

/* Frees the buffer. */
static const char *move_to_arena(Buffer *text, Arena *arena) {
    char *kept = ARENA_NEW(arena, char, text->size + 1);
    if (kept && text->bytes) memcpy(kept, text->bytes, text->size);
    arena->failed |= text->failed;
    buffer_free(text);
    return kept;
}

/* Replaces an argument's lists with their values at a point. `stride` is the number of points that the lists from here
 * on make together. Returns what was picked. */
static const char *pick(Given *given, int point, int *stride, Arena *arena) {
    Buffer text = {0}, picks = {0};
    const char *rest = given->value;
    for (SweepList list; next_list(rest, &list); rest = list.end) {
        *stride /= (int)list.count;
        int index = point / *stride % (int)list.count;
        buffer_append(&text, rest, (size_t)(list.entries - rest));
        append_value(&list, index, &text);
        buffer_printf(&picks, "%s%.*s", picks.size ? "," : "", (int)(list.entries - list.name), list.name);
        append_value(&list, index, &picks);
    }
    buffer_printf(&text, "%s", rest);
    given->value = move_to_arena(&text, arena);
    return move_to_arena(&picks, arena);
}

static Status count_points(const Arguments *arguments, int *count, Error *error) {
    double points = 1;
    for (const Given *given = arguments->given; given < arguments->given + arguments->given_count; given++) {
        if (!sweep_has_list(given)) continue;
        for (SweepList list = {.end = given->value}; next_list(list.end, &list);) points *= list.count;
        if (points > MOST_SWEEP_POINTS)
            return FAIL(error, MIXPLAN_BAD_INPUT, "--%s %.200s: the sweep has %.0f combinations, above the limit of %d",
                        given->flag->name, given->value, points, MOST_SWEEP_POINTS);
    }
    *count = (int)points;
    return MIXPLAN_OK;
}

Status sweep_make(const Arguments *arguments, Arena *arena, Sweep *sweep, Error *error) {
    TRY(count_points(arguments, &sweep->count, error));
    sweep->points = ARENA_NEW(arena, SweepPoint, sweep->count);
    for (int p = 0; p < sweep->count && !arena->failed; p++) {
        SweepPoint *point = &sweep->points[p];
        *point = (SweepPoint){*arguments, ARENA_NEW(arena, const char *, arguments->given_count + 1)};
        Given *given = point->arguments.given = ARENA_NEW(arena, Given, arguments->given_count + 1);
        for (int i = 0, stride = sweep->count; i < arguments->given_count && !arena->failed; i++) {
            given[i] = arguments->given[i];
            if (sweep_has_list(&given[i])) point->picks[i] = pick(&given[i], p, &stride, arena);
        }
    }
    return arena->failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

Status sweep_one(const Given *given, Arena *arena, Sweep *sweep, Error *error) {
    Given copy = *given;
    return sweep_make(&(Arguments){.given = &copy, .given_count = 1}, arena, sweep, error);
}

Arguments arguments_except(const Arguments *arguments, const char *flag, const char *other_flag, Arena *arena) {
    Arguments rest = {arguments->operands, arguments->operand_count,
                      ARENA_NEW(arena, Given, arguments->given_count + 1)};
    for (int i = 0; rest.given && i < arguments->given_count; i++) {
        const char *name = arguments->given[i].flag->name;
        if (strcmp(name, flag) != 0 && strcmp(name, other_flag) != 0)
            rest.given[rest.given_count++] = arguments->given[i];
    }
    return rest;
}
