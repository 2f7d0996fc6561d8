/* Numbers of one to eight bytes, lowest byte first. */
#ifndef STREAM_LITTLE_ENDIAN_H
#define STREAM_LITTLE_ENDIAN_H

#include <stddef.h>
#include <stdint.h>

static inline void put_little_endian(uint8_t *bytes, uint64_t value, size_t size) {
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(value >> 8 * i);
    }
}

static inline uint64_t get_little_endian(const uint8_t *bytes, size_t size) {
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value |= (uint64_t)bytes[i] << 8 * i;
    }
    return value;
}

#endif
