#include "support/decoding.h"

#define HASH_MULTIPLIER 31U /* any odd number would do */

static void on_row(void *context, const pf_decoded_row *row) {
    struct decoded *decoded = context;
    if (row->width > decoded->widest_row) {
        decoded->widest_row = row->width;
    }
    for (size_t i = 0; i < (size_t)3 * row->width; i++) {
        const uint32_t value = row->deep_rgb != NULL ? row->deep_rgb[i] : row->rgb[i];
        decoded->pixel_hash = decoded->pixel_hash * HASH_MULTIPLIER + value;
    }
}

static void on_picture(void *context, const pf_decoded_picture *picture) {
    struct decoded *decoded = context;
    if (decoded->picture_count < KEPT_PICTURES) {
        decoded->pictures[decoded->picture_count] = *picture;
    }
    decoded->picture_count++;
}

static void on_fault(void *context, const pf_fault *fault) {
    struct decoded *decoded = context;
    if (decoded->fault_count < KEPT_FAULTS) {
        decoded->faults[decoded->fault_count] = *fault;
        decoded->faults[decoded->fault_count].text = NULL; /* it lasts for this call only */
    }
    decoded->fault_count++;

    if ((fault->flags & PF_FAULT_NOTE) != 0) {
        decoded->note_count++;
        decoded->noted_rules |= RULE_BIT(fault->rule);
    } else {
        decoded->broken_rules |= RULE_BIT(fault->rule);
    }
}

struct decoded decode_within(const pf_config *hints, const struct stream *stream,
                             uint32_t edp_line_symbols) {
    struct decoded decoded = {.facts.size = sizeof decoded.facts};
    const pf_decoder_setup setup = {.size = sizeof setup,
                                    .edp_line_symbols = edp_line_symbols,
                                    .context = &decoded,
                                    .on_row = on_row,
                                    .on_picture = on_picture,
                                    .on_fault = on_fault};

    size_t workspace_size = 0;
    assert_ok(pf_decoder_workspace_size(hints, &setup, &workspace_size));
    void *workspace = allocate(workspace_size);
    pf_decoder *decoder = NULL;
    assert_ok(pf_decoder_init(&decoder, hints, &setup, workspace, workspace_size));

    assert_ok(pf_decode(decoder, stream->bytes, stream->size));
    assert_ok(pf_decode_end(decoder));
    assert_ok(pf_decoder_get_facts(decoder, &decoded.facts));
    free(workspace);
    return decoded;
}

struct decoded decode_stream(const pf_config *hints, const struct stream *stream) {
    return decode_within(hints, stream, 0);
}

pf_config without_hints(pf_config config) {
    config.timing = (pf_timing){0};
    config.edp_bpc = 0;
    return config;
}

const pf_fault *expect_fault_at(const struct decoded *decoded, pf_rule rule, int32_t lane,
                                uint64_t offset) {
    for (size_t i = 0; i < decoded->fault_count && i < KEPT_FAULTS; i++) {
        const pf_fault *fault = &decoded->faults[i];
        if (fault->rule == rule) {
            assert_int_equal(fault->lane, lane);
            assert_int_equal(fault->offset, offset);
            return fault;
        }
    }
    fail_msg("no '%s' among %zu faults", pf_rule_name(rule), decoded->fault_count);
    abort();
}
