# Picking apart log lines with regular expressions, scan and split.
proc main {} {
    set levels {INFO WARN ERROR DEBUG}
    for {set i 0} {$i < 30000} {incr i} {
        lappend lines [format "%02d:%02d:%02d \[%s\] user=u%d took %dms" \
            [expr {$i / 3600}] [expr {$i / 60 % 60}] [expr {$i % 60}] [lindex $levels [expr {$i % 4}]] [expr {$i % 97}] [expr {$i % 800}]]
    }
    set slow 0; set seconds 0; set masked 0
    foreach line $lines {
        if {[regexp {\[(\w+)\] user=(\w+) took (\d+)ms$} $line -> level user time] && $time > 400} {
            incr slow
            lappend users($level) $user
        }
        scan [lindex [split $line] 0] %d:%d:%d h m s
        incr seconds [expr {$h * 3600 + $m * 60 + $s}]
        incr masked [string length [regsub -all {[0-9]+} $line #]]
    }
    list $slow $seconds $masked [llength [lsort -unique $users(WARN)]]
}
puts [main]
