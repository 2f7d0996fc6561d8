/* A capture of regrouped words in any format. Its first two bytes choose the options. */
#include "capture/vcd/vcd_capture.h"
#include "text_capture.h"

#define OPTION_BYTES 2
#define DIALECTS 3U

/* Bits 2:0 are the width's index, or 7 for none. Bit 3 is --msb-first, and bit 4 --clock-lane. */
static void choose_form(struct link_request *request, uint8_t choice) {
    struct word_form *form = &request->words;
    form->bits = pf_word_width(choice & 7U);
    if (form->bits != 0 && (choice & 8U) != 0) {
        form->flags |= PF_WORDS_MSB_FIRST;
    }
    if ((choice & 16U) != 0) {
        form->flags |= PF_WORDS_CLOCK_LANE;
        request->first_option[FAMILY_LVDS] = "clock-lane";
    }
}

/* Bits 1:0 are the link, or 3 for none. Bit 2 gives it four lanes, and bit 3 is --stage framed. */
static void choose_link(struct link_request *request, uint8_t choice) {
    const bool has_four_lanes = (choice & 4U) != 0;
    request->has_link = (choice & 3U) <= PF_LINK_EDP;
    request->link = request->has_link ? (pf_link)(choice & 3U) : PF_LINK_LVDS;
    if (request->link != PF_LINK_EDP) {
        request->lvds =
            (struct lvds_request){.has_mapping = has_four_lanes, .mapping = PF_LVDS_VESA_24};
        return;
    }

    request->edp.lanes = has_four_lanes ? 4 : 1;
    request->edp.has_stage = (choice & 8U) != 0 && symbol_word_bits(request->words) != 0;
    request->edp.stage = PF_EDP_STAGE_FRAMED;
}

static bool read_as(struct capture *capture, unsigned format) {
    static const struct dialect *const dialects[DIALECTS] = {&plain_dialect, &vivado_dialect,
                                                             &signaltap_dialect};
    if (format < DIALECTS) {
        return read_text_capture(capture, dialects[format]);
    }
    return format == DIALECTS ? read_vcd_capture(capture) : read_raw_capture(capture);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size <= OPTION_BYTES) {
        return 0;
    }

    struct capture capture = {.name = "input", .size = size - OPTION_BYTES};
    capture.file = fmemopen((void *)(data + OPTION_BYTES), size - OPTION_BYTES, "rb");
    require(capture.file != NULL);
    choose_form(&capture.request, data[0]);
    choose_link(&capture.request, data[1]);
    capture.columns = (data[1] & 16U) != 0 ? "3,2,1" : NULL;

    /* Raw words that are the link's own may end anywhere. */
    const bool is_read = read_as(&capture, data[1] >> 5);
    close_fuzzed_capture(&capture, is_read && is_regrouped(capture.request.words));
    return 0;
}
