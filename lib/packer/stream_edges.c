/* What goes before the first frame and after the last. */
#include "state.h"

#ifndef PF_NO_EDP

static pf_status check_pattern(const pf_packer *packer, pf_edp_pattern pattern) {
    if (packer == NULL || (uint32_t)pattern > PF_EDP_IDLE) {
        return PF_ERROR_ARGUMENT;
    }
    if (packer->config.link != PF_LINK_EDP) {
        return PF_ERROR_LINK;
    }
    const struct pf_edp_sender *sender = &packer->edp;
    const bool interrupts =
        packer->line != 0 || (sender->pattern_phase != 0 && sender->pattern != pattern);
    const bool trains_late = sender->trained && pattern != PF_EDP_IDLE;
    return packer->ended || interrupts || trains_late ? PF_ERROR_ORDER : PF_OK;
}

pf_status pf_pack_edp_pattern(pf_packer *packer, pf_edp_pattern pattern, size_t symbols,
                              void *const outs[], size_t capacity, size_t *written) {
    pf_status status = check_pattern(packer, pattern);
    if (status != PF_OK) {
        return pf_packer_result(status, 0, written);
    }
    const size_t step = pf_packer_symbol_bytes(packer);
    const size_t bytes = symbols * step;
    uint8_t *cursors[PF_MAX_BUFFERS];
    status = symbols > SIZE_MAX / step
                 ? PF_ERROR_CAPACITY
                 : pf_packer_take_buffers(packer, outs, capacity, bytes, cursors);
    while (status == PF_OK && symbols > 0) {
        packer->edp.pattern = pattern;
        packer->after_frame = false;
        const size_t sent = pf_edp_write_pattern(&packer->edp, symbols, cursors);
        pf_packer_advance(packer, cursors, sent * step);
        symbols -= sent;
    }
    return pf_packer_result(status, bytes, written);
}

#endif

pf_status pf_pack_end(pf_packer *packer, void *const outs[], size_t capacity, size_t *written) {
    if (packer == NULL || packer->line != 0 || packer->ended) {
        return pf_packer_result(packer == NULL ? PF_ERROR_ARGUMENT : PF_ERROR_ORDER, 0, written);
    }
    size_t bytes = 0;
#ifndef PF_NO_EDP
    if (packer->config.link == PF_LINK_EDP && packer->after_frame) {
        bytes = pf_edp_ending_symbols(&packer->edp) * pf_packer_symbol_bytes(packer);
    }
#endif
    uint8_t *cursors[PF_MAX_BUFFERS];
    const pf_status status = pf_packer_take_buffers(packer, outs, capacity, bytes, cursors);
#ifndef PF_NO_EDP
    if (status == PF_OK && bytes > 0) {
        pf_edp_write_ending(&packer->edp, cursors);
    }
#endif
    packer->ended = status == PF_OK;
    return pf_packer_result(status, bytes, written);
}
