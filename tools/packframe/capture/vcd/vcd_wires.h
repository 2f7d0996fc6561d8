/* Reads serial bits from a VCD's wires. */
#ifndef CAPTURE_VCD_VCD_WIRES_H
#define CAPTURE_VCD_VCD_WIRES_H

#include "capture/serial/serial_capture.h"
#include "capture/vcd/waveform.h"

/* `request` is empty without --columns, and else has only single wires. */
enum serial_outcome read_vcd_wires(struct waveform *waveform, const struct column_request *request,
                                   bool has_buses);

#endif
