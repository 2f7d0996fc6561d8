/* Calls every function of release 1.0 as a program of that time would. Its checks never change. */
#include "check.h"

#include "promises/pinned.h"

#include <stdio.h>

/* The loop also meets the tiers that came after 1.0, as such a program's would. */
static void check_every_tier(void) {
    CHECK(pf_isa_available(PF_ISA_SCALAR));
    CHECK(pf_isa_available(pf_isa_best()));
    CHECK(pf_isa_best() != PF_ISA_AUTO);

    for (pf_isa isa = PF_ISA_AUTO; pf_isa_name(isa) != NULL; isa++) {
        if (pf_isa_available(isa)) {
            CHECK(check_pinned_hashes(isa) == 0);
            printf("pinned hashes: %s ok\n", pf_isa_name(isa));
        }
    }
}

int main(void) {
    void (*const parts[])(void) = {check_descriptions, check_stages, check_packing, check_decoding,
                                   check_every_tier};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        parts[i]();
        release_guarded();
    }

    printf("a program for 1.0 runs on %s\n", pf_version());
    return 0;
}
