/* The 8b/10b code and the scrambler's key, from their definitions. */
#include "emit.h"
#include "generators.h"

#include <string.h>

/* Sub-blocks for a negative running disparity, in wire order: abcdei and fghj. */
static const char *const six_bit_blocks[32] = {
    "100111", "011101", "101101", "110001", "110101", "101001", "011001", "111000",
    "111001", "100101", "010101", "110100", "001101", "101100", "011100", "010111",
    "011011", "100011", "010011", "110010", "001011", "101010", "011010", "111010",
    "110011", "100110", "010110", "110110", "001110", "101110", "011110", "101011",
};
static const char *const four_bit_blocks[8] = {"1011", "1001", "0101", "1100",
                                               "1101", "1010", "0110", "1110"};
static const char k28_block[] = "001111";
static const char alternate_seven[] = "0111";

struct block {
    unsigned bits; /* first on the wire in bit 0 */
    unsigned mask;
    bool flips;      /* unbalanced, so it flips the disparity */
    bool alternates; /* complemented when the disparity is positive */
};

static struct block parse_block(const char *text) {
    const size_t length = strlen(text);
    struct block block = {.mask = (1U << length) - 1};
    size_t ones = 0;
    for (size_t i = 0; i < length; i++) {
        ones += text[i] == '1';
        block.bits |= (unsigned)(text[i] == '1') << i;
    }
    block.flips = 2 * ones != length;
    block.alternates = block.flips || strcmp(text, "111000") == 0 || strcmp(text, "1100") == 0;
    return block;
}

static unsigned block_bits(struct block block, bool positive) {
    return positive && block.alternates ? block.bits ^ block.mask : block.bits;
}

static unsigned four_bits(unsigned y, bool control, bool alternate, bool positive) {
    const struct block block =
        parse_block(y == 7 && (control || alternate) ? alternate_seven : four_bit_blocks[y]);
    const bool inverted = control && !block.alternates && !positive;
    return block_bits(block, positive) ^ (inverted ? block.mask : 0);
}

static unsigned code_entry(unsigned symbol, bool positive) {
    const unsigned x = symbol & 31;
    const unsigned y = symbol >> 5 & 7;
    const bool control = symbol >> 8;
    if (control && x != 28 && !(y == 7 && (x == 23 || x == 27 || x == 29 || x == 30))) {
        return 0;
    }
    const struct block six = parse_block(control && x == 28 ? k28_block : six_bit_blocks[x]);
    const bool middle = positive != six.flips;
    const bool alternate = middle ? x == 11 || x == 13 || x == 14 : x == 17 || x == 18 || x == 20;
    const bool after = middle != parse_block(four_bit_blocks[y]).flips;
    return block_bits(six, positive) | four_bits(y, control, alternate, middle) << 6 |
           (unsigned)after << 15;
}

static void emit_codes(void) {
    unsigned entries[1024];
    for (unsigned i = 0; i < 1024; i++) {
        entries[i] = code_entry(i / 2, i % 2);
    }
    emit_begin(
        "8b/10b, at 2 x symbol + (disparity is positive): the code, with the disparity after "
        "it in bit 15;\n * 0 where there is no such K symbol.");
    emit_array("uint16_t edp_codes[1024]", entries, 1024, 8, "0x%04X");
}

static unsigned six_entry(const char *text) {
    const struct block block = parse_block(text);
    return block.bits | (unsigned)block.alternates << 6 | (unsigned)block.flips << 7;
}

static unsigned four_entry(unsigned bits) {
    return (bits & 3) << 6 | bits >> 2;
}

static void emit_code_blocks(void) {
    unsigned six[32];
    unsigned six_control[16] = {0};
    unsigned four[16];
    unsigned four_control[16];
    unsigned four_flips[16];
    for (unsigned x = 0; x < 32; x++) {
        six[x] = six_entry(six_bit_blocks[x]);
    }
    six_control[28 % 16] = six[28] ^ six_entry(k28_block);
    for (unsigned i = 0; i < 16; i++) {
        const unsigned y = i % 8;
        const unsigned data = four_entry(four_bits(y, false, false, i / 8));
        four[i] = data | (y == 7 ? 0x30 : 0);
        four_control[i] = data ^ four_entry(four_bits(y, true, false, i / 8));
        four_flips[i] = parse_block(four_bit_blocks[y]).flips ? 0x80 : 0;
    }
    emit_begin("8b/10b's sub-blocks as byte shuffles; vector/edp_encode.h shows their layout.");
    emit_array("uint8_t edp_six_bits[32]", six, 32, 16, "0x%02X");
    emit_array("uint8_t edp_six_bits_control[16]", six_control, 16, 16, "0x%02X");
    emit_array("uint8_t edp_four_bits[16]", four, 16, 16, "0x%02X");
    emit_array("uint8_t edp_four_bits_control[16]", four_control, 16, 16, "0x%02X");
    emit_array("uint8_t edp_four_bits_flip[16]", four_flips, 16, 16, "0x%02X");
}

/* One key byte of x^16 + x^5 + x^4 + x^3 + 1, with the register mirrored: bit 0 leaves first. */
static unsigned next_key_byte(unsigned *state) {
    unsigned key = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        key |= (*state & 1) << bit;
        *state = *state >> 1 ^ (*state & 1 ? 0x9C00 : 0);
    }
    return key;
}

static void emit_keys(void) {
    static unsigned keys[64 * 64];
    unsigned states[64];
    unsigned later_states[64];
    for (unsigned row = 0; row < 64; row++) {
        states[row] = row % 16 << 4 * (row / 16);
        for (unsigned i = 0; i < 64; i++) {
            keys[row * 64 + i] = next_key_byte(&states[row]);
        }
        later_states[row] = states[row];
        for (unsigned i = 0; i < 64; i++) {
            next_key_byte(&later_states[row]);
        }
    }
    emit_begin("The scrambler is linear. Row 16 n + v holds the next 64 key bytes, and the state "
               "after them, of\n * a state whose nibble n is v and whose other nibbles are 0.");
    emit_array("_Alignas(64) uint8_t edp_key_rows[64 * 64]", keys, sizeof keys / sizeof *keys, 16,
               "0x%02X");
    emit_array("uint16_t edp_states_after_64[64]", states, 64, 8, "0x%04X");
    emit_array("uint16_t edp_states_after_128[64]", later_states, 64, 8, "0x%04X");
}

bool generate_edp_table(const char *name) {
    if (strcmp(name, "codes") == 0) {
        emit_codes();
    } else if (strcmp(name, "code_blocks") == 0) {
        emit_code_blocks();
    } else if (strcmp(name, "keys") == 0) {
        emit_keys();
    } else {
        return false;
    }
    return true;
}
