/* Words for hardware, a lane at a time. Its units go through a queue of bits that is kept in the
 * words' own order, so a unit of the other order is reversed on its way in:
 *
 *     first bit lowest    [ next unit | waiting bits ] -> word
 *     first bit highest   word <- [ waiting bits | next unit ] */
#include "portable.h"

#include "../vector/sequence.h"
#include "little_endian.h"

#ifndef PF_NO_WORDS

#define MOVED_BIT(i, from) (((i) >> (from)&1) << (6 - (from)))
#define REVERSED(i, first)                                                                         \
    (MOVED_BIT(i, 0) | MOVED_BIT(i, 1) | MOVED_BIT(i, 2) | MOVED_BIT(i, 3) | MOVED_BIT(i, 4) |     \
     MOVED_BIT(i, 5) | (first))

/* Seven bits in reverse order. The second argument is what bit 6 becomes. */
static const uint8_t reversed_7[128] = {SEQUENCE_64(REVERSED, 0), SEQUENCE_64(REVERSED, 1)};

/* One lane of the input and of the output. */
struct column {
    const uint8_t *in;
    size_t in_stride; /* 0 on a clock lane */
    uint8_t *out;
    size_t out_stride;
};

struct queue {
    const uint8_t *next;
    size_t stride;
    uint64_t bits;
    unsigned count;
};

PF_INLINE uint32_t read_unit(const uint8_t *bytes, unsigned unit, bool msb_first) {
    if (unit == PF_UNIT_SLOTS) {
        const uint32_t slots = bytes[0] & 0x7FU;
        return msb_first ? slots : reversed_7[slots];
    }

    const uint32_t code = pf_load_le16(bytes) & 0x3FFU;
    return msb_first ? (uint32_t)reversed_7[code & 0x7F] << 3 | reversed_7[code >> 7] >> 4U : code;
}

/* The next `count` bits. With a unit's worth to spare, the queue has room for 40. */
PF_INLINE uint64_t take(struct queue *queue, unsigned count, unsigned unit, bool msb_first) {
    while (queue->count < count) {
        const uint64_t bits = read_unit(queue->next, unit, msb_first);
        queue->bits = msb_first ? queue->bits << unit | bits : queue->bits | bits << queue->count;
        queue->count += unit;
        queue->next += queue->stride;
    }

    const uint64_t mask = ((uint64_t)1 << count) - 1;
    queue->count -= count;
    if (msb_first) {
        return queue->bits >> queue->count & mask;
    }

    const uint64_t taken = queue->bits & mask;
    queue->bits >>= count;
    return taken;
}

PF_INLINE void store_word(uint8_t *out, uint64_t word, size_t size) {
    size_t byte = 0;
    if (size >= 4) {
        pf_store_le32(out, (uint32_t)word);
        byte = 4;
    }
    for (; byte < size; byte++) {
        out[byte] = (uint8_t)(word >> 8 * byte);
    }
}

PF_INLINE void regroup_bits(struct column column, unsigned skip, size_t rows, unsigned word_bits,
                            unsigned unit, bool msb_first) {
    struct queue queue = {.next = column.in, .stride = column.in_stride};
    (void)take(&queue, skip, unit, msb_first);

    for (size_t row = 0; row < rows; row++) {
        uint8_t *const out = column.out + row * column.out_stride;
        if (word_bits == 64) {
            pf_store_le32(out + (msb_first ? 4 : 0), (uint32_t)take(&queue, 32, unit, msb_first));
            pf_store_le32(out + (msb_first ? 0 : 4), (uint32_t)take(&queue, 32, unit, msb_first));
        } else {
            store_word(out, take(&queue, word_bits, unit, msb_first), (word_bits + 7) / 8);
        }
    }
}

static void regroup_symbols(struct column column, size_t rows, size_t symbols, bool msb_first) {
    const uint8_t *symbol = column.in;

    for (size_t row = 0; row < rows; row++) {
        uint8_t *const out = column.out + row * column.out_stride;
        unsigned flags = 0;
        for (size_t i = 0; i < symbols; i++) {
            const size_t place = msb_first ? symbols - 1 - i : i;
            out[place] = symbol[0];
            flags |= (symbol[1] & 1U) << place;
            symbol += column.in_stride;
        }
        out[symbols] = (uint8_t)flags;
    }
}

/* Each case has its own loop, with the unit and the order as constants. */
static void regroup_column(const struct pf_word_format *format, struct column column, unsigned skip,
                           size_t rows) {
    if (format->unit == PF_UNIT_SYMBOL) {
        regroup_symbols(column, rows, pf_word_flag_bits(format), format->msb_first);
    } else if (format->unit == PF_UNIT_SLOTS && format->msb_first) {
        regroup_bits(column, skip, rows, format->word_bits, PF_UNIT_SLOTS, true);
    } else if (format->unit == PF_UNIT_SLOTS) {
        regroup_bits(column, skip, rows, format->word_bits, PF_UNIT_SLOTS, false);
    } else if (format->msb_first) {
        regroup_bits(column, skip, rows, format->word_bits, PF_UNIT_CODE, true);
    } else {
        regroup_bits(column, skip, rows, format->word_bits, PF_UNIT_CODE, false);
    }
}

void pf_portable_regroup(const struct pf_word_format *format, const uint8_t *in, size_t skip,
                         size_t rows, uint8_t *out) {
    if (rows == 0) {
        return;
    }

    struct column data = {in, pf_clock_bytes(format), NULL, pf_row_bytes(format)};
    data.out = out;
    for (size_t link = 0; link < format->links; link++) {
        for (size_t lane = 0; lane < format->lanes; lane++) {
            regroup_column(format, data, (unsigned)skip, rows);
            data.in += pf_unit_bytes(format);
            data.out += pf_word_bytes(format);
        }

        if (format->clock_lane) {
            const struct column clock = {&format->clock_words[link], 0, data.out, data.out_stride};
            regroup_column(format, clock, (unsigned)skip, rows);
            data.out += pf_word_bytes(format);
        }
    }
}

#endif
