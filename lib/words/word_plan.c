#include "word_plan.h"

#include "../core/growth.h"
#include "../core/memory.h"
#include "../link/link.h"

#ifndef PF_NO_WORDS

#define KNOWN_FLAGS (PF_WORDS_MSB_FIRST | PF_WORDS_CLOCK_LANE)

static const uint8_t widths[] = {1, 8, 16, 20, 32, 40, 64};

uint32_t pf_word_width(uint32_t index) {
    return index < PF_COUNT(widths) ? widths[index] : 0;
}

static enum pf_unit unit_of(const pf_link_shape *shape) {
    if ((shape->flags & PF_SHAPE_K_FLAG) != 0) {
        return PF_UNIT_SYMBOL;
    }
    return shape->word_bits == PF_UNIT_SLOTS ? PF_UNIT_SLOTS : PF_UNIT_CODE;
}

static pf_status check_link(const pf_config *config, const pf_link_shape *shape) {
    if (pf_link_family(config) == PF_FAMILY_LVDS) {
#ifdef PF_NO_LVDS
        (void)shape;
        return PF_ERROR_NOT_BUILT;
#else
        return shape->lanes != 0 ? PF_OK : PF_ERROR_ARGUMENT;
#endif
    }

    if (config->edp_stage > PF_EDP_STAGE_FRAMED) {
        return PF_ERROR_ARGUMENT;
    }
    if (shape->lanes != 1 && shape->lanes != 2 && shape->lanes != 4) {
        return PF_ERROR_EDP_LANES;
    }
    return (config->word_flags & PF_WORDS_CLOCK_LANE) != 0 ? PF_ERROR_LINK : PF_OK;
}

static bool width_is_on_offer(const pf_config *config, enum pf_unit unit) {
    if (config->word_bits == 0) {
        return (config->word_flags & PF_WORDS_MSB_FIRST) == 0;
    }
    if (unit == PF_UNIT_SYMBOL) {
        return config->word_bits == 16 || config->word_bits == 32;
    }

    for (size_t i = 0; i < PF_COUNT(widths); i++) {
        if (config->word_bits == widths[i]) {
            return true;
        }
    }
    return false;
}

static struct pf_word_format stream_format(const pf_config *config, const pf_link_shape *shape) {
    struct pf_word_format format = {
        .unit = (uint8_t)unit_of(shape),
        .word_bits = (uint8_t)config->word_bits,
        .links = (uint8_t)shape->links,
        .lanes = (uint8_t)shape->lanes,
        .msb_first = (config->word_flags & PF_WORDS_MSB_FIRST) != 0,
        .clock_lane = (config->word_flags & PF_WORDS_CLOCK_LANE) != 0,
    };

    /* The link's own words are those of one unit each. */
    if (config->word_bits == 0) {
        format.word_bits = format.unit;
        format.msb_first = (shape->flags & PF_SHAPE_MSB_FIRST) != 0;
    }

#ifndef PF_NO_LVDS
    for (uint32_t link = 0; link < shape->links && format.clock_lane; link++) {
        format.clock_words[link] = pf_lvds_clock_word(config, link);
    }
#endif
    return format;
}

static uint8_t buffer_count(uint32_t layout, size_t links, size_t lanes) {
    if (layout == PF_LAYOUT_PER_LANE) {
        return (uint8_t)(links * lanes);
    }
    return layout == PF_LAYOUT_PER_LINK ? (uint8_t)links : 1;
}

pf_status pf_make_word_plan(const pf_config *config, struct pf_word_plan *plan) {
    if (!pf_link_exists(config->link) || config->layout > PF_LAYOUT_PER_LANE) {
        return PF_ERROR_ARGUMENT;
    }
    if ((config->word_flags & ~KNOWN_FLAGS) != 0) {
        return PF_ERROR_ARGUMENT;
    }

    const pf_link_shape shape = pf_link_describe(config);
    const pf_status status = check_link(config, &shape);
    if (status != PF_OK) {
        return status;
    }
    if (!width_is_on_offer(config, unit_of(&shape))) {
        return PF_ERROR_WORD_BITS;
    }

    plan->stream = stream_format(config, &shape);
    plan->layout = (uint8_t)config->layout;
    plan->unit_buffers = buffer_count(config->layout, shape.links, shape.lanes);
    plan->buffers =
        buffer_count(config->layout, shape.links, shape.lanes + (size_t)plan->stream.clock_lane);

    /* The first buffer is never a clock lane's. */
    const struct pf_word_format first = pf_buffer_format(plan, 0);
    plan->clock_bytes = (uint8_t)pf_clock_bytes(&first);
    plan->row_bytes = (uint8_t)pf_row_bytes(&first);
    return PF_OK;
}

uint64_t pf_most_word_bytes(const struct pf_word_plan *plan, uint64_t clocks) {
    const struct pf_word_format *format = &plan->stream;
    const uint64_t most_carried = format->word_bits - 1U;
    return (most_carried + clocks * format->unit) / format->word_bits * plan->row_bytes;
}

pf_status pf_import_word_plan(const pf_config *given, pf_config *whole, struct pf_word_plan *plan) {
    const pf_status status = pf_struct_import(whole, given, PF_CONFIG_GROWTH);
    if (status != PF_OK) {
        return status;
    }
    if (!pf_wants_words(whole)) {
        return PF_ERROR_WORD_BITS;
    }
    return pf_make_word_plan(whole, plan);
}

struct pf_word_format pf_buffer_format(const struct pf_word_plan *plan, size_t buffer) {
    struct pf_word_format format = plan->stream;
    if (plan->layout == PF_LAYOUT_INTERLEAVED) {
        return format;
    }

    size_t link = buffer;
    if (plan->layout == PF_LAYOUT_PER_LANE) {
        const size_t lanes = format.lanes + (size_t)format.clock_lane;
        link = buffer < lanes ? 0 : 1;
        format.clock_lane = buffer - link * lanes == format.lanes;
        format.lanes = format.clock_lane ? 0 : 1;
    }

    format.links = 1;
    format.clock_words[0] = format.clock_words[link];
    return format;
}

pf_status pf_get_word_shape(const pf_config *config, pf_word_shape *shape) {
    pf_status status = pf_struct_check(shape, PF_WORD_SHAPE_GROWTH);
    if (status != PF_OK) {
        return status;
    }

    pf_config whole;
    status = pf_struct_import(&whole, config, PF_CONFIG_GROWTH);
    if (status != PF_OK) {
        return status;
    }

    struct pf_word_plan plan;
    status = pf_make_word_plan(&whole, &plan);
    if (status != PF_OK) {
        return status;
    }

    const struct pf_word_format *format = &plan.stream;
    const pf_word_shape described = {
        .buffers = plan.buffers,
        .links = format->links,
        .lanes = format->lanes + (uint32_t)format->clock_lane,
        .word_bits = format->word_bits + (uint32_t)pf_word_flag_bits(format),
        .word_bytes = (uint32_t)pf_word_bytes(format),
        .data_bits = format->word_bits,
        .bits_per_clock = format->unit,
    };
    pf_struct_export(shape, &described);
    return PF_OK;
}

#endif
