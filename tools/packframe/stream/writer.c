#include "stream/writer.h"

#include "setup/word_form.h"

/* Two digits per byte and a separator, on each lane. */
#define MAX_HEX_ROW ((size_t)PF_WORDS_MAX_LANES * (2 * PF_WORDS_MAX_WORD_BYTES + 1))

bool writer_open(struct writer *writer, const char *path, enum stream_format format,
                 const struct pfs_header *header, const struct waveform_choice *waveform) {
    *writer = (struct writer){.format = format, .sizes.size = sizeof writer->sizes};
    (void)pf_get_sizes(&header->config, &writer->sizes);
    writer->words = word_shape_of_config(&header->config);

    const bool binary = format == FORMAT_PFS || format == FORMAT_RAW;
    if (!output_open(&writer->output, path, binary ? OUTPUT_BINARY : OUTPUT_TEXT)) {
        return false;
    }

    if (format == FORMAT_PFS) {
        pfs_write_header(&writer->output, header);
    } else if (format == FORMAT_VCD) {
        writer->vcd = vcd_open(&writer->output, header, waveform);
        if (writer->vcd == NULL) {
            output_close(&writer->output, false);
            return false;
        }
    }
    return true;
}

/* One word of each lane, with as many digits as its bits need. Returns the end of the row. */
static char *format_hex_row(char *text, const uint8_t *words, const pf_word_shape *shape) {
    static const char digits[] = "0123456789ABCDEF";
    const size_t lanes = (size_t)shape->links * shape->lanes;
    const size_t word_bytes = shape->word_bytes;
    const bool has_odd_digit = (shape->word_bits + 3) / 4 % 2 != 0;

    for (size_t lane = 0; lane < lanes; lane++, words += word_bytes) {
        size_t byte = word_bytes;
        if (has_odd_digit) {
            *text++ = digits[words[--byte] & 0xF];
        }
        while (byte > 0) {
            const uint8_t value = words[--byte];
            *text++ = digits[value >> 4];
            *text++ = digits[value & 0xF];
        }
        *text++ = ' ';
    }

    text[-1] = '\n';
    return text;
}

static void write_hex(struct writer *writer, const uint8_t *words, size_t size) {
    const pf_word_shape *shape = &writer->words;
    char text[65536];
    char *end = text;

    for (size_t at = 0; at < size; at += size_of_row(*shape)) {
        if ((size_t)(end - text) > sizeof text - MAX_HEX_ROW) {
            output_write(&writer->output, text, (size_t)(end - text));
            end = text;
        }
        end = format_hex_row(end, words + at, shape);
    }
    output_write(&writer->output, text, (size_t)(end - text));
}

static void add_to_checksum(struct writer *writer, const uint8_t *words, size_t size) {
    struct pfs_totals *totals = &writer->totals;
    if (writer->period == 0) {
        totals->checksum = pfs_checksum(totals->checksum, words, size);
    } else if (totals->frames < writer->period) {
        uint32_t *of_frame = &writer->frame_checksums[totals->frames];
        *of_frame = pfs_checksum(*of_frame, words, size);
    }
}

void writer_write(struct writer *writer, const uint8_t *words, size_t size) {
    writer->totals.bytes += size;
    if (writer->format == FORMAT_PFS) {
        add_to_checksum(writer, words, size);
    }

    if (writer->format == FORMAT_HEX) {
        write_hex(writer, words, size);
    } else if (writer->format == FORMAT_VCD) {
        vcd_write(writer->vcd, words, size);
    } else {
        output_write(&writer->output, words, size);
    }
}

void writer_end_frame(struct writer *writer) {
    struct pfs_totals *totals = &writer->totals;
    if (writer->period != 0) {
        const uint32_t of_frame = writer->frame_checksums[totals->frames % writer->period];
        totals->checksum =
            pfs_join_checksums(totals->checksum, of_frame, writer->sizes.frame_bytes);
    }
    totals->frames++;
}

bool writer_wants_more(const struct writer *writer) {
    if (writer->vcd != NULL && vcd_is_complete(writer->vcd)) {
        return false;
    }
    return output_is_open(&writer->output);
}

bool writer_close(struct writer *writer, bool keep) {
    if (writer->format == FORMAT_PFS && keep) {
        pfs_write_trailer(&writer->output, &writer->totals);
    }
    vcd_close(writer->vcd);
    writer->vcd = NULL;
    return output_close(&writer->output, keep);
}
