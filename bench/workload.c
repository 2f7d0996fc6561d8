#include "workload.h"

#include "shim.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#define MAX_WORKLOADS 1024
#define MEMORY_SIZE ((size_t)256 << 20)

static struct workload workloads[MAX_WORKLOADS];
static size_t workload_count;

static uint8_t *lasting_memory(uint8_t **memory) {
    if (*memory == NULL && (*memory = aligned_alloc(4096, MEMORY_SIZE)) == NULL) {
        abort();
    }
    return *memory;
}

uint8_t *input_memory(void) {
    static uint8_t *memory;
    if (memory == NULL) {
        uint8_t *bytes = lasting_memory(&memory);
        uint64_t state = 1;
        for (size_t i = 0; i < MEMORY_SIZE; i++) {
            state = state * 6364136223846793005ULL + 1442695040888963407ULL;
            bytes[i] = (uint8_t)(state >> 56);
        }
    }
    return memory;
}

uint8_t *output_memory(void) {
    static uint8_t *memory;
    return lasting_memory(&memory);
}

uint8_t *reference_memory(void) {
    static uint8_t *memory;
    return lasting_memory(&memory);
}

static struct workload *find_workload(const char *name) {
    for (size_t i = 0; i < workload_count; i++) {
        if (strcmp(workloads[i].name, name) == 0) {
            return &workloads[i];
        }
    }
    return NULL;
}

static void time_workload(shim_state *state, void *context) {
    struct workload *workload = context;
    const char *problem = workload->prepare != NULL ? workload->prepare(workload) : NULL;
    workload->verified = problem == NULL;
    if (problem != NULL) {
        workload->failed = true;
        failure("%s: %s", workload->name, problem);
        shim_fail(state, problem);
    } else {
        workload->run(workload); /* warms the caches, as every later run finds them */
        while (shim_keep_running(state)) {
            workload->run(workload);
        }
        shim_set_bytes(state, workload->bytes);
    }
    if (workload->release != NULL) {
        workload->release(workload);
    }
}

struct workload *add_workload(struct workload workload, const char *format, ...) {
    va_list values;
    va_start(values, format);
    vsnprintf(workload.name, sizeof workload.name, format, values);
    va_end(values);
    struct workload *known = find_workload(workload.name);
    if (known != NULL) {
        return known;
    }
    if (workload_count == MAX_WORKLOADS) {
        abort();
    }
    workloads[workload_count] = workload;
    shim_register(workload.name, time_workload, &workloads[workload_count]);
    return &workloads[workload_count++];
}

static void run_memcpy(struct workload *workload) {
    memcpy(output_memory(), input_memory(), workload->bytes);
}

struct workload *add_memcpy(size_t bytes) {
    return add_workload((struct workload){.run = run_memcpy, .bytes = bytes}, "memcpy/%zu", bytes);
}

void record_time(const char *name, double seconds) {
    struct workload *workload = find_workload(name);
    if (workload != NULL && seconds > 0 &&
        (workload->best_seconds == 0 || seconds < workload->best_seconds)) {
        workload->best_seconds = seconds;
    }
}

bool any_workload_failed(void) {
    bool failed = false;
    for (size_t i = 0; i < workload_count; i++) {
        failed |= workloads[i].failed;
    }
    return failed;
}

pf_config screen_config(uint32_t width, uint32_t height) {
    pf_config config;
    (void)pf_config_init(&config);
    config.timing = (pf_timing){141000, width, 16, 16, 152, height, 3, 14, 19, 0};
    config.link = PF_LINK_LVDS_DUAL;
    return config;
}

pf_config panel_config(const char *name) {
    pf_config config;
    if (pf_config_for_panel(&config, pf_panel_find(name)) != PF_OK) {
        abort();
    }
    return config;
}

ptrdiff_t source_stride(const pf_config *config) {
    return (ptrdiff_t)(config->timing.hactive * pf_pixel_size(config->pixel_format));
}

size_t source_bytes(const pf_config *config) {
    return (size_t)source_stride(config) * config->timing.vactive;
}

size_t output_bytes(const pf_config *config) {
    pf_sizes sizes = {.size = sizeof sizes};
    return pf_get_sizes(config, &sizes) == PF_OK ? (size_t)sizes.frame_bytes * sizes.buffers : 0;
}
