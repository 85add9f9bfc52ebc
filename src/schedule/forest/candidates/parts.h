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
    uint8_t slot : 3, tube : 5;
} TubeAdd;
_Static_assert(AT_END < 8 && TUBES_IN_USE <= 32, "a tube and its slot must fit their bits");

static inline TubeAdd tube_add(unsigned slot, unsigned tube) { return (TubeAdd){slot & 7, tube & 31}; }

/* Touching pieces of different wells, in the order of their toggles. The unused links name NO_WELL, so that the tests
 * below can take all links alike, without a branch. */
typedef struct {
    Link link[MOST_LINKS];
    TubeAdd add[MOST_PART_ADDS + 1];
    uint8_t links, adds;
    uint16_t earlier_cells; /* in hand at the end, besides those of the last piece */
} LinkChain;

#define EMPTY_CHAIN ((LinkChain){.link = {{NO_WELL}, {NO_WELL}, {NO_WELL}, {NO_WELL}}})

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

enum { BLOCK_WORDS = (BLOCK_PARTS + 63) / 64 };

/* Some parts of one tier. */
typedef struct {
    Part part[BLOCK_PARTS];
    int count, tier;
    /* A bit for each part that is itself a blend, unless a shorter part and a whole well make it. */
    uint64_t blends[BLOCK_WORDS];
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

/* For an empty chain it is an unused link, which names NO_WELL. */
static inline const Link *chain_last(const LinkChain *chain) { return &chain->link[(chain->links - 1u) % MOST_LINKS]; }

static inline Vec4i chain_wells(const LinkChain *chain) {
    Vec4i links = (Vec4i)vec4_load(chain->link);
    return (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? links >> 16 : links) & UINT16_MAX;
}

_Static_assert(sizeof(Link[MOST_LINKS]) == sizeof(Vec4i), "`chain_wells` reads the links as one vector");

static inline bool chain_uses(const LinkChain *chain, int well) {
    return (vec4_bits(chain_wells(chain) == well) != 0) & (well != NO_WELL);
}

static inline bool chains_share_a_well(const LinkChain *a, const LinkChain *b) {
    Vec4i own = chain_wells(a), other = chain_wells(b);
    Vec4i equal = (other == own[0]) | (other == own[1]) | (other == own[2]) | (other == own[3]);
    return vec4_bits(equal & (other != NO_WELL)) != 0;
}

/* Those of the `holders` that have all of the chain's wells. */
static inline Holders chain_holders(const LinkChain *chain, const Survey *survey, Holders holders) {
    for (int i = 0; i < MOST_LINKS; i++)
        holders = holders_common(&holders, &survey->wells[chain->link[i].well].holders);
    return holders;
}

/* The best of the `holders` that has the wells of both chains, or -1; also if they share one. */
static inline int chains_first_holder(const LinkChain *a, const LinkChain *b, const Survey *survey, Holders holders) {
    holders = chain_holders(a, survey, chain_holders(b, survey, holders));
    return holders_first(&holders) | -chains_share_a_well(a, b);
}

/* The cells in hand at the end. A family's chain lacks its last size, so that is given apart. */
static inline int chain_cells(const LinkChain *chain, int last_size, const Survey *survey) {
    return chain->earlier_cells + size_cells(&survey->wells[chain_last(chain)->well], last_size);
}

/* A whole well has no cut, and so no share of a tube before it. */
static inline SlotShares parts_shares(const Parts *parts, const Survey *survey, uint32_t name) {
    const PartFamily *family = parts_family(parts, name);
    const SurveyedWell *well = &survey->wells[chain_last(&family->chain)->well];
    int cut_cells = size_cells(well, name % 64) & -(name % 64 != WHOLE);
    return family->share + family->share_slope * ((float)cut_cells / (float)max_int(well->cells, 1));
}

/* The slots worth a tube, given the part's shares. Specks of paint all match each other, and never make a gram. */
static inline Vec4i part_usable_slots(const Part *part, SlotShares shares, float least_grams) {
    return (shares > 0) & (shares >= least_grams - part->portion[GRAMS]);
}

#endif
