/* Little-endian words at any address, on any CPU. Compilers make one instruction of each where the
 * CPU has it. */
#ifndef PF_KERNELS_PORTABLE_LITTLE_ENDIAN_H
#define PF_KERNELS_PORTABLE_LITTLE_ENDIAN_H

#include "../row.h"

PF_INLINE uint32_t pf_load_le16(const uint8_t *bytes) {
    return bytes[0] | (uint32_t)bytes[1] << 8;
}

PF_INLINE uint32_t pf_load_le32(const uint8_t *bytes) {
    return pf_load_le16(bytes) | pf_load_le16(bytes + 2) << 16;
}

PF_INLINE void pf_store_le32(uint8_t *bytes, uint32_t word) {
    bytes[0] = (uint8_t)word;
    bytes[1] = (uint8_t)(word >> 8);
    bytes[2] = (uint8_t)(word >> 16);
    bytes[3] = (uint8_t)(word >> 24);
}

#endif
