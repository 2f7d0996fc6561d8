/* Everything that the library's decoder says about a stream in memory. */
#ifndef SUPPORT_DECODING_H
#define SUPPORT_DECODING_H

#include "support/streams.h"

#define ALL_LANES (-1)
#define RULE_BIT(rule) (1U << (rule))

enum {
    KEPT_FAULTS = 64,
    KEPT_PICTURES = 8
};

struct decoded {
    size_t fault_count, note_count; /* the first includes the second */
    uint32_t broken_rules;          /* RULE_BIT of each that has a fault which is no note */
    uint32_t noted_rules;
    pf_fault faults[KEPT_FAULTS]; /* the first ones, without their texts */

    size_t picture_count;
    pf_decoded_picture pictures[KEPT_PICTURES];
    uint32_t widest_row;
    uint32_t pixel_hash; /* of all rows */

    pf_stream_facts facts;
};

/* Lines may be `edp_line_symbols` long, as in pf_decoder_setup. */
struct decoded decode_within(const pf_config *hints, const struct stream *stream,
                             uint32_t edp_line_symbols);
struct decoded decode_stream(const pf_config *hints, const struct stream *stream);

/* `config` without its timing and depth, so that the decoder must find them in the stream. */
pf_config without_hints(pf_config config);

/* The first fault of that rule, which must be there at that lane and offset. */
const pf_fault *expect_fault_at(const struct decoded *decoded, pf_rule rule, int32_t lane,
                                uint64_t offset);

#endif
