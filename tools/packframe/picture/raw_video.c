#include "picture/raw_video.h"

/* With no suffix ffmpeg means the CPU's own byte order, which is little-endian wherever it matters.
 */
const struct raw_format raw_formats[] = {
    {"rgb24", PF_BYTES_RGB, false},
    {"bgr24", PF_BYTES_BGR, false},
    {"rgb0", PF_BYTES_RGBX, false},
    {"bgr0", PF_BYTES_BGRX, false},
    {"rgb565le", PF_RGB565_LE, false},
    {"rgb565be", PF_RGB565_LE, true},
    {"rgb565", PF_RGB565_LE, false},
    {"x2rgb10le", PF_XRGB2101010_LE, false},
    {"x2rgb10", PF_XRGB2101010_LE, false},
    {"rgb48le", PF_RGB48_LE, false},
    {"rgb48be", PF_RGB48_LE, true},
    {"rgb48", PF_RGB48_LE, false},
    {0},
};

pf_pixel_format unpacked_format(pf_pixel_format format) {
    if (format == PF_RGB565_LE) {
        return PF_BYTES_RGB;
    }
    return format == PF_XRGB2101010_LE ? PF_RGB48_LE : format;
}

static void unpack_565(const uint8_t *from, uint8_t *to) {
    const uint32_t word = get_level(from, 0);
    const uint32_t red = word >> 11;
    const uint32_t green = word >> 5 & 0x3F;
    const uint32_t blue = word & 0x1F;

    to[0] = (uint8_t)(red << 3 | red >> 2);
    to[1] = (uint8_t)(green << 2 | green >> 4);
    to[2] = (uint8_t)(blue << 3 | blue >> 2);
}

static void unpack_2101010(const uint8_t *from, uint8_t *to) {
    for (size_t channel = 0; channel < 3; channel++) {
        const uint32_t value = get_ten_bits(from, channel);
        put_level(to, channel, value << 6 | value >> 4);
    }
}

void unpack_picture(const struct picture *from, struct picture *to) {
    const size_t from_size = pf_pixel_size(from->format);
    const size_t to_size = pf_pixel_size(to->format);

    for (size_t i = 0; i < (size_t)from->width * from->height; i++) {
        if (from->format == PF_RGB565_LE) {
            unpack_565(from->pixels + i * from_size, to->pixels + i * to_size);
        } else {
            unpack_2101010(from->pixels + i * from_size, to->pixels + i * to_size);
        }
    }
}

void swap_byte_pairs(struct picture *picture) {
    uint8_t *const end = picture->pixels + picture_size(picture);
    for (uint8_t *pair = picture->pixels; pair != end; pair += 2) {
        const uint8_t first = pair[0];
        pair[0] = pair[1];
        pair[1] = first;
    }
}
