#include "second_thread.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

static pthread_t thread;
static bool started;
static atomic_bool stopping;
static half_job *_Atomic pending;
static void *pending_context;

static void *serve(void *unused) {
    while (!atomic_load(&stopping)) {
        half_job *job = atomic_load(&pending);
        if (job == NULL) {
            sched_yield();
            continue;
        }
        job(pending_context, 1);
        atomic_store(&pending, NULL);
    }
    return unused;
}

bool second_thread_start(void) {
    atomic_store(&stopping, false);
    started = pthread_create(&thread, NULL, serve, NULL) == 0;
    return started;
}

void run_halves(half_job *job, void *context) {
    pending_context = context;
    atomic_store(&pending, job);
    job(context, 0);
    while (atomic_load(&pending) != NULL) {
        sched_yield();
    }
}

void second_thread_stop(void) {
    atomic_store(&stopping, true);
    if (started) {
        pthread_join(thread, NULL);
    }
    started = false;
}
