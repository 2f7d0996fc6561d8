# shellcheck shell=bash
rows() {
    awk -v OFS=, 'BEGIN {
        for (i = 0; i < 280; i++) print 2 * i, i % 3 == 0, 0, i % 56 < 28, (int(i / 2) + 2) % 7 < 4
    }'
}
{
    printf '%s\n' '; Channels (4/4): 0, 1, 2, 3' 'META samplerate: 500000000' logic,logic,logic,logic
    rows | cut -d , -f 2-
} >plain
{
    printf '%s\n' '; Samplerate: 500 MHz' Time,D0,D1,D2,clk
    rows
} >timed
