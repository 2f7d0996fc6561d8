#include "description/edid/heading_line.h"

#include "io/numbers.h"

#include <ctype.h>
#include <string.h>

#define MAX_WORDS 48
#define WORD_SIZE 40 /* longer than any connector's name; longer words are cut */
#define NO_WORD ((size_t)-1)

struct words {
    char text[MAX_WORDS][WORD_SIZE];
    size_t count;
};

/* Lists of words, each with a space on both sides. */
static const char plain_words[] =
    " edid edid-decode edid_data decode extracted contents header hex base64 binary raw bytes data "
    "blob immutable property value dump connector output name status connected enabled sys class "
    "drm for of from on in is invalid the text console sh shell bash ";
static const char denials[] = " disconnected no not end empty failed cannot unable without ";

static bool is_among(const char *word, const char *list) {
    char key[WORD_SIZE + 2] = " ";
    size_t length = 1;
    for (; *word != '\0'; word++) {
        key[length++] = (char)tolower((unsigned char)*word);
    }
    key[length] = ' ';
    return strstr(list, key) != NULL;
}

static bool is_number(const char *word) {
    return isdigit((unsigned char)word[0]) != 0;
}

static bool is_inside_word(char character) {
    return isalnum((unsigned char)character) || character == '-' || character == '_' ||
           character == '.';
}

/* False if there are too many. */
static bool split_words(const char *at, const char *end, struct words *words) {
    words->count = 0;
    for (; at < end; at++) {
        if (!isalnum((unsigned char)*at)) {
            continue;
        }
        if (words->count == MAX_WORDS) {
            return false;
        }

        const char *start = at;
        while (at + 1 < end && is_inside_word(at[1])) {
            at++;
        }
        size_t length = (size_t)(at + 1 - start);
        while (!isalnum((unsigned char)start[length - 1])) {
            length--;
        }

        length = length < WORD_SIZE ? length : WORD_SIZE - 1;
        memcpy(words->text[words->count], start, length);
        words->text[words->count++][length] = '\0';
    }
    return true;
}

/* "" beyond either end of the line. */
static const char *word_at(const struct words *words, size_t index) {
    return index < words->count ? words->text[index] : "";
}

static bool word_is(const struct words *words, size_t index, const char *text) {
    return strcmp(word_at(words, index), text) == 0;
}

/* The index of the first word that is in the list, or NO_WORD. */
static size_t find_among(const struct words *words, size_t from, const char *list) {
    for (size_t i = from; i < words->count; i++) {
        if (is_among(words->text[i], list)) {
            return i;
        }
    }
    return NO_WORD;
}

static bool connector_at(const struct words *words, size_t index, struct connector *connector) {
    const char *word = word_at(words, index);
    return parse_connector(word, strlen(word), connector);
}

static bool is_plain_at(const struct words *words, size_t index) {
    return is_number(words->text[index]) || is_among(words->text[index], plain_words);
}

/* Where the plain words that end the line begin. The word at `except` passes for one. */
static size_t start_of_plain_end(const struct words *words, size_t except) {
    size_t start = words->count;
    while (start > 0 && (start - 1 == except || is_plain_at(words, start - 1))) {
        start--;
    }
    return start;
}

/* The connectors that a line speaks of. */
struct mentions {
    size_t count;
    size_t index; /* of the last */
    bool has_number;
};

/* Without a number, "HDMI" or "TV" is a common word, and only a panel's link is a name. */
static struct mentions find_mentions(const struct words *words, struct connector *last) {
    struct mentions mentions = {.index = NO_WORD};
    for (size_t i = 0; i < words->count; i++) {
        struct connector connector;
        if (!connector_at(words, i, &connector)) {
            continue;
        }

        const bool has_number = strpbrk(connector.name, DECIMAL_DIGITS) != NULL;
        if (has_number || connector_is(&connector, "eDP") || connector_is(&connector, "LVDS")) {
            *last = connector;
            mentions.count++;
            mentions.index = i;
            mentions.has_number |= has_number;
        }
    }
    return mentions;
}

/* "EDID:", modetest's "1 EDID:", or "EDID (in hex):" and "Raw EDID bytes:" after a log's "(0):". */
static bool is_label(const struct words *words) {
    const size_t at = find_among(words, 0, " edid edid_data ");
    if (at == NO_WORD || !isupper((unsigned char)words->text[at][0]) ||
        start_of_plain_end(words, NO_WORD) > at) {
        return false;
    }
    return at == 0 || is_number(word_at(words, at - 1)) || word_is(words, at - 1, "Raw");
}

static bool is_mode(const char *word) {
    const size_t digits = strspn(word, DECIMAL_DIGITS);
    return digits > 2 && word[digits] == 'x';
}

/* Sets the connector and the style, if the line opens a section. */
static bool opens_section(const struct words *words, struct heading_line *line) {
    /* xrandr: "eDP-1 connected primary" */
    if (word_is(words, 1, "connected") && connector_at(words, 0, &line->connector)) {
        line->style = SECTION_XRANDR;
        return true;
    }

    /* modetest: "77 76 connected eDP-1 310x170" */
    if (is_number(word_at(words, 0)) && word_is(words, 2, "connected")) {
        return connector_at(words, 3, &line->connector);
    }

    /* ddcutil: "connector name eDP-1". drm_info: "Type: eDP" */
    const size_t last = words->count - 1;
    const bool is_ddcutil =
        word_is(words, 0, "connector") && word_is(words, 1, "name") && last == 2;
    if (is_ddcutil || (word_is(words, 0, "Type") && last == 1)) {
        return connector_at(words, last, &line->connector);
    }

    /* Xorg: "EDID for output eDP-1". NVIDIA's driver: "EDID for Maker Model (DFP-0)" */
    const size_t at = find_among(words, 0, " edid ");
    if (at == NO_WORD || !word_is(words, at + 1, "for")) {
        return false;
    }
    if (word_is(words, at + 2, "output") && last == at + 3) {
        line->style = SECTION_XORG;
        return connector_at(words, last, &line->connector);
    }
    return find_among(words, 0, " nvidia ") < at && connector_at(words, last, &line->connector);
}

/* A title has one name, and says nothing else or ends in plain words about the EDID. */
static bool is_title(const struct words *words, const struct mentions *mentions) {
    const size_t start = start_of_plain_end(words, mentions->index);
    if (mentions->count != 1 || start > mentions->index) {
        return false;
    }
    return start == 0 || find_among(words, start, " edid ") != NO_WORD;
}

static bool is_sysfs_path(const struct words *words, const struct mentions *mentions) {
    return mentions->count == 1 && strncmp(words->text[mentions->index], "card", 4) == 0 &&
           word_is(words, mentions->index + 1, "edid");
}

/* A shell's prompt, or the end of an object in JSON. */
static bool has_break(const char *start, const char *end) {
    for (const char *at = start; at < end; at++) {
        if (*at == '$' || *at == '}') {
            return true;
        }
    }
    return false;
}

static enum line_kind find_kind(const struct words *words, bool breaks, struct heading_line *line) {
    const struct mentions mentions = find_mentions(words, &line->connector);
    const bool denies = find_among(words, 0, denials) != NO_WORD;
    if (denies && (mentions.count > 0 || find_among(words, 0, " disconnected ") != NO_WORD)) {
        return LINE_BREAK;
    }

    line->is_path = is_sysfs_path(words, &mentions);
    if (line->is_path) {
        return LINE_TITLE;
    }
    if (opens_section(words, line)) {
        return LINE_SECTION;
    }
    if (is_title(words, &mentions)) {
        return LINE_TITLE;
    }

    /* xrandr lists an output's clones among its properties. */
    const bool names_another = mentions.has_number && !word_is(words, 0, "Clones");
    const size_t status_at = is_number(word_at(words, 0)) ? 2 : 1; /* modetest, or xrandr */
    const bool opens_unknown_output = word_is(words, status_at, "connected");
    const bool is_plain = start_of_plain_end(words, NO_WORD) == 0;
    if (breaks || names_another || (opens_unknown_output && !is_plain)) {
        return LINE_BREAK;
    }
    return is_plain ? LINE_PLAIN : LINE_OTHER;
}

struct heading_line read_heading_line(const char *start, const char *end) {
    struct heading_line line = {.kind = LINE_BREAK};
    struct words words;
    if (!split_words(start, end, &words)) {
        return line;
    }

    line.kind = find_kind(&words, has_break(start, end), &line);
    line.is_label = is_label(&words);
    line.is_mode = is_mode(word_at(&words, 0));
    line.has_maker = find_among(&words, 0, " manufacturer ") != NO_WORD;
    line.has_words = words.count > 0;
    return line;
}
