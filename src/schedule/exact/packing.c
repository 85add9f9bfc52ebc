#include "schedule/exact/packing.h"

#include "base/maths.h"

#include <stdlib.h>
#include <string.h>

/* Limits on the tries of one rule. The work is in lifetimes times cells, and takes about a tenth of a second. */
enum { MOST_TRIES = 200 };
static const double RETRY_WORK = 4e7;

typedef struct {
    double key; /* the least goes first */
    int lifetime;
} RankedLifetime;

struct Packer {
    const Lifetimes *lifetimes;
    int cells;
    RankedLifetime *order, *leftovers;
    int leftover_count;
    int *last;       /* for each lifetime: the last target during which it keeps its well */
    int words;       /* in a timetable */
    uint64_t *taken; /* a timetable for each place, or each fixed well: a bit for each target */
    int timetables;  /* those that may have a bit set */
    int *sizes;      /* of the fixed wells */
    int *needed_at;  /* for each cell of the well that is being placed: the target from which it is needed */
};

static int by_key(const void *a, const void *b) {
    const RankedLifetime *x = a, *y = b;
    return x->key != y->key ? compare_doubles(x->key, y->key) : x->lifetime - y->lifetime;
}

Packer *packer_create(const Lifetimes *lifetimes, int cells, Arena *arena) {
    Packer *packer = ARENA_NEW(arena, Packer, 1);
    if (!packer) return NULL;
    int words = lifetimes->target_count / 64 + 1;
    *packer = (Packer){.lifetimes = lifetimes,
                       .cells = cells,
                       .order = ARENA_NEW(arena, RankedLifetime, lifetimes->count),
                       .leftovers = ARENA_NEW(arena, RankedLifetime, lifetimes->count),
                       .last = ARENA_NEW(arena, int, lifetimes->count),
                       .words = words,
                       .taken = ARENA_NEW(arena, uint64_t, words * cells),
                       .sizes = ARENA_NEW(arena, int, cells),
                       .needed_at = ARENA_NEW(arena, int, cells)};
    if (arena->failed) return NULL;
    for (int i = 0; i < lifetimes->count; i++) {
        const Lifetime *lifetime = &lifetimes->of[i];
        double density = (double)lifetime->leftover / lifetime->cells, lateness = 1e-13 * lifetime->last;
        if (density > 0) packer->leftovers[packer->leftover_count++] = (RankedLifetime){-density - lateness, i};
    }
    qsort(packer->leftovers, (size_t)packer->leftover_count, sizeof(RankedLifetime), by_key);
    return packer;
}

int packer_leftovers(const Packer *packer) { return packer->leftover_count; }

/* The bits of one word of a timetable that stand for the targets from `first` to `last`. */
static uint64_t period_bits(int word, int first, int last) {
    uint64_t all = ~UINT64_C(0);
    return (word == first / 64 ? all << first % 64 : all) & (word == last / 64 ? all >> (63 - last % 64) : all);
}

static bool is_free(const Packer *packer, int timetable, int first, int last) {
    const uint64_t *taken = packer->taken + (size_t)timetable * (size_t)packer->words;
    if (taken[last / 64] >> last % 64 & 1) return false; /* spares a long search where a leftover stays to the end */
    for (int word = first / 64; word <= last / 64; word++)
        if (taken[word] & period_bits(word, first, last)) return false;
    return true;
}

static void take(Packer *packer, int timetable, int first, int last) {
    uint64_t *taken = packer->taken + (size_t)timetable * (size_t)packer->words;
    for (int word = first / 64; word <= last / 64; word++) taken[word] |= period_bits(word, first, last);
    packer->timetables = max_int(packer->timetables, timetable + 1);
}

/* The smallest free well that is large enough, or else the largest free one, which must grow; or else a new one. So in
 * the order of time there are never more wells than batches at once, and whatever fits equal wells fits these. */
static int best_fixed_well(const Packer *packer, int index) {
    const Lifetime *lifetime = &packer->lifetimes->of[index];
    int best = packer->timetables, least = INT32_MAX;
    for (int well = 0; well < packer->timetables && least > 0; well++) {
        int spare = packer->sizes[well] - lifetime->cells, misfit = spare >= 0 ? spare : packer->cells - spare;
        if (misfit >= least || !is_free(packer, well, lifetime->first, packer->last[index])) continue;
        best = well;
        least = misfit;
    }
    return best;
}

static int pack_fixed(Packer *packer, Stretch *stretches) {
    const Lifetimes *lifetimes = packer->lifetimes;
    int used = 0;
    for (int i = 0; i < lifetimes->count; i++) {
        int index = packer->order[i].lifetime, well = best_fixed_well(packer, index);
        int before = well < packer->timetables ? packer->sizes[well] : 0;
        int after = max_int(before, lifetimes->of[index].cells);
        used += after - before;
        if (used > packer->cells) return index;
        packer->sizes[well] = after;
        take(packer, well, lifetimes->of[index].first, packer->last[index]);
        stretches[index].start = well; /* until all sizes are known */
    }
    int *starts = packer->needed_at;
    for (int well = 0, start = 0; well < packer->timetables; start += packer->sizes[well++]) starts[well] = start;
    for (Stretch *stretch = stretches; stretch < stretches + lifetimes->count; stretch++)
        *stretch = (Stretch){starts[stretch->start], 1, packer->sizes[stretch->start]};
    return -1;
}

static void list_needs(Packer *packer, const Lifetime *lifetime, bool grows) {
    const Lifetimes *lifetimes = packer->lifetimes;
    for (int cell = 0, target = lifetime->first; cell < lifetime->cells; cell++) {
        while (grows && lifetimes->cells_at[target] <= cell) target = lifetimes->next[target];
        packer->needed_at[cell] = target;
    }
}

/* Takes the first stretch that is free. One that grows may do so in either direction. */
static bool place_moving(Packer *packer, int index, bool grows, Stretch *stretch) {
    const Lifetime *lifetime = &packer->lifetimes->of[index];
    int cells = lifetime->cells, last = packer->last[index];
    list_needs(packer, lifetime, grows);
    for (int low = 0; low + cells <= packer->cells; low++)
        for (int step = 1; step >= (grows ? -1 : 1); step -= 2) {
            int start = step > 0 ? low : low + cells - 1, cell = 0;
            while (cell < cells && is_free(packer, start + step * cell, packer->needed_at[cell], last)) cell++;
            if (cell < cells) {
                if (!grows) low += cell;
                continue;
            }
            for (cell = 0; cell < cells; cell++) take(packer, start + step * cell, packer->needed_at[cell], last);
            *stretch = (Stretch){start, step, grows ? 0 : cells};
            return true;
        }
    return false;
}

static void clear_timetables(Packer *packer) {
    memset(packer->taken, 0, (size_t)packer->timetables * (size_t)packer->words * sizeof *packer->taken);
    packer->timetables = 0;
}

static void start_afresh(Packer *packer, PackingOrder order, int undisturbed) {
    const Lifetimes *lifetimes = packer->lifetimes;
    clear_timetables(packer);
    for (int i = 0; i < lifetimes->count; i++) packer->last[i] = lifetimes->of[i].last;
    for (int i = 0; i < undisturbed; i++) packer->last[packer->leftovers[i].lifetime] = lifetimes->target_count - 1;
    for (int i = 0; i < lifetimes->count; i++) {
        const Lifetime *lifetime = &lifetimes->of[i];
        int key = order == EARLIEST_FIRST  ? lifetime->first
                  : order == LARGEST_FIRST ? -lifetime->cells
                                           : lifetime->first - packer->last[i];
        packer->order[i] = (RankedLifetime){key, i};
    }
    qsort(packer->order, (size_t)lifetimes->count, sizeof(RankedLifetime), by_key);
}

/* Returns the place in the order of the first lifetime that finds no room, or -1. */
static int pack_moving(Packer *packer, bool grows, Stretch *stretches) {
    for (int i = 0; i < packer->lifetimes->count; i++) {
        int index = packer->order[i].lifetime;
        if (!place_moving(packer, index, grows, &stretches[index])) return i;
    }
    return -1;
}

/* Where walls move, a lifetime that finds no room goes first in the next try: squeaky wheel optimisation. */
int packer_run(Packer *packer, PackingRule rule, int undisturbed, Stretch *stretches) {
    start_afresh(packer, rule.order, undisturbed);
    if (rule.freedom == WELLS_FIXED) return pack_fixed(packer, stretches);
    int tries = undisturbed ? 1 : clamp_int(RETRY_WORK / packer->lifetimes->count / packer->cells, 1, MOST_TRIES);
    for (int homeless; (homeless = pack_moving(packer, rule.freedom == WELLS_GROWING, stretches)) >= 0;) {
        RankedLifetime squeaky = packer->order[homeless];
        if (!--tries) return squeaky.lifetime;
        memmove(packer->order + 1, packer->order, (size_t)homeless * sizeof squeaky);
        packer->order[0] = squeaky;
        clear_timetables(packer);
    }
    return -1;
}
