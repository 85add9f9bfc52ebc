#include "base/pool.h"

#include "base/number.h"
#include "base/thread.h"

#include <sched.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Rounds often follow each other within microseconds, which is less than it takes to yield, let alone to wake. */
enum { SPINS_BEFORE_YIELD = 20000, YIELDS_BEFORE_SLEEP = 2000 };

enum { CACHE_LINE = 64 };

/* The door to a round is one word: whether it is open, the workers inside, and the round's number. A round waits only
 * for those that came in, so a worker that is asleep  holds nobody up. */
static const uint64_t OPEN = 1, ONE_INSIDE = 2, ONE_ROUND = 1ull << 32;

typedef struct {
    _Alignas(CACHE_LINE) atomic_int next; /* the first task of its share that nobody has taken */
    Pool *pool;
    pthread_t thread;
} PoolThread;

struct Pool {
    _Atomic uint64_t door;
    PoolTask task;
    void *context;
    int count;
    atomic_int sleepers;
    atomic_bool ending;
    _Alignas(CACHE_LINE) int size;
    void (*on_exit)(void);
    pthread_mutex_t lock;
    pthread_cond_t changed;
    PoolThread workers[];
};

typedef bool Condition(Pool *pool, uint64_t round);

static bool is_open_after(uint64_t door, uint64_t round) { return door & OPEN && door / ONE_ROUND != round; }

static bool has_work(Pool *pool, uint64_t round) { return is_open_after(pool->door, round) || pool->ending; }

static bool is_over(Pool *pool, uint64_t round) { return pool->door == round * ONE_ROUND; }

static void await(Pool *pool, Condition *holds, uint64_t round) {
    for (int i = 0; i < SPINS_BEFORE_YIELD + YIELDS_BEFORE_SLEEP; i++) {
        if (holds(pool, round)) return;
        if (i >= SPINS_BEFORE_YIELD) sched_yield();
    }
    pthread_mutex_lock(&pool->lock);
    pool->sleepers++;
    while (!holds(pool, round)) pthread_cond_wait(&pool->changed, &pool->lock);
    pool->sleepers--;
    pthread_mutex_unlock(&pool->lock);
}

/* After any change that a thread may be waiting for. */
static void wake(Pool *pool) {
    if (!pool->sleepers) return;
    pthread_mutex_lock(&pool->lock);
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
}

static int share_start(int count, int size, int worker) { return (int)((long long)count * worker / size); }

/* Its own share comes first, and then what the others have left. */
static void take_tasks(Pool *pool, int worker) {
    PoolTask task = pool->task;
    void *context = pool->context;
    for (int turn = 0, count = pool->count; turn < pool->size; turn++) {
        int owner = (worker + turn) % pool->size, end = share_start(count, pool->size, owner + 1);
        for (int index; (index = pool->workers[owner].next++) < end;) task(context, index, worker);
    }
}

static void *work(void *context) {
    PoolThread *worker = context;
    Pool *pool = worker->pool;
    locale_t previous = locale_use_plain();
    for (uint64_t round = 0; !pool->ending;) {
        await(pool, has_work, round);
        uint64_t door = pool->door;
        if (!is_open_after(door, round) || !atomic_compare_exchange_strong(&pool->door, &door, door + ONE_INSIDE))
            continue;
        round = door / ONE_ROUND;
        take_tasks(pool, (int)(worker - pool->workers));
        pool->door -= ONE_INSIDE;
        wake(pool);
    }
    if (pool->on_exit) pool->on_exit();
    locale_restore(previous);
    return NULL;
}

Pool *pool_create(int threads, void (*on_exit)(void)) {
    size_t size = sizeof(Pool) + (size_t)threads * sizeof(PoolThread);
    Pool *pool = threads > 1 ? aligned_alloc(CACHE_LINE, size) : NULL;
    if (!pool) return NULL;
    memset(pool, 0, size);
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->changed, NULL);
    pool->on_exit = on_exit;
    for (pool->size = 1; pool->size < threads; pool->size++) {
        PoolThread *worker = &pool->workers[pool->size];
        worker->pool = pool;
        if (!thread_start(&worker->thread, work, worker)) break;
    }
    return pool;
}

int pool_size(const Pool *pool) { return pool ? pool->size : 1; }

void pool_run(Pool *pool, int count, PoolTask task, void *context) {
    if (pool_size(pool) == 1 || count <= 1) {
        for (int index = 0; index < count; index++) task(context, index, 0);
        return;
    }
    for (int i = 0; i < pool->size; i++)
        atomic_store_explicit(&pool->workers[i].next, share_start(count, pool->size, i), memory_order_relaxed);
    pool->task = task;
    pool->context = context;
    pool->count = count;
    uint64_t round = (pool->door += ONE_ROUND + OPEN) / ONE_ROUND;
    wake(pool);
    take_tasks(pool, 0);
    pool->door -= OPEN;
    await(pool, is_over, round);
}

void pool_free(Pool *pool) {
    if (!pool) return;
    pool->ending = true;
    wake(pool);
    for (int i = 1; i < pool->size; i++) pthread_join(pool->workers[i].thread, NULL);
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}
