/* A line's transfer units: checks their stuffing, and gathers each lane's pixel symbols. */
#ifndef PF_DECODE_EDP_UNITS_H
#define PF_DECODE_EDP_UNITS_H

#include "edp_line.h"

/* Zeros that follow a lane's last pixel symbol, for readers of whole pixels. */
#define PF_PAYLOAD_PADDING ((size_t)8)

/* The pixel symbols of all lanes of the widest line, and the padding of each. */
#define PF_PAYLOAD_SIZE ((size_t)3 * PF_MAX_ACTIVE + 2 * PF_PAYLOAD_PADDING * PF_EDP_MAX_LANES)

struct pf_edp_units {
    uint64_t possible_sizes; /* bit n: a TU of 32 + n symbols fits all stuffing so far */

    /* Of all stuffing so far, with FS and FE; 0 before the first. */
    size_t least_stuffing, most_stuffing;

    /* Of the last line. */
    uint8_t *payload[PF_EDP_MAX_LANES];
    size_t valid; /* pixel symbols per lane */
    size_t kept;  /* those of them that the payload holds */
};

/* `payload` has PF_PAYLOAD_SIZE bytes. */
void pf_edp_units_init(struct pf_edp_units *units, uint8_t *payload, size_t lanes);

/* The first unit starts at `at`. How full the units are is checked only if `bits` per colour is
 * not 0. */
void pf_edp_read_units(struct pf_edp_units *units, const struct pf_edp_line *line, size_t at,
                       uint32_t bits);

/* The same for a line of which the capture holds only the end, where nothing can be checked. */
void pf_edp_read_last_units(struct pf_edp_units *units, const struct pf_edp_line *line);

#endif
