/* Google Benchmark for C. Its flags and its JSON output work as usual. */
#ifndef SHIM_H
#define SHIM_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct shim_state shim_state;
typedef void shim_benchmark(shim_state *state, void *context);

/* `name` is copied. Times are by the wall clock, so that a second thread counts. */
void shim_register(const char *name, shim_benchmark *run, void *context);

/* The timed loop: while (shim_keep_running(state)) {...} */
bool shim_keep_running(shim_state *state);

void shim_fail(shim_state *state, const char *message);
void shim_set_bytes(shim_state *state, size_t an_iteration);

/* Takes Google Benchmark's own flags out of argv. */
void shim_init(int *argc, char **argv);

/* Called for each repetition, beside the usual report. A failed one has a time of -1. */
typedef void shim_listener(const char *name, double seconds_an_iteration);
void shim_run(shim_listener *listener, bool show_report);

#ifdef __cplusplus
}
#endif

#endif
