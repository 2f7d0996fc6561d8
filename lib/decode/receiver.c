#include "receiver.h"

#include "../core/memory.h"

#ifndef PF_NO_DECODER

const char *pf_rule_name(pf_rule rule) {
    static const char *const names[] = {
        [PF_RULE_WORD] = "word",           [PF_RULE_TIMING] = "timing",
        [PF_RULE_LINKS] = "links",         [PF_RULE_BLANKING] = "blanking",
        [PF_RULE_SYNC] = "sync",           [PF_RULE_CODE] = "code",
        [PF_RULE_DISPARITY] = "disparity", [PF_RULE_SKEW] = "skew",
        [PF_RULE_CONTROL] = "control",     [PF_RULE_SR_SPACING] = "sr-spacing",
        [PF_RULE_SCRAMBLER] = "scrambler", [PF_RULE_VB_ID] = "vb-id",
        [PF_RULE_DUMMY] = "dummy",         [PF_RULE_MSA] = "msa",
        [PF_RULE_TU_SHAPE] = "tu-shape",   [PF_RULE_TU_FILL] = "tu-fill",
        [PF_RULE_PADDING] = "padding",     [PF_RULE_LINE_LENGTH] = "line-length",
        [PF_RULE_DRIFT] = "drift",         [PF_RULE_PATTERN] = "pattern",
    };
    return (size_t)rule < PF_COUNT(names) ? names[rule] : NULL;
}

const pf_timing *pf_known_timing(const struct pf_receiver *receiver) {
    if (pf_found(receiver, PF_FOUND_MSA) || receiver->config.timing.vactive == 0) {
        return &receiver->facts.timing;
    }
    return &receiver->config.timing;
}

/* Sets the fault's frame and line. Before any picture, lines count from the start of the stream. */
static void locate(const struct pf_receiver *receiver, pf_fault *fault) {
    if (receiver->pictures == 0) {
        fault->line = (uint32_t)receiver->line;
        return;
    }

    const pf_timing *timing = pf_known_timing(receiver);
    const uint64_t since_top = receiver->line - receiver->top_line;
    uint64_t line = since_top + timing->vsync + timing->vback;
    fault->frame = receiver->pictures - 1;

    /* The next frame starts at its vertical sync, well before its picture opens. */
    const uint32_t total = pf_timing_vtotal(timing);
    const bool past_picture = receiver->rows == 0 || since_top >= timing->vactive;
    if (past_picture && total > timing->vactive && line >= total) {
        fault->frame++;
        line -= total;
    }
    fault->line = (uint32_t)line;
}

static void send_fault(const struct pf_receiver *receiver, uint64_t flags, pf_rule rule,
                       uint64_t offset, int32_t lane, const char *text, uint64_t found,
                       uint64_t expected) {
    if (receiver->setup.on_fault == NULL || receiver->is_muted) {
        return;
    }

    const int32_t column = lane != PF_ANY_LANE ? lane + receiver->column_offsets[lane] : lane;
    pf_fault fault = {.size = sizeof fault,
                      .rule = rule,
                      .offset = offset,
                      .found = found,
                      .expected = expected,
                      .text = text,
                      .lane = column,
                      .flags = flags};
    locate(receiver, &fault);
    receiver->setup.on_fault(receiver->setup.context, &fault);
}

void pf_report(const struct pf_receiver *receiver, pf_rule rule, uint64_t offset, int32_t lane,
               const char *text, uint64_t found, uint64_t expected) {
    send_fault(receiver, 0, rule, offset, lane, text, found, expected);
}

void pf_note(const struct pf_receiver *receiver, pf_rule rule, uint64_t offset, int32_t lane,
             const char *text, uint64_t found, uint64_t expected) {
    send_fault(receiver, PF_FAULT_NOTE, rule, offset, lane, text, found, expected);
}

void pf_open_picture(struct pf_receiver *receiver, bool from_top) {
    receiver->pictures++;
    receiver->top_line = receiver->line;
    receiver->saw_top = from_top;
    receiver->has_cut_row = false;
}

void pf_deliver_row(struct pf_receiver *receiver, pf_decoded_row row) {
    /* A stream with no vertical blanking still comes in pictures of a size that callers expect. */
    if (receiver->rows == PF_MAX_ACTIVE) {
        pf_close_picture(receiver, false);
        pf_open_picture(receiver, false);
    }

    row.size = sizeof row;
    row.y = receiver->rows++;
    row.rgb = receiver->rgb;
    receiver->has_cut_row |= row.flags != 0;
    if (receiver->setup.on_row != NULL) {
        receiver->setup.on_row(receiver->setup.context, &row);
    }
}

void pf_close_picture(struct pf_receiver *receiver, bool at_bottom) {
    const uint32_t rows = receiver->rows;
    receiver->rows = 0;
    if (rows == 0 || receiver->setup.on_picture == NULL) {
        return;
    }

    const bool saw_both_ends = receiver->saw_top && at_bottom;
    const bool has_every_row = rows == pf_known_timing(receiver)->vactive;
    pf_decoded_picture picture = {.size = sizeof picture, .height = rows};
    picture.whole = (saw_both_ends || has_every_row) && !receiver->has_cut_row;
    picture.flags |= receiver->saw_top ? PF_PICTURE_SAW_TOP : 0;
    picture.flags |= at_bottom ? PF_PICTURE_SAW_BOTTOM : 0;
    receiver->setup.on_picture(receiver->setup.context, &picture);
}

void pf_follow(struct pf_steady *steady, uint64_t value) {
    if (!steady->known || value == steady->last) {
        steady->value = value;
    }
    steady->known = true;
    steady->measured = true;
    steady->confirmed |= value == steady->value;
    steady->last = value;
}

void pf_measure(const struct pf_receiver *receiver, struct pf_steady *steady, uint64_t value,
                uint64_t offset, const char *text) {
    if (steady->known && value != steady->value) {
        pf_report(receiver, PF_RULE_TIMING, offset, PF_ANY_LANE, text, value, steady->value);
    }
    pf_follow(steady, value);
}

#endif
