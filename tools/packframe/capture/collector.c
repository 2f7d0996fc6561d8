#include "capture/collector.h"

#include "cli/report.h"

#include <stdlib.h>
#include <string.h>

bool collect_row(struct collector *collector, const pf_decoded_row *row) {
    struct picture *open = &collector->open;
    if (row->y == 0) {
        picture_free(open);
        collector->bits = row->bits;
        if (!picture_create(open, "the picture",
                            collector->stated_width != 0 ? collector->stated_width : row->width, 1,
                            PF_BYTES_RGB)) {
            return false;
        }
    }
    if (row->y > 0 && row->y == open->height) {
        uint8_t *grown = realloc(open->pixels, (size_t)2 * open->height * picture_stride(open));
        if (grown == NULL) {
            return failure("out of memory for a picture of %ux%u", open->width, row->y + 1);
        }
        open->pixels = grown;
        open->height *= 2;
    }
    uint8_t *out = picture_row(open, row->y);
    const size_t size = (size_t)3 * (row->width < open->width ? row->width : open->width);
    memset(out + size, 0, picture_stride(open) - size);
    memcpy(out, row->rgb, size);
    for (size_t i = 0; row->bits != collector->bits && i < size;
         i++) { /* an MSA changed the depth */
        out[i] = (uint8_t)(row->bits == 8 ? out[i] >> 2 : out[i] << 2);
    }
    return true;
}

void keep_picture(struct collector *collector, uint32_t height) {
    struct picture *kept = &collector->kept;
    picture_free(kept);
    *kept = collector->open;
    kept->height = height;
    collector->open = (struct picture){0};
    uint8_t levels[256];
    for (uint32_t value = 0; value < 256; value++) {
        levels[value] = mean_level(value, 1, collector->bits);
    }
    const size_t size = height * picture_stride(kept);
    for (size_t i = 0; i < size; i++) {
        kept->pixels[i] = levels[kept->pixels[i]];
    }
}

bool add_to_mean(struct collector *collector, uint32_t height) {
    struct picture *kept = &collector->kept;
    const struct picture *open = &collector->open;
    const size_t size = height * picture_stride(open);
    if (collector->frames == 0) {
        picture_free(kept);
        collector->sums = calloc(size, sizeof *collector->sums);
        if (!(collector->sums != NULL || failure("out of memory")) ||
            !picture_create(kept, "the mean", open->width, height, PF_BYTES_RGB)) {
            return false;
        }
    } else if (open->width != kept->width || height != kept->height) {
        return failure("the frames differ in size, so they have no mean: %ux%u after %ux%u",
                       open->width, height, kept->width, kept->height);
    }
    collector->frames++;
    for (size_t i = 0; i < size; i++) {
        collector->sums[i] = (uint16_t)(collector->sums[i] + open->pixels[i]);
        kept->pixels[i] = mean_level(collector->sums[i], collector->frames, collector->bits);
    }
    return true;
}

void collector_free(struct collector *collector) {
    picture_free(&collector->open);
    picture_free(&collector->kept);
    free(collector->sums);
}
