#include "lvds_control.h"

#if !defined(PF_NO_DECODER) && !defined(PF_NO_LVDS)

#define COLOUR_SLOTS ((1U << PF_LVDS_SIGNAL_SHIFT) - 1)
#define SYNCS (PF_LVDS_HS | PF_LVDS_VS)
#define EDGES_OF_PULSE 2U

static uint32_t one_more(uint32_t count) {
    return count + (count < UINT32_MAX);
}

static bool is_regular(const struct pf_control_line *line) {
    const bool vs_as_fast_as_hs =
        line->vs_edges >= EDGES_OF_PULSE && line->vs_edges >= line->hs_edges;
    return line->has_risen && !line->flawed && !vs_as_fast_as_hs;
}

/* A pulse that fills the blanking is a copy of DE, and one as wide as DE is DE itself. */
static bool has_hs_pulse(const struct pf_control_reading *reading) {
    const struct pf_control_line *line = &reading->line;
    return line->hs_edges >= EDGES_OF_PULSE && line->hs_pulse < line->blanking &&
           line->hs_pulse < reading->longest_active;
}

static void count_line(struct pf_control_reading *reading, bool has_usual_width) {
    const struct pf_control_line *line = &reading->line;
    struct pf_line_counts *lines = &reading->lines;
    lines->all++;
    if (!has_usual_width || !is_regular(line)) {
        return;
    }

    const bool synced = has_hs_pulse(reading);
    const bool bare = !line->dirty && line->syncs_high == 0;
    lines->clean += !line->dirty;
    lines->synced += synced;
    lines->framed += synced && line->hs_edges > EDGES_OF_PULSE + 1 && line->vs_edges > 0;
    lines->bare += bare;
    lines->varied += bare && (line->colours_high & line->colours_low) == COLOUR_SLOTS;

    if (reading->first_rise == 0) {
        reading->first_rise = line->rise_time;
    }
    reading->last_rise = line->rise_time;
}

/* Boyer and Moore's majority vote. Returns whether this run has the usual width. */
static bool vote_on_width(struct pf_control_reading *reading) {
    if (reading->width_votes == 0) {
        reading->width = reading->de_run;
    }
    if (reading->de_run != reading->width) {
        reading->width_votes--;
        return false;
    }
    reading->width_votes = one_more(reading->width_votes);
    return true;
}

static void follow_de(struct pf_control_reading *reading, bool active, uint64_t time) {
    struct pf_control_line *line = &reading->line;
    if (active) {
        line->has_risen = true;
        line->rise_time = time;
        line->blanking = reading->de_run;
    } else if (line->has_risen) {
        count_line(reading, vote_on_width(reading));
        *line = (struct pf_control_line){0};
    }
    reading->de_run = 0;
}

static void follow_edges(struct pf_control_reading *reading, uint32_t signals, uint64_t time) {
    struct pf_control_line *line = &reading->line;
    const uint32_t edges = signals ^ reading->signals;
    const bool active = (signals & PF_LVDS_DE) != 0;

    /* With no back porch, HS ends as DE starts. */
    uint32_t forbidden = SYNCS;
    if ((edges & PF_LVDS_DE) != 0) {
        follow_de(reading, active, time);
        forbidden = PF_LVDS_VS;
    }
    if (active && (edges & forbidden) != 0) {
        line->flawed = true;
        reading->oddities++;
    }

    if ((edges & PF_LVDS_HS) != 0) {
        line->hs_edges = one_more(line->hs_edges);
        line->hs_pulse = reading->hs_run;
        reading->hs_run = 0;
    }
    if ((edges & PF_LVDS_VS) != 0) {
        line->vs_edges = one_more(line->vs_edges);
    }
}

void pf_control_take(struct pf_control_reading *reading, uint32_t word, uint64_t time) {
    const uint32_t signals = word >> PF_LVDS_SIGNAL_SHIFT;
    if (reading->started && signals != reading->signals) {
        follow_edges(reading, signals, time);
    }
    reading->started = true;
    reading->signals = signals;
    reading->de_run = one_more(reading->de_run);
    reading->hs_run = one_more(reading->hs_run);

    struct pf_control_line *line = &reading->line;
    const uint8_t colours = word & COLOUR_SLOTS;
    line->syncs_high |= signals & SYNCS;
    if ((signals & PF_LVDS_DE) != 0) {
        line->colours_high |= colours;
        line->colours_low |= colours ^ COLOUR_SLOTS;
        if (reading->de_run > reading->longest_active) {
            reading->longest_active = reading->de_run;
        }
    } else if (colours != 0) {
        line->dirty = true;
        reading->oddities++;
    }
}

/* How well a reading makes a raster, from worst to best. */
enum fit {
    FIT_NONE,
    FIT_NO_SYNC,
    FIT_DIRTY_BLANKING,
    FIT_FULL
};

struct verdict {
    enum fit fit;
    bool framed;
    bool convincing; /* a picture on a miswired lane could hardly look like this */
    uint64_t oddities;
};

/* Stray errors spoil a few lines, and a wrong phase nearly all. */
static bool is_most(uint64_t count, const struct pf_line_counts *lines) {
    return 2 * count > lines->all;
}

static struct verdict judge(const struct pf_control_reading *so_far, bool de_only) {
    /* A short stream may have no line but the unfinished one. */
    struct pf_control_reading reading = *so_far;
    if (reading.line.has_risen || (reading.line.dirty && reading.lines.clean > 0)) {
        count_line(&reading, reading.width_votes == 0 || reading.de_run <= reading.width);
    }

    const struct pf_line_counts *lines = &reading.lines;
    struct verdict verdict = {.framed = lines->framed > 0, .oddities = reading.oddities};
    const bool clean = is_most(lines->clean, lines);
    if (is_most(lines->synced, lines)) {
        verdict.fit = clean ? FIT_FULL : FIT_DIRTY_BLANKING;
        verdict.convincing = clean || verdict.framed;
    } else if (clean) {
        verdict.fit = FIT_NO_SYNC;
        verdict.convincing = is_most(de_only ? lines->bare : lines->varied, lines);
    }
    return verdict;
}

/* A negative HS also passes for the DE of a raster with no syncs, until VS moves. */
static bool overrules(const struct verdict *rival, const struct verdict *presumed) {
    if (presumed->fit == FIT_NONE) {
        return true;
    }
    if (rival->fit <= presumed->fit || rival->oddities >= presumed->oddities) {
        return false;
    }
    return presumed->fit != FIT_NO_SYNC || (rival->fit == FIT_FULL && rival->framed);
}

bool pf_control_find_phase(const struct pf_control_reading readings[PF_LVDS_SLOTS],
                           uint32_t presumed, bool de_only, uint32_t *phase) {
    struct verdict rival = {.fit = FIT_NONE};
    uint32_t rival_phase = presumed;
    bool tied = false;
    for (uint32_t other = 0; other < PF_LVDS_SLOTS; other++) {
        const struct verdict verdict = judge(&readings[other], de_only);
        if (other != presumed && verdict.convincing && verdict.fit >= rival.fit) {
            tied = verdict.fit == rival.fit;
            rival = verdict;
            rival_phase = other;
        }
    }

    const struct verdict own = judge(&readings[presumed], de_only);
    if (rival.convincing && !tied && overrules(&rival, &own)) {
        *phase = rival_phase;
        return true;
    }

    *phase = presumed;
    return own.fit == FIT_FULL || (own.convincing && own.fit > rival.fit);
}

#endif
