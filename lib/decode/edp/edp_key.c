#include "edp_key.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

#define POLYNOMIAL 0x10039U
#define ONE_SYMBOL 0x100U /* x^8 */

/* Three symbols give a state and each further one checks 8 bits, so noise passes once in 2^40. */
#define RUN_SYMBOLS 8U

static uint32_t times_x(uint32_t state) {
    const uint32_t shifted = state << 1;
    return shifted > 0xFFFF ? shifted ^ POLYNOMIAL : shifted;
}

static uint32_t multiply(uint32_t a, uint32_t b) {
    uint32_t product = 0;
    for (; b != 0; b >>= 1) {
        if ((b & 1) != 0) {
            product ^= a;
        }
        a = times_x(a);
    }
    return product;
}

/* By repeated squaring. */
static uint32_t power_of(uint32_t base, size_t exponent) {
    uint32_t power = 1;
    for (; exponent != 0; exponent >>= 1) {
        if ((exponent & 1) != 0) {
            power = multiply(power, base);
        }
        base = multiply(base, base);
    }
    return power;
}

uint32_t pf_key_leap(size_t symbols) {
    return power_of(ONE_SYMBOL, symbols);
}

uint32_t pf_key_after(uint32_t state, uint32_t leap) {
    return multiply(state, leap);
}

uint32_t pf_key_before(uint32_t state, size_t symbols) {
    return multiply(state, pf_key_leap(PF_KEY_PERIOD - symbols % PF_KEY_PERIOD));
}

/* The state that gives these two key bytes in turn. */
static uint32_t state_of_bytes(uint32_t first, uint32_t second) {
    const uint32_t high = pf_key_reversed(first) << 8;
    return high | (pf_key_reversed(second) ^ pf_key_next(high) >> 8);
}

/* XOR of neighbours cancels a constant and leaves a key too: that of the state times 1 + x^8. */
static bool is_run(const uint16_t *symbols, uint32_t *state_of_steps) {
    uint32_t state =
        state_of_bytes((symbols[0] ^ symbols[1]) & 0xFFU, (symbols[1] ^ symbols[2]) & 0xFFU);
    *state_of_steps = state;

    for (size_t i = 0; i + 1 < RUN_SYMBOLS; i++) {
        if ((uint32_t)(symbols[i] ^ symbols[i + 1]) != pf_key_byte(state)) {
            return false;
        }
        state = pf_key_next(state);
    }
    return symbols[0] < PF_EDP_K;
}

bool pf_key_from_run(const uint16_t *symbols, size_t count, uint32_t *state) {
    for (size_t at = 0; at + RUN_SYMBOLS <= count; at++) {
        uint32_t state_of_steps = 0;
        if (is_run(symbols + at, &state_of_steps)) {
            const uint32_t inverse = power_of(ONE_SYMBOL | 1, PF_KEY_PERIOD - 1);
            *state = pf_key_before(multiply(state_of_steps, inverse), at);
            return true;
        }
    }
    return false;
}

#endif
