/* The 8b/10b code, from its definition. A symbol is written D.x.y, or K.x.y for a control symbol: x
 * is its low five bits and becomes a block of six; y is its high three and becomes a block of four.
 * `positive` is always the running disparity just before the block or code in question. */
#include "emit.h"
#include "generators.h"

#include <string.h>

enum {
    X_VALUES = 32,
    Y_VALUES = 8,
    CONTROL_BIT = 0x100,
    CODE_ENTRIES = 2 * 2 * CONTROL_BIT, /* data and control, at each disparity */
    SHUFFLE_ENTRIES = 16
};

/* Flags in the tables' entries. */
#define CODE_LEAVES_POSITIVE 0x8000U
#define BLOCK_ALTERNATES 0x40U
#define BLOCK_FLIPS 0x80U
#define BLOCK_IS_SEVEN 0x30U

/* Sub-blocks for a negative running disparity, in wire order: abcdei and fghj. */
static const char *const six_bit_blocks[X_VALUES] = {
    "100111", "011101", "101101", "110001", "110101", "101001", "011001", "111000",
    "111001", "100101", "010101", "110100", "001101", "101100", "011100", "010111",
    "011011", "100011", "010011", "110010", "001011", "101010", "011010", "111010",
    "110011", "100110", "010110", "110110", "001110", "101110", "011110", "101011",
};
static const char *const four_bit_blocks[Y_VALUES] = {"1011", "1001", "0101", "1100",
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
        if (text[i] == '1') {
            block.bits |= 1U << i;
            ones++;
        }
    }
    block.flips = 2 * ones != length;

    /* D.7 and D.x.3 are balanced, but alternate too, to keep runs of equal bits short. */
    block.alternates = block.flips || strcmp(text, "111000") == 0 || strcmp(text, "1100") == 0;
    return block;
}

static unsigned block_bits(struct block block, bool positive) {
    return positive && block.alternates ? block.bits ^ block.mask : block.bits;
}

static unsigned data_four_bits(unsigned y, bool use_alternate_seven, bool positive) {
    const char *text = y == 7 && use_alternate_seven ? alternate_seven : four_bit_blocks[y];
    return block_bits(parse_block(text), positive);
}

/* K.x.7 always has the alternate block, and in a control symbol every block alternates. */
static unsigned control_four_bits(unsigned y, bool positive) {
    const unsigned after_positive = data_four_bits(y, true, true);
    return positive ? after_positive : after_positive ^ 0xF;
}

/* These D.x.7 would otherwise have five equal bits in a row across their two blocks. */
static bool needs_alternate_seven(unsigned x, bool positive) {
    if (positive) {
        return x == 11 || x == 13 || x == 14;
    }
    return x == 17 || x == 18 || x == 20;
}

static bool is_control_symbol(unsigned x, unsigned y) {
    if (x == 28) {
        return true;
    }
    return y == 7 && (x == 23 || x == 27 || x == 29 || x == 30);
}

static unsigned code_entry(unsigned symbol, bool positive) {
    const unsigned x = symbol % X_VALUES;
    const unsigned y = symbol / X_VALUES % Y_VALUES;
    const bool control = (symbol & CONTROL_BIT) != 0;
    if (control && !is_control_symbol(x, y)) {
        return 0;
    }

    const struct block six = parse_block(control && x == 28 ? k28_block : six_bit_blocks[x]);
    const unsigned six_bits = block_bits(six, positive);
    const bool positive_between = positive != six.flips;

    const bool alternate = needs_alternate_seven(x, positive_between);
    const unsigned four_bits = control ? control_four_bits(y, positive_between)
                                       : data_four_bits(y, alternate, positive_between);
    const bool positive_after = positive_between != parse_block(four_bit_blocks[y]).flips;

    return six_bits | four_bits << 6 | (positive_after ? CODE_LEAVES_POSITIVE : 0);
}

void generate_edp_codes(void) {
    unsigned entries[CODE_ENTRIES];
    for (unsigned i = 0; i < CODE_ENTRIES; i++) {
        entries[i] = code_entry(i / 2, i % 2 != 0);
    }

    emit_begin(
        "8b/10b, at 2 x symbol + (disparity is positive): the code, with the disparity after "
        "it in bit 15;\n * 0 where there is no such K symbol.");
    emit_array("uint16_t edp_codes[1024]", entries, CODE_ENTRIES, HEX_WORDS);
}

static unsigned six_entry(const char *text) {
    const struct block block = parse_block(text);
    return block.bits | (block.alternates ? BLOCK_ALTERNATES : 0) | (block.flips ? BLOCK_FLIPS : 0);
}

/* Each bit goes where it is in its byte of the code: f and g end the low byte, h and j open the
 * high one. */
static unsigned four_entry(unsigned bits) {
    return (bits & 3) << 6 | bits >> 2;
}

/* A control table holds what to XOR into the data table's entry. */
static void emit_six_bit_shuffles(void) {
    unsigned data[X_VALUES];
    for (unsigned x = 0; x < X_VALUES; x++) {
        data[x] = six_entry(six_bit_blocks[x]);
    }

    unsigned control[SHUFFLE_ENTRIES] = {0};
    control[28 % SHUFFLE_ENTRIES] = data[28] ^ six_entry(k28_block);

    emit_array("uint8_t edp_six_bits[32]", data, X_VALUES, HEX_BYTES);
    emit_array("uint8_t edp_six_bits_control[16]", control, SHUFFLE_ENTRIES, HEX_BYTES);
}

static void emit_four_bit_shuffles(void) {
    unsigned data[SHUFFLE_ENTRIES];
    unsigned control[SHUFFLE_ENTRIES];
    unsigned flips[SHUFFLE_ENTRIES];
    for (unsigned i = 0; i < SHUFFLE_ENTRIES; i++) {
        const unsigned y = i % Y_VALUES;
        const bool positive = i >= Y_VALUES;
        const unsigned entry = four_entry(data_four_bits(y, false, positive));

        data[i] = entry | (y == 7 ? BLOCK_IS_SEVEN : 0);
        control[i] = entry ^ four_entry(control_four_bits(y, positive));
        flips[i] = parse_block(four_bit_blocks[y]).flips ? BLOCK_FLIPS : 0;
    }

    emit_array("uint8_t edp_four_bits[16]", data, SHUFFLE_ENTRIES, HEX_BYTES);
    emit_array("uint8_t edp_four_bits_control[16]", control, SHUFFLE_ENTRIES, HEX_BYTES);
    emit_array("uint8_t edp_four_bits_flip[16]", flips, SHUFFLE_ENTRIES, HEX_BYTES);
}

void generate_edp_code_blocks(void) {
    emit_begin("8b/10b's sub-blocks as byte shuffles; vector/edp_encode.h shows their layout.");
    emit_six_bit_shuffles();
    emit_four_bit_shuffles();
}
