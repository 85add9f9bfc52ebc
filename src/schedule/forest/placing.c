/* Finds pieces for a recipe's cuts, by backtracking. Most cuts have only a few pieces to choose from. */
#include "schedule/forest/pieces.h"
#include "schedule/forest/script.h"

enum { MOST_TRIES = 300, MOST_TRIMMINGS = 8 };

typedef struct {
    const Recipe *recipe;
    const Survey *survey;
    Choice choice[SIDES][MOST_LINKS];
    const Forest *palette;
    Script *script;
    int tries, trimmings;
} Placing;

/* Whether a piece of `source` touches what a side holds after so many links. */
static bool touches_held(const Placing *placing, int source, Choice choice, int side, int links) {
    const Source *sources = placing->survey->sources;
    const Chain *chain = &placing->recipe->side[side];
    for (int i = chain_first_held(chain, links); i < links; i++) {
        const Border *border = survey_border(placing->survey, source, chain->link[i].source);
        for (int c = 0; border && c < border->count; c++)
            if (choice_contains(&sources[source], choice, border->contacts[c].own_node) &&
                choice_contains(&sources[border->other], placing->choice[side][i], border->contacts[c].other_node))
                return true;
    }
    return false;
}

static bool sides_touch(const Placing *placing) {
    const Chain *sides = placing->recipe->side;
    for (int i = chain_first_held(&sides[1], sides[1].links); i < sides[1].links; i++)
        if (touches_held(placing, sides[1].link[i].source, placing->choice[1][i], 0, sides[0].links)) return true;
    return !sides[1].links;
}

static void write_script(const Placing *placing) {
    const Recipe *recipe = placing->recipe;
    Script *script = placing->script;
    script->recipe = *recipe;
    for (int side = 0; side < SIDES; side++)
        for (int i = 0; i < recipe->side[side].links; i++) {
            Choice choice = placing->choice[side][i];
            const Source *source = &placing->survey->sources[recipe->side[side].link[i].source];
            int node = choice.parting.node, parent = source->nodes[node].parent;
            int16_t ends[2] = {source->nodes[node].cell, node ? source->nodes[parent].cell : (int16_t)NO_CELL};
            bool inside = choice_contains(source, choice, node);
            script->piece[side][i] =
                (PlacedPiece){ends[!inside], ends[inside], {choice.parting.cell, choice.parting.other}};
        }
}

/* Other pieces make other trees, which may have the sizes that the trims need. */
static bool finish(Placing *placing) {
    if (!sides_touch(placing)) return false;
    write_script(placing);
    if (!recipe_is_blended(placing->recipe)) return true;
    if (++placing->trimmings == MOST_TRIMMINGS) placing->tries = MOST_TRIES;
    return script_trim(placing->script, placing->palette);
}

/* Chooses pieces from this link on. */
static bool place(Placing *placing, int side, int at) {
    const Chain *chain = &placing->recipe->side[side];
    if (at == chain->links || at == MOST_LINKS) return side ? finish(placing) : place(placing, 1, 0);
    Link link = chain->link[at];
    const Source *source = &placing->survey->sources[link.source];
    int cells = cut_cells(source, link.cut);
    for (int way = 0; way < (link.cut == WHOLE ? 1 : source->cells + source->detour_count); way++) {
        Parting parting = source_parting(source, way);
        for (int outside = 0, inner = parting_cells(source, parting); outside < 2; outside++) {
            if (inner != (outside ? source->cells - cells : cells)) continue;
            if (++placing->tries > MOST_TRIES) return false;
            Choice joining = {parting, outside != (link.mode == MERGE_THEN_LEAVE)};
            placing->choice[side][at] = (Choice){parting, outside};
            if ((at == 0 || touches_held(placing, link.source, joining, side, at)) && place(placing, side, at + 1))
                return true;
        }
    }
    return false;
}

bool recipe_place(const Recipe *recipe, const Survey *survey, const Forest *palette, Script *script, int *trimmings) {
    Placing placing = {.recipe = recipe, .survey = survey, .palette = palette, .script = script};
    bool placed = place(&placing, 0, 0);
    *trimmings = placing.trimmings;
    return placed;
}
