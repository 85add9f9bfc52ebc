#include "schedule/forest/recipe/placing.h"

#include "schedule/forest/candidates/pieces.h"

typedef struct {
    const ForestRecipe *recipe;
    const Survey *survey;
    SplitSide choice[SIDES][MOST_LINKS];
    const Forest *palette;
    PlacedRecipe *placed;
    int tries, trimmings;
} Placing;

/* Whether a piece of `well` touches what a side holds after so many links. */
static bool touches_held(const Placing *placing, int well, SplitSide choice, int side, int links) {
    const SurveyedWell *wells = placing->survey->wells;
    const LinkChain *chain = &placing->recipe->side[side];
    for (int i = chain_first_held(chain, links); i < links; i++) {
        const Border *border = survey_border(placing->survey, well, chain->link[i].well);
        for (int c = 0; border && c < border->count; c++)
            if (side_contains(&wells[well], choice, border->contacts[c].own_node) &&
                side_contains(&wells[border->other], placing->choice[side][i], border->contacts[c].other_node))
                return true;
    }
    return false;
}

static bool sides_touch(const Placing *placing) {
    const LinkChain *sides = placing->recipe->side;
    for (int i = chain_first_held(&sides[1], sides[1].links); i < sides[1].links; i++)
        if (touches_held(placing, sides[1].link[i].well, placing->choice[1][i], 0, sides[0].links)) return true;
    return !sides[1].links;
}

static void write_pieces(const Placing *placing) {
    const ForestRecipe *recipe = placing->recipe;
    PlacedRecipe *placed = placing->placed;
    placed->recipe = *recipe;
    for (int side = 0; side < SIDES; side++)
        for (int i = 0; i < recipe->side[side].links; i++) {
            SplitSide choice = placing->choice[side][i];
            const SurveyedWell *well = &placing->survey->wells[recipe->side[side].link[i].well];
            int node = choice.split.node, parent = well->nodes[node].parent;
            int16_t ends[2] = {well->nodes[node].cell, node ? well->nodes[parent].cell : (int16_t)NO_CELL};
            bool inside = side_contains(well, choice, node);
            placed->piece[side][i] =
                (PlacedPiece){ends[!inside], ends[inside], {choice.split.cell, choice.split.other}};
        }
}

/* Other pieces make other trees, which may have the sizes that the trims need. */
static bool finish(Placing *placing) {
    if (!sides_touch(placing)) return false;
    write_pieces(placing);
    if (!recipe_is_blended(placing->recipe)) return true;
    const ForestTuning *tuning = &placing->palette->setting->tuning;
    if (++placing->trimmings == tuning->trim_tries) placing->tries = tuning->placing_tries;
    return recipe_trim(placing->placed, placing->palette);
}

/* Chooses pieces from this link on. */
static bool place(Placing *placing, int side, int at) {
    const LinkChain *chain = &placing->recipe->side[side];
    if (at == chain->links || at == MOST_LINKS) return side ? finish(placing) : place(placing, 1, 0);
    Link link = chain->link[at];
    const SurveyedWell *well = &placing->survey->wells[link.well];
    int cells = size_cells(well, link.size);
    for (int way = 0; way < (link.size == WHOLE ? 1 : well->cells + well->detour_count); way++) {
        Split split = well_split(well, way);
        for (int outside = 0, inner = split_cells(well, split); outside < 2; outside++) {
            if (inner != (outside ? well->cells - cells : cells)) continue;
            if (++placing->tries > placing->palette->setting->tuning.placing_tries) return false;
            SplitSide joining = {split, outside != (link.mode == MERGE_THEN_LEAVE)};
            placing->choice[side][at] = (SplitSide){split, outside};
            if ((at == 0 || touches_held(placing, link.well, joining, side, at)) && place(placing, side, at + 1))
                return true;
        }
    }
    return false;
}

bool recipe_place(const ForestRecipe *recipe, const Survey *survey, const Forest *palette, PlacedRecipe *placed,
                  int *trimmings) {
    Placing placing = {.recipe = recipe, .survey = survey, .palette = palette, .placed = placed};
    bool found = place(&placing, 0, 0);
    *trimmings = placing.trimmings;
    return found;
}
