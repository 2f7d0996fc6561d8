/* Turns a raw single-link, three-lane LVDS stream into the VCD that a simulation of it would give:
 * the words on buses, beside a serial clock, a counter and the colours. */
#include <inttypes.h>
#include <stdio.h>

#define LANES 3
#define WORD_BITS 7
#define HALF_BIT_PS 1000U
#define COLOUR_MASK 0x3FU
#define COUNTER_MASK 0x7FFU

/* Without leading zeros, as Icarus Verilog writes it. */
static void write_bus(unsigned value, char identifier) {
    char digits[sizeof value * 8 + 1] = "";
    char *first = digits + sizeof digits - 1;
    do {
        *--first = (char)('0' + (value & 1));
        value >>= 1;
    } while (value != 0);
    printf("b%s %c\n", first, identifier);
}

static void write_header(void) {
    printf("$timescale 1ps $end\n$scope module tb $end\n$var reg 1 ! clk $end\n"
           "$var reg 1 \" clk_7x $end\n$var reg 11 n hcount [10:0] $end\n");
    for (int lane = 0; lane < LANES; lane++) {
        printf("$var wire 7 %c lane%d [6:0] $end\n", 'a' + lane, lane);
        printf("$var wire 6 %c colour%d [5:0] $end\n", 'A' + lane, lane);
    }
    printf("$upscope $end\n$enddefinitions $end\n");
}

int main(void) {
    write_header();

    uint8_t words[LANES];
    uint8_t before[LANES] = {UINT8_MAX, UINT8_MAX, UINT8_MAX};
    uint64_t time = 0;
    for (unsigned clock = 0; fread(words, sizeof words, 1, stdin) == 1; clock++) {
        printf("#%" PRIu64 "\n1!\n1\"\n", time);
        write_bus(clock & COUNTER_MASK, 'n');
        for (int lane = 0; lane < LANES; lane++) {
            if (words[lane] != before[lane]) {
                write_bus(words[lane], (char)('a' + lane));
                write_bus(words[lane] & COLOUR_MASK, (char)('A' + lane));
            }
            before[lane] = words[lane];
        }

        for (int edge = 1; edge < 2 * WORD_BITS; edge++) {
            time += HALF_BIT_PS;
            printf("#%" PRIu64 "\n%d\"\n%s", time, edge % 2 == 0, edge == WORD_BITS ? "0!\n" : "");
        }
        time += HALF_BIT_PS;
    }

    printf("#%" PRIu64 "\n1!\n", time);
    return ferror(stdin) || fflush(stdout) != 0;
}
