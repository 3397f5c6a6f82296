# Runs a script for `time` milliseconds or `count` times, whichever ends first. There are no options.
proc timerate {script {time 1000} {count {}}} {
    set limit [expr {[incr time 0] * 1000}]
    set count [expr {$count eq {} ? Inf : [incr count 0]}]
    set done 0
    set spent 0
    while {$done < $count && ($done == 0 || $spent < $limit)} {
        # Batches double, so that reading the clock adds little, but none runs far past the limit.
        set batch [expr {min($count - $done, max(1, min($done, $done * ($limit - $spent) / max($spent, 1))))}]
        set start [clock microseconds]
        uplevel 1 [list ::time $script $batch]
        incr spent [expr {[clock microseconds] - $start}]
        incr done $batch
    }
    format {%.6f µs/# %d # %d #/sec %.3f net-ms} [expr {double($spent) / max($done, 1)}] $done \
        [expr {$done * 1000000 / max($spent, 1)}] [expr {$spent / 1000.0}]
}
