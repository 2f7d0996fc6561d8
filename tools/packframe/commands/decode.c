#include "analysis/collector.h"
#include "analysis/extraction.h"
#include "capture/alignment.h"
#include "commands/commands.h"
#include "options/capture_options.h"

static bool read_kind(const struct arguments *arguments, struct extraction_request *request) {
    const bool all = option_given(arguments, "all");
    const bool mean = option_given(arguments, "mean");
    if (all && (mean || path_is_dash(request->path))) {
        return usage_failure(
            "--all writes numbered files, so it goes with neither --mean nor standard output");
    }

    if (all) {
        request->kind = EXTRACT_ALL;
    } else if (mean) {
        request->kind = EXTRACT_MEAN;
    } else if (option_given(arguments, "frames")) {
        return usage_failure("--frames goes with --all or --mean; --frame N picks one");
    }
    return true;
}

static bool read_extraction_request(const struct arguments *arguments,
                                    struct extraction_request *request) {
    *request = (struct extraction_request){.kind = EXTRACT_ONE};

    /* Not IN's own stem alone, which is likely the picture that it was packed from. */
    const char *input = arguments->operands[0];
    if (!name_output(request->path, sizeof request->path, option_text(arguments, "output"), input,
                     path_stem_length(input), "decoded.png")) {
        return failure("the output's name is too long");
    }

    if (!read_kind(arguments, request)) {
        return false;
    }
    if (!option_number(arguments, "frame", 0, UINT32_MAX - 1, &request->first)) {
        return false;
    }

    const uint32_t most_frames = request->kind == EXTRACT_MEAN ? MAX_MEAN_FRAMES : UINT32_MAX;
    return option_number(arguments, "frames", 1, most_frames, &request->frames);
}

static bool decode(const struct arguments *arguments, struct capture *capture) {
    if (!open_named_capture(arguments, capture)) {
        return false;
    }

    struct extraction_request request;
    if (!read_extraction_request(arguments, &request)) {
        return false;
    }
    warn_of_flaws(capture);
    if (!align_capture_if_slipped(capture)) {
        return false;
    }
    return extract_pictures(capture, &request);
}

static bool run(const struct arguments *arguments) {
    struct capture capture;
    const bool decoded = decode(arguments, &capture);
    capture_close(&capture);
    return decoded;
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
    &output_options, &capture_options, &link_options,   &lvds_options,
    &edp_options,    &word_options,    &timing_options, NULL};

const struct command decode_command = {
    .name = "decode",
    .operands = "IN [-o OUT.png]",
    .summary = "turn a stream or a capture back into a picture",
    .examples = "packframe decode out.pfs -o first.png\n"
                "packframe decode out.pfs --mean -o seen.png\n"
                "packframe decode capture.hex --link edp --lanes 2 --stage scrambled -o out.png\n"
                "packframe decode out.pfs --mapping vesa-24 -o mismatched.png\n",
    .max_operands = 1,
    .groups = groups,
    .run = run,
};
