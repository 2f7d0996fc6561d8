/* The length of a bit, from the lengths of pulses alone. */
#ifndef CAPTURE_SERIAL_BIT_TIME_H
#define CAPTURE_SERIAL_BIT_TIME_H

#include "capture/serial/wiring.h"

/* A little under two, since an analyser's clock and a link's are never quite as stated. */
#define LEAST_SAMPLES_PER_BIT 1.98

/* In the file's units, to about a percent; 0 if no length fits. */
double estimate_bit_time(const struct wires *wires, const struct trace *traces,
                         const struct wiring *wiring);

/* Of any lane, but for a few glitches; 0 if there is no pulse. */
double shortest_pulse(const struct trace *traces, const struct wiring *wiring);

#endif
