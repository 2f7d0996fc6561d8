/* What finder and shifter share: a stream's columns, and its clocks out of pieces of any size. */
#ifndef PF_ALIGN_COLUMNS_H
#define PF_ALIGN_COLUMNS_H

#include <packframe/align.h>
#include <packframe/link.h>

/* A caller's structs, checked and whole. */
struct pf_align_stream {
    pf_config config;
    pf_align_setup setup;
    pf_link_shape shape; /* with the lanes that the stream has */
};

pf_status pf_align_describe(struct pf_align_stream *stream, const pf_config *config,
                            const pf_align_setup *setup);

struct pf_clock_reader {
    uint8_t columns, word_bytes;
    uint8_t held; /* bytes of an unfinished clock */
    uint8_t bytes[PF_ALIGN_MAX_CLOCK_SIZE];
};

struct pf_clock_reader pf_clock_reader_for(const pf_link_shape *shape);

static inline size_t pf_clock_size(const struct pf_clock_reader *reader) {
    return (size_t)reader->columns * reader->word_bytes;
}

/* Takes bytes off the front of a piece until they complete a clock; false if they run out first. */
bool pf_read_clock(struct pf_clock_reader *reader, const uint8_t **piece, size_t *size,
                   uint16_t words[PF_ALIGN_MAX_COLUMNS]);

static inline bool pf_is_slip(int32_t slip, uint32_t word_bits) {
    return slip > -(int32_t)word_bits && slip < (int32_t)word_bits;
}

#endif
