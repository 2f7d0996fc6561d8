/* Says which wires were taken for what, and how well their bits could be read. */
#ifndef CAPTURE_SERIAL_SERIAL_REPORT_H
#define CAPTURE_SERIAL_SERIAL_REPORT_H

#include "capture/serial/recovery.h"

void announce_wiring(struct capture *capture, const struct wires *wires, const struct trace *traces,
                     const struct wiring *wiring);

void announce_recovery(struct capture *capture, const struct wires *wires,
                       const struct recovery *recovery);

#endif
