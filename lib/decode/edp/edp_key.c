#include "edp_key.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_EDP)

#define POLYNOMIAL 0x10039U
#define ONE_SYMBOL 0x100U /* x^8 */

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

/* x^(8 symbols), by repeated squaring. */
uint32_t pf_key_leap(size_t symbols) {
    uint32_t leap = 1;
    uint32_t power = ONE_SYMBOL;
    for (; symbols != 0; symbols >>= 1) {
        if ((symbols & 1) != 0) {
            leap = multiply(leap, power);
        }
        power = multiply(power, power);
    }
    return leap;
}

uint32_t pf_key_after(uint32_t state, uint32_t leap) {
    return multiply(state, leap);
}

#endif
