#include "analysis/collector.h"

#include "analysis/row_values.h"
#include "dither/coding.h"
#include "io/report.h"

#include <stdlib.h>
#include <string.h>

static bool begin_picture(struct collector *collector, const pf_decoded_row *row) {
    const uint32_t width = collector->stated_width != 0 ? collector->stated_width : row->width;
    collector->bits = row->bits;

    picture_free(&collector->open);
    return picture_create(&collector->open, "the picture", width, 1, format_for_bits(row->bits));
}

static bool double_height(struct picture *picture) {
    uint8_t *grown =
        realloc(picture->pixels, (size_t)2 * picture->height * picture_stride(picture));
    if (grown == NULL) {
        return failure("out of memory for a picture of %ux%u", picture->width, picture->height + 1);
    }

    picture->pixels = grown;
    picture->height *= 2;
    return true;
}

bool collect_row(struct collector *collector, const pf_decoded_row *row) {
    struct picture *open = &collector->open;
    if (row->y == 0 && !begin_picture(collector, row)) {
        return false;
    }
    if (row->y > 0 && row->y == open->height && !double_height(open)) {
        return false;
    }

    /* A short row is padded with black, and a long one cut. */
    uint8_t *out = picture_row(open, row->y);
    const size_t width = row->width < open->width ? row->width : open->width;
    const size_t size = size_of_pixels(open->format, width);
    copy_row_values(row, width, collector->bits, out);
    memset(out + size, 0, picture_stride(open) - size);
    return true;
}

static size_t count_values(const struct picture *picture) {
    return (size_t)3 * picture->width * picture->height;
}

/* A deep code has its bits repeated, so that cutting them off gives it back. A mean lies between
 * the two nearest of those. */
static uint32_t level_of_mean(uint32_t sum, uint32_t count, uint32_t bits) {
    if (bits <= 8) {
        return mean_level(sum, count, bits);
    }

    const uint32_t below = level_of_code(sum / count, bits);
    const uint32_t above = level_of_code((sum + count - 1) / count, bits);
    return below + ((above - below) * (sum % count) + count / 2) / count;
}

void keep_picture(struct collector *collector, uint32_t height) {
    struct picture *kept = &collector->kept;
    picture_free(kept);
    *kept = collector->open;
    kept->height = height;
    collector->open = (struct picture){0};

    uint16_t levels[1U << DEEP_LINK_BITS] = {0};
    for (uint32_t code = 0; code <= top_code(collector->bits); code++) {
        levels[code] = (uint16_t)level_of_mean(code, 1, collector->bits);
    }

    const struct picture picture = *kept;
    for (size_t i = 0; i < count_values(&picture); i++) {
        put_value(picture.pixels, picture.format, i,
                  levels[value_at(picture.pixels, picture.format, i)]);
    }
}

static bool begin_mean(struct collector *collector, uint32_t height) {
    const struct picture *open = &collector->open;
    collector->sums = calloc((size_t)3 * open->width * height, sizeof *collector->sums);
    if (collector->sums == NULL) {
        return failure("out of memory");
    }

    collector->summed_bits = collector->bits;
    picture_free(&collector->kept);
    return picture_create(&collector->kept, "the mean", open->width, height, open->format);
}

bool add_to_mean(struct collector *collector, uint32_t height) {
    struct picture *kept = &collector->kept;
    const struct picture *open = &collector->open;
    if (collector->frames == 0 && !begin_mean(collector, height)) {
        return false;
    }
    if (open->width != kept->width || height != kept->height) {
        return failure("the frames differ in size, so they have no mean: %ux%u after %ux%u",
                       open->width, height, kept->width, kept->height);
    }
    if (collector->bits != collector->summed_bits) {
        return failure("the frames differ in depth, so they have no mean: %u bits after %u",
                       collector->bits, collector->summed_bits);
    }

    collector->frames++;
    const struct picture frame = *open;
    const size_t count = count_values(kept);
    for (size_t i = 0; i < count; i++) {
        collector->sums[i] += value_at(frame.pixels, frame.format, i);
    }
    return true;
}

void finish_mean(struct collector *collector) {
    struct picture *kept = &collector->kept;
    for (size_t i = 0; i < count_values(kept); i++) {
        const uint32_t level =
            level_of_mean(collector->sums[i], collector->frames, collector->summed_bits);
        put_value(kept->pixels, kept->format, i, level);
    }
}

void collector_free(struct collector *collector) {
    picture_free(&collector->open);
    picture_free(&collector->kept);
    free(collector->sums);
}
