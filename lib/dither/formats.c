#include "formats.h"

#include "../core/memory.h"

static const struct {
    uint8_t size;
    uint8_t bits[3];
} formats[] = {
    [PF_BYTES_RGB] = {3, {8, 8, 8}},   [PF_BYTES_BGR] = {3, {8, 8, 8}},
    [PF_BYTES_RGBX] = {4, {8, 8, 8}},  [PF_BYTES_BGRX] = {4, {8, 8, 8}},
    [PF_RGB565_LE] = {2, {5, 6, 5}},   [PF_XRGB2101010_LE] = {4, {10, 10, 10}},
    [PF_RGB48_LE] = {6, {16, 16, 16}},
};

size_t pf_pixel_size(pf_pixel_format format) {
    return (size_t)format < PF_COUNT(formats) ? formats[format].size : 0;
}

uint32_t pf_pixel_bits(pf_pixel_format format, uint32_t channel) {
    if ((size_t)format >= PF_COUNT(formats) || channel >= 3) {
        return 0;
    }
    return formats[format].bits[channel];
}
