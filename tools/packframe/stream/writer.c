#include "stream/writer.h"

#include "io/input.h"

#include <string.h>
#include <strings.h>

const char *stream_format_name(unsigned index) {
    static const char *const names[] = {"pfs", "raw", "hex", "vcd", NULL};
    return names[index];
}

enum stream_format stream_format_of_path(const char *path) {
    const char *extension = path_extension(path);
    unsigned format = 0;
    while (format < FORMAT_UNKNOWN && strcasecmp(extension, stream_format_name(format)) != 0) {
        format++;
    }
    return strcasecmp(extension, "bin") == 0   ? FORMAT_RAW
           : strcasecmp(extension, "mem") == 0 ? FORMAT_HEX
                                               : (enum stream_format)format;
}

bool writer_open(struct writer *writer, const char *path, enum stream_format format,
                 const struct pfs_header *header, struct line_range lines) {
    *writer = (struct writer){.format = format, .sizes.size = sizeof writer->sizes};
    (void)pf_get_sizes(&header->config, &writer->sizes);
    if (!output_open(&writer->output, path,
                     format == FORMAT_PFS || format == FORMAT_RAW ? OUTPUT_BINARY : OUTPUT_TEXT)) {
        return false;
    }
    if (format == FORMAT_PFS) {
        pfs_write_header(&writer->output, header);
    } else if (format == FORMAT_VCD) {
        writer->vcd = vcd_open(&writer->output, header, lines);
        return writer->vcd != NULL || output_close(&writer->output, false);
    }
    return true;
}

static void write_hex(struct writer *writer, const uint8_t *words, size_t size) {
    static const char digits[] = "0123456789ABCDEF";
    const size_t lanes = writer->sizes.lanes;
    const bool wide = writer->sizes.word_bytes == 2;
    char text[65536];
    char *at = text;
    for (const uint8_t *end = words + size; words < end;) {
        for (size_t lane = 0; lane < lanes; lane++, words += 1 + wide) {
            if (wide) {
                *at++ = digits[words[1] & 15];
            }
            *at++ = digits[words[0] >> 4];
            *at++ = digits[words[0] & 15];
            *at++ = lane + 1 < lanes ? ' ' : '\n';
        }
        if (words == end || text + sizeof text - at < (ptrdiff_t)4 * PF_MAX_BUFFERS) {
            output_write(&writer->output, text, (size_t)(at - text));
            at = text;
        }
    }
}

void writer_write(struct writer *writer, const uint8_t *words, size_t size) {
    writer->totals.bytes += size;
    if (writer->format == FORMAT_HEX) {
        write_hex(writer, words, size);
    } else if (writer->format == FORMAT_VCD) {
        vcd_write(writer->vcd, words, size);
    } else {
        if (writer->format == FORMAT_PFS &&
            (writer->period == 0 || writer->totals.frames < writer->period)) {
            uint32_t *checksum = writer->period == 0
                                     ? &writer->totals.checksum
                                     : &writer->frame_checksums[writer->totals.frames];
            *checksum = pfs_checksum(*checksum, words, size);
        }
        output_write(&writer->output, words, size);
    }
}

void writer_end_frame(struct writer *writer) {
    struct pfs_totals *totals = &writer->totals;
    if (writer->period != 0) {
        totals->checksum = pfs_join_checksums(
            totals->checksum, writer->frame_checksums[totals->frames % writer->period],
            writer->sizes.frame_bytes);
    }
    totals->frames++;
}

bool writer_wants_more(const struct writer *writer) {
    return output_is_open(&writer->output) &&
           (writer->vcd == NULL || !vcd_is_complete(writer->vcd));
}

bool writer_close(struct writer *writer, bool keep) {
    if (writer->format == FORMAT_PFS && keep) {
        pfs_write_trailer(&writer->output, &writer->totals);
    }
    vcd_close(writer->vcd);
    return output_close(&writer->output, keep);
}
