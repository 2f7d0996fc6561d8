/* A mode string, as U-Boot's drivers/video/videomodes.c reads it from a variable, from
 * "video=ctfb:" or from sunxi's CONFIG_VIDEO_LCD_MODE. Its fields are those of an fb_videomode.
 *
 *     x:1366,y:768,depth:18,pclk_khz:70200,le:50,ri:40,up:11,lo:4,hs:30,vs:5,sync:3,vmode:0
 */
#include "description/notations/mode_flags.h"
#include "description/notations/readers.h"
#include "io/numbers.h"
#include "io/words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* A run of fields is a mode string if it has so many of the porches and syncs. */
#define LEAST_BLANKING_FIELDS 2

/* Two clocks agree within this part of their value, since a period in ps is coarse. */
#define CLOCK_TOLERANCE 0.005

enum field {
    LEFT,
    RIGHT,
    UPPER,
    LOWER,
    HSYNC,
    VSYNC,
    WIDTH,
    HEIGHT,
    PERIOD, /* the fields from here on may be left out */
    KHZ,
    REFRESH,
    DEPTH,
    SYNC,
    VMODE,
    FIELDS
};

static const char *const keys[FIELDS] = {
    [LEFT] = "le",     [RIGHT] = "ri",     [UPPER] = "up",        [LOWER] = "lo",
    [HSYNC] = "hs",    [VSYNC] = "vs",     [WIDTH] = "x",         [HEIGHT] = "y",
    [PERIOD] = "pclk", [KHZ] = "pclk_khz", [REFRESH] = "refresh", [DEPTH] = "depth",
    [SYNC] = "sync",   [VMODE] = "vmode",
};

struct mode_string {
    const char *start, *end;
    uint32_t values[FIELDS];
    bool has[FIELDS];
    struct slice bad_field; /* the first whose value is no whole number */
};

/* FIELDS if it is another, which U-Boot passes over. */
static enum field field_named(struct slice key) {
    enum field field = LEFT;
    while (field < FIELDS && !span_equal_ignoring_case(key.start, key.length, keys[field])) {
        field++;
    }
    return field;
}

/* The name before a colon; empty if that is not what comes next. */
static struct slice key_at(const char *at) {
    size_t length = 0;
    while (is_name_character(at[length])) {
        length++;
    }
    return (struct slice){at, isalpha((unsigned char)*at) && at[length] == ':' ? length : 0};
}

/* A value is cut if more digits follow it, be that after a space, a comma or a line end. */
static bool take_value(const char **at, uint32_t *value) {
    if (!scan(at, " %u", value)) {
        return false;
    }

    const char *rest = *at + strspn(*at, SPACES ",");
    const size_t digits = strspn(rest, DECIMAL_DIGITS);
    if (digits > 0 && rest[digits] == ',') {
        *at = rest + digits;
        return false;
    }
    return true;
}

static void take_fields(struct mode_string *string) {
    const char *at = string->start;
    for (struct slice key = key_at(at); key.length > 0; key = key_at(at)) {
        const enum field field = field_named(key);
        if (field < FIELDS && string->has[field]) {
            return; /* the next string */
        }

        at += key.length + 1;
        if (field < FIELDS) {
            string->has[field] = true;
            if (!take_value(&at, &string->values[field]) && string->bad_field.length == 0) {
                string->bad_field = key;
            }
        }

        at += strcspn(at, SPACES ",\"'");
        string->end = at;
        at += strspn(at, SPACES ",\\\""); /* a C header splits the string over lines */
    }
}

static bool has_enough_fields(const struct mode_string *string) {
    unsigned count = 0;
    for (enum field field = LEFT; field <= VSYNC; field++) {
        count += string->has[field] ? 1 : 0;
    }
    return count >= LEAST_BLANKING_FIELDS && (string->has[WIDTH] || string->has[HEIGHT]);
}

static bool opens_comment(const char *text, const char *at) {
    return *at == '#' && word_before(text, at).length == 0 && !scan(&at, "#define", NULL);
}

static bool find_string(const char *text, const char *at, struct mode_string *string) {
    while (*at != '\0') {
        if (opens_comment(text, at)) {
            at = end_of_line(at);
        } else if (starts_word(text, at) && field_named(key_at(at)) < FIELDS) {
            *string = (struct mode_string){.start = at, .end = at + 1};
            take_fields(string);
            if (has_enough_fields(string)) {
                return true;
            }
            at = string->end;
        } else {
            at++;
        }
    }
    return false;
}

bool holds_u_boot(const char *text) {
    struct mode_string string;
    return find_string(text, text, &string);
}

static void read_clock(const struct mode_string *string, struct described_mode *mode) {
    set_clock_from_period(mode, string->values[PERIOD]);
    if (!string->has[KHZ]) {
        return;
    }

    const uint32_t khz = string->values[KHZ];
    const long long difference = llabs((long long)mode->timing.pixel_clock_khz - khz);
    if (string->values[PERIOD] != 0 && (double)difference > CLOCK_TOLERANCE * khz) {
        add_warning(mode, "pclk:%u is %u kHz, not %u; pclk_khz is used", string->values[PERIOD],
                    mode->timing.pixel_clock_khz, khz);
    }
    mode->timing.pixel_clock_khz = khz;
}

/* Only sunxi's driver takes the clock in kHz. To it the depth is the panel's; to the others it is
 * the framebuffer's. */
static void read_sunxi_depth(const struct mode_string *string, struct described_mode *mode) {
    const uint32_t depth = string->values[DEPTH];
    if (string->has[KHZ] && (depth == 18 || depth == 24)) {
        mode->link.bpc = depth / 3;
    }
}

static void describe(const struct mode_string *string, struct described_mode *mode) {
    if (string->bad_field.length > 0) {
        refuse_mode(mode, "'%.*s:' is not followed by one whole number",
                    SHOW_SLICE(string->bad_field));
    }
    for (enum field field = LEFT; field < PERIOD; field++) {
        if (!string->has[field]) {
            refuse_mode(mode, "the mode string lacks '%s:'", keys[field]);
        }
    }

    const uint32_t *values = string->values;
    mode->timing = (pf_timing){
        .hactive = values[WIDTH],
        .hfront = values[RIGHT],
        .hsync = values[HSYNC],
        .hback = values[LEFT],
        .vactive = values[HEIGHT],
        .vfront = values[LOWER],
        .vsync = values[VSYNC],
        .vback = values[UPPER],
    };
    read_clock(string, mode);
    check_refresh(mode, values[REFRESH]);
    read_sunxi_depth(string, mode);

    apply_fb_flags(mode, values[SYNC], values[VMODE]);
    if (!string->has[SYNC]) {
        add_notice(mode, "with no 'sync:', both syncs are taken as negative");
    }
}

bool read_u_boot(struct mode_list *list) {
    list->merge_repeats = true;

    struct mode_string string;
    for (const char *at = list->text; find_string(list->text, at, &string); at = string.end) {
        struct described_mode mode = {0};
        describe(&string, &mode);
        if (!list_mode(list, &mode, RANK_PLAIN, string.start)) {
            return false;
        }
    }
    return true;
}
