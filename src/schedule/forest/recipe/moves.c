#include "schedule/forest/recipe/moves.h"

/* Some paint during the recipe. With no cells it is nothing. */
typedef struct {
    uint8_t well;
    int cells;
} Paint;

static void pour(Moves *moves, const LinkChain *chain, int slot, Paint into) {
    for (const TubeAdd *add = chain->add; add < chain->add + chain->adds; add++)
        if (add->slot == slot) moves->move[moves->count++] = (Move){MOVE_POUR, into.well, .tube = add->tube};
}

/* Returns the rest. */
static Paint cut(Moves *moves, Paint *paint, int kept, Payer payer) {
    if (kept == paint->cells) return (Paint){0};
    Paint rest = {(uint8_t)moves->wells++, paint->cells - kept};
    moves->move[moves->count++] =
        (Move){MOVE_CUT, paint->well, rest.well, .payer = (uint8_t)payer, .cells = (int16_t)kept};
    paint->cells = kept;
    return rest;
}

static Paint merge(Moves *moves, Paint a, Paint b) {
    if (!a.cells || !b.cells) return a.cells ? a : b;
    moves->move[moves->count++] = (Move){MOVE_MERGE, a.well, b.well};
    return (Paint){a.well, a.cells + b.cells};
}

static Paint open_source(Moves *moves, const SurveyedWell *source) {
    moves->source[moves->sources] = source;
    return (Paint){(uint8_t)moves->sources++, source->cells};
}

/* Returns what the chain sets apart. */
static Paint follow_chain(Moves *moves, const LinkChain *chain, const Survey *survey) {
    Paint held = {0};
    for (int i = 0; i < chain->links; i++) {
        Link link = chain->link[i];
        const SurveyedWell *source = &survey->wells[link.well];
        Paint piece = open_source(moves, source);
        int kept = size_cells(source, link.size) + (link.mode == MERGE_THEN_CUT ? held.cells : 0);
        if (link.mode != CUT_THEN_MERGE) {
            piece = merge(moves, held, piece);
            held = (Paint){0};
        }
        pour(moves, chain, i, piece);
        cut(moves, &piece, kept, link.payer);
        held = merge(moves, held, piece);
    }
    return held;
}

/* Returns the mixture. */
static Paint mix(Moves *moves, Paint paint[SIDES], const Sizing *sizing) {
    Paint rest[SIDES] = {{0}};
    for (int s = 0; s < SIDES; s++)
        if (sizing->kept[s]) rest[s] = cut(moves, &paint[s], sizing->kept[s], BOTH_PAY);
    Paint mixture = merge(moves, paint[0], paint[1]);
    Vernier vernier = sizing->vernier;
    if (!vernier.kept) return mixture;
    cut(moves, &mixture, vernier.kept, BOTH_PAY);
    cut(moves, &rest[vernier.side], vernier.extra, BOTH_PAY);
    return merge(moves, mixture, rest[vernier.side]);
}

void moves_of(const ForestRecipe *recipe, const Survey *survey, Moves *moves) {
    const PivotPiece *pivot = &recipe->pivot;
    Paint held[SIDES];
    moves->sources = moves->count = 0;
    moves->wells = recipe->side[0].links + recipe->side[1].links + pivot_piece_exists(*pivot);
    for (int s = 0; s < SIDES; s++) {
        held[s] = follow_chain(moves, &recipe->side[s], survey);
        if (recipe->sizing.kept[s]) pour(moves, &recipe->side[s], AT_END, held[s]);
    }
    if (pivot_piece_exists(*pivot))
        held[pivot->side] =
            mix(moves, (Paint[]){held[pivot->side], open_source(moves, &survey->wells[pivot->well])}, &pivot->sizing);
    Paint mixture = mix(moves, held, &recipe->sizing);
    assert(mixture.cells > 0);
    for (int s = 0; s < SIDES; s++)
        if (!recipe->sizing.kept[s]) pour(moves, &recipe->side[s], AT_END, mixture);
    moves->mixture = mixture.well;
}
