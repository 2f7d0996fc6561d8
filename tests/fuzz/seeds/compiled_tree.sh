# shellcheck shell=bash disable=SC2154 # run.sh sets $examples
need_packages device-tree-compiler
dtc -q -@ -I dts -O dtb -o board "$examples/board.dts"
{
    echo '/dts-v1/; /plugin/; &ldb { split-mode; }; &{/} {'
    cat "$examples/panel.dts"
    echo '};'
} | dtc -q -@ -I dts -O dtb -o overlay
