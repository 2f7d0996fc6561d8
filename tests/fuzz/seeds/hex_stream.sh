# shellcheck shell=bash
tiny --format hex >lvds
tiny --format hex --lanes 2 | sed -n '1,40p' | iconv -t UTF-16 >edp
tiny --format hex --lanes 2 | sed -n '1,200p' | paste -d '' - - | cut -c 1-3,5-6 >wide
tiny --format hex --lanes 2 --stage framed | sed -n '1,200p' |
    sed -E 's/(.)(..) (.)(..)/\2 \1 \4 \3/; 1i data0 k0 data1 k1' >flags
tiny --format hex | sed -E "s/\S+/7'h&/g; s/$/ 63/; 1i time lane0 lane1 lane2 clk" | nl -v 0 | tail -n +2 >titled
printf '%s\n' 'de r lane0 lane1 lane2' '1 12 0000000 1010101 1x00000 /* a' '*/ 0 0000000 0000000 0000000' >binary
