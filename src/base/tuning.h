/* Tables of tuned numbers. Each number is one row of a `tuning.def` file:
 *
 *     TUNED(double, wells, 60, 4, 200, "on 400 cells; more wells give more pieces, but coarser ones")
 *
 * The row gives its type (double or int), name, default, lowest and highest value, and help. From it follow a field in
 * the owner's struct, a line of `mixplan tuning`, and a name for `--set`. Any value in range must give a legal plan. */
#ifndef MIXPLAN_BASE_TUNING_H
#define MIXPLAN_BASE_TUNING_H

#include <stdbool.h>
#include <stddef.h>

enum { TUNING_COLUMNS = 6, MOST_OVERRIDES = 640 };

/* The operations a target, T/H, at which the columns of a default that varies apply. */
extern const double TUNING_COLUMN_AT[TUNING_COLUMNS];

/* A default that varies: a positive value for each column, interpolated geometrically, times (K / 10)^tube_power. */
#define VARIES(a, b, c, d, e, f, power) .columns = {a, b, c, d, e, f}, .tube_power = (power)

typedef struct {
    const char *name, *help;
    size_t offset; /* of its field */
    bool whole;    /* that field is an int */
    double low, high;
    double value; /* the default, unless it varies */
    double columns[TUNING_COLUMNS], tube_power;
} TunedNumber;

typedef struct {
    const char *owner; /* the first part of its numbers' full names, as in "forest.wells" */
    const TunedNumber *rows;
    int count;
} TuningTable;

/* Define TUNED as one of these, and include the `.def` file. A row needs TUNED_STRUCT, the struct of the fields. */
#define TUNED_FIELD(type, name, value, low, high, help) type name;
#define TUNED_ROW(type, name, value, low, high, help)                                                                  \
    {#name, help, offsetof(TUNED_STRUCT, name), _Generic((type)0, int : true, double : false), low, high, value},

/* The values that a user set. Starts as {0}. */
typedef struct {
    int count;
    struct {
        const TunedNumber *number;
        double value;
    } of[MOST_OVERRIDES];
} Overrides;

/* Replaces any earlier value for the same number. */
void overrides_put(Overrides *overrides, const TunedNumber *number, double value);

/* The value that was set for this number, or NULL. `overrides` may be NULL. */
const double *overrides_find(const Overrides *overrides, const TunedNumber *number);

static inline bool tuned_varies(const TunedNumber *number) { return number->columns[0] > 0; }
double tuned_default(const TunedNumber *number, double operations_per_target, int tubes);

/* Sets each field of `fields`, the table's struct, to its override or else its default. `overrides` may be NULL. */
void tuning_fill(const TuningTable *table, const Overrides *overrides, double operations_per_target, int tubes,
                 void *fields);

#endif
