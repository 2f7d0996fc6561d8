# shellcheck shell=bash
# The first two bytes choose the options and the format: see fuzz_regrouped.c.
seed() {
    { printf '%b' "\\x$1\\x$2" && cat; } >"$1$2"
}
tiny --format raw --link lvds --word-bits 64 | seed 06 80
tiny --format raw --link lvds-dual --mapping vesa-24 --word-bits 20 --msb-first --clock-lane | seed 1b 85
tiny --format raw --link lvds --clock-lane | seed 17 80
tiny --format raw --lanes 1 --clock 20 --word-bits 1 | tail -c +4 | seed 00 82
tiny --format raw --lanes 1 --stage framed --word-bits 32 | seed 04 8a
tiny --format hex --link lvds --word-bits 32 --clock-lane | sed '1d; 9s/./x/' | seed 14 03
tiny --format hex --link lvds --word-bits 16 --msb-first | seed 07 03
tiny --format hex --lanes 4 --word-bits 40 | seed 05 03
{
    echo 'Sample in Buffer,Sample in Window,TRIGGER,data0[15:0],k0[1:0],clk[15:0]'
    tiny --format hex --lanes 1 --stage framed --word-bits 16 |
        awk -v OFS=, 'NR <= 200 {print NR - 1, NR - 1, 0, substr($1, 2), substr($1, 1, 1), "F1E3"}'
} | seed 02 2a
{
    echo 'Sample in Buffer,Sample in Window,TRIGGER,lane0[7:0],lane1[7:0],lane2[7:0],clk[7:0]'
    tiny --format hex --link lvds --word-bits 8 --clock-lane |
        awk -v OFS=, '{print NR - 1, NR - 1, 0, $1, $2, $3, $4}'
} | seed 11 23
seed 02 60 <<'END'
$var wire 1 ! clk $end $var wire 48 a txdata [47:0] $end $enddefinitions $end
#0 0! bx a #5 1! #10 0! b1100000110000011 a #15 1! #20 0! b1x1 a #25 1! #30 0! b11 a #35 1! #40 0!
END
