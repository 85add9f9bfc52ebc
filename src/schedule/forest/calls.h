/* Calls: the look-ups of blends that passed the filter of the keys. They are far fewer than the keys, so it is they
 * that go into a table, and the keys are then streamed past it. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CALLS_H
#define MIXPLAN_SCHEDULE_FOREST_CALLS_H

#include "base/arena.h"
#include "schedule/forest/sieve.h"

typedef struct {
    uint32_t hash;
    uint32_t place; /* of its part */
    float share;    /* of its tube */
    uint16_t well;
    uint8_t dose; /* a code */
    uint8_t tier; /* the highest whose keys it may meet */
} Call;

/* One task's share of an array of calls, in falling order of tier. Its room ends at `end`. */
typedef struct {
    int first, next, end;
} CallRun;

enum { MOST_CALLS = 6000000, MOST_CALL_RUNS = 64 };

/* A chain of calls for each word of a filter. Each thread makes its own, which is quicker than sharing one. */
typedef struct {
    const Call *calls;
    Filter filter;
    uint32_t *first;
    struct CallLink *links;
} CallTable;

/* For an array of so many calls. A failure shows in the arena. */
void call_table_init(CallTable *table, Arena *arena, const Call *calls, int most);
void call_table_fill(CallTable *table, const CallRun *runs, int run_count);

enum { ANSWERING_KEYS = 256, LONGEST_CHAIN = 48 /* more calls in one cell are copies of each other */ };

typedef struct {
    uint32_t key, call;
} Answer;

/* Finds the calls with the hashes that `keys` name, and with at least this tier; those with the highest, if there are
 * too many. Returns their number, and adds to the count of calls that it `read`. */
int call_table_answer(const CallTable *table, const uint32_t *hashes, const uint32_t *keys, int count, int tier,
                      Answer answers[ANSWERING_KEYS * LONGEST_CHAIN], int64_t *read);

#endif
