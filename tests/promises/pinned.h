/* Hashes of what each panel and dither mode must always give, on any CPU. */
#ifndef PROMISES_PINNED_H
#define PROMISES_PINNED_H

#include <packframe/isa.h>

/* Each prints its differences, and returns how many there are. */
int check_pinned_hashes(pf_isa isa);
int check_pinned_deep_hashes(pf_isa isa);

/* FNV-1a, carried on from `hash`. */
#define PINNED_HASH_START 2166136261U
uint32_t pinned_hash(uint32_t hash, const uint8_t *bytes, size_t size);

#endif
