#include "setup/word_form.h"

pf_word_shape word_shape_of_config(const pf_config *config) {
    pf_word_shape shape = {.size = sizeof shape};
    (void)pf_get_word_shape(config, &shape);
    return shape;
}

uint32_t symbol_word_bits(struct word_form form) {
    if (form.bits == 0) {
        return 0;
    }

    pf_config config;
    (void)pf_config_init(&config);
    config.link = PF_LINK_EDP;
    config.edp_lanes = 1;
    config.edp_stage = PF_EDP_STAGE_SCRAMBLED;
    set_word_form(&config, form);
    return word_shape_of_config(&config).word_bits;
}

struct phrase describe_word_form(struct word_form form) {
    if (form.bits == 0) {
        return phrase_of("%s", has_clock_lane(form) ? "--clock-lane" : "");
    }
    return phrase_of("--word-bits %u%s%s", form.bits, is_msb_first(form) ? " --msb-first" : "",
                     has_clock_lane(form) ? " --clock-lane" : "");
}
