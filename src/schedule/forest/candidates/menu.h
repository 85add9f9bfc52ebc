/* The menu: each well, tube and toggle as an ingredient of the present target. Each has a deviation from the target, a
 * price, which is a linear estimate of what the forecast will charge, and a level, which says how intricate it makes a
 * part. All three add up along a recipe, so they can guide the search. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CANDIDATES_MENU_H
#define MIXPLAN_SCHEDULE_FOREST_CANDIDATES_MENU_H

#include "base/random.h"
#include "base/vec4.h"
#include "schedule/forest/candidates/survey.h"
#include "schedule/forest/prices/forecast.h"

/* Elements 0 to 2 hold the deviation, grams * (colour - aim), and element GRAMS the grams. Mixing adds portions, and a
 * mixture's error is the length of its deviation over its grams. */
typedef Vec4 Portion;
enum { GRAMS = 3 };

static inline float deviation_dot(Portion a, Portion b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

/* A recipe has two sides of up to four links and a trim. Each brings up to two tubes, and the join one more. A vernier
 * adds two cuts, and so does a pivot, which may have a vernier of its own. The menu's allowances and the parts'
 * `SlotShares` are sized by these. */
enum { SIDES = 2, MOST_LINKS = 4, MOST_PART_ADDS = 2, VERNIER_CUTS = 2, PIVOT_CUTS = 2 };
enum { MOST_CUTS = SIDES * (MOST_LINKS + 1) + 2 * VERNIER_CUTS + PIVOT_CUTS, MOST_ADDS = SIDES * MOST_PART_ADDS + 1 };

/* A well or a tube, as the present target sees it. */
typedef struct {
    Portion portion;
    float price;       /* of using all of it */
    float worth;       /* of a tube: the part of the price that is not paid for a share that stays behind */
    float contrast;    /* of a well: the part of the price that is for lost variety */
    float lean;        /* levels added for lying on the wrong side of the aim, or far from it */
    float level;       /* levels added whatever share is used */
    float whole_level; /* of a well: all that it adds as a whole, with the handicap of its best palette */
    uint64_t salt;     /* of a well: random, and new with each pricing, so that a sum of salts names a set of wells */
} Ingredient;

typedef struct {
    const Survey *survey;
    const Forecast *forecast;
    Ingredient *wells, *per_gram; /* each well, and one gram of it */
    Random salts;
    Ingredient tubes[TUBES_IN_USE];
    int stocked[TUBES_IN_USE], stocked_count;   /* the tubes that some palette may buy */
    int favoured[TUBES_IN_USE], favoured_count; /* those that lie well enough for the many blends with a well */
    int pivot;                                  /* a well, or NO_WELL: see pivot.h */
    Vec4 pivot_axes[3];                         /* the colour axes, as seen along it */
    double leniency;                            /* by which this search's errors should exceed the typical ones */
    float cut_price, merge_price;
    float vernier_error; /* two blends get verniers if their directions leave less than this */
    float cut_level, merge_level, mode_level, add_level, least_tube_level, level_per_handicap, most_lean_bonus;
    float least_grams, least_grams_alone; /* of a part that is looked up, with a tube and without */
    Vec4 contrast[3];                     /* price of the variety that a deviation loses, as a quadratic form */
    float handicap[SURVEY_PALETTES];      /* by how much each palette trails the best of the beam */
    int most_cuts, most_adds;             /* that any palette can afford */
    Holders may_buy[TUBES_IN_USE], may_buy_twice[TUBES_IN_USE], may_add[MOST_ADDS + 1], may_cut[MOST_CUTS + 1],
        may_merge[MOST_CUTS + 1];
} Menu;

/* The caller sets `survey`, `forecast`, `handicap` and room for `wells` and `per_gram` first. With `hardness` above
 * 0, parts get more tubes. The menu has no pivot yet. */
void menu_price(Menu *menu, int hardness, Random *random);

/* Also sets `vernier_error`, which follows from it. */
void menu_set_leniency(Menu *menu, double leniency);

static inline const ForestTuning *menu_tuning(const Menu *menu) { return &menu->forecast->setting->tuning; }

static inline bool menu_has_pivot(const Menu *menu) { return menu->pivot != NO_WELL; }

static inline float menu_vernier_price(const Menu *menu) { return VERNIER_CUTS * menu->cut_price + menu->merge_price; }

/* The price of the colour variety that is lost when the portion ends up as the target. */
static inline float menu_contrast(const Menu *menu, Portion p) {
    Vec4 pull = menu->contrast[0] * p[0] + menu->contrast[1] * p[1] + menu->contrast[2] * p[2];
    return vec4_sum(pull * p) / (p[GRAMS] + 1e-9f);
}

/* Lying on the right side of the aim is worth only so many levels. */
static inline float lean_level(const Menu *menu, float lean) {
    return lean > -menu->most_lean_bonus ? lean : -menu->most_lean_bonus;
}

/* Of a gram of which only this share arrives in the mixture. */
static inline float tube_price(const Ingredient *tube, float share) { return tube->price - (1 - share) * tube->worth; }

#endif
