#include "capture/collector.h"
#include "capture/findings.h"
#include "commands/commands.h"
#include "io/input.h"
#include "picture/png_file.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define ANY_CYCLE 16U /* a multiple of every built-in mode's */
#define MAX_MEAN_FRAMES 256U

struct decoding {
    struct capture capture;
    struct pass pass;
    struct fault_log log;
    struct collector collector;
    char path[PATH_MAX];
    bool all, mean;
    uint32_t first, wanted; /* whole frames to pass over, and to take */
    uint32_t seen, taken;
    bool failed;
};

static void stop_unless(struct decoding *decoding, bool ok) {
    decoding->failed |= !ok;
    decoding->pass.done |= !ok;
}

static void on_row(void *context, const pf_decoded_row *row) {
    struct decoding *decoding = context;
    if (!decoding->pass.done) {
        stop_unless(decoding, collect_row(&decoding->collector, row));
    }
}

static bool write_numbered(const struct decoding *decoding, uint32_t number) {
    const int stem = path_stem_length(decoding->path);
    char path[PATH_MAX + 16];
    snprintf(path, sizeof path, "%.*s-%04u%s", stem, decoding->path, number, decoding->path + stem);
    return write_png(path, &decoding->collector.kept);
}

static void on_picture(void *context, const pf_decoded_picture *picture) {
    struct decoding *decoding = context;
    struct collector *collector = &decoding->collector;
    if (decoding->pass.done) {
        return;
    }
    if (!picture->whole) {
        if (decoding->seen == 0 && picture->height > collector->kept.height) {
            keep_picture(collector, picture->height); /* in case there is nothing better */
        }
        return;
    }
    if (decoding->seen++ < decoding->first) {
        return;
    }
    if (decoding->mean) {
        stop_unless(decoding, add_to_mean(collector, picture->height));
    } else {
        keep_picture(collector, picture->height);
        stop_unless(decoding, !decoding->all || write_numbered(decoding, decoding->seen - 1));
    }
    decoding->pass.done |= ++decoding->taken == decoding->wanted;
}

static void on_fault(void *context, const pf_fault *fault) {
    log_fault(&((struct decoding *)context)->log, fault);
}

static bool choose_frames(struct decoding *decoding, const struct arguments *arguments) {
    const struct capture *capture = &decoding->capture;
    const pf_dither_table *table =
        capture->has_header ? pf_config_dither_table(&capture->header.config) : NULL;
    const char *named = option_text(arguments, "output");
    const char *input = arguments->operands[0];
    decoding->all = option_given(arguments, "all");
    decoding->mean = option_given(arguments, "mean");
    decoding->wanted = decoding->all         ? UINT32_MAX
                       : !decoding->mean     ? 1
                       : table != NULL       ? table->cycle
                       : capture->has_header ? 1
                                             : ANY_CYCLE;
    /* Not IN's own stem alone, which is likely the picture that it was packed from. */
    const bool fits = name_output(decoding->path, sizeof decoding->path, named, input,
                                  path_stem_length(input), "decoded.png");
    if (decoding->all && (decoding->mean || strcmp(decoding->path, "-") == 0)) {
        return usage_failure(
            "--all writes numbered files, so it goes with neither --mean nor standard output");
    }
    if (option_given(arguments, "frames") && !decoding->all && !decoding->mean) {
        return usage_failure("--frames goes with --all or --mean; --frame N picks one");
    }
    return (fits || failure("the output's name is too long")) &&
           option_number(arguments, "frame", 0, UINT32_MAX - 1, &decoding->first) &&
           option_number(arguments, "frames", 1, decoding->mean ? MAX_MEAN_FRAMES : UINT32_MAX,
                         &decoding->wanted);
}

static bool write_result(struct decoding *decoding, const struct arguments *arguments) {
    const char *name = decoding->capture.name;
    const struct picture *picture = &decoding->collector.kept;
    if (decoding->taken == 0 && (decoding->seen > 0 || decoding->first > 0)) {
        return failure("%s has %u whole frames, counted from 0, so there is no frame %u", name,
                       decoding->seen, decoding->first);
    }
    if (decoding->taken == 0) {
        warning("%s holds no whole frame; the picture is the %u lines that there are", name,
                picture->height);
    } else if (decoding->mean && decoding->taken < decoding->wanted &&
               (decoding->capture.has_header || option_given(arguments, "frames") ||
                decoding->taken % 8 != 0)) {
        warning("the mean is of only %u frames, which may not be a whole dither cycle",
                decoding->taken);
    }
    if (decoding->all && decoding->taken > 0) {
        notice("wrote    %u numbered files after %s, %ux%u", decoding->taken, decoding->path,
               picture->width, picture->height);
        return true;
    }
    if (!write_png(decoding->path, picture)) {
        return false;
    }
    notice(decoding->mean ? "wrote    %s, %ux%u, the mean of %u frames" : "wrote    %s, %ux%u",
           decoding->path, picture->width, picture->height, decoding->taken);
    return true;
}

static bool decode(struct decoding *decoding, const struct arguments *arguments) {
    struct capture *capture = &decoding->capture;
    struct pass *pass = &decoding->pass;
    *pass = pass_over(capture);
    if (!choose_frames(decoding, arguments) || !pass_survey(pass, capture)) {
        return false;
    }
    decoding->collector.stated_width =
        capture->config.link == PF_LINK_EDP ? 0 : pass->config.timing.hactive;
    pass->setup.context = decoding;
    pass->setup.on_row = on_row;
    pass->setup.on_picture = on_picture;
    pass->setup.on_fault = on_fault;
    pass->shows_progress = true;
    if (!pass_run(pass, capture) || decoding->failed) {
        return false;
    }
    const bool has_lines = decoding->seen > 0 || decoding->collector.kept.height > 0;
    if (has_lines) {
        announce_findings(capture, pass);
    }
    warn_of_faults(&decoding->log);
    return has_lines
               ? write_result(decoding, arguments)
               : failure(
                     "%s has %s. Is it %s? `packframe check --against` tries the usual mistakes",
                     capture->name, no_picture_reason(capture), pf_link_name(capture->config.link));
}

static bool run(const struct arguments *arguments) {
    struct decoding *decoding = calloc(1, sizeof *decoding);
    if (decoding == NULL) {
        return failure("out of memory");
    }
    const bool ok = capture_open(&decoding->capture, arguments) && decode(decoding, arguments);
    collector_free(&decoding->collector);
    capture_close(&decoding->capture);
    free(decoding);
    return ok;
}

static const struct option_spec output_specs[] = {
    {"output", "OUT", "the PNG to write, or - for standard output; by default IN with .decoded.png",
     NULL, 'o'},
    {"frame", "N", "the whole frame to write or to start from; 0 by default", NULL, 0},
    {"all", NULL, "write every whole frame, as OUT-0000.png and so on", NULL, 0},
    {"mean", NULL, "write the mean of a dither cycle: what the eye sees", NULL, 0},
    {"frames", "N", "how many frames --all or --mean takes", NULL, 0},
    {0},
};

static const struct option_group output_options = {"Output", output_specs};
static const struct option_group *const groups[] = {
    &output_options, &capture_options, &link_options, &lvds_options,
    &edp_options,    &timing_options,  NULL};

const struct command decode_command = {
    .name = "decode",
    .operands = "IN [-o OUT.png]",
    .summary = "turn a stream or a capture back into a picture",
    .examples =
        "packframe decode out.pfs -o first.png\npackframe decode out.pfs --mean -o seen.png\n"
        "packframe decode capture.hex --link edp --lanes 2 --stage scrambled -o out.png\n"
        "packframe decode out.pfs --mapping vesa-24 -o mismatched.png\n",
    .max_operands = 1,
    .groups = groups,
    .run = run,
};
