# Growing a string.
proc main {count} {
    for {set i 0} {$i < $count} {incr i} {append text "item "}
    string length $text
}
puts [main [expr {1000000 * [lindex $argv 0]}]]
