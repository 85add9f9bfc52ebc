#include "schedule/forest/aligning.h"

/* A blend's portion and price are linear in the cells that it keeps. */
typedef struct {
    Portion per_cell;
    float price, price_per_cell; /* without the trim's toggle */
    int cells;
} Scale;

static inline float dot(Portion a, Portion b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

static inline Scale scale_of(const MeetingRules *rules, const Blend *blend) {
    const Menu *menu = rules->menu;
    const Part *stem = blend->stem;
    const Offer *well = &menu->sources[blend->well];
    const Ray *ray = parts_ray(rules->parts, stem->name);
    Portion portion = stem->portion + well->portion;
    float price = stem->price - ray->handicap / 2 + (blend->well == NO_WELL ? 0 : menu->merge_price) + well->price;
    if (blend->dose) {
        const Offer *tube = &menu->tubes[dose_of(blend->dose).tube];
        portion += tube->portion * blend->share;
        price += offer_price(tube, blend->share);
    }
    int cells = chain_cells(&ray->chain, stem->name % 64, menu->survey) + menu->survey->sources[blend->well].cells;
    cells += !cells; /* a tube alone has just one size */
    /* What the trim leaves behind keeps its worth, as in `link_trace`. */
    float own = menu_contrast(menu, stem->portion), per_cell = 1 / (float)cells;
    float worth = (well->price + own) * menu_contrast(menu, portion) / (own + well->contrast + 1e-20f);
    return (Scale){portion * per_cell, price - worth, worth * per_cell, cells};
}

/* A tube alone becomes the second side. */
static void offer_sizes(Meeting *meeting, const Blend pair[SIDES], int own, int other, float estimate) {
    Pick match = {estimate};
    int first = !pair[0].stem->name;
    match.item[first] = pair[0].stem->name;
    match.item[!first] = pair[1].stem->name;
    match.item[SIDES + first] = extras_code(pair[0].dose, pair[0].well, first ? 0 : own);
    match.item[SIDES + !first] = extras_code(0, pair[1].well, other);
    meeting_offer(meeting, match);
}

/* Tries each size of the blend with the larger deviation per cell. One size of the other comes nearest to cancelling
 * it. */
static void try_sizes(Meeting *meeting, const Blend pair[SIDES], float handicap) {
    const Menu *menu = meeting->rules->menu;
    const Scale scales[SIDES] = {scale_of(meeting->rules, &pair[0]), scale_of(meeting->rules, &pair[1])};
    int lead = dot(scales[0].per_cell, scales[0].per_cell) < dot(scales[1].per_cell, scales[1].per_cell);
    const Scale *a = &scales[lead], *b = &scales[!lead];
    float squared = dot(b->per_cell, b->per_cell), ratio = -dot(a->per_cell, b->per_cell) / squared;
    Portion both = a->per_cell + b->per_cell * ratio;
    float most =
        ((float)b->cells + 0.49f) / ratio < (float)a->cells ? ((float)b->cells + 0.49f) / ratio : (float)a->cells;
    if (!(ratio > 0.5f && both[GRAMS] * most >= 0.99f)) return;
    float across = dot(both, both), price = a->price + b->price + menu->merge_price + 2 * menu->cut_price;
    FourInts cut_price = (FourInts)((Four){0} + menu->cut_price);
    for (Four own = (Four){1, 2, 3, 4} + (float)(int)(0.99f / both[GRAMS]); own[0] <= most; own += 4) {
        Four wanted = ratio * own, other = wanted + SIEVE_ROUNDER - SIEVE_ROUNDER;
        Four grams = own * a->per_cell[GRAMS] + other * b->per_cell[GRAMS];
        Four miss = across * own * own + squared * (other - wanted) * (other - wanted);
        Four dear = price + a->price_per_cell * own + b->price_per_cell * other -
                    (Four)(cut_price & (own == (float)a->cells)) - (Four)(cut_price & (other == (float)b->cells));
        Four radius = (meeting->bound - handicap - dear) * grams;
        FourInts close = (miss < radius * radius) & (radius > 0) & (grams >= ALMOST_A_GRAM) & (own <= most);
        for (uint64_t lanes = four_bits(close); lanes;) {
            int lane = take_bit(&lanes), kept[SIDES] = {(int)own[lane], (int)other[lane]};
            offer_sizes(meeting, pair, kept[lead], kept[!lead], dear[lane] + sqrtf(miss[lane]) / grams[lane]);
        }
    }
}

/* The best palette that has all of the pair's wells, or -1; also if a well is used twice. */
static inline int first_holder(const MeetingRules *rules, const Blend pair[SIDES]) {
    const Survey *survey = rules->menu->survey;
    const Chain *own = &parts_ray(rules->parts, pair[0].stem->name)->chain,
                *other = &parts_ray(rules->parts, pair[1].stem->name)->chain;
    if (chain_uses(own, pair[1].well) || chain_uses(other, pair[0].well)) return -1;
    return chains_first_holder(
        own, other, survey,
        holders_common(&survey->sources[pair[0].well].holders, &survey->sources[pair[1].well].holders));
}

static inline bool may_join(const MeetingRules *rules, const Blend pair[SIDES]) {
    const Source *own = &rules->menu->survey->sources[pair[0].well],
                 *other = &rules->menu->survey->sources[pair[1].well];
    uint32_t halo = parts_ray(rules->parts, pair[1].stem->name)->halo | other->halo;
    uint32_t holders =
        pair[0].stem->holders & pair[1].stem->holders & holders_fold(&own->holders) & holders_fold(&other->holders);
    return ((halo & (pair[0].stem->region | own->region)) != 0) & (holders != 0) &
           ((own != other) | (pair[0].well == NO_WELL));
}

void aligning_try(Meeting *meeting, Blend pairs[][SIDES], int count) {
    const MeetingRules *rules = meeting->rules;
    uint64_t joining = 0;
    for (int i = 0; i < count; i++) joining |= (uint64_t)may_join(rules, pairs[i]) << i;
    for (uint64_t rest = joining; rest;)
        __builtin_prefetch(parts_ray(rules->parts, pairs[take_bit(&rest)]->stem->name));
    while (joining) {
        const Blend *pair = pairs[take_bit(&joining)];
        int holder = first_holder(rules, pair);
        if (holder < 0) continue;
        try_sizes(meeting, pair, rules->menu->handicap[holder]);
        meeting->counts.aligned++;
    }
    meeting->counts.meetings += count;
}
