# shellcheck shell=bash disable=SC2154 # run.sh sets $examples
cp "$examples/warm.cube" .
printf 'LUT_1D_SIZE 2\nDOMAIN_MIN 0 0 0\nDOMAIN_MAX 1 2 4\nLUT_1D_INPUT_RANGE 0 1\n0 0 0\n1 1e0 1.5\n' >domain
printf 'R;G;B\n0;0;0\n0x200;500;"480"\n1023;1023;1000 // white\n' >rows
