/* The scrambler's key, from its polynomial. */
#include "emit.h"
#include "generators.h"

/* x^16 + x^5 + x^4 + x^3 + 1, with the register mirrored so that bit 0 leaves first: the terms 1,
 * x^3, x^4 and x^5 are bits 15, 12, 11 and 10. */
#define FEEDBACK 0x9C00U

enum {
    NIBBLE_VALUES = 16,
    ROWS = 4 * NIBBLE_VALUES, /* a state has four nibbles */
    ROW_BYTES = 64,
    KEY_BYTES = ROWS * ROW_BYTES
};

static unsigned next_key_byte(unsigned *state) {
    unsigned key = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        const unsigned leaving = *state & 1;
        key |= leaving << bit;

        *state >>= 1;
        if (leaving != 0) {
            *state ^= FEEDBACK;
        }
    }
    return key;
}

void generate_edp_keys(void) {
    static unsigned keys[KEY_BYTES];
    unsigned after_one_row[ROWS];
    unsigned after_two_rows[ROWS];

    for (unsigned row = 0; row < ROWS; row++) {
        const unsigned nibble = row / NIBBLE_VALUES;
        unsigned state = (row % NIBBLE_VALUES) << (4 * nibble);

        for (unsigned i = 0; i < ROW_BYTES; i++) {
            keys[row * ROW_BYTES + i] = next_key_byte(&state);
        }
        after_one_row[row] = state;

        for (unsigned i = 0; i < ROW_BYTES; i++) {
            next_key_byte(&state);
        }
        after_two_rows[row] = state;
    }

    emit_begin("The scrambler is linear. Row 16 n + v holds the next 64 key bytes, and the state "
               "after them, of\n * a state whose nibble n is v and whose other nibbles are 0.");
    emit_array("_Alignas(64) uint8_t edp_key_rows[64 * 64]", keys, KEY_BYTES, HEX_BYTES);
    emit_array("uint16_t edp_states_after_64[64]", after_one_row, ROWS, HEX_WORDS);
    emit_array("uint16_t edp_states_after_128[64]", after_two_rows, ROWS, HEX_WORDS);
}
