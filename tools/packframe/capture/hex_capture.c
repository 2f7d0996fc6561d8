#include "capture/headerless.h"
#include "capture/hex_reader.h"
#include "capture/readers.h"
#include "capture/spool.h"
#include "io/scratch.h"

#define BATCH_SIZE 4096
#define MAX_ROW_SIZE (sizeof(uint16_t) * MAX_COLUMNS)

/* Returns the end of what it wrote. */
static uint8_t *put_row(uint8_t *out, const struct hex_row *row, size_t word_bytes) {
    for (unsigned i = 0; i < row->count; i++) {
        const uint16_t word = row->words[i];
        if (word_bytes == 2) {
            *out++ = (uint8_t)word;
            *out++ = (uint8_t)(word >> 8);
        } else {
            /* A word that is too wide must reach the decoder as undefined, not cut short. */
            *out++ = (uint8_t)(word <= UINT8_MAX ? word : UNDEFINED_WORD);
        }
    }
    return out;
}

/* Copies `row` and all after it. An error in writing is left in `spool`, for adopt_spool. */
static bool spool_rows(struct hex_reader *reader, struct hex_row *row, size_t word_bytes,
                       FILE *spool) {
    enum hex_result result = HEX_ROW;
    while (result == HEX_ROW && !ferror(spool)) {
        uint8_t batch[BATCH_SIZE + MAX_ROW_SIZE];
        uint8_t *end = batch;
        while (result == HEX_ROW && end < batch + BATCH_SIZE) {
            end = put_row(end, row, word_bytes);
            result = hex_next_row(reader, row);
        }
        fwrite(batch, 1, (size_t)(end - batch), spool);
    }
    return result != HEX_FAILED;
}

bool read_hex_capture(struct capture *capture) {
    struct hex_reader reader;
    hex_reader_init(&reader, capture->file, capture->name);

    struct hex_row row;
    const enum hex_result result = hex_next_row(&reader, &row);
    if (result == HEX_FAILED) {
        return false;
    }
    if (result == HEX_END) {
        return failure("%s has no row of hex words", capture->name);
    }

    if (!settle_link(capture, (struct row_layout){.words = row.count, .word_bits = row.bits})) {
        return false;
    }

    FILE *spool = scratch_open();
    if (spool == NULL) {
        return false;
    }
    if (!spool_rows(&reader, &row, capture_shape(capture).word_bytes, spool)) {
        fclose(spool);
        return false;
    }
    if (!adopt_spool(capture, spool)) {
        return false;
    }

    inspect_words(capture);
    return true;
}
