#include "capture/vcd/buses.h"

#include "capture/columns/cells.h"
#include "capture/columns/name_hints.h"
#include "capture/serial/timebase.h"
#include "capture/vcd/word_clock.h"

#include <inttypes.h>
#include <stdlib.h>

/* What one pass over the file has met. */
struct progress {
    uint64_t rows, gaps;
    uint64_t undefined_rows, reset_rows; /* that were left out at the start */
    uint64_t pauses;                     /* up to the latest row */
    uint64_t first_gap_time;
    bool is_row_waiting; /* the current step's, behind the row that stands for a gap */
};

struct sampler {
    struct waveform *waveform;
    struct table table;
    struct clocks clocks;
    bool clock_is_requested;

    struct word_clock choice;
    const struct watch *clock;
    const size_t *chosen;
    size_t count;
    const struct watch *watches[TABLE_MAX_COLUMNS];
    struct cell reset_row[TABLE_MAX_COLUMNS];
    struct progress progress;
};

static unsigned likelihood_of(const struct table_column *column) {
    const enum name_role role = role_of_name(column->name);
    if (role == ROLE_LANE) {
        return 2;
    }
    return role == ROLE_DATA ? 1 : 0;
}

/* While the lanes are not yet chosen, the buses that are named most like them decide the clock. */
static bool choose_clock(struct sampler *sampler) {
    const struct table_column *columns = sampler->table.columns;
    size_t buses[TABLE_MAX_COLUMNS];
    size_t count = 0;
    unsigned best = 0;
    for (size_t i = 0; i < sampler->count; i++) {
        const unsigned likelihood = likelihood_of(&columns[sampler->chosen[i]]);
        if (likelihood > best) {
            best = likelihood;
            count = 0;
        }
        if (likelihood == best) {
            buses[count++] = sampler->chosen[i];
        }
    }
    return choose_word_clock(sampler->waveform, &sampler->clocks, buses, count, &sampler->choice);
}

static bool start(void *source, const size_t *chosen, size_t count) {
    struct sampler *sampler = source;
    struct waveform *waveform = sampler->waveform;
    sampler->chosen = chosen;
    sampler->count = count;
    sampler->progress = (struct progress){.rows = 0};
    if (!choose_clock(sampler) || !restart_changes(&waveform->changes)) {
        return false;
    }

    for (size_t i = 0; i < count; i++) {
        sampler->watches[i] = watch_column(waveform, chosen[i]);
    }
    sampler->clock = watch_column(waveform, sampler->choice.clock->column);
    return true;
}

static void sample_row(const struct sampler *sampler, struct cell *cells) {
    for (size_t i = 0; i < sampler->count; i++) {
        const struct watch *watch = sampler->watches[i];
        const size_t column = sampler->chosen[i];
        if (column < sampler->waveform->catalogue.variable_count) {
            cells[i] = watch->before;
            continue;
        }

        const unsigned bit = sampler->waveform->catalogue.origins[column].bit;
        cells[i] = (struct cell){{bits_at(watch->before.value, bit, 1)},
                                 {bits_at(watch->before.unknown, bit, 1)}};
    }
}

static void make_unknown_cell(const struct sampler *sampler, size_t index, struct cell *cell) {
    make_mask(cell->value, 0);
    make_mask(cell->unknown, sampler->table.columns[sampler->chosen[index]].bits);
}

static bool is_all_unknown(const struct sampler *sampler, const struct cell *cells) {
    for (size_t i = 0; i < sampler->count; i++) {
        struct cell unknown;
        make_unknown_cell(sampler, i, &unknown);
        if (memcmp(&cells[i], &unknown, sizeof unknown) != 0) {
            return false;
        }
    }
    return true;
}

/* A stream has not begun while its words are unknown, or held at one value by a reset. */
static bool is_before_stream(struct sampler *sampler, const struct cell *cells) {
    struct progress *progress = &sampler->progress;
    if (is_all_unknown(sampler, cells)) {
        progress->undefined_rows++;
        return true;
    }

    const size_t size = sampler->count * sizeof *cells;
    if (progress->reset_rows == 0) {
        memcpy(sampler->reset_row, cells, size);
    }

    const struct clocks *clocks = &sampler->clocks;
    const double since_reset = (double)sampler->waveform->changes.time - (double)clocks->reset_end;

    /* The first edge after a reset still sees what the reset left in the registers. */
    if (clocks->has_reset && since_reset <= sampler->choice.clock->period &&
        memcmp(sampler->reset_row, cells, size) == 0) {
        progress->reset_rows++;
        return true;
    }
    return false;
}

static bool next_edge(struct sampler *sampler) {
    while (next_step(&sampler->waveform->changes)) {
        if (rises(sampler->clock)) {
            return true;
        }
    }
    return false;
}

static void mark_gap(struct sampler *sampler, struct cell *cells) {
    struct progress *progress = &sampler->progress;
    if (progress->gaps++ == 0) {
        progress->first_gap_time = sampler->waveform->changes.time;
    }

    progress->is_row_waiting = true;
    for (size_t i = 0; i < sampler->count; i++) {
        make_unknown_cell(sampler, i, &cells[i]);
    }
}

static bool next_row(struct sampler *sampler, struct cell *cells) {
    struct progress *progress = &sampler->progress;
    do {
        if (!progress->is_row_waiting && !next_edge(sampler)) {
            return false;
        }
        progress->is_row_waiting = false;
        sample_row(sampler, cells);
    } while (progress->rows == 0 && is_before_stream(sampler, cells));

    const uint64_t pauses = sampler->waveform->changes.pauses;
    if (progress->rows > 0 && pauses != progress->pauses) {
        mark_gap(sampler, cells);
    }
    progress->pauses = pauses;
    progress->rows++;
    return true;
}

static bool read_rows(void *source, struct cell *cells, size_t max_rows, size_t *rows) {
    struct sampler *sampler = source;
    *rows = 0;
    while (*rows < max_rows && next_row(sampler, cells + *rows * sampler->count)) {
        ++*rows;
    }
    return !changes_failed(&sampler->waveform->changes);
}

static const char *name_of_clock(const struct sampler *sampler, const struct clock *clock) {
    const char *name = sampler->table.columns[clock->column].name;
    return name != NULL ? name : "the wire of --columns";
}

/* A wire in --columns is the clock if it beats like one or is named so, and else a K flag. */
static bool take_as_clock(struct sampler *sampler, size_t column) {
    const struct catalogue *catalogue = &sampler->waveform->catalogue;
    if (column >= catalogue->variable_count || catalogue->columns[column].bits != 1) {
        return false;
    }
    const enum name_role role = role_of_name(catalogue->columns[column].name);
    if (role == ROLE_K_FLAGS) {
        return false;
    }

    struct clocks *clocks = &sampler->clocks;
    struct clock clock = {.column = column, .is_named = true};
    for (size_t i = 0; i < clocks->count; i++) {
        if (catalogue->origins[clocks->items[i].column].net == catalogue->origins[column].net) {
            clock.period = clocks->items[i].period;
        }
    }
    if (clock.period == 0 && role != ROLE_CLOCK) {
        return false;
    }

    clocks->items[0] = clock;
    clocks->count = 1;
    return true;
}

struct request_text {
    char text[MAX_CHOSEN_COLUMNS * sizeof "99999,"];
};

/* Gives --columns again, as numbers and without the clock. */
static struct request_text take_out_clock(struct sampler *sampler,
                                          const struct column_request *request) {
    struct request_text rest = {""};
    size_t used = 0;
    for (size_t i = 0; i < request->count; i++) {
        if (!sampler->clock_is_requested && take_as_clock(sampler, request->columns[i])) {
            sampler->clock_is_requested = true;
            continue;
        }
        used += (size_t)snprintf(rest.text + used, sizeof rest.text - used, "%s%zu",
                                 used > 0 ? "," : "", request->columns[i] + 1);
    }
    return rest;
}

static void announce_clock(const struct sampler *sampler) {
    struct capture *capture = sampler->waveform->capture;
    const struct word_clock *choice = &sampler->choice;
    const char *name = name_of_clock(sampler, choice->clock);
    if (choice->stride > 1) {
        capture_guessed(capture,
                        "sampled the words on the rising edge of %s, but they change only once in "
                        "%" PRIu64 " periods; if they have a slower clock, add it to --columns",
                        name, choice->stride);
    } else if (!choice->is_in_step) {
        capture_guessed(capture,
                        "sampled the words on the rising edge of %s, but they do not change in "
                        "step with it; if they have another clock, add it to --columns",
                        name);
    } else {
        capture_found(capture, "sampled the words on the rising edge of %s", name);
    }
}

static void announce_rows(const struct sampler *sampler) {
    struct capture *capture = sampler->waveform->capture;
    const struct progress *progress = &sampler->progress;
    const uint64_t left_out = progress->undefined_rows + progress->reset_rows;
    if (left_out > 0) {
        capture_found(capture,
                      "left out %" PRIu64 " clock%s of reset or unknown words at the start",
                      left_out, plural_s(left_out));
    }
    if (progress->gaps > 0) {
        capture_guessed(capture,
                        "$dumpoff leaves %" PRIu64 " gap%s, the first before #%" PRIu64
                        "; a gap is read as one clock of undefined words",
                        progress->gaps, plural_s(progress->gaps), progress->first_gap_time);
    }
}

/* A bus may hold several of a lane's words, or each lane's word in turn. */
static void measure_clock(const struct sampler *sampler) {
    struct capture *capture = sampler->waveform->capture;
    const uint64_t words = capture->size / capture_clock_size(capture);
    const double row_seconds =
        sampler->choice.clock->period * sampler->waveform->definitions.unit_seconds;
    set_measured_clock(capture, row_seconds * (double)sampler->progress.rows / (double)words);
}

static bool conclude(const struct sampler *sampler) {
    const struct capture *capture = sampler->waveform->capture;
    const struct word_clock *choice = &sampler->choice;
    if (choice->rival != NULL) {
        return failure("%s: the words may follow %s or %s; give the lanes and their clock with "
                       "--columns",
                       capture->name, name_of_clock(sampler, choice->clock),
                       name_of_clock(sampler, choice->rival));
    }
    if (capture->size < capture_clock_size(capture)) {
        return failure("%s has no known word at any rising edge of %s", capture->name,
                       name_of_clock(sampler, choice->clock));
    }

    announce_clock(sampler);
    announce_rows(sampler);
    measure_clock(sampler);
    return true;
}

static bool sample_buses(struct sampler *sampler, const struct column_request *request) {
    struct capture *capture = sampler->waveform->capture;
    if (!find_clocks(sampler->waveform, &sampler->clocks)) {
        return false;
    }

    const struct request_text lanes = take_out_clock(sampler, request);
    if (sampler->clocks.count == 0) {
        return failure("%s has no steady clock to sample its buses on; dump the word clock too, or "
                       "add it to the lanes in --columns, from: %s",
                       capture->name,
                       list_columns(sampler->table.columns, sampler->table.column_count).text);
    }

    const char *as_given = capture->columns;
    capture->columns = request->count > 0 ? lanes.text : NULL;
    const bool done = read_table_capture(capture, &sampler->table);
    capture->columns = as_given;
    if (!done) {
        return false;
    }
    return conclude(sampler);
}

bool read_vcd_buses(struct waveform *waveform, const struct column_request *request) {
    struct sampler *sampler = calloc(1, sizeof *sampler);
    if (sampler == NULL) {
        return failure("out of memory");
    }

    sampler->waveform = waveform;
    sampler->table = (struct table){
        .columns = waveform->catalogue.columns,
        .column_count = waveform->catalogue.count,
        .source = sampler,
        .start = start,
        .read = read_rows,
    };
    const bool done = sample_buses(sampler, request);
    free(sampler);
    return done;
}
