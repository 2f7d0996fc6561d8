#include "edp_opening.h"

#include "../../core/numbers.h"
#include "edp_descramble.h"
#include "edp_header.h"
#include "edp_key.h"
#include "edp_mend.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

/* So many equal symbols before a BS are dummies, or pixels that cannot be told from them. */
#define LAST_DUMMIES ((size_t)8)

static bool has_only_fill_marks(const struct pf_edp_line *line) {
    size_t at = pf_edp_next_control(line, 0);
    while (at < line->length && pf_edp_is_fill_mark(line->lanes[0][at])) {
        at = pf_edp_next_control(line, at + 1);
    }
    return at == line->length;
}

/* Symbols with no BE and no stuffing are pixels if they vary, and this source's dummies do not. */
static bool ends_in_pixels(const struct pf_edp_line *line) {
    if (pf_edp_next_control(line, 0) < line->length) {
        return true;
    }

    bool varies = false;
    for (size_t at = (size_t)pf_rest(line->length, LAST_DUMMIES); at < line->length; at++) {
        varies |= line->lanes[0][at] != line->lanes[0][line->length - 1];
    }
    uint32_t key = 0;
    return varies && pf_key_from_run(pf_edp_next_line(line), line->lookahead, &key);
}

void pf_edp_read_opening(struct pf_edp_pixels *pixels, const struct pf_edp_line *line) {
    struct pf_receiver *receiver = line->receiver;
    const size_t be = pf_edp_find(line, 0, PF_EDP_BE);
    const bool has_be = be < line->length;
    const bool may_be_tail = !line->cut && has_only_fill_marks(line);
    if ((!has_be && !may_be_tail) || !pf_edp_descramble_opening(line)) {
        return;
    }
    if (!has_be && !ends_in_pixels(line)) {
        return;
    }

    pf_edp_make_lanes_agree(line);
    if (line->cut) {
        pf_edp_check_skew(line); /* no later line will */
    }
    if (has_be) {
        pf_open_picture(receiver, false);
        pf_edp_read_pixels(pixels, line, be + 1);
    } else {
        pf_edp_keep_tail(pixels, line);
        pf_edp_offer_tail(pixels, receiver);
    }
    receiver->line++;
}

#endif
