/* Pairs eDP's bytes with the signals that say which of them are K symbols. */
#include "capture/columns/layout.h"

#include <string.h>

/* Those that are named so, or else all that are narrow enough. */
static void list_flags(const struct signals *signals, struct layout *layout, struct group *flags) {
    bool any_named = false;
    for (size_t i = 0; i < signals->count; i++) {
        any_named |= signals->items[i].role == ROLE_K_FLAGS;
    }

    for (size_t i = 0; i < signals->count; i++) {
        const struct signal *signal = &signals->items[i];
        const bool is_listed = signals->requested && !signal->is_spare;
        const bool qualifies =
            any_named && !is_listed ? signal->role == ROLE_K_FLAGS : may_be_flags(signal);
        if (qualifies && !group_has(&layout->choice.lanes, signal)) {
            group_add(flags, signal);
        }
    }
    layout->flags_are_guess = !any_named && !signals->requested;
}

/* A name's own range is left out, and so is the number in Xilinx's txctrl2. */
static bool has_numbers_of(const struct signal *flags, const struct signal *data) {
    const struct name_numbers own = numbers_in_name(flags->name);
    const struct name_numbers wanted = numbers_in_name(data->name);
    if (wanted.count < 2 || own.count < wanted.count) {
        return wanted.count == own.count;
    }

    const size_t size = (wanted.count - 1) * sizeof *wanted.values;
    return memcmp(own.values, wanted.values, size) == 0;
}

/* The flags whose name is most like the data's; NULL if none stands out. */
static const struct signal *partner_of(const struct signal *data, const struct group *flags) {
    const struct signal *partner = NULL;
    size_t best = 0;
    for (size_t i = 0; i < flags->count; i++) {
        const struct signal *candidate = flags->members[i];
        if (data->name == NULL || !has_numbers_of(candidate, data)) {
            continue;
        }

        const size_t likeness = 1 + name_likeness(candidate->name, data->name);
        if (likeness >= best) {
            partner = likeness > best ? candidate : NULL;
            best = likeness;
        }
    }
    return partner;
}

static bool pair_by_names(const struct group *lanes, const struct group *flags,
                          struct group *paired) {
    *paired = (struct group){.count = 0};
    for (size_t i = 0; i < lanes->count; i++) {
        const struct signal *partner = partner_of(lanes->members[i], flags);
        if (partner == NULL || group_has(paired, partner)) {
            return false;
        }
        group_add(paired, partner);
    }
    return true;
}

static bool is_one_family(const struct group *group) {
    for (size_t i = 1; i < group->count; i++) {
        if (!are_one_family(group->members[0]->name, group->members[i]->name)) {
            return false;
        }
    }
    return true;
}

/* Puts the flags in the order of the bytes. False if the names leave that open. */
static bool order_flags(const struct signals *signals, const struct group *lanes,
                        struct group *flags) {
    const struct signal *first = flags->members[0];
    if (signals->requested && !first->is_spare) {
        return true;
    }

    struct group paired;
    if (pair_by_names(lanes, flags, &paired)) {
        *flags = paired;
        return true;
    }

    /* --columns may have changed the lanes' order, or left some out. */
    if (signals->requested && lanes->count > 1) {
        return false;
    }
    if (is_one_family(flags)) {
        sort_by_numbers(flags);
        return true;
    }

    /* A test bench prints each lane beside its flags, or all in one order. */
    return (first->name == NULL || first->bits_unsure) && flags->count == lanes->count;
}

/* How many bytes each of the signals has flags for; 0 if they do not make one flag per byte. */
static size_t share_of_bytes(const struct group *flags, size_t bytes) {
    if (flags->count == 0 || flags->overflowed || bytes % flags->count != 0) {
        return 0;
    }

    const size_t share = bytes / flags->count;
    for (size_t i = 0; i < flags->count; i++) {
        if (flags->members[i]->bits < share) {
            return 0;
        }
    }
    return share;
}

bool attach_k_flags(const struct capture *capture, const struct table *table,
                    const struct signals *signals, struct layout *layout) {
    struct group *flags = &layout->flags;
    struct fields *fields = &layout->fields;
    list_flags(signals, layout, flags);

    const bool is_ordered = flags->count > 0 && order_flags(signals, &layout->choice.lanes, flags);
    const size_t bytes_per_signal = share_of_bytes(flags, fields->count);
    if (!is_ordered || bytes_per_signal == 0) {
        return refuse_columns(capture, table, "it does not show which K flags go with which bytes");
    }

    struct field *field = fields->items;
    for (size_t i = 0; i < flags->count; i++) {
        for (unsigned byte = 0; byte < bytes_per_signal; byte++, field++) {
            field->has_flag = true;
            field->flag_column = flags->members[i]->column;
            field->flag_offset = byte;
        }
    }
    return true;
}
