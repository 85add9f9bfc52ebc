#include "schedule/forest/fixture.h"
#include "schedule/forest/match/sizing.h"
#include "schedule/forest/match/verniers.h"

static FractionTable fractions;

TEST(the_table_names_the_least_denominator_of_each_fraction) {
    fraction_table_fill(&fractions);
    for (int k = 1; k <= MOST_DENOMINATOR; k++)
        for (int numerator = 0; numerator < 2 * k; numerator++) {
            int least = 1;
            while (numerator * least % k) least++;
            float exact = (float)numerator / (float)k, off = 1e-4f / (float)least;
            Vec4 found = fraction_denominators(&fractions, (Vec4){exact, exact + off, exact - off, exact + 40});
            for (int i = 0; i < 4; i++) assert_int_equal((int)found[i], least);
        }
}

/* Two paints that the sizing balances exactly, and of which it makes 1.01 g. */
static void plant(Sizing sizing, Random *random, BlendScale scale[SIDES]) {
    float share = (float)sizing.vernier.kept / (float)(sizing.kept[0] + sizing.kept[1]), cells[SIDES];
    Portion deviation = {(float)random_unit(random), (float)random_unit(random), -(float)random_unit(random)};
    for (int side = 0; side < SIDES; side++) {
        int extra = side == sizing.vernier.side ? sizing.vernier.extra : 0;
        cells[side] = share * (float)sizing.kept[side] + (float)extra;
        scale[side] =
            (BlendScale){deviation * ((side ? 0.2f : -0.2f) / cells[side]), .cells = sizing.kept[side] + extra};
        scale[side].per_cell[GRAMS] = 0.505f / cells[side];
    }
}

TEST(a_planted_vernier_is_found_and_all_that_are_found_balance) {
    Fixture *fixture = fixture_open(1, 6, 10, 4, 0);
    Menu menu = {.forecast = &fixture->forecast};
    Matcher matcher = {&(RoundRules){&menu, .fractions = &fractions}};
    fraction_table_fill(&fractions);
    for (int trial = 0; trial < 500; trial++) {
        Random *random = &fixture->random;
        Sizing planted = {{10 + random_below(random, 20), 10 + random_below(random, 20)}};
        planted.vernier = (Vernier){trial % SIDES, planted.kept[0] + planted.kept[1] - 1 - random_below(random, 8),
                                    1 + random_below(random, 8)};
        BlendScale scale[SIDES];
        Verniers found;
        plant(planted, random, scale);
        verniers_find(&matcher, scale, 1e-6f, &found);
        bool has_planted = false;
        for (int i = 0; i < found.count; i++) {
            Sizing sizing = found.sizing[i];
            Portion mixture = sizing_mix(&menu, scale, sizing).portion;
            assert_true(mixture[GRAMS] >= ALMOST_A_GRAM);
            assert_near(sqrtf(deviation_dot(mixture, mixture)) / mixture[GRAMS], found.error[i], 1e-7);
            assert_true(found.error[i] < 1.1e-6f);
            assert_in_range(sizing.vernier.kept, 1, sizing.kept[0] + sizing.kept[1] - 1);
            for (int side = 0; side < SIDES; side++)
                assert_in_range(sizing.kept[side] + (side == sizing.vernier.side) * sizing.vernier.extra, 1,
                                scale[side].cells);
            has_planted |= !memcmp(&sizing, &planted, sizeof sizing);
        }
        assert_true(has_planted);
    }
    fixture_close(fixture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_table_names_the_least_denominator_of_each_fraction),
        cmocka_unit_test(a_planted_vernier_is_found_and_all_that_are_found_balance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
