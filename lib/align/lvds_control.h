/* The boundary of an LVDS control lane. The lane is read at all seven phases, a phase being the
 * bits from the start of a captured word to a boundary, and each reading is judged as a raster. */
#ifndef PF_ALIGN_LVDS_CONTROL_H
#define PF_ALIGN_LVDS_CONTROL_H

#include "../lvds/mappings.h"

/* A blanking interval and the active run after it. */
struct pf_control_line {
    bool has_risen;
    bool flawed; /* a sync moved inside DE */
    bool dirty;  /* colour bits in blanking */
    uint8_t syncs_high;
    uint16_t colour_values; /* bit n is set once the four colour slots have held n */
    uint32_t hs_edges, vs_edges;
    uint32_t blanking, hs_pulse; /* clocks */
    uint64_t rise_time;
};

/* Lines of each quality. All but `all` count only regular lines. */
struct pf_line_counts {
    uint64_t all;
    uint64_t clean;       /* no colour in blanking */
    uint64_t synced;      /* an HS pulse before DE */
    uint64_t wide_pulses; /* of more than one clock */
    uint64_t plain;       /* one HS pulse, and VS still */
    uint64_t framed;      /* VS moved, among several HS pulses */
    uint64_t bare;        /* clean, with HS and VS low */
    uint64_t varied;      /* bare, and with more colours than a dither makes */
};

/* Starts as zeros. */
struct pf_control_reading {
    bool started;
    uint32_t signals;
    uint32_t de_run, hs_run; /* clocks at the present level */
    uint32_t longest_active;
    uint32_t width, width_votes; /* the usual active run, by majority vote */
    uint64_t oddities;           /* clocks that made a line flawed or dirty */
    struct pf_control_line line;
    struct pf_line_counts lines;
    uint64_t first_rise, last_rise; /* of regular lines */
};

/* `word` has the board's options undone. */
void pf_control_take(struct pf_control_reading *reading, uint32_t word, uint64_t time);

/* One reading per phase; and one more at the presumed phase, with the slots in reverse. */
#define PF_MIRRORED_READING PF_LVDS_SLOTS
#define PF_CONTROL_READINGS (PF_LVDS_SLOTS + 1)

/* Sets *phase to that of the reading which makes a raster, and returns true. Otherwise it is set
 * to `presumed`, which also wins wherever it explains the lane as well as another phase does. */
bool pf_control_find_phase(const struct pf_control_reading readings[PF_CONTROL_READINGS],
                           uint32_t presumed, bool de_only, uint32_t *phase);

#endif
