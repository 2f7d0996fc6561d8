#include "capture/regrouped/grouped_words.h"

pf_config grouped_config(const struct capture *capture, struct word_form form) {
    pf_config config = capture->config;
    set_word_form(&config, form);

    /* The mapping to view a stream by may have other lanes than the stream. */
    config.lvds_mapping = capture->lanes == PF_LVDS_MAX_LANES ? PF_LVDS_VESA_24 : PF_LVDS_JEIDA_18;
    config.lvds_inverted = 0;
    return config;
}

pf_word_shape grouped_shape(const struct capture *capture, struct word_form form) {
    const pf_config config = grouped_config(capture, form);
    return word_shape_of_config(&config);
}

struct grouped_words first_clocks_of(const struct capture *capture, struct grouped_words words,
                                     uint64_t clocks) {
    const pf_word_shape shape = grouped_shape(capture, words.form);
    const uint64_t size = clocks * shape.bits_per_clock / shape.data_bits * size_of_row(shape);
    if (size < words.size) {
        words.size = size;
    }
    return words;
}
