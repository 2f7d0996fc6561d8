/* Writes a table's words as a raw stream. */
#include "capture/columns/layout.h"
#include "capture/headerless.h"
#include "capture/spool.h"
#include "io/scratch.h"

#define BUFFER_SIZE 16384
#define MAX_ROW_SIZE (sizeof(uint16_t) * MAX_FIELDS)

struct word_spool {
    FILE *file;
    size_t row_words, word_bytes;
    bool drops_padding;
    uint64_t size, size_to_last_word; /* which is the size without padding at the end */
};

static bool has_known_word(const uint16_t *row, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (row[i] != UNDEFINED_WORD) {
            return true;
        }
    }
    return false;
}

/* Returns the end of what it wrote. */
static uint8_t *put_row(uint8_t *out, const uint16_t *row, size_t count, size_t word_bytes) {
    for (size_t i = 0; i < count; i++) {
        const uint16_t word = row[i];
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

/* An error in writing is left in the file, for adopt_spool. */
static bool write_rows(void *context, const uint16_t *words, size_t rows) {
    struct word_spool *spool = context;
    uint8_t buffer[BUFFER_SIZE + MAX_ROW_SIZE];
    uint8_t *end = buffer;

    for (size_t row = 0; row < rows; row++, words += spool->row_words) {
        const bool is_padding = spool->drops_padding && !has_known_word(words, spool->row_words);
        if (is_padding && spool->size == 0) {
            continue;
        }

        end = put_row(end, words, spool->row_words, spool->word_bytes);
        spool->size += spool->row_words * spool->word_bytes;
        if (!is_padding) {
            spool->size_to_last_word = spool->size;
        }
        if (end >= buffer + BUFFER_SIZE) {
            fwrite(buffer, 1, (size_t)(end - buffer), spool->file);
            end = buffer;
        }
    }

    fwrite(buffer, 1, (size_t)(end - buffer), spool->file);
    return !ferror(spool->file);
}

/* A stream has every lane's first word, then every lane's second. */
static struct fields in_stream_order(const struct layout *layout) {
    const size_t words_per_lane = layout->fields.count / layout->lanes;
    struct fields ordered = {.count = 0};
    for (size_t time = 0; time < words_per_lane; time++) {
        for (size_t lane = 0; lane < layout->lanes; lane++) {
            ordered.items[ordered.count++] = layout->fields.items[lane * words_per_lane + time];
        }
    }
    return ordered;
}

bool spool_layout(struct capture *capture, const struct table *table, const struct layout *layout) {
    const struct row_layout row = {
        .words = (unsigned)layout->lanes,
        .word_bits = layout->choice.shape.kind == WORDS_LVDS ? LVDS_WORD_BITS : CODE_BITS,
        .is_one_lane = !layout->is_flat_list,
    };
    if (!settle_link(capture, row)) {
        return false;
    }

    struct word_spool spool = {
        .file = scratch_open(),
        .row_words = layout->fields.count,
        .word_bytes = capture_shape(capture).word_bytes,
        .drops_padding = table->is_padded,
    };
    if (spool.file == NULL) {
        return false;
    }

    const struct fields fields = in_stream_order(layout);
    if (!visit_words(table, &fields, write_rows, &spool)) {
        fclose(spool.file);
        return false;
    }
    if (!adopt_spool(capture, spool.file)) {
        return false;
    }

    capture->size = spool.size_to_last_word;
    inspect_words(capture);
    return true;
}
