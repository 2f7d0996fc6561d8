/* Reads words from a VCD's buses, as a flip-flop on their clock sees them. */
#ifndef CAPTURE_VCD_BUSES_H
#define CAPTURE_VCD_BUSES_H

#include "capture/vcd/waveform.h"

/* `request` is empty without --columns. */
bool read_vcd_buses(struct waveform *waveform, const struct column_request *request);

#endif
