#include "schedule/forest/beam/search.h"
#include "schedule/forest/fixture.h"

typedef struct {
    Fixture *fixture;
    Arena arena;
    TargetSearch search;
} Bench;

static void open_bench(Bench *bench) {
    *bench = (Bench){.fixture = fixture_open(6, 14, 300, 14, 30)};
    fixture_serve_from_all(bench->fixture);
    const Forest *forest = &bench->fixture->forest;
    search_init(&bench->search, &bench->fixture->setting.tuning, &bench->arena, NULL, NULL,
                (JoinLimits){50000, 50000, 50000, 10});
    search_open(&bench->search, &bench->fixture->forecast, &forest, (const double[]){0}, 1);
    menu_price(&bench->search.menu, 1, &bench->fixture->random);
}

static void close_bench(Bench *bench) {
    arena_free(&bench->arena);
    fixture_close(bench->fixture);
}

/* A part of a gram or more is a recipe by itself, which gives a check by other arithmetic. */
static bool check_part(const TargetSearch *search, const Part *part, int slot, float share) {
    const Menu *menu = &search->menu;
    Portion portion = part->portion + menu->tubes[0].portion * share;
    uint32_t extras = extras_code(share > 0 ? add_code(slot, 0) : 0, NO_WELL, 0);
    ForestRecipe recipe =
        recipe_of(&search->parts, &search->survey, &(Ranked){0, {part->name, 0, extras, extras_code(0, NO_WELL, 0)}});
    Impact impact;
    if (!recipe_impact(&recipe, menu, &impact)) return false;
    for (int axis = 0; axis < 3; axis++)
        assert_near(portion[axis] / portion[GRAMS], colour_axis(impact.miss, axis), 1e-5);
    return true;
}

TEST(a_part_holds_the_paint_that_its_chain_sets_apart_with_a_tube_in_any_slot) {
    Bench bench;
    open_bench(&bench);
    const Parts *parts = &bench.search.parts;
    parts_list(&bench.search.parts, &bench.search.menu, 14, 50000, NULL);
    int checked[MERGE_THEN_LEAVE + 1] = {0}, paid[PAYERS] = {0}, with_tubes = 0;
    for (int b = 1; b < parts->first_block[TIERS]; b++)
        for (const Part *part = parts->blocks[b]->part; part < parts->blocks[b]->part + parts->blocks[b]->count;
             part++) {
            LinkChain chain = parts_chain(parts, part->name);
            SlotShares shares = parts_shares(parts, &bench.search.survey, part->name);
            bool enough = check_part(&bench.search, part, 0, 0);
            checked[chain.link[chain.links - 1].mode] += enough;
            paid[chain.link[chain.links - 1].payer] += enough;
            for (int slot = 0; slot < chain.links; slot++) check_part(&bench.search, part, slot, shares[slot]);
            with_tubes += chain.adds > 0;
        }
    for (int mode = 0; mode <= MERGE_THEN_LEAVE; mode++) assert_true(checked[mode] > 10);
    for (int payer = 0; payer < PAYERS; payer++) assert_true(paid[payer] > 10);
    assert_true(with_tubes > 10);
    close_bench(&bench);
}

static int by_paint(const void *a, const void *b) { return compare_doubles(*(const double *)a, *(const double *)b); }

/* Which wells, and how many cells of each; or of their mixture, if they were merged first. */
static double paint_of(const LinkChain *chain, const Survey *survey) {
    const Link *link = chain->link;
    int low = link[1].well < link[0].well, cells[2];
    for (int i = 0; i < 2; i++)
        cells[i] = size_cells(&survey->wells[link[i].well], link[i].size) * PAYERS + link[i].payer;
    double amounts =
        link[1].mode == CUT_THEN_MERGE ? cells[low] * 1e3 + cells[!low] : chain_cells(chain, link[1].size, survey);
    return (link[low].well * 1e3 + link[!low].well) * 1e6 + amounts;
}

TEST(the_paint_of_two_wells_is_listed_once) {
    Bench bench;
    open_bench(&bench);
    const Parts *parts = &bench.search.parts;
    parts_list(&bench.search.parts, &bench.search.menu, 16, 50000, NULL);
    double *paints = ARENA_NEW(&bench.arena, double, parts->total);
    int count = 0;
    for (int b = 1; b < parts->first_block[TIERS]; b++)
        for (int i = 0; i < parts->blocks[b]->count; i++) {
            LinkChain chain = parts_chain(parts, parts->blocks[b]->part[i].name);
            if (chain.links == 2 && !chain.adds &&
                (chain.link[0].size == WHOLE || chain.link[1].mode == CUT_THEN_MERGE))
                paints[count++] = paint_of(&chain, &bench.search.survey);
        }
    qsort(paints, (size_t)count, sizeof *paints, by_paint);
    assert_true(count > 200);
    for (int i = 1; i < count; i++) assert_true(paints[i - 1] < paints[i]);
    close_bench(&bench);
}

TEST(a_tube_that_falls_behind_its_plan_is_cheaper_and_listed_sooner) {
    Bench bench;
    open_bench(&bench);
    Menu *menu = &bench.search.menu;
    ForestLedger *ledger = &bench.fixture->forest.ledger;
    ledger->planned = true;
    ledger->purchases_left = 0;
    for (int k = 0; k < bench.fixture->setting.tubes; k++)
        ledger->purchases_left += ledger->to_buy[k] = (int)(250 * bench.fixture->setting.usage[k]);
    menu_price(menu, 0, &bench.fixture->random);
    Ingredient behind = menu->tubes[0], ahead = menu->tubes[1];
    ledger->to_buy[0] += 8;
    ledger->to_buy[1] -= 8;
    menu_price(menu, 0, &bench.fixture->random);
    assert_true(menu->tubes[0].price < behind.price && menu->tubes[0].level < behind.level - 0.5f);
    assert_true(menu->tubes[1].price > ahead.price && menu->tubes[1].level > ahead.level + 0.5f);
    close_bench(&bench);
}

TEST(a_higher_level_lists_more) {
    Bench bench;
    open_bench(&bench);
    for (int level = 4, before = 0; level <= 12; level += 2, before = bench.search.parts.total) {
        parts_list(&bench.search.parts, &bench.search.menu, level, 50000, NULL);
        assert_false(bench.search.parts.overflowed);
        assert_true(bench.search.parts.total > before);
    }
    close_bench(&bench);
}

TEST(a_list_that_outgrows_its_memory_stops_and_says_so) {
    Bench bench;
    open_bench(&bench);
    parts_list(&bench.search.parts, &bench.search.menu, 40, 1000, NULL);
    assert_true(bench.search.parts.overflowed);
    assert_in_range(bench.search.parts.total, 1000, parts_most(1000));
    close_bench(&bench);
}

/* Returns the number of blends. */
static int check_groups(BlendGroups *groups, const TargetSearch *search, const PartBlock *block, float slack) {
    static BlendGroups fresh;
    memset(&fresh, 0, sizeof fresh);
    blend_groups_with_wells(&fresh, &search->menu, &search->parts, block, slack);
    blend_groups_as_they_are(groups, block);
    blend_groups_with_wells(groups, &search->menu, &search->parts, block, slack);
    assert_int_equal(groups->count, fresh.count);
    int blends = 0;
    for (int i = 0; i < fresh.count; i++) {
        int well = fresh.wells[i];
        assert_int_equal(groups->wells[i], well);
        assert_memory_equal(groups->bases[well], fresh.bases[well], sizeof *fresh.bases);
        for (int base = 0; base < block->count; base++) {
            if (!(fresh.bases[well][base / 64] >> base % 64 & 1)) continue;
            assert_false(chain_uses(&parts_family(&search->parts, block->part[base].name)->chain, well));
            assert_true(search->menu.wells[well].lean <= slack);
            blends++;
        }
    }
    return blends;
}

TEST(the_blends_of_a_block_do_not_depend_on_earlier_blocks_or_menus) {
    static BlendGroups groups;
    Bench bench;
    open_bench(&bench);
    TargetSearch *search = &bench.search;
    int blends[2] = {0};
    for (int turn = 0; turn < 3; turn++) {
        bench.fixture->forecast.aim = bench.fixture->instance->targets[turn];
        menu_price(&search->menu, 0, &bench.fixture->random);
        parts_list(&search->parts, &search->menu, 14, 20000, NULL);
        for (int b = 1; b < search->parts.first_block[TIERS]; b++)
            for (int slack = 0; slack < 2; slack++)
                blends[slack] += check_groups(&groups, search, search->parts.blocks[b], (float)(3 * slack));
    }
    assert_in_range(blends[0], 100, blends[1] - 1);
    close_bench(&bench);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_part_holds_the_paint_that_its_chain_sets_apart_with_a_tube_in_any_slot),
        cmocka_unit_test(the_paint_of_two_wells_is_listed_once),
        cmocka_unit_test(a_tube_that_falls_behind_its_plan_is_cheaper_and_listed_sooner),
        cmocka_unit_test(a_higher_level_lists_more),
        cmocka_unit_test(a_list_that_outgrows_its_memory_stops_and_says_so),
        cmocka_unit_test(the_blends_of_a_block_do_not_depend_on_earlier_blocks_or_menus),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
