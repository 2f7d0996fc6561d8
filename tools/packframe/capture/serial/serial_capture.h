/* Reads a link's serial bits from its wires. */
#ifndef CAPTURE_SERIAL_SERIAL_CAPTURE_H
#define CAPTURE_SERIAL_SERIAL_CAPTURE_H

#include "capture/serial/wires.h"

enum serial_outcome {
    SERIAL_READ,
    SERIAL_ABSENT, /* only if there are buses to try instead; nothing is reported */
    SERIAL_FAILED
};

/* Works out what the wires are, and says so. Then it settles the link, and replaces the capture's
 * file by raw words. */
enum serial_outcome read_serial_wires(struct capture *capture, const struct wires *wires);

/* The same for a table with a row per sample and a column per wire. */
bool read_serial_table(struct capture *capture, const struct table *table);

#endif
