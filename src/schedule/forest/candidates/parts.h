/* Lists the parts: all paint that a few toggles and tubes can set apart, simplest first, up to a level. A recipe is two
 * parts whose deviations cancel, so this list is both sides of the join. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CANDIDATES_PARTS_H
#define MIXPLAN_SCHEDULE_FOREST_CANDIDATES_PARTS_H

#include "schedule/forest/candidates/links.h"

/* A tube's slot is the link before whose cut it goes in, so that only a share of it arrives; or after the part's
 * last merge. */
enum { AT_END = MOST_LINKS };

/* For each slot before AT_END, how much of a gram added there arrives; 0 if none can be. */
typedef Vec4 SlotShares;
_Static_assert(MOST_LINKS <= sizeof(SlotShares) / sizeof(float), "more links need a wider vector of shares");

/* A gram of a tube. */
typedef struct {
    uint8_t slot, tube;
} TubeAdd;

/* Touching pieces of different wells, in the order of their toggles. */
typedef struct {
    Link link[MOST_LINKS];
    TubeAdd add[MOST_PART_ADDS + 1];
    uint8_t links, adds;
} LinkChain;

/* Parts that differ only in the size of their last piece. Everything about them is linear in its fraction of the well,
 * so most of the work of listing is done once for all of them. */
typedef struct {
    SlotShares share, share_slope;
    LinkChain chain;
    float handicap; /* of the best palette that has its wells */
    uint32_t nearby;
} PartFamily;

typedef struct {
    Portion portion;
    float price;      /* includes half the handicap, so that a pair's sum never overstates its own */
    uint32_t name;    /* family * 64 + size */
    uint32_t region;  /* as a well's */
    uint32_t holders; /* folded */
} Part;

/* Tiers are LEVELS_PER_TIER wide. Tier 0 holds only the empty part, whose name is 0. */
enum { BLOCK_PARTS = 127, TIERS = 28, LEVELS_PER_TIER = 2, FIRST_TIER = 2, LISTING_TASKS = 24 };

/* Some parts of one tier. */
typedef struct {
    Part part[BLOCK_PARTS];
    int count, tier;
} PartBlock;

typedef struct {
    PartFamily *families;
    PartBlock *storage;
    int capacity;             /* the most parts that may be asked for */
    const PartBlock **blocks; /* in order of tier */
    int first_block[TIERS + 1];
    int count[TIERS], total, top_tier;
    bool overflowed;
    double work;
} Parts;

/* The most parts that a listing with this capacity can give. */
int parts_most(int capacity);

/* A failure shows in the arena. */
void parts_init(Parts *parts, Arena *arena, int capacity);

/* Lists the parts below level `limit`. With more than about twice `wanted`, it stops short and sets `overflowed`. */
void parts_list(Parts *parts, const Menu *menu, double limit, int wanted, Pool *pool);

static inline int parts_up_to(const Parts *parts, int tier) {
    int count = 0;
    for (int i = 0; i <= tier; i++) count += parts->count[i];
    return count;
}

/* A part's place in the list, from its block's and its own in that block. */
static inline uint32_t part_place(int block, int part) { return (uint32_t)(block * (BLOCK_PARTS + 1) + part); }

static inline const Part *parts_at(const Parts *parts, uint32_t place) {
    return &parts->blocks[place / (BLOCK_PARTS + 1)]->part[place % (BLOCK_PARTS + 1)];
}

static inline const PartFamily *parts_family(const Parts *parts, uint32_t name) { return &parts->families[name / 64]; }

static inline LinkChain parts_chain(const Parts *parts, uint32_t name) {
    LinkChain chain = parts_family(parts, name)->chain;
    if (chain.links) chain.link[chain.links - 1].size = name % 64;
    return chain;
}

/* The links from this one on are still in hand at the end. Earlier ones lend paint, but no cells. */
static inline int chain_first_held(const LinkChain *chain, int links) {
    int first = links ? links - 1 : 0;
    while (first > 0 && chain->link[first].mode != MERGE_THEN_LEAVE) first--;
    return first;
}

/* The cells in hand at the end. A family's chain lacks its last size, so that is given apart. */
static inline int chain_cells(const LinkChain *chain, int last_size, const Survey *survey) {
    int cells = 0;
    for (int i = chain_first_held(chain, chain->links); i < chain->links; i++)
        cells +=
            size_cells(&survey->wells[chain->link[i].well], i + 1 < chain->links ? chain->link[i].size : last_size);
    return cells;
}

static inline bool chain_uses(const LinkChain *chain, int well) {
    for (int i = 0; i < chain->links; i++)
        if (chain->link[i].well == well) return true;
    return false;
}

/* Those of the `holders` that have all of the chain's wells. */
static inline Holders chain_holders(const LinkChain *chain, const Survey *survey, Holders holders) {
    for (int i = 0; i < chain->links; i++)
        holders = holders_common(&holders, &survey->wells[chain->link[i].well].holders);
    return holders;
}

/* The best of the `holders` that has the wells of both chains, or -1; also if they share one. */
static inline int chains_first_holder(const LinkChain *a, const LinkChain *b, const Survey *survey, Holders holders) {
    for (int i = 0; i < b->links; i++)
        if (chain_uses(a, b->link[i].well)) return -1;
    holders = chain_holders(a, survey, chain_holders(b, survey, holders));
    return holders_first(&holders);
}

static inline SlotShares parts_shares(const Parts *parts, const Survey *survey, uint32_t name) {
    const PartFamily *family = parts_family(parts, name);
    if (!family->chain.links) return family->share;
    int last = family->chain.links - 1;
    const SurveyedWell *well = &survey->wells[family->chain.link[last].well];
    if (name % 64 == WHOLE) return family->share;
    return family->share + family->share_slope * ((float)size_cells(well, name % 64) / (float)well->cells);
}

/* The slots worth a tube, given the part's shares. Specks of paint all match each other, and never make a gram. */
static inline Vec4i part_usable_slots(const Part *part, SlotShares shares, float least_grams) {
    return (shares > 0) & (shares >= least_grams - part->portion[GRAMS]);
}

#endif
