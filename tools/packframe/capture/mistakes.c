#include "capture/mistakes.h"

#include <stdarg.h>
#include <string.h>

struct list {
    struct mistake *mistakes;
    size_t count;
    struct mistake none;
    size_t links, lanes;
};

static struct mistake *add(struct list *list, const char *format, ...) PRINTF_LIKE(2);

static struct mistake *add(struct list *list, const char *format, ...) {
    struct mistake *mistake = &list->mistakes[list->count++];
    *mistake = list->none;
    va_list values;
    va_start(values, format);
    vsnprintf(mistake->description.text, sizeof mistake->description.text, format, values);
    va_end(values);
    return mistake;
}

static void add_other_mappings(struct list *list, const struct capture *capture) {
    const uint32_t read_as = capture->config.lvds_mapping;
    for (uint32_t mapping = 0; pf_lvds_mapping_name(mapping) != NULL; mapping++) {
        const uint32_t lanes = pf_lvds_mapping_lanes(mapping);
        const char *name = pf_lvds_mapping_name(mapping);
        if (mapping != read_as && lanes <= list->lanes) {
            add(list, "another mapping or depth: the stream is %s, not %s", name,
                pf_lvds_mapping_name(read_as))
                ->config.lvds_mapping = mapping;
        } else if (mapping != read_as) {
            uint8_t words[PF_LVDS_MAX_LANES];
            (void)pf_lvds_encode_pixel(mapping, (uint8_t[]){1, 0, 0}, 0, words);
            struct mistake *mistake = add(
                list, "another mapping and depth: the stream is %s without its fourth lane", name);
            mistake->config.lvds_mapping = mapping;
            mistake->kept_bits = words[3] != 0 ? 0xFC : 0x3F;
        }
        /* Raw words do not show how many lanes they have. */
        if (lanes != list->lanes && !capture->has_header) {
            struct mistake *mistake =
                add(list, "another depth: the stream is %s, on %u lanes a link", name, lanes);
            mistake->config.lvds_mapping = mapping;
            mistake->lvds_lanes = lanes;
        }
    }
}

/* `links` has a bit for each link that the mistake is on. */
static void add_lane_mistakes(struct list *list, unsigned links) {
    const char *where = list->links == 1 ? ""
                        : links == 3     ? " on both links"
                        : links == 1     ? " on link 0"
                                         : " on link 1";
    const unsigned first_lanes = (links & 1) | (links >> 1) << list->lanes;
    for (size_t a = 0; a < list->lanes; a++) {
        add(list, "lane %zu is inverted%s: its P and N are swapped", a, where)->inverted =
            (uint8_t)(first_lanes << a);
        for (size_t b = a + 1; b < list->lanes; b++) {
            struct mistake *mistake = add(list, "lanes %zu and %zu are swapped%s", a, b, where);
            for (size_t link = 0; link < list->links; link++) {
                if ((links >> link & 1) != 0) {
                    mistake->source[link * list->lanes + a] = (uint8_t)(link * list->lanes + b);
                    mistake->source[link * list->lanes + b] = (uint8_t)(link * list->lanes + a);
                }
            }
        }
    }
    if (list->lanes > 1) {
        add(list, "every lane is inverted%s: P and N are swapped", where)->inverted =
            (uint8_t)(first_lanes * ((1U << list->lanes) - 1));
    }
}

static void add_slot_mistakes(struct list *list) {
    add(list, "the slots are mirrored: each word goes out last bit first")->mirrored = true;
    const size_t bits = list->none.word_bits;
    for (unsigned late = 1; late < bits; late++) {
        for (int across = 1; across >= 0; across--) {
            struct mistake *mistake = add(
                list, "the slots are rotated: words are %u late, or %zu early%s", late, bits - late,
                bits == 7 && (late == 2 || late == 5)
                    ? "; a word starts two bits after the clock's rising edge"
                    : "");
            mistake->rotation = late;
            mistake->across_words = across;
        }
    }
}

size_t list_mistakes(const struct capture *capture, uint32_t bits_found,
                     struct mistake mistakes[MAX_MISTAKES]) {
    const pf_config *config = &capture->config;
    const bool edp = config->link == PF_LINK_EDP;
    struct list list = {.mistakes = mistakes,
                        .links = config->link == PF_LINK_LVDS_DUAL ? 2 : 1,
                        .lanes = edp ? config->edp_lanes : capture->lvds_lanes};
    list.none = (struct mistake){.config = *config,
                                 .lvds_lanes = capture->lvds_lanes,
                                 .decoder_flags = capture->decoder_flags,
                                 .kept_bits = 0xFF,
                                 .columns = list.links * list.lanes,
                                 .word_bits = !edp                                    ? 7
                                              : config->edp_stage == PF_EDP_STAGE_10B ? 10
                                                                                      : 9,
                                 .source = {0, 1, 2, 3, 4, 5, 6, 7}};
    if (edp) {
        struct mistake *mistake =
            add(&list, "another depth: the pixels are %u bpp", bits_found == 6 ? 24 : 18);
        mistake->config.edp_bpc = bits_found == 6 ? 8 : 6;
        mistake->decoder_flags |= PF_DECODE_FORCE_DEPTH;
    } else {
        add_other_mappings(&list, capture);
    }
    if (list.links == 2) {
        add(&list, "the links are swapped: link 1 carries the first pixel")->config.lvds_flags ^=
            PF_LVDS_SWAP_LINKS;
    }
    add(&list, "red and blue are swapped")->swap_red_blue = true;
    for (unsigned links = 1; links < 2 * list.links; links++) {
        add_lane_mistakes(&list, links);
    }
    if (list.lanes == 4) {
        struct mistake *mistake = add(&list, "the lanes are swapped into reverse order");
        memcpy(mistake->source, (uint8_t[]){3, 2, 1, 0, 7, 6, 5, 4}, sizeof mistake->source);
    }
    if (!edp) {
        add(&list, "DE is inverted")->config.lvds_flags ^= PF_LVDS_INVERT_DE;
    }
    if (list.none.word_bits != 9) {
        add_slot_mistakes(&list);
    }
    return list.count;
}

static uint32_t reversed(uint32_t word, size_t bits) {
    uint32_t result = 0;
    for (size_t bit = 0; bit < bits; bit++) {
        result = result << 1 | (word >> bit & 1);
    }
    return result;
}

static uint32_t undo_in_word(struct mistake *mistake, size_t column, uint32_t word) {
    const size_t bits = mistake->word_bits;
    const uint32_t all = (1U << bits) - 1;
    if (word > all) {
        return word; /* undefined */
    }
    word ^= (mistake->inverted >> column & 1) != 0 ? all : 0;
    if (mistake->rotation != 0) {
        /* The first bit on the wire is an LVDS word's highest and an eDP word's lowest. */
        const uint32_t earlier = mistake->across_words ? mistake->previous[column] : word;
        mistake->previous[column] = (uint16_t)word;
        word = bits == 7 ? (earlier << bits | word) >> (bits - mistake->rotation)
                         : (word << bits | earlier) >> mistake->rotation;
    }
    return (mistake->mirrored ? reversed(word, bits) : word) & all;
}

void undo_mistake(void *context, uint8_t *words, size_t size) {
    struct mistake *mistake = context;
    const size_t word_size = mistake->word_bits > 8 ? 2 : 1;
    const size_t clock_size = word_size * mistake->columns;
    for (size_t at = 0; at + clock_size <= size; at += clock_size) {
        uint8_t clock[2 * PF_MAX_BUFFERS] = {0};
        memcpy(clock, words + at, clock_size);
        for (size_t column = 0; column < mistake->columns; column++) {
            const uint8_t *from = clock + word_size * mistake->source[column];
            const uint32_t word = undo_in_word(
                mistake, column, from[0] | (word_size == 2 ? (uint32_t)from[1] << 8 : 0));
            words[at + word_size * column + word_size - 1] = (uint8_t)(word >> 8);
            words[at + word_size * column] = (uint8_t)word;
        }
    }
}
