#include "base/maths.h"
#include "base/number.h"
#include "cli/commands.h"
#include "problem/instance.h"
#include "solve/tuned.h"
#include "text/csv.h"

#include <string.h>
#include <strings.h>

/* A default that varies is shown for this T/H and K, and its span for all T/H and up to SPAN_TUBES tubes. */
enum { SHOWN_OPERATIONS = 8, SHOWN_TUBES = 10, SPAN_TUBES = 24, SHOWN_DIGITS = 3 };

enum { LISTING_COLUMNS = 6, NUMBER_WIDTH = 8 };

/* As the scheduler takes it, but with few digits if it was computed. */
static double shown_default(const TunedNumber *number, double operations_per_target, int tubes) {
    double value = tuned_default(number, operations_per_target, tubes);
    if (number->whole) return trunc(value);
    if (!tuned_varies(number)) return value;
    char digits[32];
    snprintf(digits, sizeof digits, "%.*g", SHOWN_DIGITS, value);
    number_parse(digits, &value);
    return clamp(value, number->low, number->high);
}

static void describe_variation(const TunedNumber *number, Buffer *help) {
    bool by_operations = false, by_tubes = number->tube_power != 0;
    double least = INFINITY, most = -INFINITY;
    for (int column = 0; column < TUNING_COLUMNS; column++) {
        by_operations |= number->columns[column] != number->columns[0];
        for (int tubes = 1; tubes <= SPAN_TUBES; tubes++) {
            least = fmin(least, shown_default(number, TUNING_COLUMN_AT[column], tubes));
            most = fmax(most, shown_default(number, TUNING_COLUMN_AT[column], tubes));
        }
    }
    const char *sizes = !by_tubes ? "T/H" : by_operations ? "T/H and K" : "K";
    buffer_printf(help, " (the default depends on %s: %s to %s)", sizes, number_format(least).text,
                  number_format(most).text);
}

static int longest_name(void) {
    int longest = 0;
    NamedNumber named;
    for (int i = 0; tuned_number_at(i, &named); i++) longest = max_int(longest, (int)strlen(named.name));
    return longest;
}

static void print_aligned(const char *const cells[LISTING_COLUMNS]) {
    printf("%-*s", longest_name(), cells[0]);
    for (int i = 1; i < LISTING_COLUMNS - 1; i++) printf("  %*s", NUMBER_WIDTH, cells[i]);
    printf("  %s\n", cells[LISTING_COLUMNS - 1]);
}

/* Only the help is free text. A negative number must not be taken for a formula. */
static void print_csv(const char *const cells[LISTING_COLUMNS]) {
    for (int i = 0; i < LISTING_COLUMNS - 1; i++) printf("%s,", cells[i]);
    csv_write_text(stdout, cells[LISTING_COLUMNS - 1]);
    putchar('\n');
}

static Status list(void (*print_row)(const char *const *cells), const Arguments *arguments, Error *error) {
    int tubes = SHOWN_TUBES, operations = SHOWN_OPERATIONS * CONTEST_TARGETS;
    TRY(argument_whole(arguments, "K", 1, MIXPLAN_MAX_TUBES, &tubes, error));
    TRY(argument_whole(arguments, "T", 2 * CONTEST_TARGETS, MIXPLAN_MAX_OPERATIONS, &operations, error));
    print_row((const char *[]){"name", "default", "low", "high", "type", "help"});
    NamedNumber named;
    for (int i = 0; tuned_number_at(i, &named); i++) {
        const TunedNumber *number = named.number;
        NumberText usual = number_format(shown_default(number, (double)operations / CONTEST_TARGETS, tubes));
        NumberText low = number_format(number->low), high = number_format(number->high);
        Buffer help = {0};
        buffer_printf(&help, "%s", number->help);
        if (tuned_varies(number)) describe_variation(number, &help);
        bool failed = help.failed;
        const char *type = number->whole ? "int" : "double";
        if (!failed) print_row((const char *[]){named.name, usual.text, low.text, high.text, type, help.bytes});
        buffer_free(&help);
        if (failed) return FAIL_MEMORY(error);
    }
    return MIXPLAN_OK;
}

static int run(const Arguments *arguments, Error *error) {
    const char *format = argument(arguments, "format");
    if (!format || !strcasecmp(format, "table")) return exit_code(list(print_aligned, arguments, error));
    if (!strcasecmp(format, "csv")) return exit_code(list(print_csv, arguments, error));
    return exit_code(FAIL(error, MIXPLAN_BAD_INPUT, "format '%.80s' is not one of: table, csv", format));
}

static const Flag FLAGS[] = {{"format", 0, "NAME", "table (the default) or csv"},
                             {"K", 0, "N", "show the defaults for so many tubes (default 10)"},
                             {"T", 0, "N", "and for so many operations in 1,000 targets (default 8000)"},
                             {0}};

const Command TUNING_COMMAND = {
    .name = "tuning",
    .operands = "",
    .summary = "List the tuned numbers that --set can override",
    .details =
        "Prints each number's name, default, lowest and highest value, type and help. A default that depends on\n"
        "the instance is shown for --K and --T, and its help gives its span for up to 24 tubes.\n"
        "The names are for experiments, and may change between releases.",
    .example = "mixplan tuning --format csv > tuning.csv",
    .flags = FLAGS,
    .run = run,
};
