#include "capture/capture.h"

#include "capture/hex_reader.h"
#include "io/file_kind.h"
#include "io/input.h"
#include "setup/link_options.h"
#include "stream/writer.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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

static FILE *open_spool(void) {
    const char *folder = getenv("TMPDIR") != NULL ? getenv("TMPDIR") : "/tmp";
    char path[4096];
    snprintf(path, sizeof path, "%s/packframe-XXXXXX", folder);
    const int descriptor = mkstemp(path);
    FILE *file = descriptor >= 0 && unlink(path) == 0 ? fdopen(descriptor, "w+b") : NULL;
    if (file == NULL) {
        failure("cannot make a temporary file in %s: %s; set TMPDIR", folder, strerror(errno));
    }
    return file;
}

/* Puts a filled spool in the place of the capture's file. */
static bool adopt_spool(struct capture *capture, FILE *spool, bool filled) {
    const bool ok =
        filled &&
        (!ferror(capture->file) || failure("cannot read %s: %s", capture->name, strerror(errno))) &&
        ((fflush(spool) == 0 && !ferror(spool)) ||
         failure("cannot write a temporary copy of %s: %s; set TMPDIR", capture->name,
                 strerror(errno)));
    input_close(capture->file);
    capture->file = spool;
    capture->size = (uint64_t)ftello(spool);
    rewind(spool);
    return ok;
}

static bool make_seekable(struct capture *capture) {
    struct stat status;
    if (fstat(fileno(capture->file), &status) == 0 && S_ISREG(status.st_mode) &&
        ftello(capture->file) == 0) {
        capture->size = (uint64_t)status.st_size;
        return true;
    }
    FILE *spool = open_spool();
    uint8_t bytes[65536];
    for (size_t size = 1; spool != NULL && size > 0 && !ferror(spool);) {
        size = fread(bytes, 1, sizeof bytes, capture->file);
        fwrite(bytes, 1, size, spool);
    }
    return spool != NULL && adopt_spool(capture, spool, true);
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
    if (!apply_link_options(arguments, &capture->config)) {
        return false;
    }
    return (option_choice(arguments, "link", written->link) == written->link &&
            capture->config.edp_lanes == written->edp_lanes &&
            capture->config.edp_stage == written->edp_stage) ||
           usage_failure("%s says that it is %s; leave out --link, --lanes and --stage",
                         capture->name, describe_link(written).text);
}

/* Whether the options or the named screen settle the link. */
static bool name_link(struct capture *capture, const struct arguments *arguments) {
    pf_config *config = &capture->config;
    const struct timing_source *screen = &capture->screen;
    if (screen->panel != NULL) {
        (void)pf_config_for_panel(config, screen->panel);
        config->timing = (pf_timing){0};
    }
    config->edp_bpc = 0;
    config->lvds_flags = screen->lvds_flags;
    config->lvds_mapping = screen->says_mapping ? screen->mapping : config->lvds_mapping;
    const bool edp = first_option_given(arguments, &edp_options) != NULL;
    config->link = option_choice(arguments, "link",
                                 edp                 ? PF_LINK_EDP
                                 : screen->says_dual ? PF_LINK_LVDS_DUAL
                                                     : config->link);
    return option_given(arguments, "link") || edp || screen->says_dual || screen->panel != NULL;
}

/* `first` is a text's first row, which shows the lanes; NULL for raw words. */
static bool settle_link(struct capture *capture, const struct arguments *arguments,
                        const struct hex_row *first) {
    pf_config *config = &capture->config;
    const unsigned columns =
        first != NULL && first->count > 1 ? first->count : 0; /* one column may be a flat list */
    if (!name_link(capture, arguments)) {
        if (first == NULL || (columns == 0 && first->bits <= 8)) {
            return usage_failure("%s has no header, so give --link lvds, --link lvds-dual or "
                                 "--link edp --lanes N, or --panel",
                                 capture->name);
        }
        config->link = columns <= 2 || (columns == 4 && first->bits > 8) ? PF_LINK_EDP
                       : columns > 4                                     ? PF_LINK_LVDS_DUAL
                                                                         : PF_LINK_LVDS;
    }
    const unsigned links = config->link == PF_LINK_LVDS_DUAL ? 2 : 1;
    if (config->link != PF_LINK_EDP && columns == 4 * links &&
        !option_given(arguments, "mapping") && !capture->screen.says_mapping &&
        capture->screen.panel == NULL) {
        config->lvds_mapping = PF_LVDS_VESA_24;
        capture->mapping_assumed = true;
    }
    if (!apply_link_options(arguments, config)) {
        return false;
    }
    if (config->link == PF_LINK_EDP && first != NULL &&
        (config->edp_lanes == 0 || (columns != 0 && !option_given(arguments, "lanes")))) {
        config->edp_lanes = first->count == 4 || first->count == 2 ? first->count : 1;
    }
    capture->lvds_lanes = columns == 3 * links || columns == 4 * links
                              ? columns / links
                              : pf_lvds_mapping_lanes(config->lvds_mapping);
    if (config->link == PF_LINK_EDP && config->edp_lanes == 0) {
        return usage_failure("%s has no header, so give --lanes", capture->name);
    }
    const size_t lanes = capture_clock_size(capture) / (config->link == PF_LINK_EDP ? 2 : 1);
    return columns == 0 || columns == lanes ||
           failure("%s has %u columns, and this %s link has %zu lanes", capture->name, columns,
                   pf_link_name(config->link), lanes);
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

/* Half of all codes have bit 9 set, and no symbol does. */
static void find_stage(struct capture *capture) {
    size_t defined = 0;
    size_t codes = 0;
    uint8_t word[2];
    while (defined < SAMPLE_SIZE && fread(word, 1, 2, capture->file) == 2) {
        defined += word[1] < 4 && (word[0] | word[1]) != 0;
        codes += word[1] == 2 || word[1] == 3;
    }
    capture->config.edp_stage = 16 * codes > defined ? PF_EDP_STAGE_10B : PF_EDP_STAGE_SCRAMBLED;
}

bool capture_open(struct capture *capture, const struct arguments *arguments) {
    memset(capture, 0, sizeof *capture);
    (void)pf_config_init(&capture->config);
    if (arguments->operand_count == 0) {
        return usage_failure("no stream: give a pfs, raw or hex file, or - for standard input");
    }
    capture->has_screen = timing_source_given(arguments);
    if (capture->has_screen && !read_timing_source(arguments, &capture->screen)) {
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
