#include "support/books.h"

static const char TWO_TUBES[] = "3 2 3 20 100\n1 0 0\n0 1 0\n.5 .5 0\n.25 .75 0\n1 0 0\n";

TEST(saved_forms_read_like_the_clean_one) {
    const char *const forms[] = {
        "target,tube_0,tube_1,error\n0,0.5,0.5,0\n1,0.25,0.75,0\n2,1,0,0\n",
        "\xEF\xBB\xBFtarget;tube_0;tube_1\r\n0;0,5;0,5\r\n1;0,25;0,75\r\n2;1,000;0\r\n",
        "My recipes,,\n,,\nTube_1, note ,Target,tube_0\n\n,\"a, b\",2,1\n0.5,,0,0.5\n# later\n.75,x,1.0,2.5e-1",
        "\"target\",\"tube_0\",\"tube_1\"\n\"0\",\"0,5\",\"0,5\"\n\"1\",\"0,25\",\"0,75\"\n\"2\",\"1\",\"\"\n",
        ",target,tube_0,tube_1\n7,0,50%,50%\n8,1,25 %,75 %\n9,2,100%,-0\n",
        "target\ttube_0\ttube_1\n0\t0.5\t0.5\n1\t0.25\t0.75\n2\t1.000\t-1e-12\n",
        "Target,Tube 0,Tube 1\n2,1\n1,0.25,0.75\n0,0.5,0.5,,\n",
    };
    Instance *instance = instance_from_text(TWO_TUBES);
    for (int i = 0; i < COUNT_OF(forms); i++) {
        Book *book = book_from_csv(instance, forms[i]);
        assert_null(mixplan_book_batches(book));
        assert_memory_equal(mixplan_book_amounts(book), ((double[]){0.5, 0.5, 0.25, 0.75, 1, 0}), 6 * sizeof(double));
        mixplan_book_free(book);
    }
    mixplan_instance_free(instance);
}

TEST(rows_of_one_label_are_one_batch) {
    Instance *instance = instance_from_text(TWO_TUBES);
    Book *book = book_from_csv(instance, "batch,target,tube_0,tube_1\npink ,2,,\n\"pink, too\",1,1,3\npink,0,1.0,1\n");
    const int *batches = mixplan_book_batches(book);
    assert_true(batches[0] == batches[2] && batches[0] != batches[1]);
    assert_near(book_waste(book), 3, 0);
    mixplan_book_free(book);
    mixplan_instance_free(instance);
}

TEST(refusals_name_the_line_and_the_cause) {
    const char *const cases[][2] = {
        {"", "b.csv:1: not a recipe book"},
        {"target,tube_0\n0,1\n1,1\n2,1\n", "b.csv:1: there is no column tube_1"},
        {"\ntarget,tube_1\n", "b.csv:2: there is no column tube_0"},
        {"target,tube_0,tube_1,tube_2\n", "b.csv:1: there is a column tube_2, but the instance's tubes are 0 to 1"},
        {"target,tube_0,tube_1,TUBE_1\n", "b.csv:1: two columns are named TUBE_1"},
        {"target,tube_0,tube_1\n0,1,0\n2,1,0\n", "b.csv:3: the book ends with no row for target 1"},
        {"target,tube_0,tube_1\n0,1,0\n0,1,0\n", "b.csv:3: target 0 has a row already, on line 2"},
        {"target,tube_0,tube_1\n1,1,0\n2,1,0\n3,1,0\n", "b.csv:4: target '3' is not a whole number from 0 to 2"},
        {"target,tube_0,tube_1\n-1,1,0\n", "b.csv:2: target '-1' is not"},
        {"target,tube_0,tube_1\n0.5,1,0\n", "b.csv:2: target '0.5' is not"},
        {"target,tube_0,tube_1\n,1,0\n", "b.csv:2: the row names no target"},
        {"target,tube_0,tube_1\n0,0,5,0,5\n", "b.csv:2: the row has more cells than the header's 3"},
        {"target,tube_0,tube_1\n0,1,0\n1,1,0\n2,0.3", "b.csv:4: the file ends in the middle of a row"},
        {"target,tube_0,tube_1\n0,1,0\n1,2,-1\n2,1,0\n", "b.csv:3: target 1: tube_1 is negative"},
        {"target,tube_0,tube_1\n0,1,0\n1,0,\n2,1,0\n", "b.csv:3: target 1: all shares are zero"},
        {"target,tube_0,tube_1\n0,1,0\n1,nan,1\n2,1,0\n", "b.csv:3: target 1: tube_0 'nan' is not a number"},
        {"target,tube_0,tube_1\n0,1,0\n1,5x%,1\n2,1,0\n", "b.csv:3: target 1: tube_0 '5x%' is not a number"},
        {"target,tube_0,tube_1\n0,1,0\n1,1e300,1\n2,1,0\n", "b.csv:3: target 1: tube_0 is not a number up to"},
        {"target,batch,tube_0,tube_1\n0,a,1,0\n1,b,1.5,0\n2,c,1,0\n", "b.csv:3: target 1: tube_0 is not whole grams"},
        {"target,batch,tube_0,tube_1\n0,a,1,0\n1,,1,0\n", "b.csv:3: target 1: its batch has no label"},
        {"target,batch,tube_0,tube_1\n2,a,0,0\n0,a,1,1\n1,a,0,0\n", "b.csv:2: target 2: too little paint"},
    };
    Instance *instance = instance_from_text(TWO_TUBES);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Book *book;
        Error error = {0};
        assert_int_equal(mixplan_book_parse(instance, "b.csv", cases[i][0], strlen(cases[i][0]), &book, &error),
                         MIXPLAN_BAD_INPUT);
        assert_null(book);
        assert_contains(error.message, cases[i][1]);
    }
    mixplan_instance_free(instance);
}

TEST(totals_are_whole_within_the_rounding_of_their_digits) {
    const struct {
        const char *rows;
        bool whole;
    } cases[] = {{"0,0.33,0.67\n1,0.33,0.67\n2,0.33,0.67\n", true},
                 {"0,0.3333,0.6667\n1,0.3333,0.6667\n2,0.3333,0.6667\n", true},
                 {"0,1,2\n1,1,2\n2,1,2\n", true},
                 {"0,0.3333,0.6667\n1,0.3333,0.6667\n2,0.3313,0.6687\n", false},
                 {"0,0.3,0.7\n1,0.3,0.7\n2,0.3,0.7\n", false}};
    Instance *instance = instance_from_text(TWO_TUBES);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        char csv[200];
        snprintf(csv, sizeof csv, "target,tube_0,tube_1\n%s", cases[i].rows);
        Book *book = book_from_csv(instance, csv);
        int grams[2];
        assert_int_equal(book_whole_totals(book, grams), cases[i].whole);
        assert_true(!cases[i].whole || (grams[0] == 1 && grams[1] == 2));
        mixplan_book_free(book);
    }
    mixplan_instance_free(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(saved_forms_read_like_the_clean_one),
        cmocka_unit_test(rows_of_one_label_are_one_batch),
        cmocka_unit_test(refusals_name_the_line_and_the_cause),
        cmocka_unit_test(totals_are_whole_within_the_rounding_of_their_digits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
