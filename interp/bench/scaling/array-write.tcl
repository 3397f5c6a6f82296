# Growing an array.
proc main {count} {
    for {set i 0} {$i < $count} {incr i} {set table(key$i) $i}
    array size table
}
puts [main [expr {100000 * [lindex $argv 0]}]]
