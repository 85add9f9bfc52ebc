/* The library's own threads. */
#ifndef MIXPLAN_BASE_THREAD_H
#define MIXPLAN_BASE_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/* Starts a thread with a known stack size and with signals blocked, so that they reach the host's threads. */
bool thread_start(pthread_t *thread, void *(*run)(void *), void *context);

/* How many cores this process may use. */
int thread_core_count(void);

#endif
