#include "check.h"

#include <stdio.h>
#include <stdlib.h>

/* A whole number of pages on every system. */
#define GUARD_SIZE ((size_t)65536)

#ifdef _WIN32
#include <windows.h>

/* `usable` bytes, then the guard. */
static uint8_t *map_with_guard(size_t usable) {
    uint8_t *start = VirtualAlloc(NULL, usable + GUARD_SIZE, MEM_RESERVE, PAGE_NOACCESS);
    CHECK(start != NULL);
    CHECK(VirtualAlloc(start, usable, MEM_COMMIT, PAGE_READWRITE) != NULL);
    return start;
}

static void unmap(uint8_t *start, size_t usable) {
    (void)usable;
    CHECK(VirtualFree(start, 0, MEM_RELEASE));
}

#else
#include <sys/mman.h>

/* `usable` bytes, then the guard. */
static uint8_t *map_with_guard(size_t usable) {
    uint8_t *start = mmap(NULL, usable + GUARD_SIZE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(start != MAP_FAILED);
    CHECK(mprotect(start, usable, PROT_READ | PROT_WRITE) == 0);
    return start;
}

static void unmap(uint8_t *start, size_t usable) {
    CHECK(munmap(start, usable + GUARD_SIZE) == 0);
}

#endif

#define MAX_MAPPINGS 64

static struct mapping {
    uint8_t *start;
    size_t usable;
} mappings[MAX_MAPPINGS];
static size_t mapping_count;

void check_failed(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
    exit(1);
}

void *guarded(size_t size) {
    CHECK(mapping_count < MAX_MAPPINGS);
    const size_t usable = (size / GUARD_SIZE + 1) * GUARD_SIZE;
    uint8_t *start = map_with_guard(usable);
    mappings[mapping_count++] = (struct mapping){start, usable};
    return start + usable - size;
}

void release_guarded(void) {
    for (size_t i = 0; i < mapping_count; i++) {
        unmap(mappings[i].start, mappings[i].usable);
    }
    mapping_count = 0;
}

void *guarded_struct(uint32_t size) {
    uint32_t *first_member = guarded(size);
    *first_member = size;
    return first_member;
}

pf_config *tiny_config(pf_link link) {
    pf_config *config = guarded(sizeof *config);
    CHECK_OK(pf_config_init(config));
    CHECK(config->size == sizeof *config);

    config->timing = (pf_timing){.pixel_clock_khz = 40500,
                                 .hactive = WIDTH,
                                 .hfront = 8,
                                 .hsync = 8,
                                 .hback = 8,
                                 .vactive = HEIGHT,
                                 .vfront = 1,
                                 .vsync = 1,
                                 .vback = 1};
    config->link = link;
    config->edp_lanes = 1;
    config->edp_rate_mbps = PF_EDP_RBR;
    return config;
}

pf_packer *guarded_packer(const pf_config *config, size_t workspace_size) {
    pf_packer *packer = NULL;
    CHECK_OK(pf_packer_init(&packer, config, guarded(workspace_size), workspace_size));
    return packer;
}
