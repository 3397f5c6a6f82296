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

# Time that was spent waiting for a processor does not count, where Linux tells how much that was.
proc timeBatch {script count} {
    set start [expr {[clock microseconds] - [microsecondsWaited]}]
    set each [lindex [uplevel #0 [list time $script $count]] 0]
    set waited [microsecondsWaited]
    expr {min($each, double([clock microseconds] - $waited - $start) / $count)}
}

proc microsecondsWaited {} {
    if {[catch {open /proc/self/schedstat} channel]} {return 0}
    try {expr {[lindex [read $channel] 1] / 1000}} finally {close $channel}
}

proc geometricMean {ratios} {
    expr {exp([tcl::mathop::+ {*}[lmap ratio $ratios {expr {log($ratio)}}]] / [llength $ratios])}
}
