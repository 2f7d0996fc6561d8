/* The scrambler's key from the receiving side. A state is the LFSR's 16 bits: a polynomial modulo
 * x^16 + x^5 + x^4 + x^3 + 1, which each step multiplies by x. A state of 0 gives a key of zeros,
 * so it stands for "not scrambled". */
#ifndef PF_DECODE_EDP_KEY_H
#define PF_DECODE_EDP_KEY_H

#include <packframe/edp.h>

#define PF_KEY_NOT_SCRAMBLED 0U
#define PF_KEY_PERIOD 65535U /* symbols */

static inline bool pf_key_is_seed(uint32_t state) {
    return state == PF_EDP_SEED || state == PF_EDP_SEED_ASSR;
}

/* A byte with its bits in the other order. */
static inline uint32_t pf_key_reversed(uint32_t byte) {
    static const uint8_t nibbles[16] = {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15};
    return (uint32_t)nibbles[byte & 15] << 4 | nibbles[byte >> 4];
}

/* The state's high byte leaves top bit first, and the first bit meets data bit 0. */
static inline uint32_t pf_key_byte(uint32_t state) {
    return pf_key_reversed(state >> 8);
}

/* One symbol on, which is eight steps. */
static inline uint32_t pf_key_next(uint32_t state) {
    const uint32_t out = state >> 8;
    const uint32_t feedback = out << 5 ^ out << 4 ^ out << 3 ^ out;
    return (state << 8 ^ feedback) & 0xFFFF;
}

/* The leap over so many symbols, and a state after such a leap. */
uint32_t pf_key_leap(size_t symbols);
uint32_t pf_key_after(uint32_t state, uint32_t leap);

/* The state so many symbols sooner. */
uint32_t pf_key_before(uint32_t state, size_t symbols);

/* Dummies and stuffing are mostly constant, whatever their value, and a run of equal bytes gives
 * the key away. Sets *state, at symbols[0], from the first such run; false if there is none. */
bool pf_key_from_run(const uint16_t *symbols, size_t count, uint32_t *state);

#endif
