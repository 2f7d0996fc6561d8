#include "capture/vcd/changes.h"

#include "capture/columns/cells.h"

#define MAX_TIME_DIGITS 18 /* so that a difference of times fits a signed number */

/* Bit 0 is the value, bit 1 says that it is unknown, and bit 2 that the character is a digit. */
enum digit {
    NO_DIGIT = 0,
    DIGIT_0 = 4,
    DIGIT_1 = 5,
    DIGIT_UNKNOWN = 6
};

/* Verilog's four values and VHDL's nine, whose weak levels count as levels. */
static const uint8_t digits[UINT8_MAX + 1] = {
    ['0'] = DIGIT_0,       ['l'] = DIGIT_0,       ['L'] = DIGIT_0,       ['1'] = DIGIT_1,
    ['h'] = DIGIT_1,       ['H'] = DIGIT_1,       ['x'] = DIGIT_UNKNOWN, ['X'] = DIGIT_UNKNOWN,
    ['z'] = DIGIT_UNKNOWN, ['Z'] = DIGIT_UNKNOWN, ['u'] = DIGIT_UNKNOWN, ['U'] = DIGIT_UNKNOWN,
    ['w'] = DIGIT_UNKNOWN, ['W'] = DIGIT_UNKNOWN, ['-'] = DIGIT_UNKNOWN,
};

static unsigned digit_of(char character) {
    return digits[(unsigned char)character];
}

static struct cell unknown_cell(unsigned bits) {
    struct cell cell = {{0}, {0}};
    make_mask(cell.unknown, bits);
    return cell;
}

bool restart_changes(struct changes *changes) {
    for (size_t i = 0; i < changes->watch_count; i++) {
        changes->watch_of_net[changes->watches[i].net] = 0;
    }

    changes->watch_count = 0;
    changes->written_count = 0;
    changes->time = 0;
    changes->next_time = 0;
    changes->pauses = 0;
    return tokens_go_to(changes->tokens, changes->definitions->end);
}

const struct watch *watch_net(struct changes *changes, uint32_t net) {
    if (changes->watch_of_net[net] == 0) {
        const struct definitions *definitions = changes->definitions;
        const uint32_t variable = definitions->nets[net].first_variable;
        const unsigned bits = definitions->variables[variable].column.bits;

        changes->watches[changes->watch_count++] = (struct watch){
            .before = unknown_cell(bits), .after = unknown_cell(bits), .net = net, .bits = bits};
        changes->watch_of_net[net] = (uint16_t)changes->watch_count;
    }
    return &changes->watches[changes->watch_of_net[net] - 1];
}

static inline void mark_written(struct changes *changes, struct watch *watch) {
    if (!watch->is_written) {
        watch->is_written = true;
        changes->written[changes->written_count++] = watch;
    }
}

/* A simulation that is stopped leaves half a line, which is no failure. */
static void leave_out_cut_line(struct changes *changes) {
    if (!changes->warned_of_cut && !changes_failed(changes)) {
        warning("%s ends inside its last line, which is left out", changes->tokens->name);
    }
    changes->warned_of_cut = true;
}

static void refuse_token(struct changes *changes, struct token token, const char *expected) {
    if (changes->tokens->may_be_cut) {
        leave_out_cut_line(changes);
        return;
    }
    refuse_line(changes->tokens, "'%.*s' is not %s", shown_length(token), token.text, expected);
}

/* NULL if the net is not watched, or if there is none. */
static inline struct watch *find_watch(struct changes *changes, struct token identifier) {
    /* What is left of a cut identifier may be another net's. */
    if (identifier.length == 0 || changes->tokens->may_be_cut) {
        leave_out_cut_line(changes);
        return NULL;
    }

    const uint32_t net = find_net(changes->definitions, identifier);
    if (net == NO_NET) {
        refuse_token(changes, identifier, "the identifier of any $var");
        return NULL;
    }

    const size_t number = changes->watch_of_net[net];
    return number != 0 ? &changes->watches[number - 1] : NULL;
}

/* A short value is extended with zeros, unless it starts with an unknown digit. */
static bool parse_vector(struct token value, unsigned bits, struct cell *cell) {
    if (value.length == 0 || value.length > bits) {
        return false;
    }

    *cell = (struct cell){{0}, {0}};
    unsigned common_bits = DIGIT_0;
    const char *at = value.text;
    for (size_t left = value.length; left > 0;) {
        const size_t limb = (left - 1) / LIMB_BITS;
        uint64_t ones = 0;
        uint64_t unknown = 0;
        for (; left > limb * LIMB_BITS; left--) {
            const unsigned digit = digit_of(*at++);
            common_bits &= digit;
            ones = ones << 1 | (digit & 1);
            unknown = unknown << 1 | (digit >> 1 & 1);
        }
        cell->value[limb] = ones;
        cell->unknown[limb] = unknown;
    }

    if (digit_of(value.text[0]) == DIGIT_UNKNOWN) {
        for (size_t bit = value.length; bit < bits; bit++) {
            cell->unknown[bit / LIMB_BITS] |= (uint64_t)1 << bit % LIMB_BITS;
        }
    }
    return common_bits != NO_DIGIT;
}

static void write_vector(struct changes *changes, struct watch *watch, struct token value) {
    mark_written(changes, watch);
    if (!parse_vector(value, watch->bits, &watch->after)) {
        refuse_line(changes->tokens, "'%.*s' is not a binary value of %u bits", shown_length(value),
                    value.text, watch->bits);
    }
}

/* b0101 IDENTIFIER */
static void read_vector(struct changes *changes, struct token token) {
    struct token value = {token.text + 1, token.length - 1};

    /* One digit too many is enough to refuse a value that is too long. */
    char kept[CELL_BITS + 1];
    if (!token_is_waiting(changes->tokens)) {
        value.length = value.length < sizeof kept ? value.length : sizeof kept;
        value.text = memcpy(kept, value.text, value.length);
    }

    struct watch *watch = find_watch(changes, next_token(changes->tokens));
    if (watch != NULL) {
        write_vector(changes, watch, value);
    }
}

static inline void write_wire(struct changes *changes, struct watch *watch, unsigned digit) {
    mark_written(changes, watch);
    watch->after.value[0] = digit & 1;
    watch->after.unknown[0] = digit >> 1 & 1;
}

/* 1IDENTIFIER, which a few programs write with a space. */
static void read_scalar(struct changes *changes, struct token token) {
    const char character = token.text[0];
    struct token identifier = {token.text + 1, token.length - 1};
    if (identifier.length == 0) {
        identifier = next_token(changes->tokens);
    }

    struct watch *watch = find_watch(changes, identifier);
    if (watch == NULL) {
        return;
    }
    if (watch->bits != 1) {
        write_vector(changes, watch, (struct token){&character, 1});
        return;
    }

    write_wire(changes, watch, digit_of(character));
}

static void read_time(struct changes *changes, struct token token) {
    uint64_t time = 0;
    bool is_number = token.length > 1 && token.length <= 1 + MAX_TIME_DIGITS;
    for (size_t i = 1; i < token.length; i++) {
        const unsigned digit = (unsigned)(unsigned char)token.text[i] - '0';
        is_number &= digit <= 9;
        time = time * 10 + digit;
    }

    if (!is_number) {
        refuse_token(changes, token, "a whole time of up to 18 digits");
    } else if (time < changes->time) {
        refuse_token(changes, token, "later than the time before it");
    } else {
        changes->next_time = time;
    }
}

/* The values after $dumpvars, $dumpall, $dumpon and $dumpoff are changes like any other. */
static void read_keyword(struct changes *changes, struct token keyword) {
    if (token_is(keyword, "$dumpoff")) {
        changes->pauses++;
        for (size_t i = 0; i < changes->watch_count; i++) {
            mark_written(changes, &changes->watches[i]);
            changes->watches[i].after = unknown_cell(changes->watches[i].bits);
        }
        return;
    }

    if (token_is(keyword, "$end") || token_is(keyword, "$dumpvars") ||
        token_is(keyword, "$dumpall") || token_is(keyword, "$dumpon")) {
        return;
    }
    if (!token_is(keyword, "$comment") && !token_is(keyword, "$vcdclose")) {
        refuse_token(changes, keyword, "a keyword that may follow $enddefinitions");
    } else if (!skip_section(changes->tokens)) {
        leave_out_cut_line(changes);
    }
}

static void read_command(struct changes *changes, struct token token) {
    switch (token.text[0]) {
    case '#':
        read_time(changes, token);
        break;
    case 'b':
    case 'B':
        read_vector(changes, token);
        break;
    case 'r':
    case 'R':
    case 's':
    case 'S': /* a real or a string, which no lane is */
        (void)find_watch(changes, next_token(changes->tokens));
        break;
    case '$':
        read_keyword(changes, token);
        break;
    default:
        if (digit_of(token.text[0]) != NO_DIGIT) {
            read_scalar(changes, token);
        } else {
            refuse_token(changes, token, "a time or a value change");
        }
    }
}

/* A short cut for lines such as "1A", which fill a file of serial bits. Returns the end of
 * the last that it read. */
static inline const char *read_short_scalars(struct changes *changes, const char *at) {
    const uint32_t *nets = changes->definitions->by_character;
    const char *end = changes->tokens->end;
    for (; end - at > 3 && is_white(at[0]) && digit_of(at[1]) != NO_DIGIT && is_white(at[3]);
         at += 3) {
        const uint32_t net = nets[(unsigned char)at[2]] - 1;
        if (net == NO_NET) {
            break;
        }

        const size_t number = changes->watch_of_net[net];
        if (number == 0) {
            continue;
        }
        if (changes->watches[number - 1].bits != 1) {
            break;
        }
        write_wire(changes, &changes->watches[number - 1], digit_of(at[1]));
    }
    return at;
}

/* The same for a well-formed time, which it reads in one go. Returns `at` if there is none. */
static inline const char *read_plain_time(struct changes *changes, const char *at) {
    if (changes->tokens->end - at <= 2 + MAX_TIME_DIGITS || !is_white(at[0]) || at[1] != '#') {
        return at;
    }

    const char *first = at + 2;
    const char *next = first;
    uint64_t time = 0;
    for (unsigned digit; (digit = (unsigned)(unsigned char)*next - '0') <= 9; next++) {
        time = time * 10 + digit;
    }
    if (next == first || next - first > MAX_TIME_DIGITS || !is_white(*next) ||
        time < changes->time) {
        return at;
    }

    changes->next_time = time;
    return next;
}

bool next_step(struct changes *changes) {
    for (size_t i = 0; i < changes->written_count; i++) {
        struct watch *watch = changes->written[i];
        watch->is_written = false;

        /* A wide copy of what was just written in small pieces would stall the CPU. */
        if (watch->bits <= LIMB_BITS) {
            watch->before.value[0] = watch->after.value[0];
            watch->before.unknown[0] = watch->after.unknown[0];
        } else {
            watch->before = watch->after;
        }
    }
    changes->written_count = 0;

    while (changes->written_count == 0 || changes->next_time == changes->time) {
        changes->time = changes->next_time;
        const char *after_scalars = read_short_scalars(changes, changes->tokens->at);
        changes->tokens->at = read_plain_time(changes, after_scalars);
        if (changes->tokens->at != after_scalars) {
            continue;
        }

        const struct token token = next_token(changes->tokens);
        if (token.length == 0) {
            break;
        }
        read_command(changes, token);
    }
    return changes->written_count > 0 && !changes_failed(changes);
}
