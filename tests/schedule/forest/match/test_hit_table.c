#include "base/random.h"
#include "schedule/forest/match/hit_table.h"
#include "support/support.h"

enum { RUNS = 5, RUN_ROOM = 300, RUN_CALLS = 240, RUN_TIERS = 8 };

typedef struct {
    Arena arena;
    BlendHit hits[RUNS * RUN_ROOM];
    HitRun runs[RUNS];
    HitTable table;
    Collision collisions[COLLIDING_KEYS * LONGEST_BUCKET];
} Exchange;

static uint32_t hash_of(int cell) { return (uint32_t)cell * 0x9E3779B1u; }

/* Calls to random ones of so many cells. The room that the runs leave unused holds calls too, which must be ignored. */
static Exchange *open_exchange(int cells) {
    static Exchange exchange;
    Random random = random_stream(1, 0);
    for (int i = 0; i < RUNS * RUN_ROOM; i++)
        exchange.hits[i] =
            (BlendHit){.hash = hash_of(random_below(&random, cells)),
                       .tier = (uint8_t)(RUN_TIERS - 1 - i % RUN_ROOM % RUN_CALLS * RUN_TIERS / RUN_CALLS)};
    for (int r = 0; r < RUNS; r++)
        exchange.runs[r] = (HitRun){r * RUN_ROOM, r * RUN_ROOM + RUN_CALLS, (r + 1) * RUN_ROOM};
    exchange.arena = (Arena){0};
    hit_table_init(&exchange.table, &exchange.arena, exchange.hits, RUNS * RUN_ROOM);
    assert_false(exchange.arena.failed);
    hit_table_fill(&exchange.table, exchange.runs, RUNS);
    return &exchange;
}

TEST(each_key_collides_with_just_the_hits_in_its_bin_from_its_tier_up) {
    Exchange *exchange = open_exchange(200);
    uint32_t hashes[COLLIDING_KEYS], keys[COLLIDING_KEYS];
    for (int i = 0; i < COLLIDING_KEYS; i++) {
        hashes[i] = hash_of(i);
        keys[i] = (uint32_t)(COLLIDING_KEYS - 1 - i);
    }
    for (int tier = 0; tier <= RUN_TIERS; tier++) {
        int64_t read = 0;
        int answered[RUNS * RUN_ROOM] = {0};
        int count =
            hit_table_collide(&exchange->table, hashes, keys, COLLIDING_KEYS, tier, exchange->collisions, &read);
        for (const Collision *answer = exchange->collisions; answer < exchange->collisions + count; answer++) {
            assert_int_equal(exchange->hits[answer->hit].hash, hashes[answer->key]);
            answered[answer->hit]++;
        }
        for (int i = 0; i < RUNS * RUN_ROOM; i++)
            assert_int_equal(answered[i], i % RUN_ROOM < RUN_CALLS && exchange->hits[i].tier >= tier);
        assert_true(read >= count);
    }
    arena_free(&exchange->arena);
}

TEST(a_crowded_bin_gives_its_hits_of_the_highest_tier) {
    Exchange *exchange = open_exchange(1);
    int64_t read = 0;
    int count = hit_table_collide(&exchange->table, (uint32_t[]){hash_of(0)}, (uint32_t[]){0}, 1, 0,
                                  exchange->collisions, &read);
    assert_int_equal(count, LONGEST_BUCKET);
    for (int i = 0; i < count; i++) assert_int_equal(exchange->hits[exchange->collisions[i].hit].tier, RUN_TIERS - 1);
    arena_free(&exchange->arena);
}

TEST(a_table_forgets_the_hits_of_the_round_before) {
    Exchange *exchange = open_exchange(1);
    int64_t read = 0;
    hit_table_fill(&exchange->table, &(HitRun){0, 0, RUN_ROOM}, 1);
    assert_int_equal(hit_table_collide(&exchange->table, (uint32_t[]){hash_of(0)}, (uint32_t[]){0}, 1, 0,
                                       exchange->collisions, &read),
                     0);
    arena_free(&exchange->arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_key_collides_with_just_the_hits_in_its_bin_from_its_tier_up),
        cmocka_unit_test(a_crowded_bin_gives_its_hits_of_the_highest_tier),
        cmocka_unit_test(a_table_forgets_the_hits_of_the_round_before),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
