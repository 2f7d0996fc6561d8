/* Lays a stream out as probes, writes them as each program exports them, and reads them back. */
#ifndef CAPTURE_SHEET_H
#define CAPTURE_SHEET_H

#include "capture/opening.h"
#include "support/shell.h"
#include "support/streams.h"

#define MAX_PROBES 24
#define MAX_PROBE_BITS 160
#define SHEET_FILE "capture.txt"

/* A stream as one number per word. */
struct words {
    uint16_t *values;
    size_t lanes, times;
    pf_link link;
};

struct probe {
    char name[48];
    unsigned bits;
    uint8_t *levels; /* row after row, bit 0 first */
};

struct sheet {
    struct probe probes[MAX_PROBES];
    size_t count, rows;
};

enum program {
    PLAIN,
    TITLED,
    VIVADO,
    VIVADO_LEGACY,
    SIGNALTAP,
    SIGNALTAP_WIRES
};

enum numerals {
    HEX,
    BINARY,
    OCTAL,
    UNSIGNED,
    SIGNED
};

/* One frame of noise, cut to a length that every bus width divides. */
static inline struct words words_of(const pf_config *config) {
    const struct stream stream = pack_noise(config, 1);
    const pf_link_shape shape = pf_link_shape_of(config);
    struct words words = {.lanes = (size_t)shape.links * shape.lanes, .link = config->link};
    words.times = stream.size / shape.word_bytes / words.lanes / 16 * 16;
    words.values = allocate(sizeof *words.values * words.lanes * words.times);

    for (size_t i = 0; i < words.lanes * words.times; i++) {
        const uint8_t *word = stream.bytes + i * shape.word_bytes;
        words.values[i] = (uint16_t)(word[0] | (shape.word_bytes == 2 ? word[1] << 8 : 0));
    }
    free(stream.bytes);
    return words;
}

static inline struct words lvds_words(size_t lanes) {
    pf_config config = small_lvds(lanes > 4 ? PF_LINK_LVDS_DUAL : PF_LINK_LVDS);
    config.lvds_mapping = lanes % 4 == 0 ? PF_LVDS_VESA_24 : PF_LVDS_JEIDA_18;
    return words_of(&config);
}

static inline struct words edp_words(size_t lanes, pf_edp_stage stage) {
    pf_config config = small_edp((uint32_t)lanes);
    config.edp_stage = stage;
    return words_of(&config);
}

static inline struct probe *add_probe(struct sheet *sheet, const char *name, unsigned bits) {
    assert_true(sheet->count < MAX_PROBES);
    struct probe *probe = &sheet->probes[sheet->count++];
    snprintf(probe->name, sizeof probe->name, "%s", name);
    probe->bits = bits;
    probe->levels = allocate(sheet->rows * bits);
    return probe;
}

static inline void set_bits(struct probe *probe, size_t row, unsigned offset, unsigned count,
                            uint64_t value) {
    for (unsigned bit = 0; bit < count; bit++) {
        probe->levels[row * probe->bits + offset + bit] = value >> bit & 1;
    }
}

/* The value is first + row * step, so a step of 0 is a constant and one of 1 a counter. */
static inline void add_ramp(struct sheet *sheet, const char *name, unsigned bits, uint64_t first,
                            uint64_t step) {
    struct probe *probe = add_probe(sheet, name, bits);
    for (size_t row = 0; row < sheet->rows; row++) {
        set_bits(probe, row, 0, bits, first + row * step);
    }
}

static inline void add_noise(struct sheet *sheet, const char *name, unsigned bits) {
    struct probe *probe = add_probe(sheet, name, bits);
    uint64_t value = sheet->count;
    for (size_t row = 0; row < sheet->rows; row++) {
        value = value * 6364136223846793005U + 1; /* Knuth's MMIX generator */
        set_bits(probe, row, 0, bits, value >> 24);
    }
}

/* Which part of the words a probe carries. */
struct part {
    size_t first_lane, lanes;
    unsigned first_bit, bits;
};

/* Each lane has as many words in a row as the sheet's length leaves it, the first lowest. */
static inline void add_words(struct sheet *sheet, const char *name, const struct words *words,
                             struct part part) {
    assert_true(sheet->rows > 0);

    const size_t per_row = words->times / sheet->rows;
    struct probe *probe = add_probe(sheet, name, (unsigned)(part.lanes * per_row) * part.bits);
    for (size_t row = 0; row < sheet->rows; row++) {
        unsigned offset = 0;
        for (size_t lane = part.first_lane; lane < part.first_lane + part.lanes; lane++) {
            for (size_t time = row * per_row; time < (row + 1) * per_row; time++) {
                const uint64_t word = words->values[time * words->lanes + lane];
                set_bits(probe, row, offset, part.bits, word >> part.first_bit);
                offset += part.bits;
            }
        }
    }
}

static inline void add_lane(struct sheet *sheet, const char *stem, const struct words *words,
                            size_t lane, unsigned bits) {
    char name[32];
    snprintf(name, sizeof name, "%s%zu", stem, lane);
    add_words(sheet, name, words, (struct part){lane, 1, 0, bits});
}

static inline void add_lanes(struct sheet *sheet, const char *stem, const struct words *words,
                             unsigned bits) {
    for (size_t lane = 0; lane < words->lanes; lane++) {
        add_lane(sheet, stem, words, lane, bits);
    }
}

/* Long division, which leaves the quotient in `levels`. */
static inline unsigned divide_levels(uint8_t *levels, unsigned bits, unsigned base) {
    unsigned rest = 0;
    for (unsigned bit = bits; bit-- > 0;) {
        rest = 2 * rest + levels[bit];
        levels[bit] = rest >= base;
        rest %= base;
    }
    return rest;
}

static inline void write_decimal(FILE *file, const uint8_t *value, unsigned bits, bool is_signed) {
    const bool is_negative = is_signed && bits > 1 && value[bits - 1] != 0;
    uint8_t levels[MAX_PROBE_BITS];
    bool flips = false;
    for (unsigned bit = 0; bit < bits; bit++) {
        levels[bit] = value[bit] != flips;
        flips |= is_negative && value[bit] != 0;
    }

    char digits[MAX_PROBE_BITS] = "";
    size_t at = sizeof digits - 1;
    do {
        digits[--at] = (char)('0' + divide_levels(levels, bits, 10));
    } while (memchr(levels, 1, bits) != NULL);
    fprintf(file, "%s%s", is_negative ? "-" : "", digits + at);
}

static inline void write_value(FILE *file, const struct probe *probe, size_t row,
                               enum numerals radix) {
    const uint8_t *levels = probe->levels + row * probe->bits;
    if (radix >= UNSIGNED) {
        write_decimal(file, levels, probe->bits, radix == SIGNED);
        return;
    }

    const unsigned step = (const unsigned[]){[HEX] = 4, [BINARY] = 1, [OCTAL] = 3}[radix];
    for (unsigned digit = (probe->bits + step - 1) / step; digit-- > 0;) {
        unsigned value = 0;
        for (unsigned bit = 0; bit < step && digit * step + bit < probe->bits; bit++) {
            value |= (unsigned)levels[digit * step + bit] << bit;
        }
        fputc("0123456789abcdef"[value], file);
    }
}

static inline void write_plain(FILE *file, const struct sheet *sheet, bool titled,
                               enum numerals radix) {
    for (size_t i = 0; titled && i < sheet->count; i++) {
        fprintf(file, "%s%c", sheet->probes[i].name, i + 1 < sheet->count ? ' ' : '\n');
    }
    for (size_t row = 0; row < sheet->rows; row++) {
        for (size_t i = 0; i < sheet->count; i++) {
            write_value(file, &sheet->probes[i], row, radix);
            fputc(i + 1 < sheet->count ? ' ' : '\n', file);
        }
    }
}

static inline void write_vivado(FILE *file, const struct sheet *sheet, bool has_radixes,
                                enum numerals radix) {
    static const char *const radixes[] = {"HEX", "BINARY", "OCTAL", "UNSIGNED", "SIGNED"};
    fputs("Sample in Buffer,Sample in Window,TRIGGER", file);
    for (size_t i = 0; i < sheet->count; i++) {
        fprintf(file, ",top/u1/%s", sheet->probes[i].name);
        if (sheet->probes[i].bits > 1) {
            fprintf(file, "[%u:0]", sheet->probes[i].bits - 1);
        }
    }

    fputs(has_radixes ? "\nRadix - UNSIGNED,UNSIGNED,UNSIGNED" : "", file);
    for (size_t i = 0; has_radixes && i < sheet->count; i++) {
        fprintf(file, ",%s", radixes[radix]);
    }

    for (size_t row = 0; row < sheet->rows; row++) {
        fprintf(file, "\n%zu,%zu,%d", row, row, row == 0);
        for (size_t i = 0; i < sheet->count; i++) {
            fputc(',', file);
            write_value(file, &sheet->probes[i], row, radix);
        }
    }
    fputc('\n', file);
}

static inline void write_signaltap_names(FILE *file, const struct probe *probe, bool has_bus,
                                         const char *after_bus) {
    if (probe->bits == 1) {
        fprintf(file, "tx:u1|%s, ", probe->name);
        return;
    }

    if (has_bus) {
        fprintf(file, "tx:u1|%s[%u..0]%s, ", probe->name, probe->bits - 1, after_bus);
    }
    for (unsigned bit = probe->bits; bit-- > 0;) {
        fprintf(file, "tx:u1|%s[%u], ", probe->name, bit);
    }
}

/* Rows beyond the sheet's are X. */
static inline void write_signaltap_values(FILE *file, const struct sheet *sheet, size_t row,
                                          bool has_buses, enum numerals radix) {
    for (size_t i = 0; i < sheet->count; i++) {
        const struct probe *probe = &sheet->probes[i];
        if (has_buses && probe->bits > 1 && row < sheet->rows) {
            write_value(file, probe, row, radix);
            fputs(", ", file);
        } else if (has_buses && probe->bits > 1) {
            fputs("XX, ", file);
        }

        for (unsigned bit = probe->bits; bit-- > 0;) {
            fputc(row < sheet->rows ? '0' + probe->levels[row * probe->bits + bit] : 'X', file);
            fputs(", ", file);
        }
    }
}

static inline void write_signaltap(FILE *file, const struct sheet *sheet, bool has_buses,
                                   enum numerals radix) {
    static const char *const radixes[] = {"hex", "bin", "oct", "unsigned_dec", "signed_dec"};
    fputs("Groups:\n", file);
    for (size_t i = 0; has_buses && i < sheet->count; i++) {
        if (sheet->probes[i].bits > 1) {
            write_signaltap_names(file, &sheet->probes[i], true, " =");
            fprintf(file, " %s\n", radixes[radix]);
        }
    }

    fputs("\n\nData:\ntime unit: ns, ", file);
    for (size_t i = 0; i < sheet->count; i++) {
        write_signaltap_names(file, &sheet->probes[i], has_buses, "");
    }
    for (size_t time = 0; time <= sheet->rows + 1; time++) {
        fprintf(file, "\n%zu, ", time);
        write_signaltap_values(file, sheet, time > 0 ? time - 1 : SIZE_MAX, has_buses, radix);
    }
    fputc('\n', file);
}

static inline void write_sheet(const struct sheet *sheet, enum program program,
                               enum numerals radix) {
    FILE *file = fopen(SHEET_FILE, "w");
    assert_non_null(file);
    if (program <= TITLED) {
        write_plain(file, sheet, program == TITLED, radix);
    } else if (program <= VIVADO_LEGACY) {
        write_vivado(file, sheet, program == VIVADO, radix);
    } else {
        write_signaltap(file, sheet, program == SIGNALTAP, radix);
    }
    assert_int_equal(fclose(file), 0);
}

static inline void clear_sheet(struct sheet *sheet) {
    for (size_t i = 0; i < sheet->count; i++) {
        free(sheet->probes[i].levels);
    }
    sheet->count = 0;
}

/* What reading showed besides the words. */
struct reading {
    bool has_guess;
    uint32_t lanes_lacking;
    struct clock_slip clock_slip[2];
};

static inline void assert_same_words(struct capture *capture, const struct words *words) {
    const size_t word_bytes = capture_shape(capture).word_bytes;
    assert_int_equal(capture->config.link, words->link);
    assert_int_equal(capture_columns(capture), words->lanes);
    assert_int_equal(capture->size, words->lanes * words->times * word_bytes);

    rewind(capture->file);
    for (size_t i = 0; i < words->lanes * words->times; i++) {
        uint8_t bytes[2] = {0, 0};
        assert_int_equal(fread(bytes, word_bytes, 1, capture->file), 1);
        assert_int_equal(bytes[0] | bytes[1] << 8, words->values[i]);
    }
}

/* SHEET_FILE must give exactly those words. */
static inline struct reading expect_words_with(struct capture_request request,
                                               const struct words *words) {
    request.path = SHEET_FILE;
    request.format = CAPTURE_UNKNOWN;
    report_set_quiet(true);

    struct capture capture;
    assert_true(capture_open(&capture, &request));
    assert_same_words(&capture, words);

    struct reading reading = {.lanes_lacking = capture.lanes_lacking};
    memcpy(reading.clock_slip, capture.clock_slip, sizeof reading.clock_slip);
    for (size_t i = 0; i < capture.remark_count; i++) {
        reading.has_guess |= capture.remarks[i].is_guess;
    }
    capture_close(&capture);
    return reading;
}

static inline struct reading expect_words(const struct words *words) {
    return expect_words_with((struct capture_request){.columns = NULL}, words);
}

static inline struct capture_request with_lanes(size_t lanes) {
    return (struct capture_request){
        .link = {.first_option = {[FAMILY_EDP] = "lanes"}, .edp = {.lanes = (uint32_t)lanes}},
    };
}

static inline struct capture_request with_link(pf_link link) {
    return (struct capture_request){.link = {.has_link = true, .link = link}};
}

static inline struct capture_request with_columns(const char *columns) {
    return (struct capture_request){.columns = columns};
}

#endif
