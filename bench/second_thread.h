/* A second thread that spins while it waits, as a real-time worker would. */
#ifndef SECOND_THREAD_H
#define SECOND_THREAD_H

#include <stdbool.h>

/* Called with half 0 on the caller's thread and half 1 on the second. */
typedef void half_job(void *context, unsigned half);

bool second_thread_start(void);
void run_halves(half_job *job, void *context);
void second_thread_stop(void);

#endif
