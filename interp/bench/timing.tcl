# Timing inside one interpreter, for idioms.tcl and tclbench.tcl.

# The microseconds that one run of `script` takes at the global level. It runs in batches of half a
# millisecond, and the fastest batch counts, so that other work on the machine shows as little as it can.
proc fastestRun {script {batches 20}} {
    set count 1
    while {[set best [timeBatch $script $count]] * $count < 400} {
        set count [expr {max($count * 2, int(500 / max($best, 0.05)))}]
    }
    set batches [expr {max(2, min($batches, int(30000 / ($best * $count))))}]
    while {[incr batches -1] > 0} {set best [expr {min($best, [timeBatch $script $count])}]}
    return $best
}

proc timeBatch {script count} {
    lindex [uplevel #0 [list time $script $count]] 0
}

proc geometricMean {ratios} {
    expr {exp([tcl::mathop::+ {*}[lmap ratio $ratios {expr {log($ratio)}}]] / [llength $ratios])}
}
