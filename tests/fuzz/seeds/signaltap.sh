# shellcheck shell=bash
{
    printf '%s\n' Groups: 'k0[1..0] =, k0[1], k0[0],  bin' '' Data:
    echo 'time unit: ns, k0[1..0], k0[1], k0[0], lane0[6..0], lane1[6..0], lane2[6..0], '
    echo '0, XX, X, X, XX, XX, XX, '
    tiny --format hex | awk -v OFS=', ' 'NR <= 60 {print NR, 10, 1, 0, $1, $2, $3, ""}'
} >buses
{
    echo "time unit: ns, $(printf 'a|lane0[%d], ' {0..20})"
    for row in {0..9}; do
        echo "$row, $(printf '%d, ' $((row % 2)) 1 0 0 0 1 1 0 0 0 0 0 0 0 1 0 0 0 0 0 $((row / 5)))"
    done
} >wires
