#include "capture/vcd/definitions.h"

#include "io/numbers.h"
#include "io/phrase.h"

#include <stdlib.h>

#define HASH_MULTIPLIER 0x9E3779B1U /* 2^32 over the golden ratio */
#define HASH_SHIFT 14               /* leaves the 18 best bits */
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define MAX_DEPTH (VCD_MAX_NAME / 2)

struct header {
    struct tokens *tokens;
    struct definitions *definitions;
    char path[VCD_MAX_NAME + 1]; /* "tb.dut." */
    size_t length;
    uint16_t outer_lengths[MAX_DEPTH];
    size_t depth;
};

const char *keep_name(struct definitions *definitions, const char *text, size_t length) {
    if (length >= VCD_NAME_SPACE - definitions->names_used) {
        return NULL;
    }

    char *copy = definitions->names + definitions->names_used;
    memcpy(copy, text, length);
    definitions->names_used += length + 1;
    return copy;
}

static bool has_identifier(const struct net *net, struct token identifier) {
    if (net->identifier_length != identifier.length) {
        return false;
    }

    /* They are too short for memcmp to pay. */
    size_t same = 0;
    while (same < identifier.length && net->identifier[same] == identifier.text[same]) {
        same++;
    }
    return same == identifier.length;
}

uint32_t place_of_identifier(const struct definitions *definitions, struct token identifier) {
    uint32_t hash = 0;
    for (size_t i = 0; i < identifier.length; i++) {
        hash = (hash + (unsigned char)identifier.text[i]) * HASH_MULTIPLIER;
    }

    uint32_t place = hash >> HASH_SHIFT;
    while (definitions->by_hash[place] != 0 &&
           !has_identifier(&definitions->nets[definitions->by_hash[place] - 1], identifier)) {
        place = (place + 1) % VCD_HASH_SIZE;
    }
    return place;
}

static bool refuse_end(struct tokens *tokens) {
    return refuse_line(tokens, "the file ends before $enddefinitions");
}

static bool refuse_names(struct tokens *tokens) {
    return refuse_line(tokens, "the signals' names take more than %zu MiB; dump fewer scopes",
                       VCD_NAME_SPACE >> 20);
}

/* Adds the tokens up to $end to the path, so that "lane0 [6:0]" becomes "lane0[6:0]". */
static bool append_name(struct header *header) {
    struct token token = next_token(header->tokens);
    for (; token.length > 0 && !token_is(token, "$end"); token = next_token(header->tokens)) {
        if (token.text[0] == '\\') { /* Verilog's escape is no part of the name */
            token = (struct token){token.text + 1, token.length - 1};
        }
        if (header->length + token.length >= VCD_MAX_NAME) {
            return refuse_line(header->tokens, "a name with its scopes reaches %u characters",
                               VCD_MAX_NAME);
        }

        memcpy(header->path + header->length, token.text, token.length);
        header->length += token.length;
    }

    if (token.length == 0) {
        return refuse_end(header->tokens);
    }
    return true;
}

static bool enter_scope(struct header *header) {
    if (header->depth == MAX_DEPTH) {
        return refuse_line(header->tokens, "scopes are nested more than %u deep", MAX_DEPTH);
    }
    const size_t outer_length = header->length;
    header->outer_lengths[header->depth++] = (uint16_t)outer_length;

    const struct token kind = next_token(header->tokens);
    if (!token_is(kind, "$end") && !append_name(header)) {
        return false;
    }
    if (header->length > outer_length) {
        header->path[header->length++] = '.';
    }
    return true;
}

static struct table_column column_of_type(struct token type) {
    return (struct table_column){
        .is_text = token_is(type, "real") || token_is(type, "realtime") ||
                   token_is(type, "shortreal") || token_is(type, "real_parameter") ||
                   token_is(type, "string") || token_is(type, "event"),
        .is_framing =
            token_is(type, "parameter") || token_is(type, "integer") || token_is(type, "time"),
    };
}

static bool declare_net(struct header *header, struct token identifier, struct variable *variable) {
    struct definitions *definitions = header->definitions;
    uint32_t *entry = identifier.length == 1
                          ? &definitions->by_character[(unsigned char)identifier.text[0]]
                          : &definitions->by_hash[place_of_identifier(definitions, identifier)];
    if (*entry != 0) {
        variable->net = *entry - 1;
        const uint32_t first = definitions->nets[variable->net].first_variable;
        if (definitions->variables[first].column.bits != variable->column.bits) {
            return refuse_line(header->tokens, "the identifier '%.*s' has two widths",
                               shown_length(identifier), identifier.text);
        }
        return true;
    }

    const char *kept = keep_name(definitions, identifier.text, identifier.length);
    if (kept == NULL) {
        return refuse_names(header->tokens);
    }
    variable->net = definitions->net_count++;
    definitions->nets[variable->net] =
        (struct net){kept, (uint32_t)identifier.length, definitions->variable_count};
    *entry = definitions->net_count;
    return true;
}

/* $var TYPE WIDTH IDENTIFIER NAME $end */
static bool read_variable(struct header *header) {
    struct tokens *tokens = header->tokens;
    struct definitions *definitions = header->definitions;
    if (definitions->variable_count == VCD_MAX_VARIABLES) {
        return refuse_line(tokens, "there are more than %u signals; dump fewer scopes",
                           VCD_MAX_VARIABLES);
    }

    struct variable variable = {.column = column_of_type(next_token(tokens))};
    const struct token width = next_token(tokens);
    const char *rest = width.text;
    uint32_t bits = 0;
    if (width.length == 0) {
        return refuse_end(tokens);
    }
    if (!take_decimal(&rest, MAX_DECIMAL_DIGITS, &bits) || !is_white(*rest)) {
        return refuse_line(tokens, "'%.*s' is not a signal's width", shown_length(width),
                           width.text);
    }
    variable.column.bits = bits;
    variable.column.is_text |= bits == 0;

    const size_t scope_length = header->length;
    if (!declare_net(header, next_token(tokens), &variable) || !append_name(header)) {
        return false;
    }
    if (header->length == scope_length) {
        return refuse_line(tokens, "a $var has no name");
    }

    variable.column.name = keep_name(definitions, header->path, header->length);
    if (variable.column.name == NULL) {
        return refuse_names(tokens);
    }
    header->length = scope_length;
    definitions->variables[definitions->variable_count++] = variable;
    return true;
}

/* The start of a section's text, with one space after each token. */
static bool read_section(struct tokens *tokens, struct phrase *text) {
    *text = (struct phrase){""};
    struct token token = next_token(tokens);
    for (; token.length > 0 && !token_is(token, "$end"); token = next_token(tokens)) {
        const size_t used = strlen(text->text);
        snprintf(text->text + used, sizeof text->text - used, "%.*s ", shown_length(token),
                 token.text);
    }

    if (token.length == 0) {
        return refuse_end(tokens);
    }
    return true;
}

/* Such as "10 ps " or "1.5GHz ", where the base unit is "s" or "Hz". 0 if it is none. */
static double parse_quantity(const char *text, const char *base_unit) {
    static const struct {
        const char *prefix;
        double factor;
    } prefixes[] = {{"f", 1e-15}, {"p", 1e-12}, {"n", 1e-9}, {"u", 1e-6}, {"m", 1e-3},
                    {"", 1},      {"k", 1e3},   {"M", 1e6},  {"G", 1e9}};
    const double largest = 1e9;

    char *unit = NULL;
    const double number = strtod(text, &unit);
    unit += strspn(unit, " ");
    for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++) {
        const struct phrase name = phrase_of("%s%s ", prefixes[i].prefix, base_unit);
        if (strcmp(unit, name.text) == 0 && number >= 1 && number <= largest) {
            return number * prefixes[i].factor;
        }
    }
    return 0;
}

static bool read_timescale(struct header *header) {
    struct phrase text;
    if (!read_section(header->tokens, &text)) {
        return false;
    }

    header->definitions->unit_seconds = parse_quantity(text.text, "s");
    if (header->definitions->unit_seconds == 0) {
        return refuse_line(header->tokens, "the $timescale %.40sis not a time such as 10 ps",
                           text.text);
    }
    return true;
}

/* sigrok writes "Acquisition with 4/8 channels at 500 MHz". */
static bool read_comment(struct header *header) {
    static const char before_rate[] = " channels at ";
    struct phrase text;
    if (!read_section(header->tokens, &text)) {
        return false;
    }

    const char *rate = strstr(text.text, before_rate);
    if (rate != NULL) {
        header->definitions->sample_rate_hz = parse_quantity(rate + strlen(before_rate), "Hz");
    }
    return true;
}

static bool read_declaration(struct header *header, struct token keyword) {
    if (token_is(keyword, "$var")) {
        return read_variable(header);
    }
    if (token_is(keyword, "$scope")) {
        return enter_scope(header);
    }
    if (token_is(keyword, "$timescale")) {
        return read_timescale(header);
    }
    if (token_is(keyword, "$comment")) {
        return read_comment(header);
    }
    if (keyword.text[0] != '$') {
        return refuse_line(header->tokens, "'%.*s' is not a VCD keyword such as $var",
                           shown_length(keyword), keyword.text);
    }

    if (token_is(keyword, "$upscope") && header->depth > 0) {
        header->length = header->outer_lengths[--header->depth];
    }
    if (!skip_section(header->tokens)) {
        return refuse_end(header->tokens);
    }
    return true;
}

/* Passes a byte-order mark, and the "META samplerate: 500000000" that sigrok puts first. */
static struct token first_keyword(struct tokens *tokens) {
    const size_t mark_length = strlen(BYTE_ORDER_MARK);
    struct token token = next_token(tokens);
    if (token.length >= mark_length && memcmp(token.text, BYTE_ORDER_MARK, mark_length) == 0) {
        tokens->at = token.text + mark_length;
        token = next_token(tokens);
    }

    while (token_is(token, "META")) {
        (void)next_token(tokens);
        (void)next_token(tokens);
        token = next_token(tokens);
    }
    return token;
}

bool read_definitions(struct tokens *tokens, struct definitions *definitions) {
    if (!tokens_go_to(tokens, 0)) {
        return false;
    }

    struct header header = {.tokens = tokens, .definitions = definitions};
    struct token keyword = first_keyword(tokens);
    for (; !token_is(keyword, "$enddefinitions"); keyword = next_token(tokens)) {
        if (keyword.length == 0) {
            return refuse_end(tokens);
        }
        if (!read_declaration(&header, keyword)) {
            return false;
        }
    }

    definitions->end = tokens_position(tokens);
    if (definitions->variable_count == 0) {
        return failure("%s declares no signal", tokens->name);
    }
    return true;
}
