# shellcheck shell=bash
{
    echo 'Sample in Buffer,Sample in Window,TRIGGER,u/lane0[6:0],u/lane1[6:0],u/lane2[6:0],k[0],k[1],s[7:0]'
    echo 'Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX,HEX,BINARY,SIGNED,ASCII'
    tiny --format hex | awk -v OFS=, 'NR <= 60 {print NR - 1, NR - 1, 0, $1, $2, $3, 1, -1, "\",\""}'
} >lanes
sed 2d lanes >legacy
{
    echo 'Sample in Buffer,Sample in Window,TRIGGER,GAP,data0[15:0],k0[1:0],bus[159:0]'
    tiny --format hex --lanes 1 --stage framed |
        awk -v OFS=, 'NR <= 80 {print NR - 1, (NR - 1) % 40, 0, 0, substr($1, 2), substr($1, 1, 1), $1}'
} >windows
