#include "diagnosis/mistake.h"

const char *mistake_kind_name(enum mistake_kind kind) {
    static const char *const names[MISTAKE_KIND_COUNT] = {
        [MISTAKE_INVERTED] = "inverted",
        [MISTAKE_SLIP] = "slip",
        [MISTAKE_MIRRORED] = "mirrored",
        [MISTAKE_LANE_ORDER] = "lane-order",
        [MISTAKE_LINKS_SWAPPED] = "links-swapped",
        [MISTAKE_LANE_DELAY] = "lane-delay",
        [MISTAKE_MISSING_LANES] = "missing-lanes",
        [MISTAKE_MAPPING] = "mapping",
        [MISTAKE_SEED] = "seed",
        [MISTAKE_STUCK_BIT] = "stuck-bit",
        [MISTAKE_COLOUR_ORDER] = "colour-order",
        [MISTAKE_BIT_ORDER] = "bit-order",
        [MISTAKE_SHIFT] = "shift",
        [MISTAKE_FLIP] = "flip",
        [MISTAKE_LAST_PIXEL] = "last-pixel",
        [MISTAKE_DITHER] = "dither",
    };
    return names[kind];
}

const char *colour_name(size_t colour) {
    static const char *const names[] = {"red", "green", "blue"};
    return names[colour];
}

void explanation_add(struct explanation *explanation, enum mistake_kind kind, struct phrase text) {
    if (has_kind(explanation->kinds, kind)) {
        text = phrase_of("%s; %s", explanation->texts[kind].text, text.text);
    }
    explanation->texts[kind] = text;
    explanation->kinds |= (kind_set)1 << kind;
}
