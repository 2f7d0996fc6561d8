/* Words for hardware, a bit at a time, from the text of docs/formats.md. The model shares no code
 * with the library or the tool. */
#ifndef TOOL_WORD_MODEL_H
#define TOOL_WORD_MODEL_H

#include "stream/pfs_layout.h"
#include "support/verdicts.h"
#include "tool/forked_tool.h"

/* Small, and with odd totals, so that no width divides a line or a frame. */
#define LVDS_MODE "--modeline '50 36 40 46 58 6 8 9 11 -hsync -vsync'"
#define EDP_MODE "--modeline '50 36 60 70 101 6 8 9 11 -hsync -vsync'"

enum model_kind {
    MODEL_LVDS,
    MODEL_CODES,
    MODEL_SYMBOLS
};

struct model {
    enum model_kind kind;
    unsigned links, lanes;
    unsigned bits; /* 0 for LVDS's own words */
    bool msb_first, clock_lane;
};

static const unsigned model_widths[] = {1, 8, 16, 20, 32, 40, 64};

/* Valid until the next call. */
static inline const char *model_options(const struct model *model) {
    static char text[64];
    const int used =
        model->bits != 0 ? snprintf(text, sizeof text, "--word-bits %u", model->bits) : 0;
    snprintf(text + used, sizeof text - (size_t)used, "%s%s",
             model->msb_first ? " --msb-first" : "", model->clock_lane ? " --clock-lane" : "");
    return text;
}

struct own_words {
    const uint8_t *bytes;
    size_t clocks;
};

/* 0 past the end. `column` counts clock lanes too. */
static inline unsigned model_own_word(const struct model *model, struct own_words own,
                                      unsigned column, size_t clock) {
    const unsigned link = column / (model->lanes + model->clock_lane);
    const unsigned lane = column % (model->lanes + model->clock_lane);
    if (clock >= own.clocks) {
        return 0;
    }
    if (lane == model->lanes) {
        return 0x63; /* 1100011 */
    }

    const size_t index = (clock * model->links + link) * model->lanes + lane;
    if (model->kind == MODEL_LVDS) {
        return own.bytes[index];
    }
    return own.bytes[2 * index] | (unsigned)own.bytes[2 * index + 1] << 8;
}

static inline uint64_t model_word(const struct model *model, struct own_words own, unsigned column,
                                  size_t row) {
    if (model->bits == 0) {
        return model_own_word(model, own, column, row);
    }

    uint64_t word = 0;
    const unsigned count = model->kind == MODEL_SYMBOLS ? model->bits / 8 : model->bits;
    for (unsigned i = 0; i < count; i++) {
        const size_t time = row * count + i;
        const unsigned place = model->msb_first ? count - 1 - i : i;
        if (model->kind == MODEL_SYMBOLS) {
            const uint64_t symbol = model_own_word(model, own, column, time);
            word |= (symbol & 0xFF) << 8 * place | (symbol >> 8) << (model->bits + place);
        } else if (model->kind == MODEL_CODES) {
            word |= (uint64_t)(model_own_word(model, own, column, time / 10) >> time % 10 & 1)
                    << place;
        } else {
            word |= (uint64_t)(model_own_word(model, own, column, time / 7) >> (6 - time % 7) & 1)
                    << place;
        }
    }
    return word;
}

/* Writes model.raw and model.hex from a raw stream of the link's own words. */
static inline void write_model_files(const struct model *model, const char *own_path) {
    static const unsigned bits_per_clock[] = {
        [MODEL_LVDS] = 7, [MODEL_CODES] = 10, [MODEL_SYMBOLS] = 8};
    size_t size = 0;
    uint8_t *bytes = read_whole_file(own_path, &size);
    const size_t own_size = model->kind == MODEL_LVDS ? 1 : 2;
    const struct own_words own = {bytes, size / own_size / model->links / model->lanes};

    const unsigned data_bits = model->bits != 0 ? model->bits : 7;
    const unsigned word_bits = data_bits + (model->kind == MODEL_SYMBOLS ? data_bits / 8 : 0);
    const size_t rows = (own.clocks * bits_per_clock[model->kind] + data_bits - 1) / data_bits;
    const unsigned columns = model->links * (model->lanes + model->clock_lane);

    FILE *raw = fopen("model.raw", "wb");
    FILE *hex = fopen("model.hex", "w");
    assert_non_null(raw);
    assert_non_null(hex);
    for (size_t row = 0; row < rows; row++) {
        for (unsigned column = 0; column < columns; column++) {
            const unsigned long long word = model_word(model, own, column, row);
            for (unsigned bit = 0; bit < word_bits; bit += 8) {
                fputc((int)(word >> bit & 0xFF), raw);
            }
            fprintf(hex, "%0*llX%c", (int)(word_bits + 3) / 4, word,
                    column + 1 < columns ? ' ' : '\n');
        }
    }

    fclose(raw);
    fclose(hex);
    free(bytes);
}

/* A picture that sets every bit of the link somewhere, as in.png. */
static inline void make_picture(void) {
    uint8_t pixels[3 * 36 * 6];
    uint64_t seed = 14;
    random_fill(&seed, pixels, sizeof pixels);
    write_whole_file("in.rgb", pixels, sizeof pixels);
    tool_ok("pack in.rgb --input rgb24 --size 36x6 " LVDS_MODE
            " --link lvds --mapping vesa-24 --preview in.png -o /dev/null");
}

/* What `check --json` prints once it has compared one whole frame. */
#define COMPARED_A_FRAME "\"compared\":\t216,"

/* The stream without word options, as own.raw, and its picture. */
static inline void pack_own_words(const char *mode, const char *link) {
    tool_ok("pack in.png %s %s --frames 1 -o own.raw", mode, link);
    tool_ok("decode own.raw %s -o own.png", link);
}

/* Of a pfs file, only the stream is compared. */
static inline void assert_same_bytes(const char *path, const char *expected_path) {
    size_t size = 0;
    size_t expected_size = 0;
    uint8_t *bytes = read_whole_file(path, &size);
    uint8_t *expected = read_whole_file(expected_path, &expected_size);

    size_t start = 0;
    if (strstr(path, ".pfs") != NULL) {
        start = (size_t)get_little_endian(bytes + HEADER_SIZE_AT, FIELD_SIZE);
        size -= start + TRAILER_SIZE;
    }
    assert_int_equal(size, expected_size);
    assert_memory_equal(bytes + start, expected, size);

    free(bytes);
    free(expected);
}

/* Packs in one format, which goes round from call to call, and compares the bytes with the model's.
 * Then reads them back. */
static inline void check_both_ways(const struct model *model, const char *mode, const char *link) {
    static const char *const paths[][2] = {
        {"out.raw", "model.raw"}, {"out.hex", "model.hex"}, {"out.pfs", "model.raw"}};
    static unsigned turn;
    const char *const *path = paths[turn++ % COUNT(paths)];

    char options[256];
    snprintf(options, sizeof options, "%s %s", link, model_options(model));
    tool_ok("pack in.png %s %s --frames 1 -o %s", mode, options, path[0]);
    write_model_files(model, "own.raw");
    assert_same_bytes(path[0], path[1]);

    const char *needed = strcmp(path[0], "out.pfs") == 0 ? "" : options;
    tool_ok("decode %s %s -o out.png", path[0], needed);
    assert_same_bytes("out.png", "own.png");
    assert_contains(
        tool_ok("check %s %s --against in.png --dither fine --strict --json", path[0], needed),
        COMPARED_A_FRAME);
}

#endif
