/* A VCD's header. A variable is a name in a scope; those that share an identifier are one net. */
#ifndef CAPTURE_VCD_DEFINITIONS_H
#define CAPTURE_VCD_DEFINITIONS_H

#include "capture/table.h"
#include "capture/vcd/tokens.h"

#define VCD_MAX_VARIABLES 100000U
#define VCD_MAX_NAME 4096U               /* with its scopes */
#define VCD_NAME_SPACE ((size_t)8 << 20) /* for all names and identifiers */
#define VCD_HASH_SIZE (1U << 18)         /* a power of two, above twice the variables */
#define NO_NET UINT32_MAX

struct variable {
    struct table_column column;
    uint32_t net;
};

struct net {
    const char *identifier;
    uint32_t identifier_length;
    uint32_t first_variable;
};

/* Starts as all 0. Most of it is never touched, and so takes no memory. */
struct definitions {
    double unit_seconds;   /* 0 if there is no $timescale */
    double sample_rate_hz; /* of the analyser that made the file; 0 if it does not say */
    int64_t end;           /* where the changes start */

    uint32_t variable_count, net_count;
    size_t names_used;
    uint32_t by_character[UINT8_MAX + 1]; /* each net's number plus 1, or 0 */
    uint32_t by_hash[VCD_HASH_SIZE];      /* the same for longer identifiers */
    struct variable variables[VCD_MAX_VARIABLES];
    struct net nets[VCD_MAX_VARIABLES];
    char names[VCD_NAME_SPACE];
};

bool read_definitions(struct tokens *tokens, struct definitions *definitions);

/* A copy that lasts as long as the definitions; NULL if there is no room. */
const char *keep_name(struct definitions *definitions, const char *text, size_t length);

/* The place in by_hash that has this identifier's net, or else is free for it. */
uint32_t place_of_identifier(const struct definitions *definitions, struct token identifier);

/* NO_NET if it is not declared. */
static inline uint32_t find_net(const struct definitions *definitions, struct token identifier) {
    if (identifier.length == 1) {
        return definitions->by_character[(unsigned char)identifier.text[0]] - 1;
    }
    return definitions->by_hash[place_of_identifier(definitions, identifier)] - 1;
}

#endif
