#include "description/tree/node.h"

#include <string.h>

void adopt_node(struct node *parent, struct node *child) {
    child->parent = parent;
    child->file = parent->file;
    if (parent->last_child == NULL) {
        parent->first_child = child;
    } else {
        parent->last_child->next = child;
    }
    parent->last_child = child;
}

struct node *add_node(struct arena *arena, struct node *parent, const char *name) {
    struct node *node = arena_take(arena, sizeof *node);
    node->name = name;
    if (parent != NULL) {
        adopt_node(parent, node);
    }
    return node;
}

struct property *add_property(struct arena *arena, struct node *node, const char *name) {
    struct property *property = arena_take(arena, sizeof *property);
    property->name = name;
    if (node->last_property == NULL) {
        node->first_property = property;
    } else {
        node->last_property->next = property;
    }
    node->last_property = property;
    return property;
}

void add_name(struct arena *arena, struct name_list **list, const char *name) {
    struct name_list *item = arena_take(arena, sizeof *item);
    *item = (struct name_list){name, *list};
    *list = item;
}

struct node *next_node(const struct node *node, const struct node *top) {
    if (node->first_child != NULL) {
        return node->first_child;
    }
    while (node != top && node->next == NULL) {
        node = node->parent;
    }
    return node == top ? NULL : node->next;
}

bool is_within(const struct node *node, const struct node *ancestor) {
    while (node != NULL && node != ancestor) {
        node = node->parent;
    }
    return node != NULL;
}

const struct property *find_property(const struct node *node, const char *name) {
    for (const struct property *each = node->first_property; each != NULL; each = each->next) {
        if (!each->deleted && strcmp(each->name, name) == 0) {
            return each;
        }
    }
    return NULL;
}

bool has_property(const struct node *node, const char *name) {
    return find_property(node, name) != NULL;
}

bool is_named(const struct node *node, const char *name) {
    const size_t length = strcspn(node->name, "@");
    return length == strlen(name) && memcmp(node->name, name, length) == 0;
}

bool has_label(const struct node *node, const char *label) {
    for (const struct name_list *each = node->labels; each != NULL; each = each->next) {
        if (strcmp(each->name, label) == 0) {
            return true;
        }
    }
    return false;
}

bool is_unreadable(const struct property *property) {
    return property != NULL && (property->value.macro != NULL || property->value.fault != NULL);
}

static bool is_plain(const struct property *property) {
    return property != NULL && !is_unreadable(property) && property->value.references == NULL;
}

size_t count_cells(const struct property *property) {
    if (!is_plain(property) || property->value.size % CELL_SIZE != 0) {
        return 0;
    }
    return property->value.size / CELL_SIZE;
}

uint32_t cell_at(const struct property *property, size_t index) {
    const uint8_t *bytes = property->value.bytes + index * CELL_SIZE;
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

bool read_number(const struct property *property, uint32_t *number) {
    if (count_cells(property) != 1) {
        return false;
    }
    *number = cell_at(property, 0);
    return true;
}

const char *next_string(const struct property *property, const char *previous) {
    if (!is_plain(property) || property->value.size == 0) {
        return NULL;
    }

    const char *first = (const char *)property->value.bytes;
    const char *end = first + property->value.size;
    if (first[0] == '\0' || end[-1] != '\0') {
        return NULL;
    }

    const char *string = previous == NULL ? first : previous + strlen(previous) + 1;
    return string < end ? string : NULL;
}

struct phrase line_prefix(unsigned line) {
    return line == 0 ? (struct phrase){""} : phrase_of("line %u: ", line);
}

struct phrase describe_bad_value(const struct property *property, const char *expected) {
    const struct property_value *value = &property->value;
    const struct phrase line = line_prefix(value->line);
    if (value->fault != NULL) {
        return phrase_of("%s%s %s", line.text, property->name, value->fault);
    }
    if (value->macro != NULL) {
        return phrase_of("%s%s uses the macro %.48s; run the file through cpp first", line.text,
                         property->name, value->macro);
    }

    const char *string = next_string(property, NULL);
    if (string != NULL) {
        return phrase_of("%s%s \"%.32s\" is not %s", line.text, property->name, string, expected);
    }
    return phrase_of("%s%s must be %s", line.text, property->name, expected);
}
