#include "schedule/forest/stems.h"

_Static_assert(BLOCK_PARTS <= 64 * STEM_WORDS, "a bit for each part of a block");

/* The neighbourhood of a source, which is opened if need be. NULL if there are too many. */
static inline Neighbourhood *neighbourhood_of(Stems *stems, int source) {
    int at = stems->place_of[source];
    if (at < stems->count && stems->around[at].well == source) return &stems->around[at];
    if (stems->count == MOST_NEIGHBOURHOODS) return NULL;
    stems->place_of[source] = (uint8_t)stems->count;
    stems->around[stems->count] = (Neighbourhood){.well = source};
    return &stems->around[stems->count++];
}

/* Enters the block's parts from `first` to `end`, which are of one ray, in the neighbourhood of each well that they
 * touch. */
static void enter_ray(Stems *stems, const Menu *menu, const Ray *ray, const Block *block, int first, int end,
                      float slack) {
    const Source *sources = menu->survey->sources;
    const Chain *chain = &ray->chain;
    if (chain->links == MOST_LINKS) return;
    Holders holders = chain_holders(chain, menu->survey, menu->may_add[0]);
    for (int i = chain_first_held(chain, chain->links); i < chain->links; i++) {
        const Source *source = &sources[chain->link[i].source];
        uint8_t cut[BLOCK_PARTS];
        for (int stem = first; stem < end; stem++)
            cut[stem] = i == chain->links - 1 ? block->part[stem].name % 64 : chain->link[i].cut;
        for (const Border *border = source->borders; border < source->borders + source->border_count; border++) {
            Holders both = holders_common(&holders, &sources[border->other].holders);
            int holder = holders_first(&both);
            if (holder < 0 || menu->handicap[holder] > ray->handicap + slack || chain_uses(chain, border->other))
                continue;
            /* Two whole wells make the same blend in either order. */
            bool twice = chain->links == 1 && !chain->doses && border->other < chain->link[0].source;
            Cuts touching = border->own_cuts & ~((Cuts)twice << WHOLE);
            Neighbourhood *around = neighbourhood_of(stems, border->other);
            for (int stem = first; around && stem < end; stem++)
                around->stems[stem / 64] |= (touching >> cut[stem] & 1) << stem % 64;
        }
    }
}

void stems_with_wells(Stems *stems, const Menu *menu, const Parts *parts, const Block *block, float slack) {
    stems->count = 0;
    for (int first = 0, end = 0; first < block->count; first = end) {
        while (end < block->count && block->part[end].name / 64 == block->part[first].name / 64) end++;
        enter_ray(stems, menu, parts_ray(parts, block->part[first].name), block, first, end, slack);
    }
}

void stems_as_blends(Stems *stems, const Parts *parts, const Block *block) {
    Neighbourhood none = {.well = NO_WELL};
    for (int stem = 0; stem < block->count; stem++) {
        const Chain *chain = &parts_ray(parts, block->part[stem].name)->chain;
        bool whole = block->part[stem].name % 64 == WHOLE;
        bool merged = chain->links > 1 && !whole && chain->link[chain->links - 1].mode == CUT_THEN_MERGE &&
                      (chain->links > 2 || chain->link[0].cut != WHOLE);
        none.stems[stem / 64] |= (uint64_t)(merged || (chain->links == 1 && whole)) << stem % 64;
    }
    stems->around[0] = none;
    stems->count = 1;
}
