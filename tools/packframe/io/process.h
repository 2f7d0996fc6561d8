/* The tool's surroundings: signals, the three standard streams and the clock. */
#ifndef IO_PROCESS_H
#define IO_PROCESS_H

#include <stdbool.h>

/* Call first. Afterwards a closed pipe or a file size limit is a write error, not a fatal signal,
 * and stdin, stdout and stderr wait for the other end even if they were handed over non-blocking.
 */
void process_begin(void);

/* Flushes stdout and reports any error that it has had. A closed pipe is no error. */
bool finish_standard_output(void);

bool standard_error_is_terminal(void);

/* Seconds since some fixed moment. */
double monotonic_seconds(void);

#endif
