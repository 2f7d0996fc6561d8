# The deepest stack under any function, from GCC's -fcallgraph-info=su files. The C library's and the
# compiler's helpers count as 64 bytes. Recursion, a stack of unknown size, or a call through a
# pointer that is not one of these gives 999999, with the reason on standard error:
#
#   operations->NAME(            pf_lvds_op_NAME and pf_edp_op_NAME
#   any other ->NAME( or .NAME(  pf_scalar_NAME and pf_portable_NAME: a kernel, or a tier's override
BEGIN {
    FS = "\""
    HELPER_BYTES = 64
}

# node: { title: "TITLE" label: "...N bytes (static)" }. A static function's title is FILE:NAME.
/^node:.* bytes/ {
    match($4, /[0-9]+ bytes/)
    own[$2] = substr($4, RSTART, RLENGTH) + 0
    if ($4 ~ /dynamic/ && $4 !~ /bounded/) give_up($2 " has a stack of unknown size")

    name = $2
    sub(/.*:/, "", name)
    titles_of[name] = titles_of[name] " " $2
    if (name ~ /^pf_lvds_op_/) has_lvds = 1
    if (name ~ /^pf_edp_op_/) has_edp = 1
}

# edge: { sourcename: "CALLER" targetname: "CALLEE" label: "FILE:LINE:COLUMN" }
/^edge:/ {
    if ($4 == "__indirect_call") {
        indirect_calls[$2, $6] = 1
    } else {
        callees[$2] = callees[$2] " " $4
    }
}

function give_up(reason) {
    if (!unbounded) print "stack_depth.awk: " reason > "/dev/stderr"
    unbounded = 1
}

function source_line(place,    parts, text, i) {
    split(place, parts, ":")
    for (i = 0; i < parts[2]; i++) getline text < parts[1]
    close(parts[1])
    return text
}

# All that the calls through tables on one line can reach.
function targets_at(place,    text, call, member, found, optional) {
    text = source_line(place)
    while (match(text, /[a-z_0-9]+(->|\.)[a-z_0-9]+\(/)) {
        call = substr(text, RSTART, RLENGTH - 1)
        text = substr(text, RSTART + RLENGTH)

        member = call
        sub(/.*[>.]/, "", member)
        if (call ~ /^operations[-.]/) {
            found = found titles_of["pf_lvds_op_" member] titles_of["pf_edp_op_" member]
            # An operation may belong to one link alone, and the build may lack that link.
            optional = !has_lvds || !has_edp
        } else {
            found = found titles_of["pf_scalar_" member] titles_of["pf_portable_" member]
        }
    }

    if (found == "" && !optional) give_up("cannot follow the call at " place)
    return found
}

function depth(title,    list, count, i, deepest, below) {
    if (title in open) give_up(title " is recursive")
    if (unbounded || title in known) return known[title]

    open[title] = 1
    count = split(callees[title], list, " ")
    for (i = 1; i <= count; i++) {
        below = depth(list[i])
        if (below > deepest) deepest = below
    }
    delete open[title]

    return known[title] = deepest + (title in own ? own[title] : HELPER_BYTES)
}

END {
    for (key in indirect_calls) {
        split(key, pair, SUBSEP)
        callees[pair[1]] = callees[pair[1]] targets_at(pair[2])
    }

    for (title in own) {
        if (depth(title) > most) most = depth(title)
    }
    if (most == 0) give_up("no functions were read")
    print unbounded ? 999999 : most
}
