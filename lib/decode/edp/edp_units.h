/* A line's transfer units: checks their stuffing, and gathers each lane's pixel symbols. */
#ifndef PF_DECODE_EDP_UNITS_H
#define PF_DECODE_EDP_UNITS_H

#include "edp_line.h"

/* Zeros that follow a lane's last pixel symbol, for readers of whole pixels. */
#define PF_PAYLOAD_PADDING ((size_t)8)

struct pf_edp_units {
    uint64_t possible_sizes; /* bit n: a TU of 32 + n symbols fits all stuffing so far */

    /* Of all stuffing so far, with FS and FE; 0 before the first. */
    size_t least_stuffing, most_stuffing;

    size_t capacity; /* pixel symbols of each lane's payload */

    /* Of the last line. */
    uint8_t *payload[PF_EDP_MAX_LANES];
    size_t valid; /* pixel symbols per lane */
    size_t kept;  /* those of them that the payload holds */
};

/* Bytes for the pixel symbols of all lanes of the widest line, and the padding of each. */
size_t pf_edp_payload_size(const struct pf_receiver *receiver);

/* `payload` has that size. */
void pf_edp_units_init(struct pf_edp_units *units, const struct pf_receiver *receiver,
                       uint8_t *payload);

/* The first unit starts at `at`. How full the units are is checked only if `bits` per colour is
 * not 0. */
void pf_edp_read_units(struct pf_edp_units *units, const struct pf_edp_line *line, size_t at,
                       uint32_t bits);

/* The same for a line of which the capture holds only the end, where nothing can be checked. */
void pf_edp_read_last_units(struct pf_edp_units *units, const struct pf_edp_line *line);

#endif
