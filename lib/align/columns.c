#include "columns.h"

#include "../core/growth.h"
#include "../edp/board.h"
#include "../link/link.h"
#include "../lvds/mappings.h"
#include "../words/word_plan.h"

#ifndef PF_NO_DECODER

static pf_status describe_lvds(struct pf_align_stream *stream) {
    const pf_align_setup *setup = &stream->setup;
    if (stream->shape.lanes == 0 || setup->lvds_clocks >> stream->shape.links != 0) {
        return PF_ERROR_ARGUMENT;
    }
    for (uint32_t link = 0; link < stream->shape.links; link++) {
        if (!pf_is_slip(setup->lvds_clock_slips[link], PF_LVDS_SLOTS)) {
            return PF_ERROR_ARGUMENT;
        }
    }

    if (setup->lvds_lanes == 3 || setup->lvds_lanes == 4) {
        stream->shape.lanes = setup->lvds_lanes;
    } else if (setup->lvds_lanes != 0) {
        return PF_ERROR_ARGUMENT;
    }
    return PF_OK;
}

static pf_status check_edp(const struct pf_align_stream *stream) {
    if (!pf_edp_is_lane_count(stream->shape.lanes)) {
        return PF_ERROR_EDP_LANES;
    }
    if ((stream->shape.flags & PF_SHAPE_K_FLAG) != 0) {
        return PF_ERROR_LINK;
    }
#ifndef PF_NO_EDP
    return pf_edp_check_board(&stream->config);
#else
    return PF_OK;
#endif
}

pf_status pf_align_describe(struct pf_align_stream *stream, const pf_config *config,
                            const pf_align_setup *setup) {
    pf_status status = pf_struct_import(&stream->config, config, PF_CONFIG_GROWTH);
    if (status != PF_OK) {
        return status;
    }

    const pf_align_setup zeros = {.size = sizeof zeros};
    status =
        pf_struct_import(&stream->setup, setup != NULL ? setup : &zeros, PF_ALIGN_SETUP_GROWTH);
    if (status != PF_OK) {
        return status;
    }
    if (!pf_link_exists(stream->config.link)) {
        return PF_ERROR_ARGUMENT;
    }
    if (pf_wants_words(&stream->config)) {
        return PF_ERROR_WORD_BITS;
    }

    stream->shape = pf_link_describe(&stream->config);
    if (pf_link_family(&stream->config) == PF_FAMILY_LVDS) {
        return describe_lvds(stream);
    }
    return check_edp(stream);
}

struct pf_clock_reader pf_clock_reader_for(const pf_link_shape *shape) {
    return (struct pf_clock_reader){.columns = (uint8_t)(shape->links * shape->lanes),
                                    .word_bytes = (uint8_t)shape->word_bytes};
}

bool pf_read_clock(struct pf_clock_reader *reader, const uint8_t **piece, size_t *size,
                   uint16_t words[PF_ALIGN_MAX_COLUMNS]) {
    const size_t clock_size = pf_clock_size(reader);

    const uint8_t *clock = *piece;
    if (reader->held == 0 && *size >= clock_size) {
        *piece += clock_size;
        *size -= clock_size;
    } else {
        for (; reader->held<clock_size && * size> 0; --*size) {
            reader->bytes[reader->held++] = *(*piece)++;
        }
        if (reader->held < clock_size) {
            return false;
        }
        reader->held = 0;
        clock = reader->bytes;
    }

    for (size_t column = 0; column < reader->columns; column++) {
        const uint8_t *word = clock + column * reader->word_bytes;
        words[column] = (uint16_t)(reader->word_bytes == 2 ? word[0] | word[1] << 8 : word[0]);
    }
    return true;
}

#endif
