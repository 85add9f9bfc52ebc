#include "support/support.h"

#include <glob.h>
#include <stdlib.h>

static const char CLEAN[] = "20 1 2 4000 150\n0.5 0.25 1\n0 0.125 0.75\n0.1 0.2 0.3\n";

static bool same_instances(const Instance *a, const Instance *b) {
    bool same = a->side == b->side && a->tube_count == b->tube_count && a->target_count == b->target_count &&
                a->operation_limit == b->operation_limit && a->gram_cost == b->gram_cost;
    for (int k = 0; same && k < a->tube_count; k++) same = colour_distance(a->tubes[k], b->tubes[k]) == 0;
    for (int t = 0; same && t < a->target_count; t++) same = colour_distance(a->targets[t], b->targets[t]) == 0;
    return same;
}

TEST(files_as_programs_save_them_read_like_the_clean_one) {
    Instance *clean = instance_from_file("tests/data/same/clean.txt");
    glob_t files;
    assert_int_equal(glob("tests/data/same/*", 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        Instance *instance = instance_from_file(files.gl_pathv[i]);
        expect(same_instances(instance, clean), "%s differs", files.gl_pathv[i]);
        mixplan_instance_free(instance);
    }
    globfree(&files);
    mixplan_instance_free(clean);
}

TEST(typed_forms_read_like_the_clean_one) {
    static const char *const FORMS[] = {
        "20 1 2 4000 150\r0.5 0.25 1\r0 0.125 0.75\r0.1 0.2 0.3\x1A",
        "20 1 2 4000 150\n0,5 0,25 1\n0 0,125 0,75\n0,1 0,2 0,3\n",
        "20, 1, 2, 4000, 150\n0,5, 0,25, 1\n0, 0,125, 0,75\n0,1, 0,2, 0,3\n",
        "\"20\",\"1\",2,\"4.000\",150\n\"0,5\",\"0,25\",1,,\n0,\"0,125\",\"0,75\",,\n,,,,\n\"0,1\",\"0,2\",\"0,3\",,\n",
        "20,1,2,\"4,000\",150\n0.5,0.25,1\n0,0.125,0.75\n0.1,0.2,0.3\n",
        "20 1 2 4,000 150\n.5 .25 1.\n-0 1.25e-1 +0.75\n1E\xE2\x88\x92"
        "1 0.2 0.3\n",
        "20 1 2 4'000 150\n50% 25% 100%\n0% 12.5% 75%\n10% 20% 30%\n",
        "20.000 1.000 2.000 4000.000 150.000\n0.500 0.250 1.000\n0.000 0.125 0.750\n0.100 0.200 0.300\n",
        "sep=;\nPalette 3, spring "
        "2026;;;;\nN;K;H;T;D\n20;1;2;4000;150\nC;M;Y;;\n0,5;0,25;1;;\n0;0,125;0,75\n0,1;0,2;0,3",
        "2026\nCaf\xE9 series\n20 1 2 4000 150 # sizes\nTubes:\n(0.5, 0.25, 1) // "
        "rose\nTargets:\n[0,0.125,0.75]\n0.1|0.2|0.3",
        "20\n1\n2\n4000\n150\n0.5\n0.25\n1\n0\n0.125\n0.75\n0.1\n0.2\n0.3\n",
        "```text\n\uFF12\uFF10 1 2 4000 150\n0\uFF0E5 0.25 1\n0 0.125 0.75\n0.1 0.2 0.3\n```\n",
        "20 1 2 4000 150 0.5 0.25\n1 0 0.125 0.75 0.1\n0.2 0.3\n",
        "20\xE3\x80\x80"
        "1\xC2\xA0"
        "2\t4000 150\xE2\x80\xA8"
        "0.5 0.25 1\n\xE2\x80\x9C"
        "0\xE2\x80\x9D 0.125 0.75\n0.1 0.2 0.3",
    };
    Instance *clean = instance_from_text(CLEAN);
    for (int i = 0; i < COUNT_OF(FORMS); i++) {
        Instance *instance = instance_from_text(FORMS[i]);
        expect(same_instances(instance, clean), "form %d differs", i);
        mixplan_instance_free(instance);
    }
    mixplan_instance_free(clean);
}

TEST(utf16_reads_in_either_order_without_a_mark) {
    Instance *clean = instance_from_text(CLEAN), *instance;
    for (size_t big = 0; big < 2; big++) {
        char wide[2 * sizeof CLEAN] = {0};
        for (size_t i = 0; CLEAN[i]; i++) wide[2 * i + big] = CLEAN[i];
        assert_ok(mixplan_instance_parse("wide", wide, 2 * strlen(CLEAN), &instance, &error));
        assert_true(same_instances(instance, clean));
        mixplan_instance_free(instance);
    }
    mixplan_instance_free(clean);
}

TEST(refused_files_name_their_line_and_cause) {
    static const char *const CASES[][2] = {
        {"colour-0-to-255", ":3: colour 255 is above 1 (divide"},
        {"empty", ":1: the file is empty"},
        {"huge-count", ":1: H (the number of targets) is 4000000000, above the limit of 100000"},
        {"letter-in-number", ":9: '0.4O1' is not a number"},
        {"nan-colour", ":4: 'nan' is not a number"},
        {"negative-cost", ":1: D (the cost of a wasted gram) is -1"},
        {"no-tubes", ":1: K (the number of tubes) is 0"},
        {"one-target-extra", ":19: extra data"},
        {"one-target-short", ":17: the file ends after 16 colours"},
        {"plan-given-as-instance", ":1: this looks like a plan"},
        {"too-few-turns", ":1: T (the number of operations) is 23, below the limit of 2H = 24"},
        {"two-numbers-in-a-row", ":8: expected a colour's 3 numbers"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        char path[100];
        snprintf(path, sizeof path, "tests/data/refused/%s.txt", CASES[i][0]);
        Instance *instance;
        Error error;
        assert_int_equal(mixplan_instance_read(path, &instance, &error), MIXPLAN_BAD_INPUT);
        assert_null(instance);
        assert_contains(error.message, path);
        assert_contains(error.message, CASES[i][1]);
    }
}

TEST(mistakes_and_ambiguities_are_explained) {
    static const char *const CASES[][2] = {
        {"20 1 1 4.000 5\n0.5 0.5 0.5\n0.5 0.5 0.5\n", "in:1: '4.000' is ambiguous"},
        {"20,1,1,40,5\n0,5,0,5,0,5\n0,5,0,5,0,5\n", "in:2: ambiguous commas"},
        {"20 1 3 40 5\n0 0 0\n0.5 0.5\n0.5 0.5 0.5 0.5\n0 0 0\n1 1 1", "in:3: expected a colour's 3 numbers"},
        {"20 l 1 40 5\n0 0 0\n0 0 0\n", "in:1: 'l' is not a number"},
        {"20 1 1 40\n0 0 0\n0 0 0\n", "in:1: the header has 4 values"},
        {"20 1 1 40.5 5\n0 0 0\n0 0 0\n", "must be a whole number"},
        {"20 1 1 40 5\n0 0 0\n0 -0.1 0\n", "in:3: colour -0.1 is below 0"},
        {"20 1 1 40 5\n0 0 0\n0 0x1 0\n", "in:3: '0x1' is not a number"},
        {"65 1 1 40 5\n", "limit of 64"},
        {"20 257 1 40 5\n", "limit of 256"},
        {"20 1 100001 400000 5\n", "limit of 100000"},
        {"20 1 1 100000001 5\n", "limit of 100000000"},
        {"20 1 1 40 1000000001\n", "limit of 1000000000"},
        {"PK\3\4sheet", "in:1: this is a workbook"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        Instance *instance;
        Error error;
        assert_int_equal(mixplan_instance_parse("in", CASES[i][0], strlen(CASES[i][0]), &instance, &error),
                         MIXPLAN_BAD_INPUT);
        assert_contains(error.message, CASES[i][1]);
    }
}

TEST(written_instances_read_back_the_same) {
    for (int seed = 0; seed < 20; seed++) {
        Instance *instance = NULL;
        if (seed % 4)
            instance = random_instance(seed, 1 + 3 * seed, 1 + seed, 1 + seed % 7, MIXPLAN_MAX_OPERATIONS, seed);
        else
            assert_ok(mixplan_instance_generate(seed, MIXPLAN_DRAWN, MIXPLAN_DRAWN, MIXPLAN_DRAWN, &instance, &error));
        char *text;
        size_t size;
        FILE *stream = open_memstream(&text, &size);
        assert_ok(mixplan_instance_write(instance, stream, &error));
        fclose(stream);
        Instance *read = instance_from_text(text);
        assert_true(same_instances(instance, read));
        free(text);
        mixplan_instance_free(read);
        mixplan_instance_free(instance);
    }
}

TEST(instances_made_in_memory_are_checked_too) {
    Colour good = {0, 0.5, 1}, bad = {0, NAN, 1};
    Instance *instance;
    Error error;
    assert_int_equal(mixplan_instance_create(3, 1, 1, 2, 0, &good, &bad, &instance, &error), MIXPLAN_BAD_INPUT);
    assert_contains(error.message, "target 0");
    assert_int_equal(mixplan_instance_create(3, 1, 1, 1, 0, &good, &good, &instance, NULL), MIXPLAN_BAD_INPUT);
    assert_null(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(files_as_programs_save_them_read_like_the_clean_one),
        cmocka_unit_test(typed_forms_read_like_the_clean_one),
        cmocka_unit_test(utf16_reads_in_either_order_without_a_mark),
        cmocka_unit_test(refused_files_name_their_line_and_cause),
        cmocka_unit_test(mistakes_and_ambiguities_are_explained),
        cmocka_unit_test(written_instances_read_back_the_same),
        cmocka_unit_test(instances_made_in_memory_are_checked_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
