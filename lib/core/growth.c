#include "growth.h"

#include "memory.h"

static size_t size_of(const void *sized_struct) {
    return *(const uint32_t *)sized_struct;
}

pf_status pf_struct_check(const void *given, struct pf_growth growth) {
    if (given == NULL) {
        return PF_ERROR_ARGUMENT;
    }
    if (!pf_size_is_released(size_of(given), growth)) {
        return PF_ERROR_STRUCT_SIZE;
    }
    return PF_OK;
}

pf_status pf_struct_import(void *whole, const void *given, struct pf_growth growth) {
    const pf_status status = pf_struct_check(given, growth);
    if (status != PF_OK) {
        return status;
    }

    memset(whole, 0, growth.current);
    memcpy(whole, given, size_of(given));
    *(uint32_t *)whole = growth.current;
    return PF_OK;
}

void pf_struct_export(void *given, const void *whole) {
    const size_t members = sizeof(uint32_t); /* where they start, after `size` */
    memcpy((uint8_t *)given + members, (const uint8_t *)whole + members, size_of(given) - members);
}
