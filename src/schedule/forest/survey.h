/* The distinct wells of several palettes, the sizes that can be cut from each, and where they touch. A beam's palettes
 * share most of their wells, so one search over this union serves them all. */
#ifndef MIXPLAN_SCHEDULE_FOREST_SURVEY_H
#define MIXPLAN_SCHEDULE_FOREST_SURVEY_H

#include "base/arena.h"
#include "base/pool.h"
#include "schedule/forest/trees.h"

enum { HOLDER_WORDS = 4, SURVEY_PALETTES = 64 * HOLDER_WORDS, SURVEY_SOURCES = 4096 };

/* The last source stands for no well at all: it has no cells and no paint, and every palette holds it. */
enum { NO_WELL = SURVEY_SOURCES - 1 };

/* A set of the surveyed palettes, which are numbered from the best. */
typedef struct {
    uint64_t word[HOLDER_WORDS];
} Holders;

static inline Holders holders_common(const Holders *a, const Holders *b) {
    Holders both;
    for (int i = 0; i < HOLDER_WORDS; i++) both.word[i] = a->word[i] & b->word[i];
    return both;
}

static inline void holders_put(Holders *holders, int palette) { holders->word[palette / 64] |= 1ull << palette % 64; }
static inline void holders_drop(Holders *holders, int palette) {
    holders->word[palette / 64] &= ~(1ull << palette % 64);
}

/* The set in 32 bits. Sets with a palette in common always share one. */
static inline uint32_t holders_fold(const Holders *holders) {
    uint64_t all = 0;
    for (int i = 0; i < HOLDER_WORDS; i++) all |= holders->word[i];
    return (uint32_t)(all | all >> 32);
}

/* -1 if there is none. */
static inline int holders_first(const Holders *holders) {
    for (int i = 0; i < HOLDER_WORDS; i++)
        if (holders->word[i]) return 64 * i + __builtin_ctzll(holders->word[i]);
    return -1;
}

/* A cut is a number from 1 to WHOLE that stands for a size of piece. Pieces of equal size hold the same paint, so the
 * search deals in cuts, and looks for actual pieces only when it has a match. A set of cuts is one word. */
enum { WHOLE = 63 };
typedef uint64_t Cuts;

/* A raised wall between two sources: the node on each side, and the cuts with a piece that contains it. */
typedef struct {
    Cuts own_cuts, other_cuts;
    int16_t own_node, other_node;
} Contact;

typedef struct {
    const Contact *contacts;
    Cuts own_cuts; /* of all its contacts */
    int other, count;
} Border;

/* A way to part a well: a cut above a node. A detour first rewires the well: the wall above a twin node goes up too,
 * and one that joins the outer two of the three lots goes down. */
typedef struct {
    int16_t node, twin;
    int16_t cell, other; /* of the wall that goes down */
} Parting;

/* A well, as a source of paint. */
typedef struct {
    Holders holders;
    const Tree *tree;
    const Node *nodes;
    const Border *borders; /* with each source that it touches on some palette */
    const Parting *detours;
    Cuts cuts;
    Cuts payable[PAYERS];  /* the cuts that leave each payer able to pay */
    uint32_t region, halo; /* a bit for each block of the grid that it lies in; and that it lies in or beside */
    int border_count, detour_count, cells;
    int tried;  /* detours, with those that offer nothing new */
    int stride; /* large wells offer only every stride-th size, counted from either end */
} Source;

static inline int cut_cells(const Source *source, int cut) {
    return cut <= WHOLE / 2 ? cut * source->stride : source->cells - (WHOLE - cut) * source->stride;
}

/* The cut for what is left of the well. */
static inline int cut_opposite(const Source *source, int cut) {
    return 2 * cut_cells(source, cut) == source->cells ? cut : WHOLE - cut;
}

typedef struct {
    const Forest *palettes[SURVEY_PALETTES];
    int palette_count, source_count;
    Source *sources;
    double work;
    struct SurveyMemory *memory;
} Survey;

/* A failure shows in the arena. */
void survey_init(Survey *survey, Arena *arena, int workers);

/* Surveys as many of the palettes as fit, and at least the first. They must not change while the survey is in use. */
void survey_take(Survey *survey, const Forest *const *palettes, int count, Pool *pool);

/* NULL unless the two sources touch on some palette. */
const Border *survey_border(const Survey *survey, int source, int other);

#endif
