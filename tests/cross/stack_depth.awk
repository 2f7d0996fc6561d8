# The deepest stack under any function, from GCC's -fcallgraph-info=su files. A call through the
# kernel table reaches the scalar kernel of that name. The C library's and the compiler's helpers
# count as 64 bytes. Recursion or a stack of unknown size gives 999999.
BEGIN { FS = "\"" }
/^node:.* bytes/ {
    match($4, /[0-9]+ bytes/)
    own[$2] = substr($4, RSTART, RLENGTH) + 0
    if ($4 ~ /dynamic/ && $4 !~ /bounded/) unbounded = 1
}
/^edge:/ { callees[$2] = callees[$2] " " ($4 == "__indirect_call" ? kernel_called_at($6) : $4) }

function kernel_called_at(place,    parts, text, i) {
    split(place, parts, ":")
    for (i = 0; i < parts[2]; i++) getline text < parts[1]
    close(parts[1])
    if (match(text, /kernels->[a-z]+\(/)) return "pf_scalar_" substr(text, RSTART + 9, RLENGTH - 10)
    unbounded = 1
}

function depth(name,    list, count, i, deepest, below) {
    if (name in open) unbounded = 1
    if (unbounded || name in known) return known[name]
    open[name] = 1
    count = split(callees[name], list, " ")
    for (i = 1; i <= count; i++) {
        below = depth(list[i])
        if (below > deepest) deepest = below
    }
    delete open[name]
    return known[name] = deepest + (name in own ? own[name] : 64)
}

END {
    for (name in own) if (depth(name) > most) most = depth(name)
    print unbounded || most == 0 ? 999999 : most
}
