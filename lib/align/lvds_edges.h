/* The boundary of an LVDS data lane, from where its bits start and stop against blanking. An offset
 * is the number of bits by which the lane's words come later than the control lane's. No line's
 * first 1 can come before its first word, and no line's last 1 after its last word, so each line
 * bounds the offset from both sides. It is known when the bounds meet. */
#ifndef PF_ALIGN_LVDS_EDGES_H
#define PF_ALIGN_LVDS_EDGES_H

#include "../lvds/mappings.h"

/* A word and a bit, so that a delay of a whole word is seen for what it is. */
#define PF_EDGE_REACH 8
#define PF_EDGE_OFFSETS (2 * PF_EDGE_REACH + 1)

/* Starts as zeros. Lines by their dark bits, counted from PF_EDGE_REACH bits into blanking. */
struct pf_lane_edges {
    uint16_t starts[PF_EDGE_OFFSETS], stops[PF_EDGE_OFFSETS];
};

/* `around` holds the lane's PF_EDGE_REACH bits before an edge of DE and as many after it, the
 * latest in bit 0. Higher bits are ignored. */
void pf_edges_note_start(struct pf_lane_edges *edges, uint32_t around);
void pf_edges_note_stop(struct pf_lane_edges *edges, uint32_t around);

/* The offsets that leave blanking dark. None does if lowest > highest. */
struct pf_offset_range {
    int32_t lowest, highest;
    bool starts_vary, stops_vary; /* some lines set that bound, and others do not */
};

struct pf_offset_range pf_edges_range(const struct pf_lane_edges *edges);

#endif
