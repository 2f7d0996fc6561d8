/* Tells device-tree source from the other notations, C initialisers among them. */
#include "description/device_tree.h"
#include "description/tree/characters.h"

/* Whether `name` stands somewhere with those two marks after it, spaces apart. */
static bool has_statement(const char *text, const char *name, char mark, const char *next_marks) {
    for (const char *at = strstr(text, name); at != NULL; at = strstr(at + 1, name)) {
        const bool is_member = at != text && (at[-1] == '.' || is_word_character(at[-1]));
        const char *after = after_blanks(at + strlen(name));
        if (is_member || *after != mark) {
            continue;
        }
        if (next_marks == NULL || is_one_of(*after_blanks(after + 1), next_marks)) {
            return true;
        }
    }
    return false;
}

bool looks_like_device_tree(const char *text) {
    static const char *const cell_properties[] = {"hactive",      "vactive",     "clock-frequency",
                                                  "hfront-porch", "hback-porch", "vfront-porch",
                                                  "hsync-len",    "vsync-len",   "vback-porch",
                                                  "reg",          "native-mode", "remote-endpoint"};
    static const char *const text_properties[] = {"compatible", "status", "data-mapping"};

    for (size_t i = 0; i < sizeof cell_properties / sizeof *cell_properties; i++) {
        if (has_statement(text, cell_properties[i], '=', "<")) {
            return true;
        }
    }

    /* Other languages have such assignments too, but few have them between braces and a "};". */
    for (size_t i = 0; i < sizeof text_properties / sizeof *text_properties; i++) {
        if (has_statement(text, text_properties[i], '=', "\"") && strstr(text, "};") != NULL) {
            return true;
        }
    }

    return strstr(text, "/dts-v1/") != NULL || has_statement(text, "panel-timing", '{', NULL) ||
           has_statement(text, "display-timings", '{', NULL);
}
