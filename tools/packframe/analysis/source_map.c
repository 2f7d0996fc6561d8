#include "analysis/source_map.h"

struct source_map source_map_of(const struct source_choice *options,
                                const struct capture *capture) {
    struct source_map map = {.choice = *options,
                             .is_option = options->bits != 0 || options->has_lut};
    if (!capture->has_header) {
        return map;
    }

    const pf_config *written = &capture->header.config;
    if (written->lut != NULL && !options->has_lut && options->bits != LEVEL_BITS) {
        map.choice.has_lut = true;
        map.choice.lut = *written->lut;
    }
    if (!map.is_option) {
        map.has_format = true;
        map.format = written->pixel_format;
        map.choice.bits = pf_pixel_bits(map.format, 0) > 8 ? LEVEL_BITS : 8;
    }
    return map;
}

static uint32_t source_bits_of(const struct source_map *map, pf_pixel_format format,
                               uint32_t channel) {
    if (map->pads_with_zeros) {
        return DEEP_LINK_BITS;
    }
    if (map->choice.has_lut) {
        return LEVEL_BITS;
    }
    return pf_pixel_bits(map->has_format ? map->format : format, channel);
}

struct coding coding_of(const struct source_map *map, pf_pixel_format format, uint32_t bits) {
    struct coding coding = {.format = format, .bits = bits};
    for (uint32_t channel = 0; channel < 3; channel++) {
        coding.source_bits[channel] = (uint8_t)source_bits_of(map, format, channel);
        if (coding.source_bits[channel] != 8) {
            coding.format = PF_RGB48_LE;
        }
    }
    return coding;
}

bool changes_picture(const struct source_map *map, const struct coding *coding,
                     pf_pixel_format format) {
    return map->choice.has_lut || coding->source_bits[0] != pf_pixel_bits(format, 0);
}

static uint32_t mapped_level(const struct source_map *map, uint32_t level, size_t channel,
                             uint32_t source_bits) {
    if (map->pads_with_zeros) {
        return truncated(level, 8) << 8;
    }
    if (map->choice.has_lut) {
        return map->choice.lut.levels[channel][truncated(level, 8)];
    }
    return level_of_code(truncated(level, source_bits), source_bits);
}

void map_picture(const struct source_map *map, const struct coding *coding,
                 const struct picture *picture, struct picture *levels) {
    for (size_t pixel = 0; pixel < (size_t)picture->width * picture->height; pixel++) {
        for (size_t channel = 0; channel < 3; channel++) {
            const size_t at = 3 * pixel + channel;
            const uint32_t level = level_at(picture->pixels, picture->format, at);
            put_level(levels->pixels, at,
                      mapped_level(map, level, channel, coding->source_bits[channel]));
        }
    }
}

bool has_only_8_bits(const struct picture *picture) {
    for (size_t i = 0; i < (size_t)3 * picture->width * picture->height; i++) {
        if (level_at(picture->pixels, picture->format, i) % LEVELS_PER_BYTE_STEP != 0) {
            return false;
        }
    }
    return true;
}
