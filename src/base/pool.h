/* A team of threads that shares out numbered tasks. */
#ifndef MIXPLAN_BASE_POOL_H
#define MIXPLAN_BASE_POOL_H

typedef struct Pool Pool;

/* `worker` is below `pool_size`, and picks scratch memory. A result must depend on `index` alone. */
typedef void (*PoolTask)(void *context, int index, int worker);

/* The calling thread counts as one of `threads`. Each other one calls `on_exit`, if given, before it ends. If the
 * system refuses threads or memory, the pool is smaller or NULL. NULL is a valid pool of one thread. */
Pool *pool_create(int threads, void (*on_exit)(void));
int pool_size(const Pool *pool);

/* Runs tasks 0 to count - 1, and returns when all are done. Each worker starts on its own range of them, the same in
 * every round, so what a task leaves for its like in the next round is mostly in the right cache. A task must not call
 * this on the same pool. */
void pool_run(Pool *pool, int count, PoolTask task, void *context);

void pool_free(Pool *pool);

#endif
