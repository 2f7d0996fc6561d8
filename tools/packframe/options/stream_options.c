#include "options/stream_options.h"

#include "io/numbers.h"
#include "options/training_options.h"
#include "setup/word_form.h"

#include <inttypes.h>
#include <string.h>

static const char *isa_name(unsigned index) {
    return pf_isa_name(index);
}

static const struct option_spec specs[] = {
    {.name = "output",
     .letter = 'o',
     .value = "OUT",
     .help = "the file to write, or - for standard output; by default IN with the format's "
             "extension"},
    {.name = "format",
     .value = "FORMAT",
     .help = "by OUT's extension, else pfs",
     .choices = stream_format_name},
    {.name = "frames",
     .value = "N",
     .help = "frames to write; by default one dither cycle of a still, or all of a video"},
    {.name = "first-frame",
     .value = "N",
     .help = "the dither's frame number at the start; 0 by default"},
    {.name = "lines",
     .value = "FIRST-LAST",
     .help = "vcd: raster lines to show, from 0 at vertical sync; by default three at the top of "
             "the picture"},
    {.name = "wires-only",
     .help = "vcd: only the lanes and clocks, on a coarser timescale, for sigrok and PulseView"},
    {.name = "isa",
     .value = "TIER",
     .help = "the kernels to use; all give the same bits",
     .choices = isa_name},
    {0},
};

const struct option_group stream_options = {"Output", specs};

static bool read_isa(const struct arguments *arguments, pf_config *config) {
    config->isa = option_choice(arguments, "isa", PF_ISA_AUTO);
    if (config->isa == PF_ISA_AUTO) {
        config->isa = pf_isa_best();
    }

    if (!pf_isa_available(config->isa)) {
        return failure("--isa %s: this CPU or build lacks it; the best here is %s",
                       pf_isa_name(config->isa), pf_isa_name(pf_isa_best()));
    }
    return true;
}

bool read_header_options(const struct arguments *arguments, struct pfs_header *header) {
    if (!read_isa(arguments, &header->config)) {
        return false;
    }
    if (!option_number(arguments, "first-frame", 0, UINT32_MAX, &header->config.first_frame)) {
        return false;
    }
    return read_training_options(arguments, header);
}

static void read_format(const struct arguments *arguments, struct stream_choice *choice) {
    const char *named = option_text(arguments, "output");
    enum stream_format implied = named != NULL ? stream_format_of_path(named) : FORMAT_UNKNOWN;
    if (implied == FORMAT_UNKNOWN) {
        implied = FORMAT_PFS;
    }

    choice->format = (enum stream_format)option_choice(arguments, "format", implied);
    choice->format_is_named = option_given(arguments, "format");
}

static bool read_path(const struct arguments *arguments, struct stream_choice *choice) {
    /* A pattern lends its name without its parameter. */
    const char *kind = option_given(arguments, "test-pattern") ? "test-pattern" : "pattern";
    const char *pattern = option_text(arguments, kind);
    const char *input = pattern != NULL ? pattern : arguments->operands[0];
    const int stem = pattern != NULL ? (int)strcspn(pattern, ":") : path_stem_length(input);

    if (!name_output(choice->path, sizeof choice->path, option_text(arguments, "output"), input,
                     stem, stream_format_name(choice->format))) {
        return failure("the output's name is too long");
    }
    return true;
}

/* FIRST-LAST, or one line. */
static bool parse_line_range(const char *text, struct line_range *lines) {
    if (!take_decimal(&text, MAX_DECIMAL_DIGITS, &lines->first)) {
        return false;
    }

    lines->last = lines->first;
    if (take_character(&text, '-') && !take_decimal(&text, MAX_DECIMAL_DIGITS, &lines->last)) {
        return false;
    }
    return *text == '\0' && lines->first <= lines->last;
}

static bool read_waveform_lines(const struct arguments *arguments, const pf_config *config,
                                struct stream_choice *choice) {
    if ((pf_link_shape_of(config).flags & PF_SHAPE_K_FLAG) != 0) {
        return usage_failure("a waveform shows the wire, so --format vcd needs --stage 10b");
    }

    struct line_range *lines = &choice->waveform.lines;
    const uint32_t first_active = config->timing.vsync + config->timing.vback;
    *lines = (struct line_range){first_active - 1, first_active + 1};
    const char *text = option_text(arguments, "lines");
    if (text != NULL && !parse_line_range(text, lines)) {
        return usage_failure("--lines: '%s' is not FIRST-LAST, such as 22-24", text);
    }

    const uint32_t vtotal = pf_timing_vtotal(&config->timing);
    if (choice->frames == 0) {
        choice->frames = lines->last / vtotal + 1;
    }
    if (lines->first / vtotal >= choice->frames) {
        return usage_failure("--lines starts after the %" PRIu64 " lines of --frames %u",
                             (uint64_t)choice->frames * vtotal, choice->frames);
    }
    return true;
}

bool read_stream_options(const struct arguments *arguments, const pf_config *config,
                         struct stream_choice *choice) {
    *choice = (struct stream_choice){0};
    read_format(arguments, choice);
    if (!read_path(arguments, choice)) {
        return false;
    }
    if (!option_number(arguments, "frames", 1, UINT32_MAX, &choice->frames)) {
        return false;
    }

    if (choice->format == FORMAT_VCD) {
        choice->waveform.wires_only = option_given(arguments, "wires-only");
        return read_waveform_lines(arguments, config, choice);
    }
    if (option_given(arguments, "lines")) {
        return usage_failure("--lines is for --format vcd");
    }
    if (option_given(arguments, "wires-only")) {
        return usage_failure("--wires-only is for --format vcd");
    }
    return true;
}

void keep_waveform_to_wires(const struct stream_choice *choice, pf_config *config) {
    const struct word_form form = word_form_of(config);
    if (choice->format == FORMAT_VCD && is_regrouped(form)) {
        warning("a waveform shows the wires and their clock, so %s has no effect",
                describe_word_form(form).text);
        set_word_form(config, (struct word_form){0, 0});
    }
}
