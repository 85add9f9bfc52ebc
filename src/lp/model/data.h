/* Writes the data section for a model. An item that the model does not declare is left out, so a role can offer more
 * data in a later release without breaking the models that users have saved. Members are numbered from 0, and the
 * three axes of a colour from 1. */
#ifndef MIXPLAN_LP_MODEL_DATA_H
#define MIXPLAN_LP_MODEL_DATA_H

#include "base/buffer.h"
#include "base/control.h"
#include "lp/model/mathprog.h"
#include "lp/model/model.h"
#include "problem/colour.h"

/* Where the parts of the completed text start, as its lines counted from 1, so that a message can name the culprit. */
typedef struct {
    int settings, own; /* the user's settings, and the model's own data section; 0 if there is none */
    int own_in_file;   /* the line of the model's file that `own` stands for */
} LpDataLines;

/* Starts as {.model = model}. `lp_open` reports whatever went wrong here, and frees it. */
typedef struct {
    const Model *model;
    const Control *control; /* may be NULL; can stop the translation of a user's model */
    const char *source;     /* for messages, if the text came from a file */
    Buffer text;
    const char *not_finite; /* the name of an item that held NaN or infinity, which GLPK would accept and choke on */
    LpDataLines lines;
} LpData;

/* set NAME := 0 .. count - 1 */
void lp_data_set(LpData *data, const char *name, int count);

/* set NAME, of these numbers */
void lp_data_members(LpData *data, const char *name, const int *members, int count);

/* set NAME{row}: the members of row r stand in `members` from `starts[r]` up to `starts[r + 1]` */
void lp_data_sets(LpData *data, const char *name, const int *members, const int *starts, int rows);

/* param NAME */
void lp_data_number(LpData *data, const char *name, double value);

/* param NAME{member} */
void lp_data_numbers(LpData *data, const char *name, const double *values, int count);

/* param NAME{row, column}, from values stored row by row */
void lp_data_table(LpData *data, const char *name, const double *values, int rows, int columns);

/* param NAME{1..3} */
void lp_data_colour(LpData *data, const char *name, Colour colour);

/* param NAME{member, 1..3} */
void lp_data_colours(LpData *data, const char *name, const Colour *colours, int count);

/* Copies ready-made statements, line for line. */
void lp_data_statements(LpData *data, Passage statements);

/* Adds those of N, K, H, T and D that the model asks for and the data still lacks. `lp_open` calls it, with the
 * model's instance. */
void lp_data_sizes(LpData *data, const mixplan_instance *instance);

/* The same, but the model's own data section overrides them. */
void lp_data_fallbacks(LpData *data, Passage statements);

/* Whether the statements give the model anything that the others do not. */
bool lp_data_adds_to(const Model *model, Passage statements, Passage others);

/* Adds the user's settings, which override all else, and whatever the model's own data section gives that is still
 * missing. `lp_open` calls it. */
void lp_data_complete(LpData *data);

#endif
