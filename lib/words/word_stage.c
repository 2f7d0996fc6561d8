#include "word_stage.h"

#include "../core/memory.h"
#include "../core/numbers.h"

#ifndef PF_NO_WORDS

/* A piece is taken in parts no longer than this, so that a count of bits fits 32 bits. */
#define LONGEST_PART ((size_t)1 << 24)

/* More clocks than any memory holds, and few enough that their words' bytes fit 64 bits. */
#define TOO_MANY_CLOCKS ((uint64_t)1 << 56)

void pf_word_stage_init(struct pf_word_stage *stage, const struct pf_word_plan *plan,
                        pf_regroup_kernel *regroup) {
    *stage = (struct pf_word_stage){.regroup = regroup, .plan = *plan};
    for (size_t buffer = 0; buffer < plan->buffers; buffer++) {
        stage->formats[buffer] = pf_buffer_format(plan, buffer);
    }
}

static size_t carried_bits(const struct pf_word_stage *stage) {
    return (size_t)stage->carried_clocks * stage->plan.stream.unit - stage->skip;
}

uint64_t pf_word_stage_size(const struct pf_word_stage *stage, uint64_t clocks, bool ending) {
    if (clocks >= TOO_MANY_CLOCKS) {
        return PF_TOO_MANY_BYTES;
    }

    const struct pf_word_format *format = &stage->plan.stream;
    const uint64_t most_padding = ending ? format->word_bits - 1U : 0;
    const uint64_t bits = carried_bits(stage) + clocks * format->unit + most_padding;
    return bits / format->word_bits * stage->plan.row_bytes;
}

pf_status pf_word_stage_take_buffers(const struct pf_word_stage *stage, void *const outs[],
                                     size_t capacity, uint64_t size, uint8_t *at[]) {
    if (outs == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    for (size_t i = 0; i < stage->plan.buffers; i++) {
        if (outs[i] == NULL) {
            return PF_ERROR_ARGUMENT;
        }
        at[i] = outs[i];
    }

    return size <= capacity && size != PF_TOO_MANY_BYTES ? PF_OK : PF_ERROR_CAPACITY;
}

static uint8_t *carried_of(struct pf_word_stage *stage, size_t input, size_t clock_bytes) {
    return stage->carried + input * PF_WORD_MAX_CLOCKS * clock_bytes;
}

/* Where a part's words lie, the same in every buffer. Bits and clocks count from the first carried
 * clock.
 *
 *     | carried | the part's clocks                                |
 *       skip [ first word ][ word ][ word ][ word ][ carried on ...
 *                          ^ body_bit              ^ rest_bit */
struct cuts {
    size_t clocks;     /* of the part */
    size_t first_rows; /* 1 if a word starts in the carried clocks and is completed, else 0 */
    size_t body_rows;  /* the words that lie within the part */
    size_t body_clock, body_skip;
    size_t rest_clock, rest_skip;
};

static struct cuts cuts_of(const struct pf_word_stage *stage, size_t clocks) {
    const uint32_t unit = stage->plan.stream.unit;
    const uint32_t word_bits = stage->plan.stream.word_bits;
    const uint32_t rows =
        ((uint32_t)(stage->carried_clocks + clocks) * unit - stage->skip) / word_bits;
    const uint32_t first_rows = rows > 0 && stage->carried_clocks > 0;

    const uint32_t body_bit = stage->skip + first_rows * word_bits;
    const uint32_t rest_bit = stage->skip + rows * word_bits;
    return (struct cuts){
        .clocks = clocks,
        .first_rows = first_rows,
        .body_rows = rows - first_rows,
        .body_clock = body_bit / unit,
        .body_skip = body_bit % unit,
        .rest_clock = rest_bit / unit,
        .rest_skip = rest_bit % unit,
    };
}

/* `carried` is this buffer's share of what the stage carries. */
static void push_buffer(const struct pf_word_stage *stage, const struct pf_word_format *format,
                        const struct cuts *cuts, uint8_t *carried, const uint8_t *in,
                        uint8_t *out) {
    const size_t clock_bytes = pf_clock_bytes(format);
    const size_t before = stage->carried_clocks;

    if (cuts->first_rows + cuts->body_rows == 0) {
        memcpy(carried + before * clock_bytes, in, cuts->clocks * clock_bytes);
        return;
    }

    if (cuts->first_rows > 0) {
        const size_t joined = pf_min(cuts->clocks, PF_WORD_MAX_CLOCKS - before);
        memcpy(carried + before * clock_bytes, in, joined * clock_bytes);
        stage->regroup(format, carried, stage->skip, 1, out);
        out += pf_row_bytes(format);
    }
    stage->regroup(format, in + (cuts->body_clock - before) * clock_bytes, cuts->body_skip,
                   cuts->body_rows, out);

    const size_t used = cuts->rest_clock - before;
    memcpy(carried, in + used * clock_bytes, (cuts->clocks - used) * clock_bytes);
}

/* Takes `clocks` clocks from clock `first_clock` of the input, and writes from row `first_row`. */
static size_t push_part(struct pf_word_stage *stage, const uint8_t *const ins[], size_t first_clock,
                        size_t clocks, uint8_t *const outs[], size_t first_row) {
    const struct cuts cuts = cuts_of(stage, clocks);

    size_t input = 0;
    for (size_t buffer = 0; buffer < stage->plan.buffers; buffer++) {
        const struct pf_word_format *format = &stage->formats[buffer];
        const size_t clock_bytes = pf_clock_bytes(format);

        /* A lone clock lane has clocks of no bytes, so any input serves. */
        const size_t source = format->lanes > 0 ? input++ : 0;
        push_buffer(stage, format, &cuts, carried_of(stage, source, clock_bytes),
                    ins[source] + first_clock * clock_bytes,
                    outs[buffer] + first_row * pf_row_bytes(format));
    }

    stage->carried_clocks = (uint8_t)(stage->carried_clocks + clocks - cuts.rest_clock);
    stage->skip = (uint8_t)cuts.rest_skip;
    return cuts.first_rows + cuts.body_rows;
}

size_t pf_word_stage_push(struct pf_word_stage *stage, const uint8_t *const ins[], size_t clocks,
                          uint8_t *const outs[]) {
    size_t rows = 0;
    for (size_t done = 0; done < clocks;) {
        const size_t part = pf_min(clocks - done, LONGEST_PART);
        rows += push_part(stage, ins, done, part, outs, rows);
        done += part;
    }
    return rows * stage->plan.row_bytes;
}

size_t pf_word_stage_push_joined(struct pf_word_stage *stage, uint8_t *const ins[], size_t clocks,
                                 uint8_t *const outs[]) {
    const size_t clock_bytes = stage->plan.clock_bytes;
    const size_t before = stage->carried_clocks;

    const uint8_t *joined[PF_WORDS_MAX_LANES];
    for (size_t i = 0; i < PF_WORDS_MAX_LANES; i++) {
        joined[i] = stage->carried; /* where there is no such input */
    }
    for (size_t i = 0; i < stage->plan.unit_buffers; i++) {
        uint8_t *const start = ins[i] - before * clock_bytes;
        memcpy(start, carried_of(stage, i, clock_bytes), before * clock_bytes);
        joined[i] = start;
    }

    /* `skip` stays, and counts into the first of the joined clocks. */
    stage->carried_clocks = 0;
    return pf_word_stage_push(stage, joined, before + clocks, outs);
}

/* Clears all but the first `bits` bits of a word of wire bits. */
static void keep_first_bits(const struct pf_word_format *format, size_t bits, uint8_t *word) {
    for (size_t i = bits; i < format->word_bits; i++) {
        const size_t place = format->msb_first ? format->word_bits - 1 - i : i;
        word[place / 8] &= (uint8_t) ~(1U << place % 8);
    }
}

/* The kernel's clock lanes run on where the data lanes have ended. */
static void pad_clock_lanes(const struct pf_word_format *format, size_t bits, uint8_t *row) {
    for (size_t link = 0; link < format->links && format->clock_lane; link++) {
        const size_t word = link * (format->lanes + 1U) + format->lanes;
        keep_first_bits(format, bits, row + word * pf_word_bytes(format));
    }
}

void pf_word_stage_end(struct pf_word_stage *stage, uint8_t *const outs[]) {
    const size_t bits = carried_bits(stage);
    if (bits == 0) {
        return;
    }

    size_t input = 0;
    for (size_t buffer = 0; buffer < stage->plan.buffers; buffer++) {
        const struct pf_word_format *format = &stage->formats[buffer];
        const size_t clock_bytes = pf_clock_bytes(format);
        const size_t source = format->lanes > 0 ? input++ : 0;

        uint8_t *carried = carried_of(stage, source, clock_bytes);
        const size_t filled = stage->carried_clocks * clock_bytes;
        memset(carried + filled, 0, PF_WORD_MAX_CLOCKS * clock_bytes - filled);

        stage->regroup(format, carried, stage->skip, 1, outs[buffer]);
        pad_clock_lanes(format, bits, outs[buffer]);
    }

    stage->carried_clocks = 0;
    stage->skip = 0;
}

#endif
