/* The bytes of an EDID 1.4 base block and of a DisplayID 2.0 extension. */
#ifndef EXPORT_EDID_BLOCKS_H
#define EXPORT_EDID_BLOCKS_H

#include "export/edid_timing.h"
#include "export/export.h"

#define EDID_TEXT_SIZE 13

struct edid_contents {
    struct phrase maker; /* three capitals */
    uint32_t product;
    char name[EDID_TEXT_SIZE + 1]; /* printable ASCII, and not empty */
    uint32_t depth;                /* an even 6 to 16, or 0 */
    uint8_t interface;
    struct picture_size size;
    struct edid_timings timings;
};

/* Both take a block of zeros. */
void fill_base_block(uint8_t block[PF_EDID_BLOCK_SIZE], const struct edid_contents *contents);
void fill_displayid_block(uint8_t block[PF_EDID_BLOCK_SIZE], const struct edid_contents *contents);

/* Both blocks must state a colour space, a gamma and a year, and no description gives them. They
 * get sRGB and the first year that EDID 1.4 allows. */
#define EDID_MODEL_YEAR 2006U
#define EDID_MODEL_YEAR_FLAG 0xFFU /* in place of a week */
#define EDID_GAMMA_2_2 120U        /* in hundredths, less 100 */

/* The x and y of sRGB's red, green, blue and white, in order, as binary fractions of `bits`. */
#define SRGB_COORDINATE_COUNT 8U
static inline uint32_t srgb_coordinate(size_t index, unsigned bits) {
    static const double coordinates[SRGB_COORDINATE_COUNT] = {0.64, 0.33, 0.30,   0.60,
                                                              0.15, 0.06, 0.3127, 0.3290};
    return (uint32_t)(coordinates[index] * (2U << bits) + 1) / 2;
}

/* The byte that brings the sum of `size` bytes to a multiple of 256. */
static inline uint8_t edid_checksum(const uint8_t *bytes, size_t size) {
    uint8_t checksum = 0;
    for (size_t i = 0; i < size; i++) {
        checksum -= bytes[i];
    }
    return checksum;
}

#endif
