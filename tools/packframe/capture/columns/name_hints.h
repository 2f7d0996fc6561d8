/* What a signal's name suggests. Every function takes NULL for a column with no name. */
#ifndef CAPTURE_COLUMNS_NAME_HINTS_H
#define CAPTURE_COLUMNS_NAME_HINTS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum name_role {
    ROLE_NONE,
    ROLE_DATA, /* "tx", "data": it may be a lane */
    ROLE_LANE, /* "lane", "lvds": it probably is */
    ROLE_COUNTER,
    ROLE_CLOCK,
    ROLE_K_FLAGS
};

enum name_role role_of_name(const char *name);

#define MAX_NAME_NUMBERS 8

/* The last numbers in a name, then the low end of its range: 1, 2 and 7 for "tx1.lane2[13:7]". */
struct name_numbers {
    uint32_t values[MAX_NAME_NUMBERS];
    size_t count;
};

struct name_numbers numbers_in_name(const char *name);

/* Whether the names differ in nothing but their numbers, as lane0 and lane1 do. */
bool are_one_family(const char *a, const char *b);

/* Whether the names differ as those of two links do: a and b, or odd and even. */
bool are_two_links(const char *a, const char *b);

/* How many characters the names share at their start and at their end. */
size_t name_likeness(const char *a, const char *b);

#endif
