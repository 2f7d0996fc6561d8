#include "analysis/mistake.h"

void mistake_list_init(struct mistake_list *list, const struct capture *capture) {
    list->count = 0;
    list->none = (struct mistake){
        .rewiring = straight_wiring(capture_shape(capture)),
        .config = capture->config,
        .lanes = capture->lanes,
        .decoder_flags = capture->decoder_flags,
        .kept_bits = UINT8_MAX,
    };
}

struct mistake *add_mistake(struct mistake_list *list, const char *format, ...) {
    struct mistake *mistake = &list->mistakes[list->count++];
    *mistake = list->none;

    va_list values;
    va_start(values, format);
    mistake->description = phrase_of_list(format, values);
    va_end(values);
    return mistake;
}
