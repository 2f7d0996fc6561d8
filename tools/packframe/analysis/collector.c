#include "analysis/collector.h"

#include "io/report.h"

#include <stdlib.h>
#include <string.h>

static bool begin_picture(struct collector *collector, const pf_decoded_row *row) {
    const uint32_t width = collector->stated_width != 0 ? collector->stated_width : row->width;
    collector->bits = row->bits;

    picture_free(&collector->open);
    return picture_create(&collector->open, "the picture", width, 1, PF_BYTES_RGB);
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

static void change_depth(uint8_t *values, size_t count, uint32_t from_bits, uint32_t to_bits) {
    for (size_t i = 0; i < count; i++) {
        values[i] = (uint8_t)(((uint32_t)values[i] << to_bits) >> from_bits);
    }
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
    const size_t size = (size_t)3 * (row->width < open->width ? row->width : open->width);
    memcpy(out, row->rgb, size);
    memset(out + size, 0, picture_stride(open) - size);

    /* An MSA can change the depth in mid-picture. */
    if (row->bits != collector->bits) {
        change_depth(out, size, row->bits, collector->bits);
    }
    return true;
}

void keep_picture(struct collector *collector, uint32_t height) {
    struct picture *kept = &collector->kept;
    picture_free(kept);
    *kept = collector->open;
    kept->height = height;
    collector->open = (struct picture){0};

    uint8_t levels[UINT8_MAX + 1];
    for (uint32_t value = 0; value <= UINT8_MAX; value++) {
        levels[value] = mean_level(value, 1, collector->bits);
    }

    const size_t size = height * picture_stride(kept);
    for (size_t i = 0; i < size; i++) {
        kept->pixels[i] = levels[kept->pixels[i]];
    }
}

static bool begin_mean(struct collector *collector, uint32_t height) {
    const struct picture *open = &collector->open;
    collector->sums = calloc(height * picture_stride(open), sizeof *collector->sums);
    if (collector->sums == NULL) {
        return failure("out of memory");
    }

    collector->summed_bits = collector->bits;
    picture_free(&collector->kept);
    return picture_create(&collector->kept, "the mean", open->width, height, PF_BYTES_RGB);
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
    const size_t size = height * picture_stride(open);
    for (size_t i = 0; i < size; i++) {
        collector->sums[i] = (uint16_t)(collector->sums[i] + open->pixels[i]);
    }
    return true;
}

void finish_mean(struct collector *collector) {
    struct picture *kept = &collector->kept;
    const size_t size = picture_size(kept);
    for (size_t i = 0; i < size; i++) {
        kept->pixels[i] = mean_level(collector->sums[i], collector->frames, collector->summed_bits);
    }
}

void collector_free(struct collector *collector) {
    picture_free(&collector->open);
    picture_free(&collector->kept);
    free(collector->sums);
}
