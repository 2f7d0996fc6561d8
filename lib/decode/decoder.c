/* The decoder's public face: set-up, and cutting the stream into whole clocks. */
#include "operations.h"

#include "../core/growth.h"
#include "../core/memory.h"
#include "../core/numbers.h"

#ifndef PF_NO_DECODER

#define KNOWN_FLAGS (PF_DECODE_FORCE_DEPTH | PF_DECODE_CUT_ROWS | PF_DECODE_DEEP)
#define ROW_SIZE ((size_t)3 * PF_MAX_ACTIVE)
#define MAX_CLOCK_BYTES 8U /* two LVDS links of four lanes, or four eDP lanes */

/* In the workspace a row of pixels follows, and then the link's state and its scratch. */
struct pf_decoder {
    struct pf_receiver receiver;
    const struct pf_receiver_operations *operations;
    struct pf_receiver_needs needs;
    void *link_state;

    uint8_t partial[MAX_CLOCK_BYTES]; /* a clock that one call began */
    size_t partial_size;
    bool ended;
};

/* As pf_timing_check, except that any figure may be unknown, which is 0. */
static pf_status check_timing_hint(pf_timing timing) {
    uint32_t *const required[] = {&timing.pixel_clock_khz, &timing.hactive, &timing.hsync,
                                  &timing.vactive, &timing.vsync};
    for (size_t i = 0; i < PF_COUNT(required); i++) {
        if (*required[i] == 0) {
            *required[i] = 1;
        }
    }
    return pf_timing_check(&timing);
}

/* Checks the arguments, and fills in all of a decoder that does not point into its workspace. */
static pf_status plan_decoder(pf_decoder *decoder, const pf_config *config,
                              const pf_decoder_setup *setup) {
    if (config == NULL || setup == NULL) {
        return PF_ERROR_ARGUMENT;
    }

    memset(decoder, 0, sizeof *decoder);
    struct pf_receiver *receiver = &decoder->receiver;
    pf_status status = pf_struct_import(&receiver->config, config, PF_CONFIG_GROWTH);
    if (status != PF_OK) {
        return status;
    }
    status = pf_struct_import(&receiver->setup, setup, PF_DECODER_SETUP_GROWTH);
    if (status != PF_OK) {
        return status;
    }

    if ((receiver->setup.flags & ~KNOWN_FLAGS) != 0) {
        return PF_ERROR_ARGUMENT;
    }
    status = check_timing_hint(receiver->config.timing);
    if (status != PF_OK) {
        return status;
    }
    return pf_receiver_prepare(receiver, &decoder->operations, &decoder->needs);
}

static size_t workspace_needed(const pf_decoder *decoder) {
    const size_t own = _Alignof(pf_decoder) + sizeof *decoder + ROW_SIZE;
    return own + PF_STATE_ALIGNMENT + decoder->needs.state_bytes + decoder->needs.scratch_bytes;
}

pf_status pf_decoder_workspace_size(const pf_config *config, const pf_decoder_setup *setup,
                                    size_t *size) {
    if (size == NULL) {
        return PF_ERROR_ARGUMENT;
    }

    pf_decoder planned;
    const pf_status status = plan_decoder(&planned, config, setup);
    if (status != PF_OK) {
        return status;
    }

    *size = workspace_needed(&planned);
    return PF_OK;
}

pf_status pf_decoder_init(pf_decoder **decoder, const pf_config *config,
                          const pf_decoder_setup *setup, void *workspace, size_t workspace_size) {
    if (decoder == NULL || workspace == NULL) {
        return PF_ERROR_ARGUMENT;
    }

    pf_decoder planned;
    const pf_status status = plan_decoder(&planned, config, setup);
    if (status != PF_OK) {
        return status;
    }
    if (workspace_size < workspace_needed(&planned)) {
        return PF_ERROR_WORKSPACE;
    }

    pf_decoder *made = pf_aligned(workspace, _Alignof(pf_decoder));
    *made = planned;
    made->receiver.rgb = (uint8_t *)(made + 1);
    made->link_state = pf_aligned(made->receiver.rgb + ROW_SIZE, PF_STATE_ALIGNMENT);
    memset(made->link_state, 0, made->needs.state_bytes);
    made->operations->start(made->link_state, &made->receiver);

    *decoder = made;
    return PF_OK;
}

static size_t clock_size(const pf_decoder *decoder) {
    const pf_link_shape *shape = &decoder->receiver.shape;
    return (size_t)shape->links * shape->lanes * shape->word_bytes;
}

/* Adds to the unfinished clock, and passes it on once it is whole. Returns the bytes taken. */
static size_t fill_partial_clock(pf_decoder *decoder, const uint8_t *bytes, size_t size) {
    const size_t taken = pf_min(size, clock_size(decoder) - decoder->partial_size);
    memcpy(decoder->partial + decoder->partial_size, bytes, taken);
    decoder->partial_size += taken;

    if (decoder->partial_size == clock_size(decoder)) {
        decoder->operations->receive(decoder->link_state, decoder->partial, 1);
        decoder->partial_size = 0;
    }
    return taken;
}

pf_status pf_decode(pf_decoder *decoder, const void *stream, size_t size) {
    if (decoder == NULL || stream == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    if (decoder->ended) {
        return PF_ERROR_ORDER;
    }

    const uint8_t *bytes = stream;
    size_t at = 0;
    if (decoder->partial_size != 0) {
        at += fill_partial_clock(decoder, bytes, size);
    }

    const size_t clocks = (size - at) / clock_size(decoder);
    decoder->operations->receive(decoder->link_state, bytes + at, clocks);
    at += clocks * clock_size(decoder);

    (void)fill_partial_clock(decoder, bytes + at, size - at);
    return PF_OK;
}

pf_status pf_decode_end(pf_decoder *decoder) {
    if (decoder == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    if (decoder->ended) {
        return PF_ERROR_ORDER;
    }

    decoder->ended = true;
    decoder->operations->end(decoder->link_state);
    return PF_OK;
}

pf_status pf_decoder_get_facts(const pf_decoder *decoder, pf_stream_facts *facts) {
    if (decoder == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    const pf_status status = pf_struct_check(facts, PF_STREAM_FACTS_GROWTH);
    if (status != PF_OK) {
        return status;
    }

    pf_stream_facts told = decoder->receiver.facts;
    if (!pf_wants_deep_rows(&decoder->receiver)) {
        told.bits = pf_row_bits(&decoder->receiver, told.bits);
    }
    pf_struct_export(facts, &told);
    return PF_OK;
}

#endif
