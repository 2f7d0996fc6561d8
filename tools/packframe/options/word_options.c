#include "options/word_options.h"

static const char *width_name(unsigned index) {
    static const char *const names[] = {"1", "8", "16", "20", "32", "40", "64", NULL};
    return names[index];
}

static const struct option_spec specs[] = {
    {"word-bits", "N",
     "each lane's bits in words of this width, the first in bit 0; at the stages scrambled and "
     "framed, 16 or 32 data bits below their K flags",
     width_name, 0},
    {"msb-first", NULL, "with --word-bits: a word's first bit or symbol is its highest", NULL, 0},
    {"clock-lane", NULL, "LVDS: each link's clock is one more lane, after its data lanes", NULL, 0},
    {0},
};

const struct option_group word_options = {"Words for hardware", specs};

static bool check_form_suits_stage(struct word_form form, const struct edp_request *edp) {
    const bool has_symbols = edp->has_stage && edp->stage != PF_EDP_STAGE_10B;
    if (has_symbols && form.bits != 0 && symbol_word_bits(form) == 0) {
        return usage_failure("--word-bits %u is for the wire's bits, at --stage 10b; the stage %s "
                             "has bytes and K flags, and takes --word-bits 16 or 32",
                             form.bits, pf_edp_stage_name(edp->stage));
    }
    return true;
}

bool read_word_request(const struct arguments *arguments, struct link_request *request) {
    struct word_form *form = &request->words;
    *form = (struct word_form){0, 0};
    if (!option_number(arguments, "word-bits", 1, UINT32_MAX, &form->bits)) {
        return false;
    }
    if (!check_form_suits_stage(*form, &request->edp)) {
        return false;
    }

    if (option_given(arguments, "msb-first")) {
        if (form->bits == 0) {
            return usage_failure("--msb-first needs --word-bits");
        }
        form->flags |= PF_WORDS_MSB_FIRST;
    }

    if (option_given(arguments, "clock-lane")) {
        form->flags |= PF_WORDS_CLOCK_LANE;
        if (request->first_option[FAMILY_LVDS] == NULL) {
            request->first_option[FAMILY_LVDS] = "clock-lane";
        }
    }
    return true;
}
