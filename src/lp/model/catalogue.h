/* Finds the model that a user names: one that is compiled in, or a file. */
#ifndef MIXPLAN_LP_MODEL_CATALOGUE_H
#define MIXPLAN_LP_MODEL_CATALOGUE_H

#include "lp/model/data.h"

/* `request` is NAME or FILE, and may end in settings such as ":folds=3,most_tubes=2". A failure leaves `model` empty.
 */
Status model_load(const char *request, Model *model, Error *error);

/* How much of a request is the name, and not settings. */
size_t model_name_length(const char *request);

/* How much of a name comes before its ".mod". */
size_t model_stem_length(const char *name);

/* Reads a model file's bytes from memory. `name` stands for the file in messages. */
Status model_parse(const char *name, const void *bytes, size_t size, Model *model, Error *error);

/* Takes any model, and frees what `model_load` or `model_parse` made. */
void model_free(Model *model);

/* Gives the data's model its sample data: that of `path`, which must outlive the data. If that is NULL: the model's own
 * data section. If that leaves the role's sets to be given, the sample that is compiled in fills it up. */
Status model_sample_data(LpData *data, const char *path, Error *error);

/* The name of the .dat file that would stand beside a model's file. */
void model_sample_path(const Model *model, Buffer *path);

#endif
