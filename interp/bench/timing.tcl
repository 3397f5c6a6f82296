# Timing inside one interpreter, for idioms.tcl and tclbench.tcl.

# The microseconds that one run of `script` takes at the global level. It runs in batches of a few
# milliseconds, and the fastest batch counts, so that other work on the machine shows as little as it can.
proc fastestRun {script {batches 5}} {
    set count 1
    while {[set best [timeBatch $script $count]] * $count < 2000} {
        set count [expr {max($count * 2, int(2500 / max($best, 0.05)))}]
    }
    if {$best > 50000} {set batches 2}
    while {[incr batches -1] > 0} {set best [expr {min($best, [timeBatch $script $count])}]}
    return $best
}

proc timeBatch {script count} {
    lindex [uplevel #0 [list time $script $count]] 0
}

proc geometricMean {ratios} {
    expr {exp([tcl::mathop::+ {*}[lmap ratio $ratios {expr {log($ratio)}}]] / [llength $ratios])}
}
