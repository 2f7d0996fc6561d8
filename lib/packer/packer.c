/* Frames and lines on any link: these calls validate, then loop over the link's lines. */
#include "state.h"

#include "../core/memory.h"

#define BLANK_LINE (-1)

static int32_t picture_row(const pf_timing *timing, uint32_t line) {
    const uint32_t top = timing->vsync + timing->vback;
    if (line < top || line >= top + timing->vactive) {
        return BLANK_LINE;
    }
    return (int32_t)(line - top);
}

pf_isa pf_packer_isa(const pf_packer *packer) {
    return packer->kernels.isa;
}

uint32_t pf_packer_frame(const pf_packer *packer) {
    return packer->frame;
}

uint32_t pf_packer_line(const pf_packer *packer) {
    return packer->line;
}

int32_t pf_packer_row(const pf_packer *packer) {
    return picture_row(&packer->config.timing, packer->line);
}

#ifndef PF_NO_WORDS
static pf_status take_word_buffers(const struct pf_word_output *words, void *const outs[],
                                   size_t capacity, uint64_t size, struct pf_cursors *cursors) {
    memcpy(cursors->at, words->lines, sizeof cursors->at);
    cursors->size = (size_t)size;
    return pf_word_stage_take_buffers(&words->stage, outs, capacity, size, cursors->words_at);
}
#endif

pf_status pf_packer_take_buffers(const pf_packer *packer, void *const outs[], size_t capacity,
                                 uint64_t clocks, struct pf_cursors *cursors) {
#ifndef PF_NO_WORDS
    if (packer->words != NULL) {
        const uint64_t size = pf_word_stage_size(&packer->words->stage, clocks, false);
        return take_word_buffers(packer->words, outs, capacity, size, cursors);
    }
#endif

    if (outs == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    for (size_t i = 0; i < packer->buffers; i++) {
        if (outs[i] == NULL) {
            return PF_ERROR_ARGUMENT;
        }
        cursors->at[i] = outs[i];
    }

    cursors->size = (size_t)clocks * packer->clock_bytes;
    return clocks * packer->clock_bytes <= capacity ? PF_OK : PF_ERROR_CAPACITY;
}

void pf_packer_advance(const pf_packer *packer, struct pf_cursors *cursors, size_t clocks) {
#ifndef PF_NO_WORDS
    if (packer->words != NULL) {
        pf_word_output_send(packer->words, clocks, cursors->words_at);
        return;
    }
#endif

    for (size_t i = 0; i < packer->buffers; i++) {
        cursors->at[i] += clocks * packer->clock_bytes;
    }
}

pf_status pf_packer_wrote(const struct pf_cursors *cursors, size_t *written) {
    if (written != NULL) {
        *written = cursors->size;
    }
    return PF_OK;
}

pf_status pf_packer_refuse(pf_status status, size_t *written) {
    if (written != NULL) {
        *written = 0;
    }
    return status;
}

pf_status pf_packer_check_picture(const pf_packer *packer, const void *pixels, ptrdiff_t stride) {
    if (packer == NULL || pixels == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    if (!pf_rows_fit_stride(&packer->rows, packer->config.timing.vactive, stride)) {
        return PF_ERROR_STRIDE;
    }
    return PF_OK;
}

const struct pf_row *pf_packer_row_of_line(const pf_packer *packer, uint32_t frame, uint32_t line,
                                           const uint8_t *pixels, ptrdiff_t stride,
                                           struct pf_row *row) {
    const int32_t y = picture_row(&packer->config.timing, line);
    if (y == BLANK_LINE) {
        return NULL;
    }

    pf_row_from_template(&packer->rows, pixels + y * stride, (uint32_t)y, frame, row);
    return row;
}

static void step_to_next_line(pf_packer *packer) {
    packer->line++;
    packer->after_frame = packer->line == pf_timing_vtotal(&packer->config.timing);
    if (packer->after_frame) {
        packer->line = 0;
        packer->frame++;
    }
}

static pf_status pack_lines(pf_packer *packer, uint32_t lines, const void *pixels, ptrdiff_t stride,
                            void *const outs[], size_t capacity, size_t *written) {
    if (packer->ended || packer->in_pattern) {
        return pf_packer_refuse(PF_ERROR_ORDER, written);
    }

    const uint64_t clocks = packer->operations->upcoming(packer, lines);
    struct pf_cursors cursors;
    const pf_status status = pf_packer_take_buffers(packer, outs, capacity, clocks, &cursors);
    if (status != PF_OK) {
        return pf_packer_refuse(status, written);
    }

    for (uint32_t i = 0; i < lines; i++) {
        struct pf_row storage;
        const struct pf_row *row =
            pf_packer_row_of_line(packer, packer->frame, packer->line, pixels, stride, &storage);
        const size_t length = packer->operations->line(packer, row, cursors.at);
        pf_packer_advance(packer, &cursors, length);
        step_to_next_line(packer);
    }
    return pf_packer_wrote(&cursors, written);
}

pf_status pf_pack_frame_split(pf_packer *packer, const void *pixels, ptrdiff_t stride,
                              void *const outs[], size_t capacity, size_t *written) {
    const pf_status status = pf_packer_check_picture(packer, pixels, stride);
    if (status != PF_OK) {
        return pf_packer_refuse(status, written);
    }
    if (packer->line != 0) {
        return pf_packer_refuse(PF_ERROR_ORDER, written);
    }

    const uint32_t lines = pf_timing_vtotal(&packer->config.timing);
    return pack_lines(packer, lines, pixels, stride, outs, capacity, written);
}

pf_status pf_pack_line_split(pf_packer *packer, const void *row, void *const outs[],
                             size_t capacity, size_t *written) {
    if (packer == NULL || (row == NULL && pf_packer_row(packer) != BLANK_LINE)) {
        return pf_packer_refuse(PF_ERROR_ARGUMENT, written);
    }

    /* With a stride of 0, whichever row of the picture comes next is `row`. */
    return pack_lines(packer, 1, row, 0, outs, capacity, written);
}

static bool has_several_buffers(const pf_packer *packer) {
    return packer != NULL && packer->buffers != 1;
}

pf_status pf_pack_frame(pf_packer *packer, const void *pixels, ptrdiff_t stride, void *out,
                        size_t capacity, size_t *written) {
    if (has_several_buffers(packer)) {
        return pf_packer_refuse(PF_ERROR_LAYOUT, written);
    }
    return pf_pack_frame_split(packer, pixels, stride, &out, capacity, written);
}

pf_status pf_pack_line(pf_packer *packer, const void *row, void *out, size_t capacity,
                       size_t *written) {
    if (has_several_buffers(packer)) {
        return pf_packer_refuse(PF_ERROR_LAYOUT, written);
    }
    return pf_pack_line_split(packer, row, &out, capacity, written);
}

#ifndef PF_NO_WORDS
/* The `clocks` that the link still holds, and then the last word. */
static pf_status end_words(pf_packer *packer, size_t clocks, void *const outs[], size_t capacity,
                           size_t *written) {
    const uint64_t size = pf_word_stage_size(&packer->words->stage, clocks, true);
    struct pf_cursors cursors;
    const pf_status status = take_word_buffers(packer->words, outs, capacity, size, &cursors);
    if (status != PF_OK) {
        return pf_packer_refuse(status, written);
    }

    if (clocks > 0) {
        packer->operations->flush(packer, cursors.at);
        pf_packer_advance(packer, &cursors, clocks);
    }
    pf_word_stage_end(&packer->words->stage, cursors.words_at);
    packer->ended = true;
    return pf_packer_wrote(&cursors, written);
}
#endif

pf_status pf_pack_end(pf_packer *packer, void *const outs[], size_t capacity, size_t *written) {
    if (packer == NULL) {
        return pf_packer_refuse(PF_ERROR_ARGUMENT, written);
    }
    if (packer->line != 0 || packer->ended) {
        return pf_packer_refuse(PF_ERROR_ORDER, written);
    }

    size_t clocks = 0;
    if (packer->after_frame && packer->operations->held != NULL) {
        clocks = packer->operations->held(packer);
    }
#ifndef PF_NO_WORDS
    if (packer->words != NULL) {
        return end_words(packer, clocks, outs, capacity, written);
    }
#endif

    struct pf_cursors cursors;
    const pf_status status = pf_packer_take_buffers(packer, outs, capacity, clocks, &cursors);
    if (status != PF_OK) {
        return pf_packer_refuse(status, written);
    }

    if (clocks > 0) {
        packer->operations->flush(packer, cursors.at);
    }
    packer->ended = true;
    return pf_packer_wrote(&cursors, written);
}
