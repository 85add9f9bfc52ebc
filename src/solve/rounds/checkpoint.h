/* A run's standing as a text file. docs/formats.md describes it. Later releases must open what this one writes. */
#ifndef MIXPLAN_SOLVE_ROUNDS_CHECKPOINT_H
#define MIXPLAN_SOLVE_ROUNDS_CHECKPOINT_H

#include "solve/rounds/standing.h"

typedef struct {
    const char *path;
    const Instance *instance;
    uint64_t request; /* a hash of all else that decides the plan */
} CheckpointFile;

/* Leaves `standing`, which starts as {0}, alone if there is no such file. Fails if the file is damaged, belongs to
 * another run, or could not be replaced. Free the standing in any case. */
Status checkpoint_read(const CheckpointFile *file, Standing *standing, Error *error);

/* Replaces the file whole. */
Status checkpoint_write(const CheckpointFile *file, const Standing *standing, Error *error);

#endif
