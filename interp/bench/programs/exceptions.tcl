# try, throw, return options and cleanup.
proc check {n} {
    if {$n % 4 == 0} {throw {CHECK FOUR} "multiple of four"}
    if {$n % 5 == 0} {return -code error -errorcode {CHECK FIVE} "multiple of five"}
    return $n
}
proc guarded {body} {
    if {[catch {uplevel 1 $body} result options]} {
        dict incr options -level
        return -options $options $result
    }
    return $result
}
proc main {} {
    set sum 0; set fours 0; set others 0; set cleanups 0
    for {set i 0} {$i < 150000} {incr i} {
        try {
            incr sum [guarded {check $i}]
        } trap {CHECK FOUR} {} {
            incr fours
        } on error {message} {
            incr others [string length $message]
        } finally {
            incr cleanups
        }
    }
    list $sum $fours $others $cleanups
}
puts [main]
