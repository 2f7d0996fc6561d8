# shellcheck shell=bash
# A size that 35 divides, plus 9, gives no option: see choose_options.
pad() {
    awk '{ print; size += length($0) + 1 } END { while (size++ % 35 != 9) print "" }'
}
tiny --format vcd --lines 0-3 --link lvds | pad >single
tiny --format vcd --lines 2-3 --link lvds-dual --wires-only --invert 1.clk | pad >dual
tiny --format vcd --lines 0-0 --lanes 2 --wires-only | pad >edp
cat <<'END' | pad >clocked
$timescale 1 ns $end $scope module tb $end
$var wire 1 ! clk $end $var wire 1 f fast_clk $end $var reg 1 r rst $end $var real 64 g gain $end
$var wire 7 a lane0 [6:0] $end $var wire 7 b lane1 [6:0] $end $var wire 7 c1 lane2 [0:6] $end
$var wire 16 d data0 [15:0] $end $var wire 2 k k0 [1:0] $end $var wire 3 p lvds_p [2:0] $end
$scope module dut $end $var wire 7 a lane0 [6:0] $end $upscope $end $upscope $end
$enddefinitions $end
#0 $dumpvars 0! 0f 1r bx a bz b b0 c1 r0.5 g b0 d b0 k b0 p $end
#5 1! 1f b1 a b1 b #7 0f #10 0! 1f 0r #12 0f #15 1! 1f b10 a b110000 c1 #17 0f #20 0! 1f #22 0f
#25 1! 1f b11 a b10111100 d b1 k #30 0! $comment text $end #35 1! b1110000 c1 #40 0! #45 1!
#50 $dumpoff x! $end #60 $dumpon 0! b1 a $end #65 1! #70 0! #75 1!
END
