# Growing a list.
proc main {count} {
    for {set i 0} {$i < $count} {incr i} {lappend items $i}
    llength $items
}
puts [main [expr {1000000 * [lindex $argv 0]}]]
