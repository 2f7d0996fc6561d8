/* Reads a value change dump (IEEE 1364): words on clocked buses, or serial bits on wires. */
#ifndef CAPTURE_VCD_VCD_CAPTURE_H
#define CAPTURE_VCD_VCD_CAPTURE_H

#include "capture/capture.h"

/* As the readers in capture/readers.h. */
bool read_vcd_capture(struct capture *capture);

#endif
