/* What the LVDS and eDP receivers share: the caller's callbacks, the facts found, and where in the
 * raster the stream stands. */
#ifndef PF_DECODE_RECEIVER_H
#define PF_DECODE_RECEIVER_H

#include <packframe/decode.h>
#include <packframe/link.h>
#include <packframe/packer.h>

#define PF_ANY_LANE (-1)
#define PF_DEEP_ROW_BITS 10U

/* A figure that should not vary. It follows the stream once a new value comes twice running. */
struct pf_steady {
    uint64_t value, last;
    bool known;     /* `value` is set, if only by the caller's hint */
    bool measured;  /* `last` is from the stream */
    bool confirmed; /* so is `value` */
};

/* A hint of 0 is no hint. */
static inline struct pf_steady pf_steady_from_hint(uint64_t hint) {
    return (struct pf_steady){.value = hint, .last = hint, .known = hint != 0};
}

/* What the stream has shown, else the hint, else 0. */
static inline uint64_t pf_steady_best(const struct pf_steady *steady) {
    return steady->confirmed ? steady->value : steady->last;
}

struct pf_receiver {
    pf_config config;
    pf_decoder_setup setup;
    pf_link_shape shape; /* of the stream, whose lanes need not be the mapping's */
    pf_stream_facts facts;
    int8_t column_offsets[PF_MAX_BUFFERS]; /* from each lane to its column, which faults name */
    uint8_t *rgb;                          /* PF_MAX_ACTIVE pixels */

    uint64_t line;     /* since the start of the stream */
    uint64_t top_line; /* that of the latest picture's first row */
    uint32_t pictures; /* begun */
    uint32_t rows;     /* of the open picture; 0 if none is open */
    bool saw_top;      /* vertical blanking was seen to come before the latest picture */
    bool is_muted;     /* the words are a raw test pattern, so what they break is no fault */
    bool has_cut_row;  /* the open picture */
};

static inline bool pf_wants_cut_rows(const struct pf_receiver *receiver) {
    return (receiver->setup.flags & PF_DECODE_CUT_ROWS) != 0;
}

static inline bool pf_wants_deep_rows(const struct pf_receiver *receiver) {
    return (receiver->setup.flags & PF_DECODE_DEEP) != 0;
}

/* The bits per colour that the caller gets of a link that has `link_bits`. */
static inline uint32_t pf_row_bits(const struct pf_receiver *receiver, uint32_t link_bits) {
    const uint32_t most = pf_wants_deep_rows(receiver) ? PF_DEEP_ROW_BITS : 8;
    return link_bits < most ? link_bits : most;
}

static inline bool pf_found(const struct pf_receiver *receiver, uint32_t flag) {
    return (receiver->facts.flags & flag) != 0;
}

static inline void pf_set_found(struct pf_receiver *receiver, uint32_t flag, bool found) {
    receiver->facts.flags &= ~flag;
    receiver->facts.flags |= found ? flag : 0;
}

/* Pass equal `found` and `expected` where there is no figure to give. */
void pf_report(const struct pf_receiver *receiver, pf_rule rule, uint64_t offset, int32_t lane,
               const char *text, uint64_t found, uint64_t expected);

/* The same for what is legal or harmless. */
void pf_note(const struct pf_receiver *receiver, pf_rule rule, uint64_t offset, int32_t lane,
             const char *text, uint64_t found, uint64_t expected);

/* The timing to go by: the configuration's if it has a height, until an MSA says otherwise. */
const pf_timing *pf_known_timing(const struct pf_receiver *receiver);

/* `from_top` if vertical blanking was seen to come before. */
void pf_open_picture(struct pf_receiver *receiver, bool from_top);

/* Delivers receiver->rgb as the next row of the open picture. The caller sets the row's width,
 * bits, offset, flags and any deep values. */
void pf_deliver_row(struct pf_receiver *receiver, pf_decoded_row row);

/* `at_bottom` if vertical blanking was seen to follow. Does nothing if no picture is open. */
void pf_close_picture(struct pf_receiver *receiver, bool at_bottom);

/* Takes in a measurement, with no report. */
void pf_follow(struct pf_steady *steady, uint64_t value);

/* The same, but reports a value that differs from the steady one. */
void pf_measure(const struct pf_receiver *receiver, struct pf_steady *steady, uint64_t value,
                uint64_t offset, const char *text);

#endif
