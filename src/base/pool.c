#include "base/pool.h"

#include "base/number.h"
#include "base/thread.h"

#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

/* Rounds often follow each other within microseconds, which is less than it takes to wake a sleeping thread. */
enum { YIELDS_BEFORE_SLEEP = 2000 };

enum { CACHE_LINE = 64 };

typedef struct {
    _Alignas(CACHE_LINE) atomic_int next; /* the first task of its share that nobody has taken */
    Pool *pool;
    pthread_t thread;
} Worker;

struct Pool {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    atomic_uint round, finished; /* rounds begun; workers done with the present one */
    PoolTask task;               /* NULL tells the workers to end */
    void *context;
    void (*on_exit)(void);
    int count, size;
    Worker workers[];
};

static void await(Pool *pool, const atomic_uint *counter, unsigned value) {
    for (int i = 0; i < YIELDS_BEFORE_SLEEP; i++) {
        if (atomic_load(counter) == value) return;
        sched_yield();
    }
    pthread_mutex_lock(&pool->lock);
    while (atomic_load(counter) != value) pthread_cond_wait(&pool->changed, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}

static void count_up(Pool *pool, atomic_uint *counter) {
    pthread_mutex_lock(&pool->lock);
    atomic_fetch_add(counter, 1);
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
}

static int share_start(const Pool *pool, int worker) { return (int)((long long)pool->count * worker / pool->size); }

/* Its own share comes first, and then what the others have left. */
static void take_tasks(Pool *pool, int worker) {
    for (int turn = 0; turn < pool->size; turn++) {
        int owner = (worker + turn) % pool->size, end = share_start(pool, owner + 1);
        for (int index; (index = atomic_fetch_add(&pool->workers[owner].next, 1)) < end;)
            pool->task(pool->context, index, worker);
    }
}

static void *work(void *context) {
    Worker *worker = context;
    Pool *pool = worker->pool;
    locale_t previous = locale_use_plain();
    for (unsigned round = 1;; round++) {
        await(pool, &pool->round, round);
        if (!pool->task) break;
        take_tasks(pool, (int)(worker - pool->workers));
        count_up(pool, &pool->finished);
    }
    if (pool->on_exit) pool->on_exit();
    locale_restore(previous);
    return NULL;
}

Pool *pool_create(int threads, void (*on_exit)(void)) {
    size_t size = sizeof(Pool) + (size_t)threads * sizeof(Worker);
    Pool *pool = threads > 1 ? aligned_alloc(CACHE_LINE, size) : NULL;
    if (!pool) return NULL;
    memset(pool, 0, size);
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->changed, NULL);
    pool->on_exit = on_exit;
    for (pool->size = 1; pool->size < threads; pool->size++) {
        Worker *worker = &pool->workers[pool->size];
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
    pool->task = task;
    pool->context = context;
    pool->count = count;
    for (int i = 0; i < pool->size; i++) atomic_store(&pool->workers[i].next, share_start(pool, i));
    atomic_store(&pool->finished, 0);
    count_up(pool, &pool->round);
    take_tasks(pool, 0);
    await(pool, &pool->finished, (unsigned)pool->size - 1);
}

void pool_free(Pool *pool) {
    if (!pool) return;
    pool->task = NULL;
    count_up(pool, &pool->round);
    for (int i = 1; i < pool->size; i++) pthread_join(pool->workers[i].thread, NULL);
    pthread_cond_destroy(&pool->changed);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}
