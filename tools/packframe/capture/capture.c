#include "capture/capture.h"

#include "capture/headerless.h"
#include "capture/spool.h"
#include "io/file_kind.h"
#include "io/input.h"
#include "setup/link.h"
#include "stream/writer.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define SAMPLE_SIZE 4096

static const char *format_name(unsigned index) {
    return index < FORMAT_VCD ? stream_format_name(index) : NULL;
}

static const struct option_spec specs[] = {
    {"format", "FORMAT", "what IN is; by default its content tells", format_name, 0},
    {0},
};

const struct option_group capture_options = {"Input", specs};

size_t capture_clock_size(const struct capture *capture) {
    const pf_config *config = &capture->config;
    return config->link == PF_LINK_EDP
               ? (size_t)2 * config->edp_lanes
               : (size_t)capture->lvds_lanes << (config->link == PF_LINK_LVDS_DUAL);
}

static bool looks_like_text(const uint8_t *bytes, size_t size) {
    size_t digits = 0;
    size_t line_ends = 0;
    for (size_t i = 0; i < size; i++) {
        if (bytes[i] < ' ' && bytes[i] != '\0' && strchr("\t\n\r\f\x1A", bytes[i]) == NULL) {
            return false;
        }
        digits += hex_digit(bytes[i]) >= 0 || (bytes[i] | 0x20) == 'x';
        line_ends += bytes[i] == '\n' || bytes[i] == '\r';
    }
    const bool has_mark =
        size >= 2 && (bytes[0] | bytes[1]) == 0xFF && (bytes[0] & bytes[1]) == 0xFE;
    return digits > 0 &&
           (has_mark || (memchr(bytes, 0, size) == NULL && (line_ends > 0 || size < 64)));
}

static bool find_format(const struct capture *capture, const struct arguments *arguments,
                        enum stream_format *format) {
    uint8_t bytes[SAMPLE_SIZE];
    const size_t size = fread(bytes, 1, sizeof bytes, capture->file);
    rewind(capture->file);
    const struct file_kind kind = identify_file(bytes, size);
    const enum stream_format by_name = stream_format_of_path(arguments->operands[0]);
    *format = (enum stream_format)option_choice(arguments, "format", FORMAT_UNKNOWN);
    if (size == 0) {
        return failure("%s is empty", capture->name);
    }
    if (*format != FORMAT_UNKNOWN) {
        return true;
    }
    if (memcmp(bytes, PFS_MAGIC, size < 4 ? size : 4) == 0) {
        *format = FORMAT_PFS;
    } else if (kind.description != NULL && by_name != FORMAT_RAW) {
        return failure("%s is %s, not a stream; %s", capture->name, kind.description, kind.advice);
    } else {
        *format = by_name < FORMAT_VCD           ? by_name
                  : looks_like_text(bytes, size) ? FORMAT_HEX
                                                 : FORMAT_RAW;
    }
    return true;
}

static bool open_pfs(struct capture *capture, const struct arguments *arguments) {
    struct pfs_totals totals;
    if (!pfs_read(capture->file, capture->name, &capture->header, &capture->start, &totals)) {
        return false;
    }
    const pf_config *written = &capture->header.config;
    capture->has_header = true;
    capture->size = totals.bytes;
    capture->config = *written;
    capture->lvds_lanes = pf_lvds_mapping_lanes(written->lvds_mapping);
    if (!apply_link_request(&capture->request, &capture->config)) {
        return false;
    }
    return (option_choice(arguments, "link", written->link) == written->link &&
            capture->config.edp_lanes == written->edp_lanes &&
            capture->config.edp_stage == written->edp_stage) ||
           usage_failure("%s says that it is %s; leave out --link, --lanes and --stage",
                         capture->name, describe_link(written).text);
}

static bool open_hex(struct capture *capture, const struct arguments *arguments) {
    struct hex_reader reader;
    struct hex_row row;
    hex_reader_init(&reader, capture->file, capture->name);
    enum hex_result result = hex_next_row(&reader, &row);
    if (result != HEX_ROW) {
        return result == HEX_END ? failure("%s has no row of hex words", capture->name) : false;
    }
    FILE *spool = settle_link(capture, arguments, &row) ? open_spool() : NULL;
    const bool wide = capture->config.link == PF_LINK_EDP;
    for (; spool != NULL && result == HEX_ROW && !ferror(spool);
         result = hex_next_row(&reader, &row)) {
        for (unsigned i = 0; i < row.count; i++) {
            putc_unlocked(wide || row.words[i] <= 0xFF ? row.words[i] & 0xFF : 0xFF, spool);
            if (wide) {
                putc_unlocked(row.words[i] >> 8, spool);
            }
        }
    }
    return spool != NULL && adopt_spool(capture, spool, result != HEX_FAILED);
}

bool capture_open(struct capture *capture, const struct arguments *arguments) {
    memset(capture, 0, sizeof *capture);
    (void)pf_config_init(&capture->config);
    if (arguments->operand_count == 0) {
        return usage_failure("no stream: give a pfs, raw or hex file, or - for standard input");
    }
    capture->has_screen = screen_is_named(arguments);
    struct description_request description;
    if (capture->has_screen && (!read_description_request(arguments, &description) ||
                                !read_description(&description, &capture->screen))) {
        return false;
    }
    if (!read_link_request(arguments, &capture->request)) {
        return false;
    }
    capture->name = input_name(arguments->operands[0]);
    capture->file = input_open(arguments->operands[0]);
    capture->decoder_flags = option_given(arguments, "bpc") ? PF_DECODE_FORCE_DEPTH : 0;
    enum stream_format format = FORMAT_UNKNOWN;
    if (capture->file == NULL || !make_seekable(capture) ||
        !find_format(capture, arguments, &format)) {
        return false;
    }
    if (format == FORMAT_PFS) {
        return open_pfs(capture, arguments);
    }
    if (!(format == FORMAT_HEX ? open_hex(capture, arguments)
                               : settle_link(capture, arguments, NULL))) {
        return false;
    }
    if (capture->config.link == PF_LINK_EDP && !option_given(arguments, "stage")) {
        find_stage(capture);
    }
    if (capture->size % capture_clock_size(capture) != 0) {
        warning("%s ends inside a clock; the last %" PRIu64 " bytes are left out", capture->name,
                capture->size % capture_clock_size(capture));
    }
    return true;
}

void capture_close(struct capture *capture) {
    input_close(capture->file);
    free((void *)capture->header.table.thresholds);
}
