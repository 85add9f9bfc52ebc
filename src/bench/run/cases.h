/* The instances of a benchmark. */
#ifndef MIXPLAN_BENCH_RUN_CASES_H
#define MIXPLAN_BENCH_RUN_CASES_H

#include "bench/results/results.h"
#include "problem/generator.h"

/* An instance is made again for each run. Holding them all would add to the memory that a solver seems to use. */
typedef struct {
    char *name;
    const char *path; /* borrowed; NULL for a seed */
    uint64_t seed;
    char fingerprint[FINGERPRINT_LENGTH + 1];
} Case;

/* Which instances to make, and which of them to keep. */
typedef struct {
    Variation variation; /* for seeds */
    int least_operations, most_operations;
    int shard, shard_count; /* keeps those whose place in the list, from 0, leaves `shard` as its remainder */
} CaseChoice;

/* Starts as {choice}. */
typedef struct {
    CaseChoice choice;
    Buffer list; /* of Case */
} Cases;

static inline size_t cases_count(const Cases *cases) { return cases->list.size / sizeof(Case); }
static inline Case *cases_at(const Cases *cases, size_t index) { return (Case *)(void *)cases->list.bytes + index; }

/* `source` is a list such as "0-9,15", or the name of a file of seeds. */
Status cases_add_seeds(Cases *cases, const char *source, Error *error);

/* A case is named after its file; with the folders, if files in two of them have the same name. */
Status cases_add_files(Cases *cases, char *const *paths, int count, Error *error);

/* Drops repeats, applies the choice, and checks and fingerprints each instance that is left. */
Status cases_settle(Cases *cases, Error *error);

/* Fails if a file has changed since `cases_settle`. */
Status case_load(const Case *item, const CaseChoice *choice, Instance **instance, Error *error);

void cases_free(Cases *cases);

#endif
