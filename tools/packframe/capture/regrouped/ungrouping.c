#include "capture/regrouped/ungrouping.h"

#include "capture/spool.h"
#include "io/scratch.h"
#include "io/seek.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* A multiple of 7, 8 and 10 rows ends on a whole clock, so each chunk is ungrouped by itself. */
#define CHUNK_ROWS ((size_t)7 * 8 * 10 * 4)

/* Zeros after a chunk finish its last clock, and make the library let go of those it holds back. */
#define FLUSH_ROWS ((size_t)12)

#define MAX_CHUNK_SIZE ((CHUNK_ROWS + FLUSH_ROWS) * PF_WORDS_MAX_LANES * PF_WORDS_MAX_WORD_BYTES)
#define MAX_CHUNK_CLOCKS PF_UNGROUP_MAX_CLOCKS((CHUNK_ROWS + FLUSH_ROWS) * PF_WORDS_MAX_WORD_BYTES)
#define UNDEFINED_BYTE 0xFF

/* The words' values go through the library, and so does a mask of their unknown bits. */
struct plane {
    uint8_t rows[MAX_CHUNK_SIZE];
    uint8_t data[MAX_CHUNK_CLOCKS * PF_ALIGN_MAX_CLOCK_SIZE];
    uint8_t clock_words[MAX_CHUNK_CLOCKS * MAX_LINKS];
};

struct ungrouping {
    const struct capture *capture;
    const struct grouped_words *words;
    struct ungrouped *result;
    pf_ungrouper at_start;
    pf_word_shape shape;
    size_t row_size, clock_size;

    /* These count from the first of the lead rows. */
    uint64_t lead_rows, end_row;
    uint64_t first_clock, tail_clock, end_clock;

    struct plane values, unknown;
};

static uint64_t least(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

static void plan_clocks(struct ungrouping *job) {
    const uint64_t word_bits = job->shape.data_bits;
    const uint64_t clock_bits = job->shape.bits_per_clock;
    const uint64_t bits = job->end_row * word_bits;
    job->end_clock = bits / clock_bits;
    job->first_clock =
        least((job->lead_rows * word_bits + clock_bits - 1) / clock_bits, job->end_clock);

    /* The last word's first bit is never padding. */
    const uint64_t sure_clocks = bits >= word_bits ? (bits - word_bits) / clock_bits + 1 : 0;
    job->tail_clock = least(sure_clocks, job->end_clock);
    if (job->tail_clock < job->first_clock) {
        job->tail_clock = job->first_clock;
    }

    job->result->clocks = job->tail_clock - job->first_clock;
    job->result->tail.whole = (size_t)(job->end_clock - job->tail_clock);
    job->result->tail.spare_bits = (uint32_t)(bits % clock_bits);
}

/* With zeros for the lead rows and after the last. */
static bool read_rows(const struct ungrouping *job, FILE *file, uint64_t first, size_t count,
                      uint8_t *rows) {
    memset(rows, 0, (count + FLUSH_ROWS) * job->row_size);
    if (file == NULL) {
        return true;
    }

    const size_t lead = first == 0 ? (size_t)job->lead_rows : 0;
    const uint64_t offset = (first + lead - job->lead_rows) * job->row_size;
    if (!file_seek(file, job->words->start + (int64_t)offset) ||
        fread(rows + lead * job->row_size, job->row_size, count - lead, file) != count - lead) {
        return failure("cannot read %s: %s", job->capture->name,
                       feof(file) ? "it shrank while it was read" : strerror(errno));
    }
    return true;
}

/* A word with bits beyond its width is undefined. Returns whether any bit is unknown. */
static bool mark_unknown_words(struct ungrouping *job, size_t count) {
    const size_t word_bytes = job->shape.word_bytes;
    const size_t size = count * job->row_size;
    const unsigned top_bits = job->shape.word_bits % 8;
    bool any = false;

    for (size_t at = 0; top_bits != 0 && at < size; at += word_bytes) {
        if (job->values.rows[at + word_bytes - 1] >> top_bits != 0) {
            memset(job->unknown.rows + at, UNDEFINED_BYTE, word_bytes);
            any = true;
        }
    }
    for (size_t at = 0; job->words->unknown != NULL && at < size; at++) {
        any |= job->unknown.rows[at] != 0;
    }
    return any;
}

static bool ungroup_plane(const struct ungrouping *job, struct plane *plane, size_t count) {
    pf_ungrouper ungrouper = job->at_start;
    const void *const ins[] = {plane->rows};
    size_t clocks = 0;
    const pf_status status = pf_ungroup(&ungrouper, ins, (count + FLUSH_ROWS) * job->row_size,
                                        plane->data, plane->clock_words, MAX_CHUNK_CLOCKS, &clocks);
    if (status != PF_OK) {
        return failure("%s", pf_status_text(status));
    }
    return true;
}

static void undefine_words(struct ungrouping *job, size_t clocks) {
    const size_t word_bytes = capture_shape(job->capture).word_bytes;
    const uint8_t *unknown = job->unknown.data;
    for (size_t at = 0; at < clocks * job->clock_size; at += word_bytes) {
        if ((unknown[at] | unknown[at + word_bytes - 1]) != 0) {
            memset(job->values.data + at, UNDEFINED_BYTE, word_bytes);
        }
    }

    /* Without its clock, a link's data means nothing either. */
    const size_t lanes = job->capture->lanes;
    for (size_t i = 0; has_clock_lane(job->words->form) && i < clocks * job->shape.links; i++) {
        if (job->unknown.clock_words[i] != 0) {
            job->values.clock_words[i] = UNDEFINED_BYTE;
            memset(job->values.data + i * lanes, UNDEFINED_BYTE, lanes);
        }
    }
}

static void count_clock_words(const struct capture *capture, const uint8_t *data,
                              const uint8_t *clock_words, uint32_t links, uint64_t offset,
                              struct ungrouped *result) {
    for (size_t link = 0; link < links; link++) {
        count_clock_word(&result->censuses[link], clock_words[link], data + link * capture->lanes,
                         capture->lanes, offset);
    }
}

/* `first` is the number of the chunk's first clock. */
static void take_clocks(struct ungrouping *job, uint64_t first, size_t count) {
    const bool has_clocks = has_clock_lane(job->words->form);
    const uint32_t links = job->shape.links;
    const size_t skipped = first == 0 ? (size_t)job->first_clock : 0;
    const size_t whole = (size_t)least(count, job->end_clock - first);
    fwrite(job->values.data + skipped * job->clock_size, job->clock_size, whole - skipped,
           job->result->file);

    for (size_t i = skipped; i < count; i++) {
        const uint8_t *data = job->values.data + i * job->clock_size;
        const uint8_t *clock_words = job->values.clock_words + i * links;
        if (first + i >= job->tail_clock) {
            struct tail_clock *kept = &job->result->tail.clocks[first + i - job->tail_clock];
            memcpy(kept->data, data, job->clock_size);
            memcpy(kept->clock_words, clock_words, has_clocks ? links : 0);
        } else if (has_clocks) {
            count_clock_words(job->capture, data, clock_words, links, first + i - job->first_clock,
                              job->result);
        }
    }
}

static bool ungroup_chunk(struct ungrouping *job, uint64_t first_row) {
    const size_t rows = (size_t)least(CHUNK_ROWS, job->end_row - first_row);
    if (!read_rows(job, job->words->file, first_row, rows, job->values.rows) ||
        !read_rows(job, job->words->unknown, first_row, rows, job->unknown.rows)) {
        return false;
    }

    const bool has_unknown = mark_unknown_words(job, rows);
    if (!ungroup_plane(job, &job->values, rows)) {
        return false;
    }

    const size_t word_bits = job->shape.data_bits;
    const size_t clock_bits = job->shape.bits_per_clock;
    const size_t clocks = (rows * word_bits + clock_bits - 1) / clock_bits;
    if (has_unknown) {
        if (!ungroup_plane(job, &job->unknown, rows)) {
            return false;
        }
        undefine_words(job, clocks);
    }

    take_clocks(job, first_row * word_bits / clock_bits, clocks);
    return true;
}

static bool run(struct ungrouping *job) {
    const pf_config config = grouped_config(job->capture, job->words->form);
    const pf_status status = pf_ungrouper_init(&job->at_start, &config);
    if (status != PF_OK) {
        return failure("%s", pf_status_text(status));
    }

    job->shape = word_shape_of_config(&config);
    job->row_size = size_of_row(job->shape);
    job->clock_size = capture_clock_size(job->capture);
    job->end_row = job->lead_rows + job->words->size / job->row_size;
    plan_clocks(job);

    FILE *spool = job->result->file;
    for (uint64_t row = 0; row < job->end_row && !ferror(spool); row += CHUNK_ROWS) {
        if (!ungroup_chunk(job, row)) {
            return false;
        }
    }
    return check_copy(job->capture, spool);
}

bool ungroup_words(const struct capture *capture, const struct grouped_words *words,
                   uint32_t lead_rows, struct ungrouped *result) {
    struct ungrouping *job = calloc(1, sizeof *job);
    *result = (struct ungrouped){.file = job != NULL ? scratch_open() : NULL};
    if (job == NULL) {
        return failure("out of memory");
    }
    job->capture = capture;
    job->words = words;
    job->result = result;
    job->lead_rows = lead_rows;

    const bool done = result->file != NULL && run(job);
    free(job);
    if (!done && result->file != NULL) {
        fclose(result->file);
    }
    return done;
}

void accept_tail(const struct capture *capture, struct word_form form, size_t clocks,
                 struct ungrouped *result) {
    for (size_t i = 0; has_clock_lane(form) && i < clocks; i++) {
        const struct tail_clock *clock = &result->tail.clocks[i];
        count_clock_words(capture, clock->data, clock->clock_words, capture_shape(capture).links,
                          result->clocks + i, result);
    }
    result->clocks += clocks;
}

struct capture view_of_ungrouped(const struct capture *capture, const struct ungrouped *ungrouped,
                                 uint64_t clocks) {
    struct capture view = *capture;
    view.file = ungrouped->file;
    view.start = 0;
    view.size = clocks * capture_clock_size(capture);
    return view;
}
