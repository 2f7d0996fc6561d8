/* Small device trees for tests, and what the tool makes of one in a few words. */
#ifndef PANEL_TREES_H
#define PANEL_TREES_H

#include "support/verdicts.h"

/* Timings are told apart by their width. */
#define OTHER_FIGURES                                                                              \
    "clock-frequency = <60000000>; hfront-porch = <40>; hsync-len = <20>; hback-porch = <60>; "    \
    "vactive = <600>; vfront-porch = <3>; vsync-len = <5>; vback-porch = <12>; "
#define FIGURES(width) "hactive = <" #width ">; " OTHER_FIGURES
#define TIMING(width) "panel-timing { " FIGURES(width) "}; "
#define ROOT(contents) "/dts-v1/;\n/ { " contents " };\n"

#define VESA "data-mapping = \"vesa-24\"; "
#define JEIDA "data-mapping = \"jeida-24\"; "
#define DISABLED "status = \"disabled\"; "

struct tree_case {
    const char *source;
    const char *reading; /* as tree_reading gives it; or part of a refusal */
    const char *remark;  /* part of standard error, or NULL */
};

static inline void write_tree(const char *source) {
    write_whole_file("tree", source, strlen(source));
}

static inline void add_word(char *words, size_t size, const char *json) {
    const size_t used = strlen(words);
    const int quotes = json[0] == '"';
    snprintf(words + used, size - used, "%s%.*s", used == 0 ? "" : " ",
             (int)strlen(json) - 2 * quotes, json + quotes);
}

static inline bool json_is(const char *path, const char *value) {
    return strcmp(json_at(path), value) == 0;
}

/* Every mode's width; then, of the chosen mode, whatever is not assumed of the link's kind and
 * mapping, and its board options. Such as "800 640 lvds-dual vesa-24 swap_links". */
static inline const char *tree_reading(const char *arguments) {
    static char words[256];
    char path[64];
    run_ok("packframe info --json --dts %s", arguments);

    words[0] = '\0';
    for (unsigned mode = 0;; mode++) {
        snprintf(path, sizeof path, "modes.%u.hactive", mode);
        if (json_is(path, "absent")) {
            break;
        }
        add_word(words, sizeof words, json_at(path));
    }

    if (json_is("link.kind_assumed", "false")) {
        add_word(words, sizeof words, json_at("link.kind"));
    }
    if (json_is("link.mapping_assumed", "false")) {
        add_word(words, sizeof words, json_at("link.mapping"));
    }
    if (json_is("link.swap_links", "true")) {
        add_word(words, sizeof words, "swap_links");
    }
    if (json_is("link.mirror", "true")) {
        add_word(words, sizeof words, "mirror");
    }
    return words;
}

static inline void expect_readings(const struct tree_case *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        write_tree(cases[i].source);
        const char *reading = tree_reading("tree");
        if (strcmp(reading, cases[i].reading) != 0) {
            fail_msg("%s\nis read as '%s', not '%s'", cases[i].source, reading, cases[i].reading);
        }
        if (cases[i].remark != NULL) {
            assert_contains(last_stderr(), cases[i].remark);
        }
    }
}

static inline void expect_refusals(const struct tree_case *cases, size_t count) {
    for (size_t i = 0; i < count; i++) {
        write_tree(cases[i].source);
        expect_refusal(1, cases[i].reading, "packframe info --dts tree");
    }
}

#endif
