/* What the reader of one kind of struct provides, and what it may use. */
#ifndef DESCRIPTION_NOTATIONS_C_STRUCT_KIND_H
#define DESCRIPTION_NOTATIONS_C_STRUCT_KIND_H

#include "description/notations/c/initialiser.h"
#include "description/notations/mode_list.h"

struct struct_reading {
    const struct c_source *source;
    struct c_initialiser initialiser; /* a copy, whose members may be given their names */
    struct described_mode mode;
};

struct struct_kind {
    bool (*matches)(const struct c_initialiser *initialiser);
    void (*describe)(struct struct_reading *reading);
};

extern const struct struct_kind drm_display_mode_kind, display_timing_kind, fb_videomode_kind,
    pf_timing_kind;

/* How many of the names, up to a NULL, are members. */
size_t count_members(const struct c_initialiser *initialiser, const char *const *names);

/* These refuse the mode, and return 0, for a value that cannot be worked out. A member may be a
 * range, {min, typ, max}, which gives its typical value. */
uint32_t value_of(struct struct_reading *reading, const char *name, struct slice expression);
uint32_t optional_member(struct struct_reading *reading, const char *name);
uint32_t required_member(struct struct_reading *reading, const char *name);

/* If `value` is a call of that macro, returns how many arguments it has and stores up to `room`. */
size_t macro_arguments(struct slice value, const char *macro, struct slice *arguments, size_t room);

#endif
