/* Where the frames come from: a pattern, raw video, or PNGs. */
#ifndef PICTURE_FOOTAGE_H
#define PICTURE_FOOTAGE_H

#include "picture/fit.h"
#include "picture/png_file.h"
#include "picture/raw_video.h"
#include "picture/source.h"

#include <packframe/config.h>

struct footage_choice {
    const char *pattern; /* or NULL, and then at least one path */
    const char *const *paths;
    size_t path_count;

    bool is_raw; /* the one path is raw video, not PNG */
    struct raw_format raw_format;
    bool has_raw_size; /* else it is the screen's */
    uint32_t raw_width, raw_height;

    uint32_t hold; /* frames per picture */
    struct fit_choice fit;
    struct source_choice source;
};

enum footage_kind {
    FOOTAGE_STILL,
    FOOTAGE_PNG_LIST,  /* several files, each of one picture or more */
    FOOTAGE_PNG_VIDEO, /* one file of several pictures */
    FOOTAGE_RAW_VIDEO
};

struct footage {
    struct footage_choice choice;
    enum footage_kind kind;
    struct picture picture;
    struct screen screen; /* shows the present frame */

    FILE *raw_file;
    struct picture raw_frame; /* as the file has it, where `picture` is in another format */
    size_t cut_bytes;         /* of a last raw frame that was short */

    struct picture_reader reader;
    pf_pixel_format png_format;
    bool rounding_is_told;
    size_t next_path;
    bool repeating;      /* the list has started again */
    bool next_is_found;  /* the reader has already looked past the present picture */
    bool list_has_video; /* so its length is not known beforehand */

    bool broke_off; /* a video failed after its first picture */
};

/* Loads the first frame, and sets config->pixel_format and config->lut, which points into the
 * footage. `frames` is how many will be wanted, or 0 if that is open. Close the footage either way.
 */
bool footage_open(struct footage *footage, const struct footage_choice *choice, uint64_t frames,
                  pf_config *config);

/* Brings up frame 1, 2, 3... in turn. If `repeat`, a list starts again after its last file. A short
 * raw frame gives PICTURE_FAILED with no report, and sets cut_bytes. */
enum picture_result footage_advance(struct footage *footage, uint64_t frame, bool repeat);

/* The bytes of one frame of raw video. */
size_t footage_raw_frame_size(const struct footage *footage);

/* Frames to pack unless told: `cycle` for a still, else 0 for all that there are. */
uint64_t footage_natural_length(const struct footage *footage, uint32_t cycle);

/* How many frames "all" looks like so far; 0 if there is no telling. */
uint64_t footage_expected_length(const struct footage *footage);

void footage_close(struct footage *footage);

#endif
