#include "capture/regrouped/table_words.h"

#include "capture/columns/cells.h"
#include "capture/columns/word_shape.h"
#include "capture/spool.h"
#include "io/scratch.h"
#include "stream/little_endian.h"

/* A field, with its cells' places in a row. */
struct source {
    struct field field;
    size_t slot, flag_slot;
    uint64_t allowed[CELL_LIMBS];
};

struct copier {
    struct source sources[PF_WORDS_MAX_LANES];
    size_t source_count;
    size_t columns[(size_t)2 * PF_WORDS_MAX_LANES];
    size_t column_count;

    uint32_t word_bits;
    size_t word_bytes;
    bool drops_padding;
    uint64_t rows, most_rows;
    struct grouped_words *words;
};

struct word {
    uint64_t value, unknown;
};

static uint64_t ones(unsigned count) {
    return UINT64_MAX >> (LIMB_BITS - count);
}

static uint64_t wide_bits_at(const uint64_t limbs[CELL_LIMBS], unsigned offset, unsigned count) {
    const unsigned limb = offset / LIMB_BITS;
    const unsigned shift = offset % LIMB_BITS;

    uint64_t bits = limbs[limb] >> shift;
    if (shift != 0 && limb + 1 < CELL_LIMBS) {
        bits |= limbs[limb + 1] << (LIMB_BITS - shift);
    }
    return bits & ones(count);
}

static struct word take_word(const struct copier *copier, const struct source *source,
                             const struct cell *row) {
    const struct field *field = &source->field;
    const struct cell *cell = &row[source->slot];
    for (size_t limb = 0; limb < CELL_LIMBS; limb++) {
        if ((cell->value[limb] & ~source->allowed[limb]) != 0) {
            return (struct word){0, ones(copier->word_bits)};
        }
    }

    struct word word = {wide_bits_at(cell->value, field->offset, field->bits),
                        wide_bits_at(cell->unknown, field->offset, field->bits)};
    if (field->has_flag) {
        const struct cell *flags = &row[source->flag_slot];
        const unsigned count = field->bits / BYTE_BITS;
        word.value |= wide_bits_at(flags->value, field->flag_offset, count) << field->bits;
        word.unknown |= wide_bits_at(flags->unknown, field->flag_offset, count) << field->bits;
    }
    return word;
}

static void copy_row(struct copier *copier, const struct cell *row) {
    uint8_t values[PF_WORDS_MAX_LANES * sizeof(uint64_t)];
    uint8_t unknowns[sizeof values];
    size_t size = 0;
    bool is_padding = copier->drops_padding;
    for (size_t i = 0; i < copier->source_count; i++) {
        const struct word word = take_word(copier, &copier->sources[i], row);
        put_little_endian(values + size, word.value, copier->word_bytes);
        put_little_endian(unknowns + size, word.unknown, copier->word_bytes);
        size += copier->word_bytes;
        is_padding &= word.unknown != 0;
    }
    if (is_padding && copier->rows == 0) {
        return;
    }

    struct grouped_words *words = copier->words;
    fwrite(values, 1, size, words->file);
    fwrite(unknowns, 1, size, words->unknown);
    copier->rows++;
    if (!is_padding) {
        words->size = copier->rows * size;
    }
}

static bool copy_rows(void *context, const struct cell *cells, size_t rows) {
    struct copier *copier = context;
    for (size_t row = 0; row < rows; row++) {
        copy_row(copier, cells + row * copier->column_count);
    }

    const bool has_room = !ferror(copier->words->file) && !ferror(copier->words->unknown);
    return has_room && copier->rows < copier->most_rows;
}

static void add_source(struct copier *copier, const struct field *field) {
    struct source *source = &copier->sources[copier->source_count++];
    source->field = *field;
    source->slot = slot_among_columns(copier->columns, &copier->column_count, field->column);
    if (field->has_flag) {
        source->flag_slot =
            slot_among_columns(copier->columns, &copier->column_count, field->flag_column);
    }
    make_mask(source->allowed, field->column_bits);
}

bool copy_table_words(const struct capture *capture, const struct table *table,
                      const struct fields *fields, uint64_t most_rows,
                      struct grouped_words *words) {
    *words = (struct grouped_words){.file = scratch_open()};
    if (words->file == NULL) {
        return false;
    }
    words->unknown = scratch_open();
    if (words->unknown == NULL) {
        return false;
    }

    const struct field *first = &fields->items[0];
    const uint32_t word_bits = first->bits + (first->has_flag ? first->bits / BYTE_BITS : 0);
    struct copier copier = {
        .word_bits = word_bits,
        .word_bytes = (word_bits + BYTE_BITS - 1) / BYTE_BITS,
        .drops_padding = table->is_padded,
        .most_rows = most_rows,
        .words = words,
    };
    for (size_t i = 0; i < fields->count; i++) {
        add_source(&copier, &fields->items[i]);
    }

    if (!visit_cells(table, copier.columns, copier.column_count, copy_rows, &copier)) {
        return false;
    }
    return check_copy(capture, words->file) && check_copy(capture, words->unknown);
}

void close_table_words(struct grouped_words *words) {
    if (words->file != NULL) {
        fclose(words->file);
    }
    if (words->unknown != NULL) {
        fclose(words->unknown);
    }
}
